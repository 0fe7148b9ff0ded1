// Greedy insertion with blinks: puts customers back one by one, each at its cheapest place, or
// leaves them out where that is cheaper.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "control/context.hpp"
#include "lns/ejection.hpp"
#include "lns/insertion_scan.hpp"
#include "lns/openings.hpp"
#include "model/solution.hpp"
#include "util/random.hpp"

namespace greenfront {

class GreedyInsertion {
  public:
    // Where to look beside the near routes.
    struct Reach {
        bool far = false;
        bool new_route = false;
        bool new_trip = false;
        bool ejection = false;
    };

    GreedyInsertion(const Context& context, Solution& solution, Random& random);

    // Call when the weighting of CO2 and cost changes. Penalties may change at any time.
    void aim(const Weights& weights);

    // Sorts the unserved customers, then inserts them. False, part of the way, once they are set to
    // add more than `threshold` to the price. If `eager`, some optional orders are taken at any
    // price.
    bool reinsert(std::vector<int>& customers, double threshold, bool look_far, bool eager = false);

    // Inserts the customer, however bad the place. There must be a route, or a vehicle to spare.
    // One that may be left out is inserted only where it breaks no limit.
    void insert_somewhere(int customer);

  private:
    enum class Sequence : std::uint8_t {
        random,
        largest_first,
        farthest_first,
        nearest_first,
        narrowest_first,
        value_first
    };

    bool insert_all(std::span<const int> customers, double threshold, Reach reach);
    bool insert_some(std::span<const int> customers, double threshold, Reach reach, bool eager);
    double expected_price(int customer) const;

    // These return the price, or infinity if no place costs less than `threshold`.
    double insert(int customer, double threshold, Reach reach, const Weights& weights);
    double insert_within_limits(int customer, double threshold, Reach reach);
    double place(const ScanRequest& request, Insertion best, Reach reach);

    // The same, or nothing if a stop was ejected in vain and the step is lost.
    std::optional<double> insert_or_eject(int customer, double threshold, Reach reach);
    double eject(int stop);

    Sequence draw_sequence();
    void sort(std::vector<int>& customers);
    ScanRequest request_for(int customer, const Weights& weights);
    bool is_restricted(int customer) const;
    std::span<const int> routes_near(int customer);
    std::span<const int> routes_far();

    const Context* context_;
    const Parameters* parameters_;
    const Kernel* kernel_;
    InsertionScan scan_;
    Solution* solution_;
    Random* random_;
    Openings openings_;
    Ejection ejection_;
    const Weights* weights_ = nullptr;
    double far_chance_ = 0;
    double detour_price_ = 0;
    std::vector<float> blinks_;
    std::vector<int> routes_;
    std::vector<int> ejected_;
    std::vector<std::uint64_t> listed_in_;  // by route: the listing that last held it
    std::uint64_t listing_ = 0;
    std::vector<std::pair<double, int>> sorted_;
};

}  // namespace greenfront
