// Which walkers go on. One that is dropped leaves its steps to the others.
#pragma once

#include <cstddef>
#include <vector>

#include "search/walker.hpp"

namespace greenfront {

// Of walkers with one weighting, keeps the best `count`, then copies them up to `least_count`.
void keep_best(std::vector<Walker>& walkers, std::size_t count, std::size_t least_count);

// Walkers in the order of their bearings often end up at one corner of the front. Joins `batch`
// pairs of neighbours that are close under `scale`, if there are so many.
void join_close(std::vector<Walker>& walkers, const Weights& scale, std::size_t batch);

}  // namespace greenfront
