#include "pareto/cooling.hpp"

#include <algorithm>
#include <cmath>

#include "pareto/scalarisation.hpp"

namespace greenfront {

Cooling::Cooling(const Context& context, bool starts_warm)
    : parameters_(&context.parameters),
      budget_(&context.budget),
      customer_count_(context.problem.customer_count()),
      in_regions_(context.works_in_regions()),
      round_share_(in_regions_ ? parameters_->short_round_share : parameters_->round_share),
      starts_warm_(starts_warm) {}

Annealing Cooling::anchoring_run() const {
    const std::int64_t steps = steps_each(parameters_->anchoring_share, 2);
    const double heat = affordable_temperature(static_cast<double>(steps) / customer_count_);
    return {steps, heat, std::min(parameters_->cold, parameters_->least_cooling * heat)};
}

std::size_t Cooling::front_population_size(std::size_t task_count) const {
    const double wanted = std::min(
        parameters_->most_front_individuals,
        in_regions_ ? steps_per_customer() / parameters_->steps_per_region_individual
                    : std::max(steps_per_customer() / parameters_->steps_per_front_individual,
                               parameters_->least_front_individuals));
    const double start_share = budget_->set_up_share() / static_cast<double>(task_count);
    return static_cast<std::size_t>(wanted * start_share > parameters_->most_start_share
                                        ? parameters_->most_start_share / start_share
                                        : wanted);
}

std::size_t Cooling::single_population_size() const {
    const double size = std::pow(std::max(1.0, customer_count_ / parameters_->lucky_customers),
                                 parameters_->luck_power);
    return static_cast<std::size_t>(std::clamp((steps_per_customer() - parameters_->lone_steps) /
                                                   (size * parameters_->steps_per_individual),
                                               1.0, parameters_->most_individuals));
}

void Cooling::start_front_convergence(std::size_t population_size) {
    const double enough = parameters_->most_convergence_steps *
                          static_cast<double>(population_size) / steps_per_customer();
    const double end =
        in_regions_ ? parameters_->region_convergence_end : parameters_->front_convergence_end;
    start_convergence(std::min(end, budget_->progress() + enough), population_size);
    mating_reach_ = parameters_->front_mating_reach;
    round_share_ = parameters_->short_round_share;
}

void Cooling::start_single_convergence(std::size_t population_size) {
    start_convergence(parameters_->single_convergence_end, population_size);
    mating_reach_ = static_cast<int>(population_size);
}

void Cooling::start_convergence(double end, std::size_t population_size) {
    convergence_begin_ = budget_->progress();
    convergence_end_ = end;
    first_temperature_ = affordable_temperature((end - convergence_begin_) * steps_per_customer() /
                                                static_cast<double>(population_size));
}

Annealing Cooling::converging_run(std::size_t population_size) const {
    const std::int64_t steps = steps_each(round_share_, population_size);
    const double share =
        static_cast<double>(steps * population_size) / (budget_->expected_steps() + 1);
    const double cooling =
        std::min(parameters_->cold / first_temperature_, parameters_->least_cooling);
    const double power = parameters_->cooling_power;
    const auto temperature_at = [&](double progress) {
        const double left = std::lerp(1.0, std::pow(cooling, power), convergence_at(progress));
        return first_temperature_ * std::pow(left, 1 / power);
    };
    const double now = budget_->progress();
    return {steps, temperature_at(now), temperature_at(now + share),
            convergence_at(now) > parameters_->first_crossover ? mating_reach_ : 0};
}

std::size_t Cooling::survivor_count(std::size_t first_count) const {
    const double gone = (convergence_at(budget_->progress()) - parameters_->first_drop_out) /
                        (parameters_->last_drop_out - parameters_->first_drop_out);
    return std::lround(std::pow(first_count, 1 - std::clamp(gone, 0.0, 1.0)));
}

Annealing Cooling::spreading_run(std::size_t population_size, Random& random) const {
    const double hottest =
        std::min(parameters_->cool * (1 + steps_per_customer() / parameters_->spread_heat_steps),
                 4 * parameters_->hot);
    const double coolest = std::min(parameters_->cool, first_temperature_ / 2);
    return {steps_each(round_share_, population_size),
            random.log_uniform(coolest, hottest * coolest / parameters_->cool),
            parameters_->cold * coolest / parameters_->cool, parameters_->front_mating_reach};
}

// So cold at the end that even the objective that only breaks ties is felt.
Annealing Cooling::polishing_run(std::size_t population_size) const {
    const double heat =
        std::min(parameters_->cold, parameters_->least_cooling * first_temperature_);
    return {steps_each(round_share_, population_size), heat, heat * Scalarisation::kTieBreak};
}

Annealing Cooling::feasibility_run(std::size_t population_size) const {
    return {steps_each(round_share_, population_size), parameters_->hot, parameters_->cold};
}

double Cooling::convergence_at(double progress) const {
    return std::min(1.0, (progress - convergence_begin_) / (convergence_end_ - convergence_begin_));
}

double Cooling::affordable_temperature(double steps_per_customer) const {
    const double share = std::clamp(steps_per_customer / parameters_->full_heat_steps, 1e-4, 1.0);
    return std::min(parameters_->hot * std::pow(share, parameters_->heat_power),
                    starts_warm_ ? parameters_->warm : parameters_->hot);
}

std::int64_t Cooling::steps_each(double share, std::size_t population_size) const {
    const double steps = share * budget_->expected_steps() / static_cast<double>(population_size);
    constexpr double kMostRoundShare = 5;  // times the share that was asked for
    const double least = in_regions_ ? std::min(parameters_->least_region_steps * customer_count_,
                                                kMostRoundShare * steps)
                                     : 0;
    return 1 + static_cast<std::int64_t>(
                   std::min(std::max(steps, least), parameters_->most_run_steps * customer_count_));
}

}  // namespace greenfront
