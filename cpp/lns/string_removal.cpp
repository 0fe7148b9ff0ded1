#include "lns/string_removal.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <iterator>
#include <utility>

namespace greenfront {
namespace {

// The positions from which strings are taken: a trip counts as a route of its own.
struct Span {
    int route;
    int before;  // the position of its depot
    int size;
    int position;  // the customer's, counted within it
};

Span span_of(int customer, const Solution& solution) {
    const int index = solution.route_of(customer);
    const Route& route = solution.route(index);
    const int position = route.position_of(customer);
    if (!solution.problem().has(kReloads)) {
        return {index, 0, route.size(), position};
    }
    const Trip& trip = route.cache().trip_at(position);
    return {index, trip.first, trip.last - trip.first, position - trip.first};
}

// A string through the customer; or a longer one, whose middle stays.
Gap remove_string(const Parameters& parameters, const Span& span, double longest,
                  Solution& solution, Random& random, std::vector<int>& removed) {
    const auto [index, before, size, position] = span;
    const int count =
        std::min(size, 1 + static_cast<int>(random.uniform() * std::min<double>(size, longest)));
    int kept = 0;
    if (count > 1 && count < size && random.chance(parameters.split_chance)) {
        kept = random.between(1, std::min(size - count, parameters.most_kept));
    }
    const int length = count + kept;
    const int first = before + random.between(std::max(1, position - length + 1),
                                              std::min(position, size - length + 1));
    const int before_kept = kept > 0 ? random.between(1, count - 1) : count;
    if (kept > 0) {
        solution.erase(index, first + before_kept + kept, count - before_kept, removed);
    }
    const Gap gap{index, first > before + 1 ? solution.route(index).node(first - 1) : kNone};
    solution.erase(index, first, before_kept, removed);
    return gap;
}

// Along its route: a long route may pass the same place twice.
bool is_far_from_gaps(int customer, double least_stops, const Solution& solution,
                      std::span<const Gap> gaps) {
    const int index = solution.route_of(customer);
    const int position = solution.route(index).position_of(customer);
    return std::ranges::all_of(gaps, [&](const Gap& gap) {
        if (gap.route != index) {
            return true;
        }
        const int gap_position = gap.position(solution);
        return gap_position != kNone && std::abs(position - gap_position) >= least_stops;
    });
}

}  // namespace

int Gap::position(const Solution& solution) const {
    assert(!solution.problem().has(kReloads));
    if (after == kNone) {
        return solution.route(route).empty() ? kNone : 0;
    }
    return solution.is_served(after) ? solution.route(route).position_of(after) : kNone;
}

void remove_strings(const Context& context, int customer, double mean_route_size,
                    Solution& solution, Random& random, std::vector<int>& removed,
                    std::vector<Gap>& gaps) {
    gaps.clear();
    // Routes; where those have several trips, a customer left on each.
    std::array<int, 16> ruined{};
    const Parameters& parameters = context.parameters;
    const bool is_small = random.chance(parameters.small_removal_chance);
    const int least_strings = is_small ? 2 : 1;
    const double mean_removed = is_small ? parameters.small_removed : parameters.mean_removed;
    const double longest =
        std::min(is_small ? parameters.small_removed : parameters.longest_string, mean_route_size);
    const double most_strings =
        std::clamp<double>(4 * mean_removed / (1 + longest) - 1, 0, ruined.size() - least_strings);
    const int string_count = least_strings + static_cast<int>(random.uniform() * most_strings);
    int done = 0;
    const bool by_trip = solution.problem().has(kReloads);
    const auto is_ruined = [&](int near) {
        const int route = solution.route_of(near);
        return std::any_of(ruined.begin(), ruined.begin() + done, [&](int other) {
            return !by_trip ? other == route
                            : other != kNone && solution.route_of(other) == route &&
                                  span_of(other, solution).before == span_of(near, solution).before;
        });
    };
    const bool takes_twice = !by_trip && mean_route_size > parameters.long_route_stops &&
                             random.chance(parameters.second_pass_chance);
    const auto ruin_route_of = [&](int near) {
        if (!solution.is_served(near) ||
            (is_ruined(near) &&
             !(takes_twice && is_far_from_gaps(near, longest, solution, gaps)))) {
            return;
        }
        const Span span = span_of(near, solution);
        const std::size_t removed_before = removed.size();
        gaps.push_back(remove_string(parameters, span, longest, solution, random, removed));
        const bool is_gone = std::cmp_equal(removed.size() - removed_before, span.size);
        ruined[done++] = !by_trip  ? span.route
                         : is_gone ? kNone
                                   : solution.route(span.route).node(span.before + 1);
    };
    ruin_route_of(customer);
    for (const int near : context.neighbours.customers_near(customer)) {
        if (done == string_count) {
            break;
        }
        ruin_route_of(near);
    }
}

void list_waiting(const Context& context, int customer, bool with_required,
                  const Solution& solution, Random& random, std::vector<int>& waiting) {
    const auto is_wanted = [&](int other) {
        return solution.is_waiting(other) &&
               (with_required || context.problem.order(other).omission.missed == 0);
    };
    const std::size_t first = waiting.size();
    const std::span<const int> near = context.neighbours.customers_near(customer);
    std::ranges::copy_if(
        near.first(std::min<std::size_t>(near.size(), 1 + random.below(2 * near.size()))),
        std::back_inserter(waiting), is_wanted);
    std::span<int> found = std::span(waiting).subspan(first);
    const std::size_t count = random.below(context.parameters.most_waiting + 1);
    if (random.chance(0.5)) {
        random.shuffle(found);
    }
    waiting.resize(first + std::min(count, found.size()));
    if (is_wanted(customer)) {
        waiting.push_back(customer);
    }
}

void shed_misfits(int index, Solution& solution, Random& random, std::vector<int>& removed) {
    const Problem& problem = solution.problem();
    const Route& route = solution.route(index);
    if (route.empty()) {
        return;
    }
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    for (int position = route.size(); problem.has(kAccess) && position > 0;
         position = std::min(position - 1, route.size())) {
        const int node = route.node(position);
        if (problem.is_customer(node) &&
            !problem.may_serve(vehicle, route.depot_at(position), node)) {
            solution.erase(index, position, 1, removed);
        }
    }
    const auto is_over = [&](double volume_m3, double weight_kg) {
        return volume_m3 > vehicle.volume_m3 || weight_kg > vehicle.weight_kg;
    };
    int position = 1 + random.below(route.size());
    while (!route.empty() && (is_over(route.totals.volume_m3, route.totals.weight_kg) ||
                              route.totals.stop_count > vehicle.max_stops)) {
        position = std::min(position, route.size());
        if (problem.has(kReloads)) {
            const std::span<const Trip> trips = route.cache().trips();
            const auto heavy = std::ranges::find_if(trips, [&](const Trip& trip) {
                return is_over(trip.load.peak[0], trip.load.peak[1]);
            });
            const Trip& trip = heavy == trips.end() ? route.cache().trip_at(position) : *heavy;
            position = std::clamp(position, trip.first + 1, trip.last);
        }
        solution.erase(index, position, 1, removed);
    }
}

}  // namespace greenfront
