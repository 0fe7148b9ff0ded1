// A customer on its own: on a new route, or on a new trip of a route.
#pragma once

#include <vector>

#include "control/context.hpp"
#include "model/solution.hpp"
#include "util/random.hpp"

namespace greenfront {

class Openings {
  public:
    Openings(const Context& context, Solution& solution, Random& random);

    // Call when the weighting of CO2 and cost changes.
    void aim(const Weights& weights);
    double least_km_price() const { return least_km_price_; }
    double most_fixed_price() const { return most_fixed_price_; }

    // Looks at a sample. If one costs less than `price`, it makes the best and lowers the price.
    bool open_if_cheaper(int customer, const Weights& weights, bool new_route, bool new_trip,
                         double& price) {
        const double least_price =
            least_km_price_ * least_km_share_ * context_->neighbours.round_trip_km(customer) +
            weights.cost * context_->least_handling_cost[customer];
        new_route = new_route && price > least_price + least_fixed_price_;
        new_trip = new_trip && price > least_price;
        return (new_route || new_trip) && open_best(customer, weights, new_route, new_trip, price);
    }

  private:
    struct Opening {
        double price;
        int vehicle = kNone;  // for a new route
        int depot = kNone;
        int route = kNone;  // for a new trip
        int trips_before = 0;
    };

    bool open_best(int customer, const Weights& weights, bool new_route, bool new_trip,
                   double& price);
    void try_routes(int customer, const Weights& weights, Opening& best);
    void try_routes_from(int depot, int customer, const Weights& weights, Opening& best);
    void try_trips(int customer, const Weights& weights, Opening& best);
    void try_trips_of(int index, int customer, const Weights& weights, Opening& best);

    const Context* context_;
    Solution* solution_;
    Random* random_;
    double least_km_share_;  // of a round trip on the main profile
    double least_fixed_price_ = 0;
    double most_fixed_price_ = 0;
    double least_km_price_ = 0;
    std::vector<int> visits_;
};

}  // namespace greenfront
