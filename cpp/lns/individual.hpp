// A member of the population between two rounds, and the annealing that it is to get in the next.
#pragma once

#include <cstdint>

#include "lns/penalties.hpp"
#include "model/plan.hpp"

namespace greenfront {

struct Individual {
    Plan plan;
    Weights weights;  // only CO2 and cost are set
    Penalties penalties;
    double direction = 0;   // that of its weights, while a front converges
    double mean_price = 0;  // over its last run, penalties included
    Score first_score{};    // of that run
    double effort = 1;      // in regions, its steps are in proportion to this
};

struct Annealing {
    std::int64_t steps = 0;
    double first_temperature = 0;  // in typical decisions
    double last_temperature = 0;
    int mating_reach = 0;  // routes may be copied from so many individuals to either side
    bool must_stay_feasible = false;  // if it began so
    bool takes_in_required = true;    // orders that were left out
    bool offers_blends = false;       // see pareto/blending.hpp
};

}  // namespace greenfront
