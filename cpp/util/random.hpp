// SplitMix64: small, fast, and the same on every platform.
#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <numeric>
#include <utility>

namespace greenfront {

class Random {
  public:
    explicit Random(std::uint64_t seed = 0) : state_(seed) {}

    std::uint64_t next() {
        state_ += 0x9e3779b97f4a7c15U;
        std::uint64_t bits = state_;
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
        return bits ^ (bits >> 31U);
    }

    // From 0 to count - 1.
    int below(std::uint64_t count) { return static_cast<int>(((next() >> 32U) * count) >> 32U); }

    // From `low` to `high`, both included.
    int between(int low, int high) { return low + below(high - low + 1); }

    // In [0, 1).
    double uniform() {
        return static_cast<double>(static_cast<std::int64_t>(next() >> 11U)) * 0x1p-53;
    }

    // Evenly on a logarithmic scale.
    double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }

    double exponential() { return -std::log(1 - uniform()); }

    bool chance(double probability) { return uniform() < probability; }

    // An index, as likely as its weight.
    int weighted(std::initializer_list<int> weights) {
        int ticket = below(std::accumulate(weights.begin(), weights.end(), 0));
        int index = 0;
        for (const int weight : weights) {
            ticket -= weight;
            index += ticket >= 0 ? 1 : 0;
        }
        return index;
    }

    template <class Range>
    auto pick(const Range& range) {
        return range[below(std::size(range))];
    }

    template <class Range>
    void shuffle(Range& range) {
        for (auto count = std::size(range); count > 1; --count) {
            std::swap(range[count - 1], range[below(count)]);
        }
    }

  private:
    std::uint64_t state_;
};

}  // namespace greenfront
