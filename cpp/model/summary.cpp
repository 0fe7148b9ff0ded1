#include "model/summary.hpp"

#include "model/schedule.hpp"

namespace greenfront {

Totals route_totals(const Problem& problem, const Vehicle& vehicle, int depot,
                    std::span<const int> stops) {
    Summary run = departure_summary(problem, vehicle, depot);
    for (const int customer : stops) {
        append(problem, vehicle, run, visit_summary(problem, vehicle, customer));
    }
    Totals totals = close_route(problem, vehicle, run);
    if (is_barely_late(totals)) {
        const Schedule schedule = best_schedule(problem, vehicle, depot, stops);
        totals.minutes = schedule.minutes;
        totals.late_minutes = schedule.on_time ? 0 : totals.late_minutes + 2 * kLateNoiseMinutes;
    }
    return totals;
}

}  // namespace greenfront
