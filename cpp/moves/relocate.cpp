// A customer goes next to another, in any route.
#include "moves/move.hpp"

namespace greenfront {
namespace {

void relocate(const Solution& solution, const Place& at, int route, int after, Proposal& proposal) {
    const int size = solution.route(route).size();
    if (at.route != route) {
        proposal.redraft(solution, at.route)
            .add(at.route, 1, at.position - 1)
            .add(at.route, at.position + 1, solution.route(at.route).size());
        proposal.redraft(solution, route).add(route, 1, after).add(at).add(route, after + 1, size);
    } else if (after > at.position) {
        proposal.redraft(solution, route)
            .add(route, 1, at.position - 1)
            .add(route, at.position + 1, after)
            .add(at)
            .add(route, after + 1, size);
    } else if (after < at.position - 1) {
        proposal.redraft(solution, route)
            .add(route, 1, after)
            .add(at)
            .add(route, after + 1, at.position - 1)
            .add(route, at.position + 1, size);
    }
}

void propose_after(const Solution& solution, const Place& at, const Target& target,
                   Proposal& proposal) {
    relocate(solution, at, target.route, target.position, proposal);
}

void propose_before(const Solution& solution, const Place& at, const Target& target,
                    Proposal& proposal) {
    relocate(solution, at, target.route, target.position - 1, proposal);
}

}  // namespace

const Move kRelocateAfter{"relocate_after", TargetKind::customer, propose_after};
const Move kRelocateBefore{"relocate_before", TargetKind::customer, propose_before};

}  // namespace greenfront
