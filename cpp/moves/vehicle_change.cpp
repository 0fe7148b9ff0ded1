// A route takes a vehicle that is not in use.
#include "moves/move.hpp"

namespace greenfront {
namespace {

void propose(const Solution& solution, const Place& at, const Target& target, Proposal& proposal) {
    if (target.index != solution.route(at.route).vehicle &&
        solution.spare_count(target.index) > 0) {
        proposal.hand_over(solution, at.route, target.index);
    }
}

}  // namespace

const Move kVehicleChange{"vehicle_change", TargetKind::vehicle, propose};

}  // namespace greenfront
