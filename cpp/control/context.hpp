// What all parts of the default search read, and none changes.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "control/budget.hpp"
#include "control/parameters.hpp"
#include "model/neighbours.hpp"
#include "model/problem.hpp"
#include "model/score.hpp"

namespace greenfront {

struct Context {
    Context(const Problem& instance, const Parameters& tuning, const Budget& limits);

    // Whether plans are so large that they are only searched region by region.
    bool works_in_regions() const {
        return problem.customer_count() >= 2 * parameters.region_customers;
    }

    // How many typical orders it holds.
    double places_in(const Vehicle& vehicle) const {
        return std::min(vehicle.volume_m3 / typical_excess[kVolume],
                        vehicle.weight_kg / typical_excess[kWeight]);
    }

    const Problem& problem;
    Parameters parameters;
    const Budget& budget;
    Neighbours neighbours;
    bool has_windows = false;  // of customers

    // What one typical customer adds towards each limit. Above zero.
    std::array<double, kLimitCount> typical_excess{};

    // A guess from the fleet's mean rates, which no broken limit or odd first plan distorts.
    Objectives typical_plan;

    // By how much a customer's handling typically differs between two vehicles.
    double typical_handling_gap = 0;

    // How far the handling of a customer by a vehicle typically strays from that vehicle's rate.
    double handling_noise = 0;

    // By vehicle row: the handling of a typical customer.
    std::vector<double> mean_handling_cost;

    // By node: the volume, weight and minutes of a visit. A reload has NaN, and so fits nowhere.
    std::vector<Amounts> sizes;

    // By customer, over all vehicles.
    std::vector<double> least_handling_cost;

    // Only under kAccess. By customer: whether some route may not take it.
    std::vector<bool> is_restricted;

    // Only where required orders may be left out. More than serving any one order should add, for
    // each unit of priority; and by customer, whether some vehicle can serve it on its own.
    Objectives missed_order;
    double most_priority = 0;
    std::vector<bool> is_servable;
};

}  // namespace greenfront
