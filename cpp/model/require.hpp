// Checks on what a caller passes in.
#pragma once

#include <algorithm>
#include <span>
#include <stdexcept>

#include "model/objectives.hpp"

namespace greenfront {

// Keeps every product and sum in the search finite.
inline constexpr double kLargestAmount = 1e40;

inline void require(bool holds, const char* message) {
    if (!holds) {
        throw std::invalid_argument(message);
    }
}

inline bool is_amount(double value) {
    return value >= 0 && value <= kLargestAmount;
}

inline bool is_limit(double value) {
    return is_amount(value) || value == kInfinity;
}

inline bool are_amounts(std::span<const double> values) {
    return std::ranges::all_of(values, is_amount);
}

inline bool are_limits(std::span<const double> values) {
    return std::ranges::all_of(values, is_limit);
}

}  // namespace greenfront
