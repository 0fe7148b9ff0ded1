// Carries out a proposal.
#pragma once

#include <array>
#include <vector>

#include "moves/move.hpp"

namespace greenfront {

class MoveApplier {
  public:
    // Edits the solution; the caller saves before and settles after.
    void apply(const Proposal& proposal, Solution& solution);

  private:
    std::array<std::vector<int>, 2> stops_;
    std::vector<int> removed_;
};

}  // namespace greenfront
