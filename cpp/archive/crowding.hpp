// Crowding distance, equations (29) to (31) of the paper, over a front sorted by CO2.
#pragma once

#include <cstddef>
#include <span>

#include "model/objectives.hpp"

namespace greenfront {

// Crowding distances closer than this are tied.
inline constexpr double kCrowdingTie = 1e-9;

// Infinite at both ends.
double crowding_distance(std::span<const Objectives> front, std::size_t index);

// The member of least crowding distance; among ties, the one of least CO2.
std::size_t most_crowded(std::span<const Objectives> front);

}  // namespace greenfront
