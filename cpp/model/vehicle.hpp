// One row of the fleet.
#pragma once

#include <vector>

#include "model/objectives.hpp"

namespace greenfront {

inline constexpr int kNone = -1;

// Inside a Problem the four limits include their tolerance.
struct Vehicle {
    double volume_m3 = kInfinity;
    double weight_kg = kInfinity;
    double max_km = kInfinity;
    double max_minutes = kInfinity;
    double co2_g_per_km = 0;
    double cost_per_km = 0;
    double cost_per_minute = 0;
    double minutes_per_km = 1;
    double fixed_cost = 0;
    double cost_per_m3 = 0;
    double cost_per_stop = 0;
    std::vector<double> handling_costs;  // by customer; if given, replaces the two above
    double co2_g_per_m3_km = 0;
    double co2_g_per_kg_km = 0;
    double earliest = 0;
    double latest = kInfinity;
    int count = 1;
    int depot = kNone;  // its home, if it has one

    // The same in what matters most to a choice between two vehicles, their homes aside.
    bool is_like(const Vehicle& other) const {
        return volume_m3 == other.volume_m3 && weight_kg == other.weight_kg &&
               max_km == other.max_km && co2_g_per_km == other.co2_g_per_km &&
               cost_per_km == other.cost_per_km && fixed_cost == other.fixed_cost &&
               cost_per_m3 == other.cost_per_m3 && cost_per_stop == other.cost_per_stop &&
               earliest == other.earliest && handling_costs.empty() && other.handling_costs.empty();
    }

    bool may_leave_from(int other) const { return depot == kNone || depot == other; }

    // The depot of a route that this vehicle takes over.
    int depot_instead_of(int other) const { return depot == kNone ? other : depot; }

    // What a load adds to the CO2 of a km.
    double haul_co2_g_per_km(double load_m3, double load_kg) const {
        return co2_g_per_m3_km * load_m3 + co2_g_per_kg_km * load_kg;
    }
};

}  // namespace greenfront
