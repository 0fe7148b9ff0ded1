#include "model/neighbours.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/nearest_index.hpp"

namespace greenfront {
namespace {

constexpr int kCustomersEach = 40;  // enough to reach past a customer's own route
constexpr int kDepotsEach = 8;
constexpr int kCloseRanks = 5;

// Among many at one address only packing is decided, and a step of it is worth little of a trip.
constexpr double kPackingShare = 0.01;

double median(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

}  // namespace

Neighbours::Neighbours(const Problem& problem, const std::function<bool()>& must_stop)
    : customers_each_(std::clamp(problem.customer_count() - 1, 0, kCustomersEach)),
      at_home_(problem.depot_count()) {
    for (int index = 0; index < problem.vehicle_count(); ++index) {
        const Vehicle& vehicle = problem.vehicle(index);
        if (vehicle.count > 0) {
            (vehicle.depot == kNone ? free_ : at_home_[vehicle.depot]).push_back(index);
        }
    }
    std::vector<int> customers(problem.customer_count());
    std::iota(customers.begin(), customers.end(), 0);
    std::vector<int> depots;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        if (vehicle_count_at(depot) > 0) {
            depots.push_back(problem.depot_node(depot));
        }
    }
    depots_each_ = std::min<std::size_t>(depots.size(), kDepotsEach);
    customers_.resize(customers.size() * customers_each_);
    depots_.resize(customers.size() * depots_each_);
    round_trip_km_.resize(customers.size());

    NearestIndex customer_index(problem.travel(), std::move(customers));
    NearestIndex depot_index(problem.travel(), std::move(depots));
    for (const int customer : customer_index.nodes()) {
        if (customer % 256 == 0 && must_stop()) {
            return;
        }
        customer_index.find(customer,
                            {customers_.data() + customer * customers_each_, customers_each_});
        const std::span near(depots_.data() + customer * depots_each_, depots_each_);
        depot_index.find(customer, near);
        if (!near.empty()) {
            round_trip_km_[customer] =
                problem.km(near[0], customer) + problem.km(customer, near[0]);
        }
        for (int& depot : near) {
            depot -= problem.customer_count();
        }
    }
    if (!round_trip_km_.empty()) {
        shortest_round_trip_km_ = std::ranges::min(round_trip_km_);
        typical_round_trip_km_ = std::min(median(round_trip_km_), problem.travel().horizon_km());
    }
    measure_typical_leg(problem);
}

void Neighbours::measure_typical_leg(const Problem& problem) {
    std::vector<double> legs_km;
    const auto add = [&](int one, int other, double share = 1) {
        const double km = std::min(problem.km(one, other), problem.km(other, one));
        const bool counts = km > 0 && km < problem.travel().horizon_km();
        if (counts) {
            legs_km.push_back(share * km);
        }
        return counts;
    };
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        int found = 0;
        for (const int other : customers_near(customer)) {
            if (add(customer, other) && ++found == kCloseRanks) {
                break;
            }
        }
        if (found == 0 && depots_each_ > 0) {
            add(customer, problem.depot_node(depots_near(customer)[0]),
                customers_each_ < kCustomersEach ? 1 : kPackingShare);
        }
    }
    if (legs_km.empty()) {
        return;
    }
    // A table may hold huge numbers for closed roads, which must not swamp the mean.
    const double longest_km = 20 * median(legs_km);
    typical_leg_km_ = 0;
    for (const double km : legs_km) {
        typical_leg_km_ += std::min(km, longest_km) / static_cast<double>(legs_km.size());
    }
}

}  // namespace greenfront
