// A route leaves from the target depot, its cycle turned to begin with the customer.
#include "moves/move.hpp"

namespace greenfront {
namespace {

void propose(const Solution& solution, const Place& at, const Target& target, Proposal& proposal) {
    const Route& route = solution.route(at.route);
    const bool changes = target.index != route.depot || at.position > 1;
    if (changes && solution.problem().vehicle(route.vehicle).may_leave_from(target.index)) {
        Draft& draft = proposal.redraft(solution, at.route);
        draft.depot = target.index;
        draft.add(at.route, at.position, route.size()).add(at.route, 1, at.position - 1);
    }
}

}  // namespace

const Move kDepotChange{"depot_change", TargetKind::depot, propose};

}  // namespace greenfront
