#include "archive/crowding.hpp"

#include <algorithm>

namespace greenfront {

double crowding_distance(std::span<const Objectives> front, std::size_t index) {
    if (index == 0 || index + 1 == front.size()) {
        return kInfinity;
    }
    const double per_co2_g = 1 / (front.back().co2_g - front.front().co2_g);
    const double per_cost = 1 / (front.front().cost - front.back().cost);
    return (front[index + 1].co2_g - front[index - 1].co2_g) * per_co2_g +
           (front[index - 1].cost - front[index + 1].cost) * per_cost;
}

std::size_t most_crowded(std::span<const Objectives> front) {
    double least = kInfinity;
    for (std::size_t index = 1; index + 1 < front.size(); ++index) {
        least = std::min(least, crowding_distance(front, index));
    }
    std::size_t index = 0;
    while (crowding_distance(front, index) > least + kCrowdingTie) {
        ++index;
    }
    return index;
}

}  // namespace greenfront
