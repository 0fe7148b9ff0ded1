// The stops from one customer to another are driven backwards.
#include <algorithm>

#include "moves/move.hpp"

namespace greenfront {
namespace {

void propose(const Solution& solution, const Place& at, const Target& target, Proposal& proposal) {
    if (at.route != target.route) {
        return;
    }
    const auto [early, late] = std::minmax(at.position, target.position);
    proposal.redraft(solution, at.route)
        .add(at.route, 1, early - 1)
        .add(at.route, early, late, true)
        .add(at.route, late + 1, solution.route(at.route).size());
}

}  // namespace

const Move kReversal{"reversal", TargetKind::customer, propose};

}  // namespace greenfront
