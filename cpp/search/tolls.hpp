// Where some vehicles handle goods more cheaply than others, good plans fill those to the brim, and
// nearly every step is refused for leaving a gap. A toll on a vehicle's last places, as high as
// what they save, makes a small gap cost nothing. The tolled zone shrinks to none as the walk
// cools.
#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/weights.hpp"

namespace greenfront {

class Tolls {
  public:
    Tolls() = default;

    // A place is the room for one typical order.
    Tolls(const Problem& problem, double place_m3, double place_kg);

    void apply(double temperature, Weights& weights) const;

    // How far the handling of a customer by a vehicle typically strays from that vehicle's rate.
    double noise() const { return noise_; }

  private:
    std::vector<float> by_row_;  // empty if all would be 0
    Amounts places_per_amount_{};
    double noise_ = 0;
};

}  // namespace greenfront
