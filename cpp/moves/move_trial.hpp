// One move, priced and made on a copy of a plan, so that tests can hold both to the reference.
#pragma once

#include <optional>
#include <string_view>

#include "model/plan.hpp"

namespace greenfront {

struct MoveTrial {
    Objectives change;  // as predicted
    bool feasible;
    Plan plan;
};

// Nothing where the move does not apply.
std::optional<MoveTrial> try_move(const Problem& problem, const Plan& plan, std::string_view name,
                                  int customer, int target);

}  // namespace greenfront
