// One price for a route or a plan: a weighting of CO2 and cost, plus penalties for broken limits.
#pragma once

#include <array>

#include "model/score.hpp"

namespace greenfront {

struct Weights {
    double co2 = 0;
    double cost = 0;
    std::array<double, kLimitCount> per_excess{};
    std::array<double, kLimitCount> per_breach{};  // so that a sliver of excess is not nearly free

    double price(const Objectives& objectives) const {
        return co2 * objectives.co2_g + cost * objectives.cost;
    }

    double penalised_price(const Score& score) const {
        double total = price(score);
        for (int limit = 0; limit < kLimitCount; ++limit) {
            total +=
                per_excess[limit] * score.excess[limit] + per_breach[limit] * score.breaches[limit];
        }
        return total;
    }

    // The parts of a route's penalised price, for estimates. `Number` is a double or a vector of
    // floats, and `Scalar` its element.
    template <class Number, class Scalar = double>
    Number penalty(Limit limit, const Number& over) const {
        const Number due =
            static_cast<Scalar>(per_excess[limit]) * over + static_cast<Scalar>(per_breach[limit]);
        return over > Number{} ? due : Number{};
    }

    double load_price(const Vehicle& vehicle, double volume_m3, double weight_kg) const {
        return penalty(kVolume, volume_m3 - vehicle.volume_m3) +
               penalty(kWeight, weight_kg - vehicle.weight_kg);
    }

    double km_price(const Vehicle& vehicle) const {
        return co2 * vehicle.co2_g_per_km + cost * vehicle.cost_per_km;
    }

    double minute_price(const Vehicle& vehicle) const { return cost * vehicle.cost_per_minute; }

    template <class Number, class Scalar = double>
    Number drive_penalty(const Vehicle& vehicle, const Number& km, const Number& minutes) const {
        return penalty<Number, Scalar>(kLength, km - static_cast<Scalar>(vehicle.max_km)) +
               penalty<Number, Scalar>(kDuration,
                                       minutes - static_cast<Scalar>(vehicle.max_minutes));
    }

    template <class Number, class Scalar = double>
    Number late_penalty(const Number& late_minutes) const {
        return penalty<Number, Scalar>(kLateness,
                                       late_minutes - static_cast<Scalar>(kLateNoiseMinutes));
    }

    double limits_price(const Vehicle& vehicle, const Totals& totals) const {
        return load_price(vehicle, totals.volume_m3, totals.weight_kg) +
               drive_penalty(vehicle, totals.km, totals.minutes) +
               late_penalty(totals.late_minutes);
    }

    double route_price(const Vehicle& vehicle, const Totals& totals) const {
        return price(route_objectives(vehicle, totals)) + limits_price(vehicle, totals);
    }
};

}  // namespace greenfront
