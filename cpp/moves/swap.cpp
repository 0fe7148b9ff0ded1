// The paper's Swap(1,1): two customers of different routes trade places.
#include "moves/move.hpp"

namespace greenfront {
namespace {

void replace(const Solution& solution, const Place& leaving, const Place& coming,
             Proposal& proposal) {
    proposal.redraft(solution, leaving.route)
        .add(leaving.route, 1, leaving.position - 1)
        .add(coming)
        .add(leaving.route, leaving.position + 1, solution.route(leaving.route).size());
}

void propose(const Solution& solution, const Place& at, const Target& target, Proposal& proposal) {
    if (at.route != target.route) {
        replace(solution, at, target, proposal);
        replace(solution, target, at, proposal);
    }
}

}  // namespace

const Move kSwap{"swap", TargetKind::customer, propose};

}  // namespace greenfront
