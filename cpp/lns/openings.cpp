#include "lns/openings.hpp"

#include <algorithm>
#include <array>

#include "model/evaluator.hpp"

namespace greenfront {
namespace {

// Of a large fleet, only so many rows are asked for a spare vehicle, and routes for a reload.
constexpr int kRowsLookedAt = 64;
constexpr int kRoutesLookedAt = 12;

double least_km_share(const Problem& problem) {
    const bool reloads_elsewhere = std::ranges::any_of(
        problem.vehicles(), [](const Vehicle& vehicle) { return !vehicle.reload_depots.empty(); });
    const bool is_one_way = problem.has(kOtherEnds) && !problem.travel().distances().is_symmetric();
    if (problem.has(kProfiles) || reloads_elsewhere || is_one_way) {
        return 0;
    }
    return problem.has(kOtherEnds) ? 0.5 : 1;
}

}  // namespace

Openings::Openings(const Context& context, Solution& solution, Random& random)
    : context_(&context),
      solution_(&solution),
      random_(&random),
      least_km_share_(least_km_share(context.problem)) {}

void Openings::aim(const Weights& weights) {
    least_fixed_price_ = kInfinity;
    most_fixed_price_ = 0;
    least_km_price_ = kInfinity;
    for (const Vehicle& vehicle : context_->problem.vehicles()) {
        least_fixed_price_ = std::min(least_fixed_price_, weights.cost * vehicle.fixed_cost);
        most_fixed_price_ = std::max(most_fixed_price_, weights.cost * vehicle.fixed_cost);
        least_km_price_ = std::min(least_km_price_, weights.km_price(vehicle));
    }
}

bool Openings::open_best(int customer, const Weights& weights, bool new_route, bool new_trip,
                         double& price) {
    Opening best{price};
    if (new_route) {
        try_routes(customer, weights, best);
    }
    if (new_trip) {
        try_trips(customer, weights, best);
    }
    price = best.price;
    if (best.route != kNone) {
        const Route& route = solution_->route(best.route);
        route.list_with_trip(context_->problem, best.trips_before, best.depot, customer, visits_);
        solution_->reassign(best.route, route.vehicle, route.depot, visits_);
    } else if (best.vehicle != kNone) {
        solution_->open_route(best.vehicle, best.depot, {&customer, 1});
    }
    return best.depot != kNone;
}

void Openings::try_routes(int customer, const Weights& weights, Opening& best) {
    const Problem& problem = context_->problem;
    if (problem.has(kAccess) && problem.order(customer).depot != kNone) {
        try_routes_from(problem.order(customer).depot, customer, weights, best);
        return;
    }
    const std::size_t near_count = context_->parameters.opening_depots;
    const std::span<const int> depots = context_->neighbours.depots_near(customer);
    for (const int depot : depots.first(std::min(depots.size(), near_count))) {
        try_routes_from(depot, customer, weights, best);
    }
    if (depots.size() > near_count) {
        try_routes_from(random_->below(problem.depot_count()), customer, weights, best);
    }
}

void Openings::try_routes_from(int depot, int customer, const Weights& weights, Opening& best) {
    const Problem& problem = context_->problem;
    const int node = problem.depot_node(depot);
    const double stock_price = solution_->stock_price(weights, depot, customer);
    const double out_km = problem.has(kProfiles) ? 0 : problem.km(node, customer);
    const double km = out_km + (least_km_share_ < 1 ? 0 : problem.km(customer, node));
    const double least_handling_price = weights.cost * context_->least_handling_cost[customer];
    if (stock_price + least_fixed_price_ + least_handling_price + least_km_price_ * km >=
        best.price) {
        return;
    }
    const int row_count = context_->neighbours.vehicle_count_at(depot);
    int row = random_->below(row_count);
    int tried = 0;
    for (int left = std::min(row_count, kRowsLookedAt);
         left > 0 && tried < context_->parameters.openings_each; --left) {
        const int index = context_->neighbours.vehicle_at(depot, row);
        const Vehicle& vehicle = problem.vehicle(index);
        row = row + 1 == row_count ? 0 : row + 1;
        if (solution_->spare_count(index) <= 0 || !problem.has_skills(vehicle, customer)) {
            continue;
        }
        ++tried;
        const double standing_cost = vehicle.fixed_cost + problem.handling_cost(vehicle, customer);
        const double minutes_per_km =
            vehicle.travel->durations().empty() ? vehicle.minutes_per_km : 0;
        if (stock_price + weights.cost * standing_cost +
                (weights.km_price(vehicle) + weights.minute_price(vehicle) * minutes_per_km) * km >=
            best.price) {
            continue;
        }
        const Totals totals = route_totals(problem, vehicle, depot, {&customer, 1});
        const double price = stock_price + weights.estimated_price(index, vehicle, totals);
        if (price < best.price) {
            best = {price, index, depot};
        }
    }
}

// In the route that the customer had, in those of its neighbours, and in any: wherever a vehicle
// is, it starts a trip from a depot.
void Openings::try_trips(int customer, const Weights& weights, Opening& best) {
    const Problem& problem = context_->problem;
    const std::span<const int> near = context_->neighbours.customers_near(customer);
    std::array<int, kRoutesLookedAt> tried{};
    auto* end = tried.begin();
    for (int draw = 0;
         draw < kRoutesLookedAt && end - tried.begin() < context_->parameters.new_trip_routes &&
         !solution_->used_routes().empty();
         ++draw) {
        const int index = draw == 0 ? solution_->route_of(customer)
                          : draw % 2 == 1 && !near.empty()
                              ? solution_->route_of(random_->pick(near))
                              : random_->pick(solution_->used_routes());
        const Route& route = solution_->route(index);
        if (!route.empty() && route.has_reload_left(problem.vehicle(route.vehicle)) &&
            problem.has_skills(problem.vehicle(route.vehicle), customer) &&
            std::find(tried.begin(), end, index) == end) {
            *end++ = index;
            try_trips_of(index, customer, weights, best);
        }
    }
}

void Openings::try_trips_of(int index, int customer, const Weights& weights, Opening& best) {
    const Problem& problem = context_->problem;
    const Route& route = solution_->route(index);
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    const std::span<const Trip> trips = route.cache().trips();
    const double old_price = weights.estimated_price(route.vehicle, vehicle, route.totals);
    for (int count = 0; count <= std::ssize(trips); ++count) {
        const int after = count == 0 ? 0 : trips[count - 1].last;
        int depot = count == 0 ? route.depot : problem.order(customer).depot;
        if (depot == kNone) {
            // Now and then any, which may have the stock.
            depot = vehicle.reload_depots.size() > 1 && random_->chance(0.3)
                        ? random_->pick(vehicle.reload_depots)
                        : reload_depot_between(problem, vehicle, route.depot, route.node(after),
                                               customer);
        }
        if (!vehicle.may_reload_at(depot, route.depot) || !problem.may_load_at(depot, customer)) {
            continue;
        }
        const int node = problem.depot_node(depot);
        const int next = count == 0 ? node : route.next_node(vehicle, after, customer);
        const double added_km =
            vehicle.km(node, customer) + vehicle.km(customer, next) +
            (count == 0 ? 0 : vehicle.km(route.node(after), node) - route.column(kLegKm)[after]);
        const double stock_price = solution_->stock_price(weights, depot, customer);
        if (stock_price + weights.km_price(vehicle) * added_km >= best.price) {
            continue;
        }
        const Totals totals =
            route.cache().totals_with_trip(problem, route, count, depot, customer);
        const double price =
            stock_price + weights.estimated_price(route.vehicle, vehicle, totals) - old_price;
        if (price < best.price) {
            best = {.price = price, .depot = depot, .route = index, .trips_before = count};
        }
    }
}

}  // namespace greenfront
