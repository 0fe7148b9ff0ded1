#include "model/route_cache.hpp"

#include <algorithm>
#include <array>

#include "model/evaluator.hpp"
#include "model/route.hpp"
#include "model/segments/route_segment.hpp"

namespace greenfront {
namespace {

// For a change that is only being priced.
struct Trial {
    Labels heads;
    std::vector<int> customers;
};

thread_local Trial kept_trial;

void measure(const Problem& problem, const Route& route, Trip& trip) {
    const float* legs_km = route.column(kLegKm) + trip.first;
    static_cast<TripTotals&>(trip) =
        measure_trip(problem, problem.vehicle(route.vehicle), trip.depot,
                     route.stops().subspan(trip.first, trip.last - trip.first),
                     [&](std::size_t leg) { return legs_km[leg]; });
}

void set_duration(Totals& totals, const DurationSegment<double>& whole) {
    totals.minutes = whole.minutes;
    totals.time_warp = whole.time_warp;
}

// The route's totals with another stop, as far as they are plain sums.
Totals with_stop(const Problem& problem, const Route& route, int customer, double added_km,
                 double reload_minutes) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    Totals totals = route.totals;
    totals.km += added_km;
    totals.minutes +=
        added_km * vehicle.minutes_per_km + problem.site(customer).service_minutes + reload_minutes;
    totals.handling_cost += problem.handling_cost(vehicle, customer);
    ++totals.stop_count;
    return totals;
}

}  // namespace

const Trip& RouteCache::trip_at(int position) const {
    const Trip* trip = trips_.data();
    while (trip->last < position) {
        ++trip;
    }
    return *trip;
}

void RouteCache::rebuild(const Problem& problem, const Route& route, Totals& totals) {
    trips_.clear();
    for_each_trip(
        problem, route.depot, route.stops(), [&](int depot, std::span<const int> customers) {
            const int first = static_cast<int>(customers.data() - route.stops().data());
            trips_.push_back({{}, depot, first, first + static_cast<int>(customers.size())});
            measure(problem, route, trips_.back());
        });
    heads_.keep_levels(0);
    tails_.keep_levels(0);
    complete(problem, route, route.size() / 2, totals);
}

void RouteCache::update(const Problem& problem, const Route& route, int first_changed,
                        int last_changed, Totals& totals) {
    const int added = route.size() - trips_.back().last;
    Trip& edited = trips_[&trip_at(first_changed - 1) - trips_.data()];
    for (Trip* trip = &edited; trip <= &trips_.back(); ++trip) {
        trip->first += trip == &edited ? 0 : added;
        trip->last += added;
    }
    const double ready_minutes = edited.ready_minutes;
    measure(problem, route, edited);
    heads_.keep_levels(edited.ready_minutes == ready_minutes ? first_changed : edited.first);
    tails_.keep_levels(route.size() + 1 - last_changed);
    complete(problem, route, last_changed, totals);
}

// Heads and tails meet on the leg that leaves `position`.
void RouteCache::complete(const Problem& problem, const Route& route, int position,
                          Totals& totals) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    add_trips(vehicle, nullptr, {}, totals);
    if (problem.is_timed()) {
        set_duration(totals, best_join(heads_at(problem, route, position),
                                       route.drive_minutes(vehicle, position),
                                       tails_at(problem, route, position + 1), vehicle.breaks));
    }
}

void RouteCache::add_trips(const Vehicle& vehicle, const Trip* replaced, const TripTotals& other,
                           Totals& totals) const {
    totals.volume_m3 = other.load.peak[0];
    totals.weight_kg = other.load.peak[1];
    totals.load_co2_g = other.load_co2_g;
    totals.misfits = other.misfits;
    for (const Trip& trip : trips_) {
        if (&trip != replaced) {
            add_trip(totals, vehicle, trip);
        }
    }
}

Totals RouteCache::totals_with(const Problem& problem, const Route& route, const Trip& trip,
                               int after, int customer) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    const int previous = route.node(after);
    const int next = route.next_node(vehicle, after, customer);
    const double to_km = vehicle.km(previous, customer);
    const double from_km = vehicle.km(customer, next);
    Totals totals =
        with_stop(problem, route, customer, to_km + from_km - route.column(kLegKm)[after], 0);

    Trial& trial = kept_trial;
    const std::size_t index = after - trip.first;
    trial.customers.assign(route.nodes() + trip.first, route.nodes() + trip.last + 1);
    std::copy_n(route.nodes() + trip.first + 1, index, trial.customers.begin());
    trial.customers[index] = customer;
    const float* legs_km = route.column(kLegKm) + trip.first;
    const TripTotals changed =
        measure_trip(problem, vehicle, trip.depot, trial.customers, [&](std::size_t leg) {
            return leg < index        ? legs_km[leg]
                   : leg == index     ? to_km
                   : leg == index + 1 ? from_km
                                      : legs_km[leg - 1];
        });
    add_trips(vehicle, &trip, changed, totals);
    if (!problem.is_timed()) {
        return totals;
    }

    if (changed.ready_minutes == trip.ready_minutes) {
        trial.heads.begin_with(heads_at(problem, route, after));
    } else {
        if (trip.first > 0) {
            trial.heads.begin_with(heads_at(problem, route, trip.first - 1));
        }
        load_at(problem, route, trip, changed.ready_minutes, trial.heads);
        for (int position = trip.first + 1; position <= after; ++position) {
            trial.heads.append(route.drive_minutes(vehicle, position - 1),
                               service_call(problem, route.node(position)), vehicle.breaks);
        }
    }
    trial.heads.append(vehicle.minutes(previous, customer, to_km), service_call(problem, customer),
                       vehicle.breaks);
    set_duration(totals, best_join(trial.heads.top(), vehicle.minutes(customer, next, from_km),
                                   tails_at(problem, route, after + 1), vehicle.breaks));
    return totals;
}

Totals RouteCache::totals_with_trip(const Problem& problem, const Route& route, int count,
                                    int depot, int customer) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    if (count == 0) {
        // The first trip changes too, and every head.
        std::vector<int>& visits = kept_trial.customers;
        route.list_with_trip(problem, count, depot, customer, visits);
        return route_totals(problem, vehicle, route.depot, visits);
    }
    const int after = trips_[count - 1].last;
    const int previous = route.node(after);
    const int reload = problem.depot_node(depot);
    const int next = route.next_node(vehicle, after, customer);
    const std::array legs_km{vehicle.km(previous, reload), vehicle.km(reload, customer),
                             vehicle.km(customer, next)};
    Totals totals = with_stop(problem, route, customer,
                              legs_km[0] + legs_km[1] + legs_km[2] - route.column(kLegKm)[after],
                              vehicle.reload_minutes);
    const TripTotals added = measure_trip(problem, vehicle, depot, {&customer, 1},
                                          [&](std::size_t leg) { return legs_km[leg + 1]; });
    add_trips(vehicle, nullptr, added, totals);
    const Measures& carried = trips_[count - 1].load.pickup;
    totals.load_co2_g += vehicle.load_co2_g_per_km(carried[0], carried[1]) *
                         (legs_km[0] - route.column(kLegKm)[after]);
    if (problem.is_timed()) {
        Labels& heads = kept_trial.heads;
        const Window window = reload_window(problem, depot, added.ready_minutes);
        heads.begin_with(heads_at(problem, route, after));
        heads.append(vehicle.minutes(previous, reload, legs_km[0]),
                     {{&window, 1}, vehicle.reload_minutes}, vehicle.breaks);
        heads.append(vehicle.minutes(reload, customer, legs_km[1]), service_call(problem, customer),
                     vehicle.breaks);
        set_duration(totals, best_join(heads.top(), vehicle.minutes(customer, next, legs_km[2]),
                                       tails_at(problem, route, after + 1), vehicle.breaks));
    }
    return totals;
}

// Adds the level of the trip's loading to heads that reach the position before it.
void RouteCache::load_at(const Problem& problem, const Route& route, const Trip& trip,
                         double ready_minutes, Labels& heads) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    if (trip.first == 0) {
        heads.depart(departure_window(problem, vehicle, route.depot, ready_minutes),
                     vehicle.breaks);
        return;
    }
    const Window window = reload_window(problem, trip.depot, ready_minutes);
    heads.append(route.drive_minutes(vehicle, trip.first - 1),
                 {{&window, 1}, vehicle.reload_minutes}, vehicle.breaks);
}

std::span<const Label> RouteCache::heads_at(const Problem& problem, const Route& route,
                                            int position) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    for (int next = heads_.level_count(); next <= position; ++next) {
        if (problem.is_customer(route.node(next))) {
            heads_.append(route.drive_minutes(vehicle, next - 1),
                          service_call(problem, route.node(next)), vehicle.breaks);
        } else {
            load_at(problem, route, trip_at(next), trip_at(next).ready_minutes, heads_);
        }
    }
    return heads_.level(position);
}

std::span<const Label> RouteCache::tails_at(const Problem& problem, const Route& route,
                                            int position) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    if (tails_.level_count() == 0) {
        tails_.end(end_window(problem, vehicle, route.depot), vehicle.breaks);
    }
    for (int next = route.size() + 1 - tails_.level_count(); next >= position; --next) {
        const double drive_minutes = route.drive_minutes(vehicle, next);
        if (problem.is_customer(route.node(next))) {
            tails_.prepend(service_call(problem, route.node(next)), drive_minutes, vehicle.breaks);
        } else {
            const Window window =
                reload_window(problem, trip_at(next).depot, trip_at(next).ready_minutes);
            tails_.prepend({{&window, 1}, vehicle.reload_minutes}, drive_minutes, vehicle.breaks);
        }
    }
    return tails_.level(route.size() + 1 - position);
}

}  // namespace greenfront
