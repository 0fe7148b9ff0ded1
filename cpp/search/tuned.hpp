// The default method.
#pragma once

#include "search/budget.hpp"
#include "search/findings.hpp"
#include "search/options.hpp"

namespace greenfront {

// The problem must have a customer, a depot and a vehicle.
void run_tuned(const Problem& problem, const Options& options, Budget& budget, Findings& findings);

}  // namespace greenfront
