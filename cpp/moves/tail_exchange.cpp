// Two routes trade their ends, so that the target comes to follow the customer.
#include "moves/move.hpp"

namespace greenfront {
namespace {

void propose(const Solution& solution, const Place& at, const Target& target, Proposal& proposal) {
    if (at.route == target.route) {
        return;
    }
    proposal.redraft(solution, at.route)
        .add(at.route, 1, at.position)
        .add(target.route, target.position, solution.route(target.route).size());
    proposal.redraft(solution, target.route)
        .add(target.route, 1, target.position - 1)
        .add(at.route, at.position + 1, solution.route(at.route).size());
}

}  // namespace

const Move kTailExchange{"tail_exchange", TargetKind::customer, propose};

}  // namespace greenfront
