// Two routes trade vehicles.
#include "moves/move.hpp"

namespace greenfront {
namespace {

void propose(const Solution& solution, const Place& at, const Target& target, Proposal& proposal) {
    const int own = solution.route(at.route).vehicle;
    const int other = solution.route(target.route).vehicle;
    if (own != other) {
        proposal.hand_over(solution, at.route, other);
        proposal.hand_over(solution, target.route, own);
    }
}

}  // namespace

const Move kVehicleSwap{"vehicle_swap", TargetKind::customer, propose};

}  // namespace greenfront
