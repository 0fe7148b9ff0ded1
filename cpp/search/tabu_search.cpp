#include "search/tabu_search.hpp"

#include <algorithm>
#include <cassert>

#include "archive/crowding.hpp"

namespace greenfront {
namespace {

constexpr int kNearCount = 8;

std::uint64_t pair_of(TargetKind kind, int customer, int target) {
    if (kind == TargetKind::customer && target < customer) {
        std::swap(customer, target);
    }
    return static_cast<std::uint64_t>(kind) << 60U | static_cast<std::uint64_t>(customer) << 30U |
           static_cast<std::uint64_t>(target);
}

}  // namespace

TabuSearch::TabuSearch(const Problem& problem, const Budget& budget)
    : budget_(&budget), solution_(problem), pricer_(solution_) {}

void TabuSearch::start(const Plan& plan, const TabuSettings& settings, Archive& archive,
                       std::uint64_t seed) {
    solution_.load(plan, Supplies(solution_.problem()));
    pricer_.forget_all();
    random_ = Random(seed);
    settings_ = settings;
    archive_ = &archive;
    tabu_list_.clear();
}

bool TabuSearch::step() {
    best_.price = kInfinity;
    if (settings_.neighbours != nullptr ? try_sample() : try_all_pairs()) {
        return true;
    }
    if (best_.price == kInfinity) {
        return false;
    }
    const Solution::Savepoint start = solution_.save();
    applier_.apply(best_.proposal, solution_);
    solution_.settle(start);
    keep(best_.proposal, best_.pair);
    return true;
}

bool TabuSearch::try_all_pairs() {
    for (int one = 0; one < solution_.slot_count() && !budget_->must_stop(); ++one) {
        for (int other = one; other < solution_.slot_count(); ++other) {
            for (int at = 1; at <= solution_.route(one).size(); ++at) {
                const Target customer{{one, at}, solution_.route(one).node(at)};
                for (int to = one == other ? at + 1 : 1; to <= solution_.route(other).size();
                     ++to) {
                    const Target target{{other, to}, solution_.route(other).node(to)};
                    if (try_moves(TargetKind::customer, customer, target)) {
                        return true;
                    }
                }
            }
        }
    }
    return false;
}

bool TabuSearch::try_sample() {
    const Problem& problem = solution_.problem();
    for (int count = 0; count < settings_.sample_size; ++count) {
        const int customer = random_.below(problem.customer_count());
        const Target at = pricer_.target_at(customer);
        const auto try_with = [&](int other) {
            return other != customer &&
                   try_moves(TargetKind::customer, at, pricer_.target_at(other));
        };
        const std::span<const int> near = settings_.neighbours->customers_near(customer);
        // One far customer as well, since handling cost is not local.
        if (std::ranges::any_of(near.first(std::min<std::size_t>(near.size(), kNearCount)),
                                try_with) ||
            try_with(random_.below(problem.customer_count())) ||
            try_moves(TargetKind::vehicle, at, {.index = random_.below(problem.vehicle_count())}) ||
            try_moves(TargetKind::depot, at, {.index = random_.below(problem.depot_count())})) {
            return true;
        }
    }
    return false;
}

// True once PAES has taken a move. Those it does not take compete for `best_`.
bool TabuSearch::try_moves(TargetKind kind, const Target& at, const Target& target) {
    Proposal proposal;
    for (const Move* move : settings_.moves) {
        proposal.clear();
        if (move->target_kind == kind) {
            move->propose(solution_, at, target, proposal);
        }
        if (proposal.drafts().empty()) {
            continue;
        }
        const Score mutant = pricer_.score_after(proposal);
        if (!mutant.feasible()) {
            continue;
        }
        const bool is_candidate = !covers(solution_.score(), mutant) && archive_->admits(mutant);
        const double price = settings_.weights.price(mutant);
        const bool is_best = is_less(price, best_.price);
        const Pair pair = pair_of(kind, at.index, target.index);
        if ((!is_candidate && !is_best) ||
            std::ranges::find(tabu_list_, pair) != tabu_list_.end() ||
            !pricer_.keeps_stock(proposal)) {
            continue;
        }
        if (is_candidate && paes_takes(proposal, pair)) {
            return true;
        }
        if (is_best) {
            best_ = {proposal, pair, price};
        }
    }
    return false;
}

// Algorithm 4, for a mutant that neither the current plan nor the archive dominates.
bool TabuSearch::paes_takes(const Proposal& proposal, Pair pair) {
    const Solution::Savepoint current = solution_.save();
    [[maybe_unused]] const Score predicted = pricer_.score_after(proposal);
    applier_.apply(proposal, solution_);
    solution_.settle(current);
    solution_.recount();
    const Score& mutant = solution_.score();
    assert(std::abs(predicted.co2_g - mutant.co2_g) <=
           1e-4 * (1 + current.score.co2_g + mutant.co2_g));
    Plan* entry = mutant.feasible() ? archive_->offer(mutant) : nullptr;
    if (entry != nullptr) {
        solution_.store(*entry);
        if (on_entry) {
            on_entry(mutant);
        }
    }
    if (mutant.feasible() && (covers(mutant, current.score) ||
                              (entry != nullptr && is_less_crowded(mutant, current.score)))) {
        keep(proposal, pair);
        return true;
    }
    solution_.undo(current);
    return false;
}

// A current plan that is not in the archive counts as the most crowded.
bool TabuSearch::is_less_crowded(const Objectives& mutant, const Objectives& current) const {
    const std::size_t current_index = archive_->find(current);
    return current_index == archive_->size() ||
           crowding_distance(archive_->points(), archive_->find(mutant)) >
               crowding_distance(archive_->points(), current_index) + kCrowdingTie;
}

void TabuSearch::keep(const Proposal& proposal, Pair pair) {
    solution_.commit();
    solution_.recount();
    for (const Draft& draft : proposal.drafts()) {
        pricer_.forget(draft.route);
    }
    tabu_list_.push_back(pair);
    if (std::ssize(tabu_list_) > settings_.tenure) {
        tabu_list_.erase(tabu_list_.begin());
    }
}

}  // namespace greenfront
