#include "search/penalties.hpp"

#include <algorithm>

namespace greenfront {
namespace {

constexpr double kFirstUnits = 20;
constexpr double kLeastUnits = 0.5;
constexpr double kMostUnits = 1e12;
constexpr double kBrokenShare = 0.3;
constexpr double kRise = 1.15;
constexpr double kFall = 0.93;
constexpr double kBreachCustomers = 0.1;

}  // namespace

Penalties::Penalties() {
    units_.fill(kFirstUnits);
}

void Penalties::adapt() {
    for (int limit = 0; limit < kLimitCount; ++limit) {
        const double units =
            units_[limit] * (broken_[limit] > kBrokenShare * observed_ ? kRise : kFall);
        // A walk that no price brings back is stuck, and starting over lets it move again.
        units_[limit] = units > kMostUnits ? kLeastUnits : std::max(units, kLeastUnits);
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

void Penalties::apply(const Context& context, Weights& weights) const {
    for (int limit = 0; limit < kLimitCount; ++limit) {
        const double price = units_[limit];
        weights.set_penalty(static_cast<Limit>(limit), price / context.typical_excess[limit],
                            price * kBreachCustomers);
    }
}

}  // namespace greenfront
