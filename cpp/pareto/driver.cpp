#include "pareto/driver.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "construction/enumeration.hpp"
#include "pareto/cooling.hpp"
#include "pareto/scalarisation.hpp"
#include "pareto/selection.hpp"
#include "pareto/workers.hpp"

namespace greenfront {
namespace {

class Driver {
  public:
    Driver(const Problem& problem, const Options& options, Budget& budget, Findings& findings)
        : context_(problem, options.parameters, budget),
          parameters_(context_.parameters),
          options_(options),
          budget_(budget),
          findings_(findings),
          archive_(findings.archive()),
          random_(options.seed),
          workers_(context_, options.threads, budget, findings, random_),
          cooling_(context_, !options.start.empty()) {}

    void run() {
        if (budget_.is_overdue() || !make_first_plan()) {
            return;
        }
        budget_.end_set_up();
        enumerate_plans(context_, findings_);
        if (options_.goal == Goal::both && !context_.problem.objectives_agree()) {
            find_front();
        } else {
            find_best(options_.goal == Goal::cost ? 1 : 0);
        }
    }

  private:
    void find_front() {
        // Anchor: a short run for each end tells the span of the front. The very cheapest plan may
        // emit anything, and would stretch it.
        double inset = context_.works_in_regions() ? 0 : parameters_.convergence_inset;
        populate(2, 0, 1 - inset);
        workers_.anneal(population_, cooling_.anchoring_run());
        scalarisation_.measure(archive_.points());

        // Converge: each individual has its own weighted sum. If time is short, those two go on.
        if (const std::size_t count = cooling_.front_population_size(workers_.task_count());
            count > 2) {
            populate(population_size(count), inset, 1 - inset);
        } else {
            share_effort(population_, parameters_.most_effort);
            inset = 0;
        }
        cooling_.start_front_convergence(population_.size());
        while (cooling_.is_converging()) {
            if (archive_.size() > 1) {
                scalarisation_.measure(archive_.points());
                steer(population_, scalarisation_, inset, parameters_);
            }
            workers_.anneal(population_, cooling_.converging_run(population_.size()));
        }

        // Spread: fill in between them.
        while (!budget_.is_spent()) {
            if (archive_.empty()) {
                workers_.anneal(population_, cooling_.feasibility_run(population_.size()));
            } else {
                spread();
            }
        }
    }

    void find_best(double direction) {
        const std::size_t least_count = workers_.least_population_size();
        const std::size_t first_count = population_size(cooling_.single_population_size());
        populate(first_count, direction, direction);
        cooling_.start_single_convergence(population_.size());
        while (cooling_.is_converging()) {
            workers_.anneal(population_, cooling_.converging_run(population_.size()));
            keep_best(population_, workers_.even_share(cooling_.survivor_count(first_count)),
                      least_count);
        }
        while (!budget_.is_spent()) {
            for (Individual& individual : population_) {
                individual.plan = archive_.empty() ? individual.plan : archive_.plan(0);
            }
            workers_.anneal(population_, cooling_.polishing_run(population_.size()));
        }
    }

    // From plans all along the front: a short cool run down the local slope.
    void spread() {
        scalarisation_.measure(archive_.points());
        const bool in_regions = context_.works_in_regions();
        const std::size_t count = population_size(in_regions ? parameters_.region_spread_individuals
                                                             : parameters_.spread_individuals);
        const double hole_share =
            in_regions ? parameters_.region_hole_share : parameters_.hole_share;
        std::vector<Individual> individuals;
        for (const auto& [member, direction] :
             scalarisation_.aims(count, hole_share, parameters_, random_)) {
            const Individual& alike =
                population_[std::lround(direction * static_cast<double>(population_.size() - 1))];
            individuals.push_back(
                {archive_.plan(member), scalarisation_.weights_at(direction), alike.penalties});
        }
        Annealing annealing = cooling_.spreading_run(individuals.size(), random_);
        annealing.takes_in_required =
            !has_missed_less_ || budget_.progress() < parameters_.level_hold;
        annealing.offers_blends = true;
        const Objectives level = archive_.points().front();
        workers_.anneal(individuals, annealing);
        has_missed_less_ = has_missed_less_ || misses_less(archive_.points().front(), level);
    }

    Individual newcomer() const { return {{}, {}, Penalties(parameters_)}; }

    std::size_t population_size(std::size_t wanted) const {
        return std::max(workers_.least_population_size(), workers_.even_share(wanted));
    }

    // Any plan tells the size of each objective.
    bool make_first_plan() {
        const Weights weights{options_.goal == Goal::cost ? 0.0 : 1.0,
                              options_.goal == Goal::co2 ? 0.0 : 1.0};
        population_ = {Individual{start_plan_for(weights), weights, Penalties(parameters_)}};
        const bool in_time = workers_.complete(population_);
        scalarisation_.scale_to(population_.front().plan.score, context_.typical_plan);
        return in_time;
    }

    // Fresh individuals in evenly spaced directions. The old ones stay if the time runs out.
    void populate(std::size_t count, double first_direction, double last_direction) {
        std::vector<Individual> fresh(count, newcomer());
        for (std::size_t index = 0; index < count; ++index) {
            fresh[index].direction =
                std::lerp(first_direction, last_direction, share_of(index, count));
            fresh[index].weights = scalarisation_.weights_at(fresh[index].direction);
            // A huge plan takes long to build, and for one objective the first one is as good.
            const bool reuses = first_direction == last_direction && context_.works_in_regions();
            fresh[index].plan =
                reuses ? population_.front().plan : start_plan_for(fresh[index].weights);
        }
        if (!budget_.is_spent() && workers_.complete(fresh)) {
            population_ = std::move(fresh);
        }
    }

    // Of the caller's plans, the most complete and then the best, as far as the fleet allows. Else
    // an empty one.
    Plan start_plan_for(const Weights& weights) const {
        const auto rank = [&](const Plan& plan) {
            return std::tuple(missing_count(context_.problem, plan), !plan.score.feasible(),
                              plan.score.missed, weights.price(plan.score));
        };
        const auto best = std::ranges::min_element(options_.start, {}, rank);
        return best == options_.start.end() ? Plan{} : within_fleet(context_.problem, *best);
    }

    Context context_;
    const Parameters& parameters_;
    const Options& options_;
    Budget& budget_;
    Findings& findings_;
    const Archive& archive_;
    Random random_;
    Workers workers_;
    Cooling cooling_;
    Scalarisation scalarisation_;
    std::vector<Individual> population_;
    bool has_missed_less_ = false;  // while spreading
};

}  // namespace

void run_tuned(const Problem& problem, const Options& options, Budget& budget, Findings& findings) {
    for (const Plan& plan : options.start) {
        findings.offer(plan);
    }
    Driver(problem, options, budget, findings).run();
}

}  // namespace greenfront
