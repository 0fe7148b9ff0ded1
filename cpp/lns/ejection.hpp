// Ejection: where the best routes for a customer are full, finds a stop that could make way and
// move to another route, or stay out. Like SWAP* (Vidal 2022), it trades stops that lie far apart
// on their routes, which no string holds together.
#pragma once

#include <span>
#include <vector>

#include "control/context.hpp"
#include "lns/insertion_scan.hpp"
#include "model/solution.hpp"

namespace greenfront {

// Of leaving a customer out.
inline double omission_price(const Problem& problem, const Weights& weights, int customer) {
    return problem.may_leave_out(customer) ? weights.price(problem.order(customer).omission)
                                           : kInfinity;
}

// Its prices are guesses. The insertions that follow tell the truth.
class Ejection {
  public:
    Ejection(const Context& context, const Solution& solution);

    // The stop whose ejection promises the lowest price for the two, if that beats the best plain
    // insertion. Else kNone. The nearest of the `routes` come first.
    int find(const ScanRequest& request, std::span<const int> routes, const Insertion& plain);

  private:
    struct Choice {
        double price;
        int stop = kNone;
    };

    // A stop that would make enough room, and the route that has room for it, or kNowhere.
    struct Candidate {
        int position;
        int target;
    };

    bool try_for_room(const ScanRequest& request, int index, const Amounts& most_room,
                      Choice& best);
    void try_for_time(const ScanRequest& request, const Route& route, Choice& best) const;
    std::span<const Candidate> list_candidates(int index, const Amounts& lacking,
                                               const Amounts& most_room);
    int target_of(int stop, int own_route) const;
    double price_in(ScanRequest request, int stop, const Route& route, double most_price);
    double timing_price(const ScanRequest& request, const Route& route, const Amounts& added);
    Amounts added_by(int customer, const Vehicle& vehicle, float km) const;
    bool may_serve(const Route& route, int customer) const;

    const Context* context_;
    const Problem* problem_;
    const Solution* solution_;
    std::vector<Candidate> candidates_;
    std::vector<float> prices_;
};

}  // namespace greenfront
