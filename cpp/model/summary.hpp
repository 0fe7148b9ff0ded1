// What a run of stops amounts to. Two summaries join in constant time.
#pragma once

#include <algorithm>
#include <span>

#include "model/problem.hpp"
#include "model/score.hpp"
#include "model/timing.hpp"

namespace greenfront {

template <class Number>
Timing<Number> visit_timing(const Site& site) {
    return {static_cast<Number>(site.service_minutes), 0, static_cast<Number>(site.earliest),
            static_cast<Number>(site.latest)};
}

template <class Number>
Timing<Number> departure_timing(const Site& depot, const Vehicle& vehicle) {
    const double earliest = std::max(depot.earliest, vehicle.earliest);
    return {0, 0, static_cast<Number>(earliest), static_cast<Number>(kInfinity)};
}

template <class Number>
Timing<Number> return_timing(const Site& depot, const Vehicle& vehicle) {
    return {0, 0, 0, static_cast<Number>(std::min(depot.latest, vehicle.latest))};
}

struct Summary {
    int first = kNone;  // nodes
    int last = kNone;
    int stop_count = 0;
    double km = 0;
    double volume_m3 = 0;
    double weight_kg = 0;
    double m3_km = 0;  // each order times the km that it travels from `first`
    double kg_km = 0;
    double listed_handling_cost = 0;  // from the vehicle's own table, if it has one
    Timing<double> timing{};          // if the problem is not timed, only the minutes of service
};

// True if a summary made for one vehicle holds for the other.
inline bool share_summaries(const Problem& problem, const Vehicle& one, const Vehicle& other) {
    const bool same_times = !problem.is_timed() || !problem.roads().durations().empty() ||
                            one.minutes_per_km == other.minutes_per_km;
    return &one == &other ||
           (same_times && one.handling_costs.empty() && other.handling_costs.empty());
}

inline Summary visit_summary(const Problem& problem, const Vehicle& vehicle, int customer) {
    const Site& site = problem.site(customer);
    return {.first = customer,
            .last = customer,
            .stop_count = 1,
            .volume_m3 = site.volume_m3,
            .weight_kg = site.weight_kg,
            .listed_handling_cost =
                vehicle.handling_costs.empty() ? 0 : vehicle.handling_costs[customer],
            .timing = visit_timing<double>(site)};
}

inline Summary departure_summary(const Problem& problem, const Vehicle& vehicle, int depot) {
    const int node = problem.depot_node(depot);
    return {.first = node,
            .last = node,
            .timing = departure_timing<double>(problem.site(node), vehicle)};
}

[[gnu::always_inline]] inline void append(const Problem& problem, const Vehicle& vehicle,
                                          Summary& run, const Summary& next) {
    const double leg_km = problem.km(run.last, next.first);
    if (problem.is_timed()) {
        const double drive_minutes = problem.minutes(vehicle, run.last, next.first, leg_km);
        run.timing = join(run.timing, drive_minutes, next.timing);
    } else {
        run.timing.minutes += next.timing.minutes;
    }
    run.km += leg_km;
    if (problem.is_hauled()) {
        run.m3_km += next.m3_km + next.volume_m3 * run.km;
        run.kg_km += next.kg_km + next.weight_kg * run.km;
    }
    run.km += next.km;
    run.last = next.last;
    run.stop_count += next.stop_count;
    run.volume_m3 += next.volume_m3;
    run.weight_kg += next.weight_kg;
    run.listed_handling_cost += next.listed_handling_cost;
}

// Drives a run that began with a departure back home.
[[gnu::always_inline]] inline Totals close_route(const Problem& problem, const Vehicle& vehicle,
                                                 Summary run) {
    const Site& depot = problem.site(run.first);
    append(
        problem, vehicle, run,
        {.first = run.first, .last = run.first, .timing = return_timing<double>(depot, vehicle)});
    const double handling_cost =
        vehicle.handling_costs.empty()
            ? vehicle.cost_per_stop * run.stop_count + vehicle.cost_per_m3 * run.volume_m3
            : run.listed_handling_cost;
    return {
        .km = run.km,
        .minutes = run.timing.minutes + (problem.is_timed() ? 0 : run.km * vehicle.minutes_per_km),
        .late_minutes = run.timing.late,
        .haul_co2_g = vehicle.haul_co2_g_per_km(run.m3_km, run.kg_km),
        .volume_m3 = run.volume_m3,
        .weight_kg = run.weight_kg,
        .handling_cost = handling_cost};
}

// Each window has a tolerance of its own, so a sum of minutes cannot tell whether these are on
// time.
inline bool is_barely_late(const Totals& totals) {
    return totals.late_minutes > 0 && totals.late_minutes < 1;
}

// The exact totals of a route with at least one stop.
Totals route_totals(const Problem& problem, const Vehicle& vehicle, int depot,
                    std::span<const int> stops);

}  // namespace greenfront
