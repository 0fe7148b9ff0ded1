// What all parts of the default search read, and none changes.
#pragma once

#include <array>
#include <vector>

#include "model/neighbours.hpp"
#include "model/problem.hpp"
#include "model/score.hpp"
#include "search/budget.hpp"
#include "search/insertion_scan.hpp"
#include "search/tolls.hpp"

namespace greenfront {

struct Context {
    Context(const Problem& instance, const Budget& limits);

    const Problem& problem;
    const Budget& budget;
    Neighbours neighbours;
    InsertionScan scan;

    // What one typical customer adds towards each limit. Above zero.
    std::array<double, kLimitCount> typical_excess{};

    // A guess from the fleet's mean rates, which no broken limit or odd first plan distorts.
    Objectives typical_plan;

    Tolls tolls;

    // By how much a customer's handling typically differs between two vehicles.
    double typical_handling_gap = 0;

    // By customer, over all vehicles.
    std::vector<double> least_handling_cost;
};

}  // namespace greenfront
