#include "lns/trip_perturbation.hpp"

#include <algorithm>

#include "lns/string_removal.hpp"

namespace greenfront {

bool TripPerturbation::apply(int customer, std::vector<int>& removed) {
    const int index = solution_->route_of(customer);
    const int position = solution_->route(index).position_of(customer);
    int other = index;
    bool changed = false;
    // Moves of whole trips are what insertion is least able to do.
    switch (const int ticket = random_->below(8)) {
        case 0:
            changed = add_reload(index, position);
            break;
        case 1:
            changed = remove_reload(index, position);
            break;
        case 2:
            changed = change_reload_depot(index, position);
            break;
        default:
            other = partner_of(customer);
            changed = move_trip(index, position, other, ticket >= 6);
    }
    if (changed) {
        if (random_->chance(context_->parameters.cut_chance)) {
            cut_where_full(other);
        }
        shed_misfits(index, *solution_, *random_, removed);
        shed_misfits(other, *solution_, *random_, removed);
    }
    return changed;
}

void TripPerturbation::cut_where_full(int index) {
    const Problem& problem = context_->problem;
    const Route& route = solution_->route(index);
    if (route.empty() || !route.has_reload_left(problem.vehicle(route.vehicle)) ||
        (route.room[kVolume] >= 0 && route.room[kWeight] >= 0 && route.totals.misfits == 0)) {
        return;
    }
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    visits_.clear();
    std::size_t first = 0;
    LoadSegment<Measures> load{};
    for (const int node : route.stops()) {
        visits_.push_back(node);
        if (!problem.is_customer(node)) {
            first = visits_.size();
            load = LoadSegment<Measures>();
            continue;
        }
        load = join(load, problem.load(node));
        const bool is_full = load.peak[0] > vehicle.volume_m3 || load.peak[1] > vehicle.weight_kg ||
                             units_over(problem, vehicle, std::span(visits_).subspan(first)) > 0;
        if (is_full && visits_.size() > first + 1) {
            const int depot = reload_depot_between(problem, vehicle, route.depot,
                                                   visits_[visits_.size() - 2], node);
            visits_.insert(visits_.end() - 1, problem.depot_node(depot));
            first = visits_.size() - 1;
            load = problem.load(node);
        }
    }
    solution_->reassign(index, route.vehicle, route.depot, visits_);
}

bool TripPerturbation::add_reload(int index, int position) {
    const Problem& problem = context_->problem;
    const Route& route = solution_->route(index);
    if (!route.has_reload_left(problem.vehicle(route.vehicle)) ||
        position == route.cache().trip_at(position).last) {
        return false;
    }
    const int depot = reload_depot_between(problem, problem.vehicle(route.vehicle), route.depot,
                                           route.node(position), route.node(position + 1));
    visits_.assign(route.stops().begin(), route.stops().end());
    visits_.insert(visits_.begin() + position, problem.depot_node(depot));
    solution_->reassign(index, route.vehicle, route.depot, visits_);
    return true;
}

bool TripPerturbation::remove_reload(int index, int position) {
    const Route& route = solution_->route(index);
    const Trip& trip = route.cache().trip_at(position);
    const int reload = trip.first > 0 ? trip.first : trip.last + 1;
    if (reload > route.size()) {
        return false;
    }
    solution_->erase(index, reload, 1, moved_);
    return true;
}

bool TripPerturbation::change_reload_depot(int index, int position) {
    const Problem& problem = context_->problem;
    const Route& route = solution_->route(index);
    const Trip& trip = route.cache().trip_at(position);
    const std::vector<int>& depots = problem.vehicle(route.vehicle).reload_depots;
    const int depot = depots.empty() ? trip.depot : random_->pick(depots);
    if (trip.first == 0 || depot == trip.depot) {
        return false;
    }
    visits_.assign(route.stops().begin(), route.stops().end());
    visits_[trip.first - 1] = problem.depot_node(depot);
    solution_->reassign(index, route.vehicle, route.depot, visits_);
    return true;
}

// To any place among the other route's trips, or in exchange for one. It may be the same route.
bool TripPerturbation::move_trip(int index, int position, int other_index, bool swaps) {
    const Route& route = solution_->route(index);
    const Route& other = solution_->route(other_index);
    const Trip own = route.cache().trip_at(position);
    const Trip theirs = random_->pick(other.cache().trips());
    const bool is_same_route = index == other_index;
    if (is_same_route ? own.first == theirs.first
        : swaps ? route.size() + other.size() == own.last - own.first + theirs.last - theirs.first
                : !other.has_reload_left(context_->problem.vehicle(other.vehicle))) {
        return false;
    }
    list_trips(index, visits_);
    const auto own_begin = visits_.begin() + own.first;
    const auto own_end = visits_.begin() + own.last + 1;
    if (is_same_route) {
        if (own.first < theirs.first) {
            std::rotate(own_begin, own_end, visits_.begin() + theirs.last + 1);
        } else {
            std::rotate(visits_.begin() + theirs.first, own_begin, own_end);
        }
        assign_trips(index, route.vehicle, route.depot, visits_);
        return true;
    }
    list_trips(other_index, other_visits_);
    moved_.assign(own_begin, own_end);
    auto place = other_visits_.begin() + theirs.first;
    const auto their_end = other_visits_.begin() + theirs.last + 1;
    const auto gap = visits_.erase(own_begin, own_end);
    if (swaps) {
        visits_.insert(gap, place, their_end);
        place = other_visits_.erase(place, their_end);
    } else if (random_->chance(0.5)) {
        place = their_end;
    }
    other_visits_.insert(place, moved_.begin(), moved_.end());
    const int other_vehicle = other.vehicle;
    const int other_depot = other.depot;
    solution_->erase(other_index, 1, other.size(), moved_);
    assign_trips(index, route.vehicle, route.depot, visits_);
    assign_trips(other_index, other_vehicle, other_depot, other_visits_);
    return true;
}

int TripPerturbation::partner_of(int customer) {
    const std::span<const int> near = context_->neighbours.customers_near(customer);
    const int other = near.empty() ? customer : random_->pick(near);
    return solution_->is_served(other) && random_->chance(0.5)
               ? solution_->route_of(other)
               : random_->pick(solution_->used_routes());
}

void TripPerturbation::list_trips(int index, std::vector<int>& visits) const {
    const Route& route = solution_->route(index);
    visits.assign(route.nodes(), route.nodes() + route.size() + 1);
}

// A vehicle without a home leaves from where its first trip is loaded.
void TripPerturbation::assign_trips(int index, int vehicle, int depot,
                                    std::span<const int> visits) {
    const Problem& problem = context_->problem;
    if (!visits.empty()) {
        depot = problem.vehicle(vehicle).depot_instead_of(problem.depot_at(visits.front()));
    }
    if (solution_->route(index).empty()) {
        solution_->assign(index, vehicle, depot, visits);
    } else {
        solution_->reassign(index, vehicle, depot, visits);
    }
}

}  // namespace greenfront
