// The paper's Exchange: two customers of one route trade places.
#include <algorithm>

#include "moves/move.hpp"

namespace greenfront {
namespace {

void propose(const Solution& solution, const Place& at, const Target& target, Proposal& proposal) {
    if (at.route != target.route) {
        return;
    }
    const int route = at.route;
    const auto [early, late] = std::minmax(at.position, target.position);
    proposal.redraft(solution, route)
        .add(route, 1, early - 1)
        .add(route, late, late)
        .add(route, early + 1, late - 1)
        .add(route, early, early)
        .add(route, late + 1, solution.route(route).size());
}

}  // namespace

const Move kExchange{"exchange", TargetKind::customer, propose};

}  // namespace greenfront
