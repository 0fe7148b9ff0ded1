// When a route leaves, and what happens on each of its legs.
#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace greenfront {

// The earliest departure that makes the route shortest.
struct Schedule {
    double departure;
    double minutes;
    bool on_time;
};

struct Leg {
    double km;
    double co2_g;
    double volume_m3;  // on board
    double weight_kg;
    double arrival;
    double service_start;
    double service_end;
};

Schedule best_schedule(const Problem& problem, const Vehicle& vehicle, int depot,
                       std::span<const int> stops);

// Appends the legs to each stop and the one home.
void append_legs(const Problem& problem, const Vehicle& vehicle, int depot,
                 std::span<const int> stops, std::vector<Leg>& legs);

}  // namespace greenfront
