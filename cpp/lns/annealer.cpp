#include "lns/annealer.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <iterator>

#include "lns/audit.hpp"
#include "lns/string_removal.hpp"

namespace greenfront {
namespace {

// Temperature and penalties change, and the clock is read, between stages.
constexpr int kStepsPerStage = 64;

// A run that must stay feasible ends as soon as it is, within this many last steps.
constexpr int kClosingSteps = 500;

}  // namespace

Annealer::Annealer(const Context& context)
    : context_(&context),
      parameters_(&context.parameters),
      capacity_prices_(context),
      solution_(context.problem),
      insertion_(context, solution_, random_),
      perturbation_(context, solution_, random_),
      crossover_(solution_, random_),
      reconnection_(context, solution_) {}

bool Annealer::complete(Individual& individual, const Supplies& supplies, std::uint64_t seed) {
    const Problem& problem = context_->problem;
    list_unserved(problem, individual.plan);
    load(individual, supplies, seed);
    std::vector<int> missing = individual.plan.unserved;
    random_.shuffle(missing);
    std::ranges::stable_sort(missing, std::greater(), [&](int customer) {
        return problem.may_leave_out(customer) ? problem.order(customer).omission.missed
                                               : kInfinity;
    });
    for (const int customer : missing) {
        solution_.commit();
        const Solution::Savepoint start = solution_.save();
        if (context_->budget.is_overdue()) {
            return false;
        }
        insertion_.insert_somewhere(customer);
        solution_.settle(start);
    }
    solution_.recount();
    solution_.store(individual.plan);
    // Otherwise the first steps would load every order that found no room, whatever it breaks.
    if (problem.has(kPartial) && std::ranges::any_of(individual.plan.unserved, [&](int customer) {
            return problem.order(customer).omission.missed > 0 && context_->is_servable[customer];
        })) {
        individual.penalties.forbid_below(weights_.missed * context_->most_priority);
    }
    return true;
}

std::int64_t Annealer::run(Individual& individual, const Supplies& supplies,
                           const Annealing& annealing, std::uint64_t seed, Archive* finds,
                           std::span<const Plan> parents) {
    load(individual, supplies, seed);
    finds_ = finds;
    parents_ = parents;
    customers_ = solution_.customers();
    takes_in_required_ = annealing.takes_in_required;
    steps_left_ = annealing.steps;
    closing_steps_ = annealing.must_stay_feasible
                         ? std::min<std::int64_t>(annealing.steps / 4, kClosingSteps)
                         : 0;
    individual.plan.score = solution_.score();
    individual.first_score = solution_.score();
    individual.penalties.set_route_price(
        route_price_per_customer() *
        (annealing.must_stay_feasible ? parameters_->region_load_factor : 1));
    offer();
    for (int stage = 1; !is_over() && !context_->budget.must_stop(); ++stage) {
        const double left = static_cast<double>(steps_left_) / static_cast<double>(annealing.steps);
        const double cooling = annealing.first_temperature / annealing.last_temperature;
        run_stage(individual.penalties, annealing.last_temperature * std::pow(cooling, left));
        const double price = typical_decision_ * weights_.penalised_price(solution_.score());
        individual.mean_price += (price - individual.mean_price) / stage;
    }
    if (!annealing.must_stay_feasible || solution_.score().feasible() ||
        !individual.plan.score.feasible()) {
        solution_.store(individual.plan);
    }
    return annealing.steps - steps_left_;
}

void Annealer::load(const Individual& individual, const Supplies& supplies, std::uint64_t seed) {
    random_ = Random(seed);
    solution_.load(individual.plan, supplies);
    weights_ = individual.weights;
    trip_stops_ = solution_.used_routes().empty() ? 1 : mean_trip_stops();
    // In typical decisions, prices suit single precision whatever the user's units are.
    typical_leg_km_ = typical_leg_km();
    typical_decision_ = typical_decision();
    weights_.co2 /= typical_decision_;
    weights_.cost /= typical_decision_;
    weights_.missed =
        context_->problem.has(kPartial)
            ? std::max(weights_.price(context_->missed_order), 1 / parameters_->breach_customers)
            : 0;
    individual.penalties.apply(*context_, weights_);
    insertion_.aim(weights_);
}

void Annealer::run_stage(Penalties& penalties, double temperature) {
    penalties.apply(*context_, weights_);
    capacity_prices_.apply(temperature, weights_);
    // High penalties freeze no run that can leave any order out.
    const double extra_heat = context_->problem.has(kPartial) ? 0 : penalties.heat_if_stuck();
    trip_stops_ = mean_trip_stops();
    is_stuck_ = extra_heat > 0;
    const std::int64_t stage_end = steps_left_ - kStepsPerStage;
    while (steps_left_ > stage_end && !is_over()) {
        const double threshold = (temperature + extra_heat) * random_.exponential();
        const int customer = pick_customer();
        if (!random_.chance(parameters_->perturbation_chance) ||
            !perturb(customer, threshold, temperature)) {
            step(customer, threshold);
        }
        solution_.commit();
        penalties.observe(solution_.score());
    }
    if (steps_left_ < closing_steps_) {
        penalties.insist(solution_.score());
    } else {
        penalties.adapt();
    }
    solution_.recount();
}

bool Annealer::is_over() const {
    return steps_left_ <= closing_steps_ && (steps_left_ <= 0 || solution_.score().feasible());
}

double Annealer::typical_leg_km() const {
    const double near_km = context_->neighbours.typical_leg_km();
    const double longest_km = 10 * near_km;  // a leg to a depot, or where there is no road
    double km = 0;
    double count = 0;
    for (const int index : solution_.used_routes()) {
        const Route& route = solution_.route(index);
        for (int position = 1; position < route.size(); ++position) {
            const double leg_km = route.column(kLegKm)[position];
            if (context_->problem.is_customer(
                    std::max(route.node(position), route.node(position + 1)))) {
                km += std::min(leg_km, longest_km);
                ++count;
            }
        }
    }
    return std::max(near_km, parameters_->driven_leg_factor * km / std::max(1.0, count));
}

// The price of a leg to a close neighbour, and of handing a customer to another vehicle.
double Annealer::typical_decision() const {
    const Problem& problem = context_->problem;
    double km_price = 0;
    double count = 0;
    const auto add = [&](const Vehicle& vehicle, double times) {
        km_price += times * (weights_.km_price(vehicle) +
                             weights_.minute_price(vehicle) * vehicle.minutes_per_km);
        count += times;
    };
    for (const Vehicle& vehicle : problem.vehicles()) {
        add(vehicle, 1.0 / problem.vehicle_count());
    }
    for (const int route : solution_.used_routes()) {
        add(problem.vehicle(solution_.route(route).vehicle), solution_.route(route).size());
    }
    const double length_factor =
        std::clamp(std::sqrt(trip_stops_ / parameters_->plain_route_stops), 1.0, 2.0);
    const double unit =
        km_price / count * typical_leg_km_ * length_factor +
        parameters_->handling_share * weights_.cost * context_->typical_handling_gap;
    return unit > 0 ? unit : std::max(0.01 * weights_.price(solution_.score()) / count, 1e-9);
}

// Handling aside, which is due on any route.
double Annealer::route_price_per_customer() const {
    double price = weights_.price(solution_.score()) - weights_.price(solution_.omitted());
    double stop_count = 0;
    for (const int route : solution_.used_routes()) {
        price -= weights_.cost * solution_.route(route).totals.handling_cost;
        stop_count += solution_.route(route).totals.stop_count;
    }
    return price / std::max(1.0, stop_count);
}

// Any customer; but while the plan breaks a limit, more often one of a route that does.
int Annealer::pick_customer() {
    constexpr int kMostDraws = 32;
    if (!solution_.score().feasible() && !solution_.used_routes().empty() &&
        random_.chance(parameters_->broken_focus_chance)) {
        for (int draw = 0; draw < kMostDraws; ++draw) {
            const Route& route = solution_.route(random_.pick(solution_.used_routes()));
            if (!route.score().feasible()) {
                const int position = 1 + random_.below(route.size());
                return route.node(position +
                                  (context_->problem.is_customer(route.node(position)) ? 0 : 1));
            }
        }
    }
    return random_.pick(customers_);
}

// It changes too slowly to count at each step.
double Annealer::mean_trip_stops() const {
    auto stop_count = static_cast<double>(solution_.customers().size());
    auto trip_count = static_cast<double>(solution_.used_routes().size());
    if (context_->problem.has(kOmissions | kReloads)) {
        stop_count = 0;
        for (const int index : solution_.used_routes()) {
            const Route& route = solution_.route(index);
            stop_count += route.totals.stop_count;
            trip_count += route.size() - route.totals.stop_count;
        }
    }
    return std::max(1.0, stop_count / std::max(1.0, trip_count));
}

void Annealer::ruin(int customer) {
    remove_strings(*context_, customer, trip_stops_, solution_, random_, removed_, gaps_);
    if (gaps_.size() > 1 && random_.chance(reconnection_.chance(trip_stops_))) {
        reconnection_.apply(gaps_, parameters_->reconnection_legs * typical_leg_km_);
    }
}

// One ruin and recreate, kept if it adds less than `threshold` to the price. Returns what it added.
double Annealer::step(int customer, double threshold) {
    --steps_left_;
    const Solution::Savepoint start = solution_.save();
    removed_.clear();
    if (context_->problem.has(kOmissions)) {
        list_waiting(*context_, customer, takes_in_required_, solution_, random_, removed_);
    }
    ruin(customer);
    // A packing that cannot be mended nearby needs a trade with some far route.
    const bool goes_far = is_stuck_ && random_.chance(0.5);
    if (goes_far) {
        ruin(random_.pick(customers_));
    }
    if (insertion_.reinsert(removed_, threshold - solution_.estimate_change(start, weights_),
                            goes_far) &&
        solution_.has_changed(start)) {
        assert(is_as_predicted(start));
        solution_.settle(start);
        offer();
        if (const double change = solution_.estimate_change(start, weights_); change < threshold) {
            return change;
        }
    }
    solution_.undo(start);
    return 0;
}

bool Annealer::change_structure(int customer) {
    if (!parents_.empty() && random_.chance(parameters_->crossover_chance)) {
        return crossover_.apply(parents_[random_.below(parents_.size())], customer, removed_);
    }
    if (!perturbation_.apply(customer, removed_)) {
        return false;
    }
    if (random_.chance(parameters_->perturbation_removal_chance)) {
        ruin(customer);
    }
    return true;
}

// A change of structure is nearly always worse at first, so it is judged only after its repair.
// False, with nothing done, if there was no change to make.
bool Annealer::perturb(int customer, double threshold, double temperature) {
    const Solution::Savepoint start = solution_.save();
    removed_.clear();
    const bool takes_in = !solution_.is_served(customer);
    if (!change_structure(customer)) {
        return false;
    }
    --steps_left_;
    const double hopeful_gap = parameters_->hopeful_gap * random_.exponential();
    if (insertion_.reinsert(removed_,
                            threshold + hopeful_gap - solution_.estimate_change(start, weights_),
                            is_stuck_ || takes_in, takes_in)) {
        assert(is_as_predicted(start));
        solution_.settle(start);
        offer();
        if (repair(start, solution_.estimate_change(start, weights_) - threshold, temperature) <
            0) {
            return true;
        }
    }
    solution_.undo(start);
    return true;
}

// Steps among the routes edited since `start`. Returns what is left of the gap.
double Annealer::repair(const Solution::Savepoint& start, double gap, double temperature) {
    focus_.clear();
    for (const int route : solution_.edited_routes(start)) {
        const std::span<const int> stops = solution_.route(route).stops();
        std::ranges::copy_if(stops, std::back_inserter(focus_),
                             [&](int node) { return context_->problem.is_customer(node); });
    }
    int patience = parameters_->repair_patience;
    while (gap >= 0 && !focus_.empty() && steps_left_ >= parameters_->repair_steps) {
        double gain = 0;
        for (int count = 0; count < parameters_->repair_steps; ++count) {
            const int customer = random_.pick(focus_);
            gain -=
                step(customer, parameters_->repair_cooling * temperature * random_.exponential());
        }
        gap -= gain;
        if (!(gain > parameters_->least_gain_share * gap) &&
            (gap > parameters_->small_gap || --patience == 0)) {
            break;
        }
    }
    return gap;
}

bool Annealer::is_as_predicted(const Solution::Savepoint& start) const {
    return !parameters_->audit || real_change(solution_, start, weights_)
                                      .holds(solution_.estimate_change(start, weights_));
}

void Annealer::offer() {
    if (finds_ != nullptr && solution_.score().feasible()) {
        if (Plan* plan = finds_->offer(solution_.score())) {
            solution_.store(*plan);
        }
    }
}

}  // namespace greenfront
