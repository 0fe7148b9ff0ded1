// Two prices on the room left in a vehicle, which guide a run while it is hot and fade as it cools.
//
// Where some vehicles handle goods more cheaply than others, good plans fill those to the brim, and
// nearly every step is refused for leaving a gap. A shadow price on a vehicle's last places, as
// high as what they save, makes a small gap cost nothing.
//
// A trip is saved only when its last order leaves it. A credit that grows with the square of its
// free places shows the way there: room gathers in a few vehicles, and first in the dear ones.
#pragma once

#include <vector>

#include "control/context.hpp"
#include "model/weights.hpp"

namespace greenfront {

// A place is the room for one typical order.
class CapacityPrices {
  public:
    explicit CapacityPrices(const Context& context);

    void apply(double temperature, Weights& weights);

  private:
    const Context* context_;
    std::vector<PlacePrices> prices_;  // by row, like the next
    std::vector<double> handling_savings_;
    Amounts places_per_amount_;
};

}  // namespace greenfront
