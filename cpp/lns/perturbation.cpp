#include "lns/perturbation.hpp"

#include <algorithm>

#include "lns/string_removal.hpp"

namespace greenfront {

Perturbation::Perturbation(const Context& context, Solution& solution, Random& random)
    : context_(&context),
      parameters_(&context.parameters),
      solution_(&solution),
      random_(&random),
      trips_(context, solution, random) {}

bool Perturbation::apply(int customer, std::vector<int>& removed) {
    if (!solution_->is_served(customer)) {
        return take_in_group(customer, removed);
    }
    if (!apply_one(customer, removed)) {
        return false;
    }
    const int neighbour =
        random_->chance(parameters_->second_change_chance) ? neighbour_elsewhere(customer) : kNone;
    if (neighbour != kNone) {
        apply_one(neighbour, removed);
    }
    return true;
}

bool Perturbation::apply_one(int customer, std::vector<int>& removed) {
    const Problem& problem = context_->problem;
    const int trip_weight = problem.has(kReloads) ? parameters_->trip_weight : 0;
    const int dropping_weight = problem.has(kOptional) ? parameters_->dropping_weight : 0;
    int ticket = random_->below(trip_weight + dropping_weight + parameters_->near_swap_weight +
                                parameters_->far_swap_weight + parameters_->vehicle_change_weight +
                                parameters_->depot_change_weight +
                                parameters_->tail_exchange_weight + parameters_->reversal_weight +
                                parameters_->emptying_weight + parameters_->opening_weight);
    const auto drawn = [&](int tickets) {
        ticket -= tickets;
        return ticket < 0;
    };
    if (drawn(parameters_->reversal_weight)) {
        return reverse(customer);
    }
    if (drawn(trip_weight)) {
        return trips_.apply(customer, removed);
    }
    if (drawn(dropping_weight)) {
        const auto [route, first, count] = run_through(customer);
        solution_->erase(route, first, count, removed);
        return true;
    }
    if (!is_short_enough(customer, parameters_->short_route_stops)) {
        return false;
    }
    if (drawn(parameters_->near_swap_weight)) {
        return swap_vehicles(customer, neighbour_elsewhere(customer), removed);
    }
    if (drawn(parameters_->far_swap_weight)) {
        const Route& other = solution_->route(random_->pick(solution_->used_routes()));
        return swap_vehicles(customer, other.node(1), removed);
    }
    if (drawn(parameters_->vehicle_change_weight)) {
        return change_vehicle(customer, removed);
    }
    if (drawn(parameters_->depot_change_weight)) {
        return change_depot(customer, removed);
    }
    if (drawn(parameters_->tail_exchange_weight)) {
        return exchange_tails(customer, removed);
    }

    return drawn(parameters_->emptying_weight) ? empty_route(customer, removed)
                                               : open_route(customer, removed);
}

bool Perturbation::swap_vehicles(int customer, int other, std::vector<int>& removed) {
    if (other == kNone || !is_short_enough(other, parameters_->short_partner_stops)) {
        return false;
    }
    const int own_route = solution_->route_of(customer);
    const int other_route = solution_->route_of(other);
    const int own_depot = solution_->route(own_route).depot;
    const int other_depot = solution_->route(other_route).depot;
    if (!is_worth_trying(own_route, solution_->route(other_route).vehicle) ||
        !make(kVehicleSwap, customer, target_at(other))) {
        return false;
    }
    refit(own_route, own_depot, removed);
    refit(other_route, other_depot, removed);
    return true;
}

bool Perturbation::change_vehicle(int customer, std::vector<int>& removed) {
    const int route = solution_->route_of(customer);
    const int depot = solution_->route(route).depot;
    const int vehicle = spare_vehicle_at(random_->chance(0.5) ? depot : depot_near(customer));
    if (vehicle == kNone || !is_worth_trying(route, vehicle) ||
        !make(kVehicleChange, customer, {.index = vehicle})) {
        return false;
    }
    refit(route, depot, removed);
    return true;
}

bool Perturbation::change_depot(int customer, std::vector<int>& removed) {
    const Route& route = solution_->route(solution_->route_of(customer));
    const int depot = depot_near(customer);
    if (!context_->problem.vehicle(route.vehicle).may_leave_from(depot) ||
        (depot == route.depot && !random_->chance(parameters_->alike_chance))) {
        return false;
    }
    const int first_stop = depot == route.depot ? customer : best_first_stop(route, depot);
    const int index = solution_->route_of(customer);
    if (!make(kDepotChange, first_stop, {.index = depot})) {
        return false;
    }
    if (context_->problem.has(kAccess)) {
        shed_misfits(index, *solution_, *random_, removed);
    }
    return true;
}

bool Perturbation::exchange_tails(int customer, std::vector<int>& removed) {
    const int other = neighbour_elsewhere(customer);
    if (other == kNone || !is_short_enough(other, parameters_->short_partner_stops)) {
        return false;
    }
    const std::array routes{solution_->route_of(customer), solution_->route_of(other)};
    if (!context_->problem.is_timed() && random_->chance(0.5)) {
        const Route& turned = solution_->route(routes[1]);
        make(kReversal, turned.node(1), target_at(turned.node(turned.size())));
    }
    make(kTailExchange, customer, target_at(other));
    for (const int route : routes) {
        refit(route, kNone, removed);
    }
    return true;
}

// So that the customer and a neighbour follow each other; or, with load, the whole route.
bool Perturbation::reverse(int customer) {
    const Route& route = solution_->route(solution_->route_of(customer));
    int first = 1;
    int last = route.size();
    const std::span<const int> near = context_->neighbours.customers_near(customer);
    const int other =
        near.empty() ? customer : near[random_->below(1 + random_->below(near.size()))];
    if (solution_->is_served(other) &&
        solution_->route_of(other) == solution_->route_of(customer)) {
        const int shift = random_->below(2);
        first = std::min(route.position_of(customer), route.position_of(other)) + shift;
        last = std::max(route.position_of(customer), route.position_of(other)) + shift - 1;
    } else if (!context_->problem.is_detailed() &&
               context_->problem.travel().metric() != Metric::table) {
        return false;
    }
    const int index = solution_->route_of(customer);
    return first < last && make(kReversal, Place{index, first}, {{index, last}});
}

bool Perturbation::empty_route(int customer, std::vector<int>& removed) {
    const int route = solution_->route_of(customer);
    solution_->erase(route, 1, solution_->route(route).size(), removed);
    return true;
}

// A spare vehicle takes over a run of stops from the customer on.
bool Perturbation::open_route(int customer, std::vector<int>& removed) {
    const int depot = depot_near(customer);
    const int vehicle = spare_vehicle_at(depot);
    if (vehicle == kNone) {
        return false;
    }
    const auto [route, first, count] = run_through(customer);
    stops_.clear();
    solution_->erase(route, first, count, stops_);
    refit(solution_->open_route(vehicle, depot, stops_), kNone, removed);
    return true;
}

// The unserved who are linked to the customer through their near neighbours.
bool Perturbation::take_in_group(int customer, std::vector<int>& removed) {
    constexpr std::size_t kLinks = 10;
    const Problem& problem = context_->problem;
    if (problem.order(customer).omission.missed > 0) {
        return false;
    }
    const std::size_t first = removed.size();
    const auto end =
        first + static_cast<std::size_t>(random_->log_uniform(2, parameters_->largest_group));
    removed.push_back(customer);
    for (std::size_t index = first; index < removed.size() && removed.size() < end; ++index) {
        const std::span<const int> near = context_->neighbours.customers_near(removed[index]);
        for (const int other : near.first(std::min(near.size(), kLinks))) {
            if (removed.size() < end && solution_->is_waiting(other) &&
                problem.order(other).omission.missed == 0 &&
                std::ranges::find(removed, other) == removed.end()) {
                removed.push_back(other);
            }
        }
    }
    return true;
}

Perturbation::Run Perturbation::run_through(int customer) {
    const Target at = target_at(customer);
    const int size = solution_->route(at.route).size();
    const int count =
        random_->between(1, std::min(size, static_cast<int>(parameters_->largest_group)));
    return {at.route,
            random_->between(std::max(1, at.position - count + 1),
                             std::min(at.position, size - count + 1)),
            count};
}

bool Perturbation::is_short_enough(int customer, double short_size) {
    const Route& route = solution_->route(solution_->route_of(customer));
    const std::size_t trip_count =
        context_->problem.has(kReloads) ? route.cache().trips().size() : 1;
    const double shortness = short_size * static_cast<double>(trip_count) / route.size();
    return shortness >= 1 || random_->chance(shortness * shortness);
}

bool Perturbation::is_worth_trying(int route, int vehicle) {
    const Vehicle& own = context_->problem.vehicle(solution_->route(route).vehicle);
    const Vehicle& other = context_->problem.vehicle(vehicle);
    return !own.is_like(other) || random_->chance(parameters_->alike_chance);
}

bool Perturbation::make(const Move& move, const Place& at, const Target& target) {
    Proposal proposal;
    move.propose(*solution_, at, target, proposal);
    applier_.apply(proposal, *solution_);
    return !proposal.drafts().empty();
}

// Sheds what no longer fits, and lets a new depot into the cycle where that is shortest.
void Perturbation::refit(int route, int old_depot, std::vector<int>& removed) {
    if (context_->problem.has(kReloads) && random_->chance(parameters_->cut_chance)) {
        trips_.cut_where_full(route);
    }
    shed_misfits(route, *solution_, *random_, removed);
    const Route& rest = solution_->route(route);
    if (!rest.empty() && rest.depot != old_depot) {
        make(kDepotChange, best_first_stop(rest, rest.depot), {.index = rest.depot});
    }
}

int Perturbation::best_first_stop(const Route& route, int depot) const {
    const Problem& problem = context_->problem;
    if (problem.is_timed() || problem.has(kReloads | kOtherEnds)) {
        return route.node(1);
    }
    const int node = problem.depot_node(depot);
    int best = route.node(1);
    double least_km = kInfinity;
    int previous = route.node(route.size());
    for (const int stop : route.stops()) {
        const double km =
            problem.km(previous, node) + problem.km(node, stop) - problem.km(previous, stop);
        if (km < least_km) {
            least_km = km;
            best = stop;
        }
        previous = stop;
    }
    return best;
}

Target Perturbation::target_at(int customer) const {
    const int route = solution_->route_of(customer);
    return {{route, solution_->route(route).position_of(customer)}, customer};
}

// A near customer of another route, or kNone.
int Perturbation::neighbour_elsewhere(int customer) {
    int found = kNone;
    for (const int other : context_->neighbours.customers_near(customer)) {
        if (solution_->is_served(other) &&
            solution_->route_of(other) != solution_->route_of(customer)) {
            found = other;
            if (random_->chance(0.3)) {
                break;
            }
        }
    }
    return found;
}

// The nearest half the time, the next a quarter, and so on.
int Perturbation::depot_near(int customer) {
    for (const int depot : context_->neighbours.depots_near(customer)) {
        if (random_->chance(0.5)) {
            return depot;
        }
    }
    return random_->below(context_->problem.depot_count());
}

int Perturbation::spare_vehicle_at(int depot) {
    constexpr int kMostDraws = 16;
    const int row_count = context_->neighbours.vehicle_count_at(depot);
    for (int draw = 0; draw < std::min(kMostDraws, 2 * row_count); ++draw) {
        const int vehicle = context_->neighbours.vehicle_at(depot, random_->below(row_count));
        if (solution_->spare_count(vehicle) > 0) {
            return vehicle;
        }
    }
    return kNone;
}

}  // namespace greenfront
