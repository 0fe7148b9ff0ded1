#include "search/crew.hpp"

#include <algorithm>
#include <atomic>

#include "search/parallel.hpp"

namespace greenfront {
namespace {

constexpr int kMostThreads = 256;
constexpr int kTabuTenure = 25;
constexpr int kTabuSample = 10;

}  // namespace

Crew::Crew(const Context& context, int thread_count, Budget& budget, Findings& findings,
           Random& random)
    : context_(&context),
      budget_(&budget),
      findings_(&findings),
      random_(&random),
      supplies_(context.problem),
      tools_(std::min(thread_count, kMostThreads)) {}

template <class Work>
void Crew::run_round(std::size_t task_count, Work work) {
    while (finds_.size() < task_count) {
        finds_.emplace_back(2);
    }
    const std::uint64_t round_seed = random_->next();
    for_each_task(static_cast<int>(task_count), static_cast<int>(tools_.size()),
                  [&](int task, int thread) {
                      if (!tools_[thread]) {
                          tools_[thread] = std::make_unique<Tools>(*context_);
                      }
                      finds_[task].shadow(findings_->archive());
                      work(task, *tools_[thread], Random(round_seed + task).next());
                  });
    for (std::size_t task = 0; task < task_count; ++task) {
        findings_->merge(finds_[task]);
    }
}

bool Crew::complete(std::span<Walker> walkers) {
    std::atomic<bool> in_time = true;
    run_round(walkers.size(), [&](int task, Tools& tools, std::uint64_t seed) {
        if (!tools.annealer.complete(walkers[task], supplies_, seed)) {
            in_time = false;
        }
    });
    for (const Walker& walker : walkers) {
        findings_->offer(walker.plan);
    }
    return in_time;
}

void Crew::walk(std::span<Walker> walkers, Walk walk) {
    const std::int64_t count = std::ssize(walkers);
    const std::int64_t total =
        std::min(std::max<std::int64_t>(walk.steps, 1) * count, budget_->steps_left());
    run_round(walkers.size(), [&](int task, Tools& tools, std::uint64_t seed) {
        Walk share = walk;
        share.steps = (total + task) / count;
        budget_->count(tools.annealer.run(walkers[task], supplies_, share, seed, &finds_[task]));
    });
    for (const Walker& walker : walkers) {
        findings_->offer(walker.plan);
    }
}

void Crew::explore(std::span<const Walker> walkers, int iterations) {
    run_round(walkers.size(), [&](int task, Tools& tools, std::uint64_t seed) {
        const TabuSettings settings{kAllMoves, kTabuTenure, walkers[task].weights,
                                    &context_->neighbours, kTabuSample};
        tools.tabu_search.start(walkers[task].plan, settings, finds_[task], seed);
        for (int done = 0; done < iterations && !budget_->must_stop(); ++done) {
            tools.tabu_search.step();
        }
    });
}

}  // namespace greenfront
