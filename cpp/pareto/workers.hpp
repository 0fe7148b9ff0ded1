// The threads of a search. They work in rounds of independent tasks, whose finds are merged in the
// order of the tasks, so that the same tasks give the same result on any number of threads.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "control/findings.hpp"
#include "lns/annealer.hpp"
#include "util/thread_pool.hpp"

namespace greenfront {

class Workers {
  public:
    Workers(const Context& context, int thread_count, Budget& budget, Findings& findings,
            Random& random);

    // Completes each individual's plan; a large one starts from savings. False if time ran out.
    bool complete(std::span<Individual> individuals);

    // Each individual takes the same run, or a shorter one if the budget ends.
    void anneal(std::span<Individual> individuals, const Annealing& annealing);

    // How many tasks a round should have at least. Under a time limit results vary anyway, so only
    // then may it follow the number of threads.
    std::size_t task_count() const;

    // Threads share a plan as far as it can be cut up.
    std::size_t least_population_size() const;

    // The count, rounded down to a multiple of the tasks if it is above them.
    std::size_t even_share(std::size_t count) const {
        return count > task_count() ? count - count % task_count() : count;
    }

  private:
    std::size_t most_regions() const;
    void anneal_whole(std::span<Individual> individuals, const Annealing& annealing,
                      std::int64_t total_steps);
    std::vector<Plan> parents_among(std::span<const Individual> individuals) const;
    void anneal_regions(std::span<Individual> individuals, const Annealing& annealing,
                        std::int64_t total_steps, int region_count);

    template <class Work>
    void run_round(std::size_t count, Work work);

    const Context* context_;
    Budget* budget_;
    Findings* findings_;
    Random* random_;
    Supplies supplies_;
    std::vector<std::unique_ptr<Annealer>> annealers_;  // by thread, made when first needed
    std::vector<Archive> finds_;                        // by task
    ThreadPool threads_;
};

}  // namespace greenfront
