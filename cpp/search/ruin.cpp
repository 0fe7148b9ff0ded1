#include "search/ruin.hpp"

#include <algorithm>
#include <array>

namespace greenfront {
namespace {

struct RuinSize {
    double mean_removed;
    double longest_string;
    int least_strings;
};

// SISR's sizes; and small trades between routes, which are what still succeeds when all are full.
constexpr RuinSize kUsual{10, 10, 1};
constexpr RuinSize kSmall{3, 3, 2};
constexpr double kSmallChance = 0.4;

constexpr double kSplitChance = 0.5;
constexpr int kMostKept = 5;  // so that both halves of a split string are near the customer

// A string through the customer; or a longer one, whose middle stays.
void remove_string(int customer, double longest, Solution& solution, Random& random,
                   std::vector<int>& removed) {
    const int index = solution.route_of(customer);
    const int size = solution.route(index).size();
    const int position = solution.route(index).position_of(customer);
    const int count =
        std::min(size, 1 + static_cast<int>(random.uniform() * std::min<double>(size, longest)));
    int kept = 0;
    if (count > 1 && count < size && random.chance(kSplitChance)) {
        kept = random.between(1, std::min(size - count, kMostKept));
    }
    const int length = count + kept;
    const int first =
        random.between(std::max(1, position - length + 1), std::min(position, size - length + 1));
    const int before_kept = kept > 0 ? random.between(1, count - 1) : count;
    if (kept > 0) {
        solution.erase(index, first + before_kept + kept, count - before_kept, removed);
    }
    solution.erase(index, first, before_kept, removed);
}

}  // namespace

void ruin_near(const Context& context, int customer, double mean_route_size, Solution& solution,
               Random& random, std::vector<int>& removed) {
    std::array<int, 16> ruined{};
    const RuinSize& size = random.chance(kSmallChance) ? kSmall : kUsual;
    const double longest = std::min(size.longest_string, mean_route_size);
    const double most_strings = std::min<double>(4 * size.mean_removed / (1 + longest) - 1,
                                                 ruined.size() - size.least_strings);
    const int string_count = size.least_strings + static_cast<int>(random.uniform() * most_strings);
    int done = 0;
    const auto ruin_route_of = [&](int near) {
        const int route = solution.route_of(near);
        if (std::find(ruined.begin(), ruined.begin() + done, route) == ruined.begin() + done &&
            solution.is_served(near)) {
            ruined[done++] = route;
            remove_string(near, longest, solution, random, removed);
        }
    };
    ruin_route_of(customer);
    for (const int near : context.neighbours.customers_near(customer)) {
        if (done == string_count) {
            break;
        }
        ruin_route_of(near);
    }
}

void shed_overload(int index, Solution& solution, Random& random, std::vector<int>& removed) {
    const Route& route = solution.route(index);
    const Vehicle& vehicle = solution.problem().vehicle(route.vehicle);
    int position = 1 + random.below(route.size());
    while (!route.empty() && (route.totals.volume_m3 > vehicle.volume_m3 ||
                              route.totals.weight_kg > vehicle.weight_kg)) {
        position = std::min(position, route.size());
        solution.erase(index, position, 1, removed);
    }
}

}  // namespace greenfront
