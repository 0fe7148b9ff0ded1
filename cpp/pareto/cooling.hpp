// How the budget is spent: on how many individuals, how long and how hot.
#pragma once

#include <cstddef>
#include <cstdint>

#include "control/context.hpp"
#include "lns/individual.hpp"
#include "util/random.hpp"

namespace greenfront {

class Cooling {
  public:
    Cooling(const Context& context, bool starts_warm);

    Annealing anchoring_run() const;

    // The convergence is one long annealing of all individuals, cut into rounds.
    std::size_t front_population_size(std::size_t task_count) const;
    std::size_t single_population_size() const;
    void start_front_convergence(std::size_t population_size);
    void start_single_convergence(std::size_t population_size);
    bool is_converging() const { return budget_->progress() < convergence_end_; }
    Annealing converging_run(std::size_t population_size) const;
    std::size_t survivor_count(std::size_t first_count) const;

    Annealing spreading_run(std::size_t population_size, Random& random) const;
    Annealing polishing_run(std::size_t population_size) const;

    // While there is no feasible plan.
    Annealing feasibility_run(std::size_t population_size) const;

  private:
    void start_convergence(double end, std::size_t population_size);
    double convergence_at(double progress) const;
    double steps_per_customer() const { return budget_->expected_steps() / customer_count_; }
    double affordable_temperature(double steps_per_customer) const;
    std::int64_t steps_each(double share, std::size_t population_size) const;

    const Parameters* parameters_;
    const Budget* budget_;
    double customer_count_;
    bool in_regions_;
    double round_share_;
    bool starts_warm_;
    double convergence_begin_ = 0;
    double convergence_end_ = 0;
    double first_temperature_ = 1;
    int mating_reach_ = 0;
};

}  // namespace greenfront
