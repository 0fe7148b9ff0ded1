#include "pareto/selection.hpp"

#include <algorithm>
#include <cmath>

namespace greenfront {

void keep_best(std::vector<Individual>& individuals, std::size_t count, std::size_t least_count) {
    std::ranges::stable_sort(individuals, {}, [](const Individual& individual) {
        return std::isnan(individual.mean_price) ? kInfinity : individual.mean_price;
    });
    count = std::min(count, individuals.size());
    individuals.erase(individuals.begin() + static_cast<std::ptrdiff_t>(count), individuals.end());
    for (std::size_t index = count; index < least_count; ++index) {
        individuals.push_back(individuals[index % count]);
    }
}

void share_effort(std::vector<Individual>& individuals, double most) {
    const auto gain = [](const Individual& individual) {
        const Score& first = individual.first_score;
        // Its price may have risen for taking orders in, or for keeping a limit.
        if (!first.feasible() || misses_less(individual.plan.score, first)) {
            return 1.0;
        }
        const double share =
            1 - individual.weights.price(individual.plan.score) / individual.weights.price(first);
        return share > 0 ? share : 0;
    };
    const double best_gain = gain(*std::ranges::max_element(individuals, {}, gain));
    for (Individual& individual : individuals) {
        individual.effort = best_gain > 0 ? std::max(gain(individual) / best_gain, 1 / most) : 1;
    }
}

void steer(std::vector<Individual>& individuals, const Scalarisation& scalarisation, double inset,
           const Parameters& parameters) {
    for (std::size_t index = 0; index < individuals.size(); ++index) {
        Individual& individual = individuals[index];
        const double share = share_of(index, individuals.size());
        const double off = scalarisation.position_of(individual.plan.score) - share;
        const double wanted = std::lerp(inset, 1 - inset, share) -
                              (std::isfinite(off) ? parameters.steering_gain * off : 0);
        individual.direction = std::lerp(individual.direction, std::clamp(wanted, inset, 1 - inset),
                                         parameters.steering_pace);
        individual.weights = scalarisation.weights_at(individual.direction);
    }
}

}  // namespace greenfront
