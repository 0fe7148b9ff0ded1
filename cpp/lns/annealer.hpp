// Large neighbourhood search: ruin and recreate under simulated annealing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "archive/archive.hpp"
#include "lns/capacity_prices.hpp"
#include "lns/greedy_insertion.hpp"
#include "lns/individual.hpp"
#include "lns/perturbation.hpp"
#include "lns/reconnection.hpp"
#include "lns/route_crossover.hpp"

namespace greenfront {

// One for each thread. Nothing of one run shows in the next.
class Annealer {
  public:
    explicit Annealer(const Context& context);

    // Inserts whom the individual's plan leaves out; those who may be left out, only where they
    // fit. False if the time ran out.
    bool complete(Individual& individual, const Supplies& supplies, std::uint64_t seed);

    // Offers every feasible plan on the way to `finds`, if given, and copies routes from `parents`,
    // which must be whole plans. Returns the steps taken.
    std::int64_t run(Individual& individual, const Supplies& supplies, const Annealing& annealing,
                     std::uint64_t seed, Archive* finds = nullptr,
                     std::span<const Plan> parents = {});

  private:
    void load(const Individual& individual, const Supplies& supplies, std::uint64_t seed);
    double typical_leg_km() const;
    double typical_decision() const;
    double route_price_per_customer() const;
    void run_stage(Penalties& penalties, double temperature);
    bool is_over() const;
    int pick_customer();
    double mean_trip_stops() const;
    void ruin(int customer);
    double step(int customer, double threshold);
    bool change_structure(int customer);
    bool perturb(int customer, double threshold, double temperature);
    double repair(const Solution::Savepoint& start, double gap, double temperature);
    bool is_as_predicted(const Solution::Savepoint& start) const;
    void offer();

    const Context* context_;
    const Parameters* parameters_;
    CapacityPrices capacity_prices_;
    Solution solution_;
    Random random_;
    GreedyInsertion insertion_;
    Perturbation perturbation_;
    RouteCrossover crossover_;
    Reconnection reconnection_;
    std::span<const Plan> parents_;
    Weights weights_;  // the individual's, in typical decisions
    double typical_leg_km_ = 1;
    double typical_decision_ = 1;
    Archive* finds_ = nullptr;
    std::int64_t steps_left_ = 0;
    std::int64_t closing_steps_ = 0;
    bool is_stuck_ = false;
    bool takes_in_required_ = true;
    double trip_stops_ = 1;
    std::span<const int> customers_;
    std::vector<int> removed_;
    std::vector<Gap> gaps_;
    std::vector<int> focus_;
};

}  // namespace greenfront
