#include "moves/move_applier.hpp"

namespace greenfront {

void MoveApplier::apply(const Proposal& proposal, Solution& solution) {
    const std::span<const Draft> drafts = proposal.drafts();
    for (std::size_t index = 0; index < drafts.size(); ++index) {
        stops_[index].clear();
        for (const Piece& piece : drafts[index].pieces()) {
            for (int step = 0; step <= piece.last - piece.first; ++step) {
                const int position = piece.reversed ? piece.last - step : piece.first + step;
                stops_[index].push_back(solution.route(piece.route).node(position));
            }
        }
    }
    removed_.clear();
    for (const Draft& draft : drafts) {
        solution.erase(draft.route, 1, solution.route(draft.route).size(), removed_);
    }
    for (std::size_t index = 0; index < drafts.size(); ++index) {
        const Draft& draft = drafts[index];
        if (!stops_[index].empty()) {
            solution.assign(draft.route, draft.vehicle, draft.depot, stops_[index]);
        }
    }
}

}  // namespace greenfront
