#include "lns/insertion_scan.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <vector>

#include "model/evaluator.hpp"

namespace greenfront {
namespace {

// Read on loading, since another thread may change the environment during a search.
[[maybe_unused]] const bool kMustBePortable = std::getenv("GREENFRONT_PORTABLE") != nullptr;

constexpr Rules kKernelRules = kSegmentRules | kAccess;

// The least that the customer's goods add to the penalties for a trip's load.
double least_load_price(const Weights& weights, const Vehicle& vehicle, const Route& route,
                        const Trip& trip, const LoadSegment<Measures>& visit) {
    const Measures peak =
        larger<Measures>(trip.load.delivery + visit.delivery, trip.load.pickup + visit.pickup);
    const Measures capacity{vehicle.volume_m3, vehicle.weight_kg};
    const Measures added = larger<Measures>(peak - larger(trip.load.peak, capacity), Measures{});
    const Amounts over = larger<Amounts>(-route.room, Amounts{});
    return sum_of(weights.penalties(over + amounts(added[0], added[1], 0, 0)) -
                  weights.penalties(over));
}

// A trip that might take the customer.
struct Candidate {
    double bound;        // about the least that its best position not yet priced can cost
    double least_price;  // of all but the driving
    double stock_price;
    int route;
    const Trip* trip;
    int first_price = kNone;  // where its route's positions are in Screening::prices, once screened
};

struct Screening {
    std::vector<Candidate> candidates;
    std::vector<float> prices;
};

void list_candidates(const ScanRequest& request, std::span<const int> routes, double most_price,
                     std::vector<Candidate>& candidates) {
    const Solution& solution = *request.solution;
    const Problem& problem = solution.problem();
    const Weights& weights = *request.weights;
    const int customer = request.customer;
    const LoadSegment<Measures> visit = problem.load(customer);
    candidates.clear();
    for (const int index : routes) {
        const Route& route = solution.route(index);
        if (route.empty() || !problem.has_skills(problem.vehicle(route.vehicle), customer)) {
            continue;
        }
        const Vehicle& vehicle = problem.vehicle(route.vehicle);
        const Amounts due = weights.penalties(-route.room);
        // Without the penalties for driving, which the kernel's replace.
        const double least_route_price = weights.cost * problem.handling_cost(vehicle, customer) +
                                         weights.stop_penalty(vehicle, route.totals) -
                                         due[kLength] - due[kDuration] -
                                         weights.time_warp_penalty(route.totals.time_warp);
        for (const Trip& trip : route.cache().trips()) {
            const double stock_price =
                problem.has_stock() ? solution.stock_price(weights, trip.depot, customer) : 0;
            const double least_price = least_route_price + stock_price +
                                       least_load_price(weights, vehicle, route, trip, visit);
            if (least_price < most_price && problem.may_load_at(trip.depot, customer)) {
                candidates.push_back({least_price, least_price, stock_price, index, &trip});
            }
        }
    }
}

// Best first: the kernel screens a route's positions, and those that may still win are priced
// under every rule. That is seldom more than one or two in all.
void trip_scan(const ScanRequest& request, std::span<const int> routes, Insertion& best) {
    thread_local Screening kept;  // so that its memory is used again
    auto& [candidates, prices] = kept;
    const Problem& problem = request.solution->problem();
    const Weights& weights = *request.weights;
    list_candidates(request, routes, best.price, candidates);
    int price_count = 0;
    while (!candidates.empty()) {
        Candidate& next = *std::ranges::min_element(candidates, {}, &Candidate::bound);
        if (!(next.bound < best.price)) {
            return;
        }
        const Route& route = request.solution->route(next.route);
        if (next.first_price == kNone) {
            prices.resize(std::max<std::size_t>(prices.size(),
                                                price_count + route.size() + 1 + kColumnPadding));
            const float least = request.kernel->screen(
                request, route, request.first_blink + price_count, prices.data() + price_count);
            for (Candidate& candidate : candidates) {
                if (candidate.route == next.route) {
                    candidate.first_price = price_count;
                    candidate.bound += least;
                }
            }
            price_count += route.size() + 1;
            continue;
        }
        float* const first = prices.data() + next.first_price;
        float* const position =
            std::min_element(first + next.trip->first, first + next.trip->last + 1);
        const double bound = next.least_price + *position;
        if (!(bound <= next.bound)) {
            next.bound = std::isnan(bound) ? kInfinity : bound;
            continue;
        }
        *position = std::numeric_limits<float>::infinity();
        const int after = static_cast<int>(position - first);
        const Vehicle& vehicle = problem.vehicle(route.vehicle);
        const Totals totals =
            route.cache().totals_with(problem, route, *next.trip, after, request.customer);
        const double price = next.stock_price +
                             weights.estimated_price(route.vehicle, vehicle, totals) -
                             weights.estimated_price(route.vehicle, vehicle, route.totals);
        if (price < best.price) {
            best = {price, next.route, after};
        }
    }
}

}  // namespace

void plain_scan(const ScanRequest& request, std::span<const int> routes, Insertion& best) {
    const Solution& solution = *request.solution;
    const Problem& problem = solution.problem();
    const Weights& weights = *request.weights;
    unsigned blink = request.first_blink;
    std::vector<int> stops;
    for (const int index : routes) {
        const Route& route = solution.route(index);
        if (route.empty()) {
            continue;
        }
        const Vehicle& vehicle = problem.vehicle(route.vehicle);
        const auto price_of = [&](std::span<const int> visits) {
            return weights.exact_price(route.vehicle, vehicle,
                                       route_totals(problem, vehicle, route.depot, visits));
        };
        const double before = price_of(route.stops());
        for (int after = 0; after <= route.size(); ++after) {
            const int depot = route.depot_at(after);
            if (request.blinks[blink++ % kBlinkCount] > 0 ||
                !problem.may_serve(vehicle, depot, request.customer)) {
                continue;
            }
            stops.assign(route.stops().begin(), route.stops().end());
            stops.insert(stops.begin() + after, request.customer);
            const double price =
                price_of(stops) - before + solution.stock_price(weights, depot, request.customer);
            if (price < best.price) {
                best = {price, index, after};
            }
        }
    }
}

std::string_view scan_instructions() {
#ifdef GREENFRONT_HAS_AVX2
    if (!kMustBePortable && __builtin_cpu_supports("avx2")) {
        return "avx2";
    }
#endif
    return "portable";
}

const Kernel& choose_kernel(const Problem& problem) {
#ifdef GREENFRONT_HAS_AVX2
    if (scan_instructions() == "avx2") {
        return avx2::kernel_for(problem.travel().metric());
    }
#endif
    return portable::kernel_for(problem.travel().metric());
}

InsertionScan choose_scan(const Problem& problem, const Parameters& parameters) {
    if (parameters.plain_scan || problem.has(~(kKernelRules | kTripRules))) {
        return plain_scan;
    }
    if (problem.has(kTripRules)) {
        return trip_scan;
    }
    return problem.is_detailed() ? choose_kernel(problem).detailed : choose_kernel(problem).plain;
}

}  // namespace greenfront
