#include "search/penalties.hpp"

#include <algorithm>

namespace greenfront {
namespace {

// In typical decisions. The top is far above any fixed cost.
constexpr double kFirstUnits = 20;
constexpr double kLeastUnits = 0.5;
constexpr double kMostUnits = 1e12;

// An overload must cost more than the room for it would on another route. Otherwise recreate takes
// it at every turn, and its steps fail although few broken plans are ever accepted.
constexpr double kLeastLoadFactor = 2.5;

// Any breach costs as much as this many customers too many.
constexpr double kBreachCustomers = 0.1;

// The share of steps that may break each limit.
constexpr double kBrokenShare = 0.3;

// A price that swings stirs the plan like heat, so it moves slowly, and gains pace only while it
// keeps its direction.
constexpr double kPace = 0.02;
constexpr double kAcceleration = 0.0015;
constexpr double kMostPace = 0.2;

// After this many rises in a row, a walk may climb this share of one customer too many.
constexpr int kStuckStreak = 80;
constexpr double kStuckHeat = 0.02;

}  // namespace

Penalties::Penalties() {
    units_.fill(kFirstUnits);
    least_units_.fill(kLeastUnits);
}

void Penalties::set_route_price(double units) {
    for (const Limit limit : {kVolume, kWeight}) {
        least_units_[limit] = std::min(kMostUnits, std::max(kLeastUnits, kLeastLoadFactor * units));
        units_[limit] = std::max(units_[limit], least_units_[limit]);
    }
}

void Penalties::adapt() {
    for (int limit = 0; limit < kLimitCount; ++limit) {
        const bool rises = broken_[limit] > kBrokenShare * observed_;
        std::int64_t& streak = streaks_[limit];
        streak =
            rises ? std::max<std::int64_t>(streak, 0) + 1 : std::min<std::int64_t>(streak, 0) - 1;
        const double pace =
            std::min(kPace + kAcceleration * static_cast<double>(std::abs(streak)), kMostPace);
        units_[limit] = std::clamp(units_[limit] * (rises ? 1 + pace : 1 - pace / 2),
                                   least_units_[limit], kMostUnits);
    }
    broken_ = {};
    observed_ = 0;
}

void Penalties::insist(const Score& score) {
    for (int limit = 0; limit < kLimitCount; ++limit) {
        if (score.breaches[limit] > 0) {
            units_[limit] = std::min(2 * units_[limit], kMostUnits);
        }
    }
}

double Penalties::heat_if_stuck() const {
    double heat = 0;
    for (int limit = 0; limit < kLimitCount; ++limit) {
        if (streaks_[limit] > kStuckStreak) {
            heat = std::max(heat, kStuckHeat * units_[limit]);
        }
    }
    return heat;
}

void Penalties::apply(const Context& context, Weights& weights) const {
    for (int limit = 0; limit < kLimitCount; ++limit) {
        weights.set_penalty(static_cast<Limit>(limit),
                            units_[limit] / context.typical_excess[limit],
                            units_[limit] * kBreachCustomers);
    }
}

}  // namespace greenfront
