#include "lns/ejection.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "model/segments/route_segment.hpp"

namespace greenfront {
namespace {

// By volume and weight. 1 or 0, to add up: a branch on it would often be mispredicted.
int fits(const Amounts& size, const Amounts& room) {
    const auto is_within = size <= room;
    std::int64_t first_two = 0;
    std::memcpy(&first_two, &is_within, sizeof first_two);
    return first_two == -1 ? 1 : 0;
}

double driving_price(const Weights& weights, const Vehicle& vehicle, const Amounts& added) {
    return weights.km_price(vehicle) * added[int{kLength}] +
           weights.minute_price(vehicle) * added[int{kDuration}];
}

[[gnu::always_inline]] inline double room_price(const Weights& weights, const Route& route,
                                                const Amounts& added) {
    return sum_of(weights.penalties(added - route.room)) +
           weights.capacity_price(route.vehicle, route.room - added);
}

const Trip& fullest_trip(const Route& route, const Vehicle& vehicle) {
    return *std::ranges::max_element(route.cache().trips(), {}, [&](const Trip& trip) {
        return std::max(trip.load.peak[0] / vehicle.volume_m3,
                        trip.load.peak[1] / vehicle.weight_kg);
    });
}

// Both legs of a stop.
float km_around(const Route& route, int position) {
    return route.column(kLegKm)[position - 1] + route.column(kLegKm)[position];
}

}  // namespace

Ejection::Ejection(const Context& context, const Solution& solution)
    : context_(&context), problem_(&context.problem), solution_(&solution) {}

int Ejection::find(const ScanRequest& request, std::span<const int> routes,
                   const Insertion& plain) {
    Amounts most_room{};
    for (const int index : routes) {
        const Route& route = solution_->route(index);
        most_room = route.empty() ? most_room : larger(most_room, route.room);
    }
    Choice best{plain.price};
    int routes_left = context_->parameters.ejection_routes;
    for (const int index : routes) {
        if (try_for_room(request, index, most_room, best) && --routes_left == 0) {
            break;
        }
    }
    if (best.stop == kNone && plain.route == kNone && context_->has_windows) {
        const std::size_t count = context_->parameters.replacement_routes;
        for (const int index : routes.first(std::min(routes.size(), count))) {
            try_for_time(request, solution_->route(index), best);
        }
    }
    return best.stop;
}

// False unless the route is too full for the customer, and would otherwise be the best.
bool Ejection::try_for_room(const ScanRequest& request, int index, const Amounts& most_room,
                            Choice& best) {
    const Weights& weights = *request.weights;
    const int customer = request.customer;
    const Route& route = solution_->route(index);
    if (route.size() < 2 || fits(context_->sizes[customer], route.room) != 0) {
        return false;
    }
    const Vehicle& vehicle = problem_->vehicle(route.vehicle);
    double own_price = weights.cost * problem_->handling_cost(vehicle, customer);
    if (own_price >= best.price || !may_serve(route, customer)) {
        return false;
    }
    const Amounts added =
        added_by(customer, vehicle, request.kernel->least_detour_km(*problem_, route, customer));
    own_price += driving_price(weights, vehicle, added);
    own_price += own_price < best.price ? timing_price(request, route, added) : 0;
    if (own_price >= best.price) {
        return false;
    }
    own_price -= room_price(weights, route, Amounts{});
    for (const auto [position, target] : list_candidates(index, added - route.room, most_room)) {
        const int stop = route.node(position);
        const int previous = route.node(position - 1);
        const double short_cut_km =
            vehicle.km(previous, route.next_node(vehicle, position, previous));
        const Amounts freed =
            added_by(stop, vehicle, km_around(route, position) - static_cast<float>(short_cut_km));
        double price = own_price + room_price(weights, route, added - freed) -
                       driving_price(weights, vehicle, freed) -
                       weights.cost * problem_->handling_cost(vehicle, stop);
        const Route& other = solution_->route(target);
        const double moving_price =
            other.empty() ? kInfinity
                          : price_in(request, stop, other, best.price - price) +
                                (!problem_->has_stock() || other.depot == route.depot_at(position)
                                     ? 0
                                     : solution_->stock_price(weights, other.depot, stop));
        price += std::min(moving_price, omission_price(*problem_, weights, stop));
        if (price < best.price) {
            best = {price, stop};
        }
    }
    return true;
}

// The customer takes a stop's very place, and makes the route no later.
void Ejection::try_for_time(const ScanRequest& request, const Route& route, Choice& best) const {
    const int customer = request.customer;
    if (route.size() < 2 || !may_serve(route, customer)) {
        return;
    }
    const Vehicle& vehicle = problem_->vehicle(route.vehicle);
    const DurationSegment<float> visit = visit_duration<float>(problem_->site(customer));
    const double least_price = context_->parameters.replacement_price +
                               request.weights->cost * problem_->handling_cost(vehicle, customer);
    for (int position = 1; position <= route.size(); ++position) {
        const DurationSegment<float> head = route.duration(kHead, position - 1);
        if (head.earliest + head.minutes - head.time_warp > visit.latest) {
            break;
        }
        const DurationSegment<float> tail = route.duration(kTail, position + 1);
        const int stop = route.node(position);
        if (visit.earliest + visit.minutes > tail.latest ||
            fits(context_->sizes[customer] - context_->sizes[stop], route.room) == 0) {
            continue;
        }
        const int previous = route.node(position - 1);
        const int next = route.next_node(vehicle, position, customer);
        const double to_km = vehicle.km(previous, customer);
        const double from_km = vehicle.km(customer, next);
        const double price = least_price + request.weights->km_price(vehicle) *
                                               (to_km + from_km - km_around(route, position));
        if (price >= best.price) {
            continue;
        }
        const auto to_minutes = static_cast<float>(vehicle.minutes(previous, customer, to_km));
        const auto from_minutes = static_cast<float>(vehicle.minutes(customer, next, from_km));
        if (join(join(head, to_minutes, visit), from_minutes, tail).time_warp <=
            route.totals.time_warp + kTimeWarpNoise) {
            best = {price, stop};
        }
    }
}

std::span<const Ejection::Candidate> Ejection::list_candidates(int index, const Amounts& lacking,
                                                               const Amounts& most_room) {
    const Route& route = solution_->route(index);
    candidates_.resize(std::max<std::size_t>(candidates_.size(), route.size()));
    Candidate* const first = candidates_.data();
    Candidate* end = first;
    int position = 1;
    int last = route.size();
    if (problem_->has(kReloads)) {
        const Trip& trip = fullest_trip(route, problem_->vehicle(route.vehicle));
        position = trip.first + 1;
        last = trip.last;
    }
    const bool may_omit = problem_->has(kOmissions);
    for (; position <= last; ++position) {
        const Amounts& size = context_->sizes[route.node(position)];
        end->position = position;
        end += fits(lacking, size) & (fits(size, most_room) | static_cast<int>(may_omit));
    }
    Candidate* kept = first;
    for (const Candidate& candidate : std::span(first, end)) {
        const int stop = route.node(candidate.position);
        *kept = {candidate.position, target_of(stop, index)};
        kept += kept->target != Solution::kNowhere || (may_omit && problem_->may_leave_out(stop))
                    ? 1
                    : 0;
    }
    return {first, std::min(kept, first + std::min(route.size(),
                                                   context_->parameters.most_ejection_candidates))};
}

// The route of the nearest neighbour that has room, or kNowhere.
int Ejection::target_of(int stop, int own_route) const {
    const std::span<const int> near = context_->neighbours.customers_near(stop);
    const Amounts size = context_->sizes[stop];
    int target = Solution::kNowhere;
    for (auto rank = std::min<std::size_t>(near.size(), context_->parameters.target_count);
         rank-- > 0;) {
        const int index = solution_->route_of(near[rank]);
        const Route& route = solution_->route(index);
        const int takes = fits(size, route.room) & static_cast<int>(index != own_route) &
                          static_cast<int>(!route.empty());
        target += takes * (index - target);
    }
    return target;
}

// Stock aside. Worked out only as far as it may stay below `most_price`.
double Ejection::price_in(ScanRequest request, int stop, const Route& route, double most_price) {
    const Weights& weights = *request.weights;
    const Vehicle& vehicle = problem_->vehicle(route.vehicle);
    double price = weights.cost * problem_->handling_cost(vehicle, stop) +
                   weights.stop_penalty(vehicle, route.totals);
    if (price >= most_price || !may_serve(route, stop)) {
        return kInfinity;
    }
    const Amounts added =
        added_by(stop, vehicle, request.kernel->least_detour_km(*problem_, route, stop));
    price += driving_price(weights, vehicle, added) + room_price(weights, route, added) -
             room_price(weights, route, Amounts{});
    request.customer = stop;
    return price < most_price ? price + timing_price(request, route, added) : kInfinity;
}

// What waiting and lateness add to the price of the shortest detour.
double Ejection::timing_price(const ScanRequest& request, const Route& route,
                              const Amounts& added) {
    if (!problem_->is_timed()) {
        return 0;
    }
    const Weights& weights = *request.weights;
    const Amounts due = weights.penalties(added - route.room);
    const double known = driving_price(weights, problem_->vehicle(route.vehicle), added) +
                         due[kLength] + due[kDuration] +
                         weights.time_warp_penalty(route.totals.time_warp);
    prices_.resize(std::max<std::size_t>(prices_.size(), route.size() + 1 + kColumnPadding));
    return std::max(
        0.0, request.kernel->screen(request, route, request.first_blink, prices_.data()) - known);
}

Amounts Ejection::added_by(int customer, const Vehicle& vehicle, float km) const {
    return context_->sizes[customer] + km * amounts(0, 0, 1, vehicle.minutes_per_km);
}

bool Ejection::may_serve(const Route& route, int customer) const {
    return !problem_->has(kAccess) ||
           problem_->may_serve(problem_->vehicle(route.vehicle), route.depot, customer);
}

}  // namespace greenfront
