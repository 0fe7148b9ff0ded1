// Which individuals go on, with what effort, and where to. One that is dropped leaves its steps to
// the others.
#pragma once

#include <cstddef>
#include <vector>

#include "lns/individual.hpp"
#include "pareto/scalarisation.hpp"

namespace greenfront {

// Of individuals with one weighting, keeps the best `count`, then copies them up to `least_count`.
void keep_best(std::vector<Individual>& individuals, std::size_t count, std::size_t least_count);

// Gives more effort to those that gained more in their last run, as they have farther to go. None
// gets more than `most` times that of another.
void share_effort(std::vector<Individual>& individuals, double most);

// Where a front is nearly straight, fixed weights would gather the individuals at its corners. This
// turns each towards its own share of the measured front, and none nearer to an end than `inset`.
void steer(std::vector<Individual>& individuals, const Scalarisation& scalarisation, double inset,
           const Parameters& parameters);

}  // namespace greenfront
