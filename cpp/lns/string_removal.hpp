// String removal: takes strings of stops out of the routes near a customer (SISR, Christiaens and
// Vanden Berghe 2020).
#pragma once

#include <vector>

#include "control/context.hpp"
#include "model/solution.hpp"
#include "util/random.hpp"

namespace greenfront {

// Where a string was.
struct Gap {
    int route;
    int after;  // a customer, or kNone at the start of a trip

    // Of the stop before it, or kNone if that or its route has gone since.
    int position(const Solution& solution) const;
};

// Appends those taken out to `removed`, and lists the `gaps`. `mean_route_size` scales the strings.
void remove_strings(const Context& context, int customer, double mean_route_size,
                    Solution& solution, Random& random, std::vector<int>& removed,
                    std::vector<Gap>& gaps);

// Appends some of the unserved near a customer. Call it before strings are removed.
void list_waiting(const Context& context, int customer, bool with_required,
                  const Solution& solution, Random& random, std::vector<int>& waiting);

// Takes out of a route those whom its vehicle may not serve, then a run of stops until the rest
// fits.
void shed_misfits(int index, Solution& solution, Random& random, std::vector<int>& removed);

}  // namespace greenfront
