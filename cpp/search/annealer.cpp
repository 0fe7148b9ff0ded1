#include "search/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "search/ruin.hpp"

namespace greenfront {
namespace {

constexpr int kStepsPerStage = 64;
constexpr int kClosingSteps = 500;
constexpr double kKickSize = 30;
constexpr double kHandlingShare = 0.3;
constexpr double kReshapeChance = 0.1;
constexpr double kBrokenFocusChance = 0.1;
constexpr int kRepairBlock = 4;
constexpr double kRepairReach = 2;
constexpr double kRepairUnits = 2;
constexpr int kRepairPatience = 8;
constexpr double kRepairCooling = 0.3;
constexpr double kReshapeRuinChance = 0.7;

}  // namespace

Annealer::Annealer(const Context& context)
    : context_(&context),
      solution_(context.problem),
      recreate_(context, solution_, random_),
      reshape_(context, solution_, random_) {}

bool Annealer::complete(Walker& walker, const Supplies& supplies, std::uint64_t seed) {
    load(walker, supplies, seed);
    std::vector<int> missing;
    for (int customer = 0; customer < context_->problem.customer_count(); ++customer) {
        if (!solution_.is_served(customer)) {
            missing.push_back(customer);
        }
    }
    random_.shuffle(missing);
    for (const int customer : missing) {
        solution_.commit();
        const Solution::Savepoint start = solution_.save();
        if (context_->budget.is_overdue()) {
            return false;
        }
        recreate_.insert_somewhere(customer);
        solution_.settle(start);
    }
    solution_.recount();
    solution_.store(walker.plan);
    return true;
}

std::int64_t Annealer::run(Walker& walker, const Supplies& supplies, const Walk& walk,
                           std::uint64_t seed, Archive* finds) {
    load(walker, supplies, seed);
    finds_ = finds;
    customers_ = walker.plan.stops;
    steps_left_ = walk.steps;
    offer();
    walker.plan.score = solution_.score();
    const std::int64_t closing_steps =
        walk.must_stay_feasible ? std::min<std::int64_t>(walk.steps / 4, kClosingSteps) : 0;
    for (int kicks = random_.below(walk.kicks + 1), tries = 0; kicks > 0 && tries < 100 && steps_left_ > 0; ++tries) {
 const auto fleet = [&] { std::int64_t sum = 0; for (int r : solution_.used_routes()) sum += Random(solution_.route(r).vehicle).next() >> 30; return sum; };
 const auto before = fleet(); const auto start = solution_.save();
 excursion(pick_customer(), kKickSize, 0);
 if (fleet() == before) solution_.undo(start); else --kicks;
 solution_.commit();
 }
 // While it closes, a walk ends as soon as it is feasible.
    const auto is_over = [&] {
        return steps_left_ <= (solution_.score().feasible() ? closing_steps : 0);
    };
    while (!is_over() && !context_->budget.must_stop()) {
        const double left = static_cast<double>(steps_left_) / static_cast<double>(walk.steps);
        const double temperature =
            walk.last_temperature * std::pow(walk.first_temperature / walk.last_temperature, left);
        const std::int64_t stage_end = steps_left_ - kStepsPerStage;
        while (steps_left_ > stage_end && !is_over()) {
            const double allowance = temperature * random_.exponential();
            if (random_.chance(kReshapeChance)) {
                excursion(pick_customer(), allowance, temperature);
            } else {
                step(pick_customer(), allowance);
            }
            solution_.commit();
            walker.penalties.observe(solution_.score());
        }
        if (steps_left_ < closing_steps) {
            walker.penalties.insist(solution_.score());
        } else {
            walker.penalties.adapt();
        }
        walker.penalties.apply(*context_, weights_);
        solution_.recount();
    }
    if (!walk.must_stay_feasible || solution_.score().feasible() || !walker.plan.score.feasible()) {
        solution_.store(walker.plan);
    }
    return walk.steps - steps_left_;
}

void Annealer::load(const Walker& walker, const Supplies& supplies, std::uint64_t seed) {
    random_ = Random(seed);
    solution_.load(walker.plan, supplies);
    weights_ = walker.weights;
    // In typical decisions, prices suit single precision whatever the user's units are.
    const double unit = typical_decision();
    weights_.co2 /= unit;
    weights_.cost /= unit;
    walker.penalties.apply(*context_, weights_);
    recreate_.aim(weights_);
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
    const double unit = km_price / count * context_->neighbours.typical_leg_km() +
                        kHandlingShare * weights_.cost * context_->typical_handling_gap;
    return unit > 0 ? unit : std::max(0.01 * weights_.price(solution_.score()) / count, 1e-9);
}

// Any customer; but while the plan breaks a limit, more often one of a route that does.
int Annealer::pick_customer() {
    constexpr int kMostDraws = 32;
    if (!solution_.score().feasible() && random_.chance(kBrokenFocusChance)) {
        for (int draw = 0; draw < kMostDraws; ++draw) {
            const Route& route = solution_.route(random_.pick(solution_.used_routes()));
            if (!route.score().feasible()) {
                return random_.pick(route.stops());
            }
        }
    }
    return random_.pick(customers_);
}

// One ruin and recreate, kept if it adds less than `allowance` to the price.
void Annealer::step(int customer, double allowance) {
    --steps_left_;
    const double mean_route_size = static_cast<double>(customers_.size()) /
                                   static_cast<double>(solution_.used_routes().size());
    const Solution::Savepoint start = solution_.save();
    removed_.clear();
    ruin_near(*context_, customer, mean_route_size, solution_, random_, removed_);
    if (recreate_.reinsert(removed_, allowance - solution_.estimate_change(start, weights_)) &&
        solution_.has_changed(start)) {
        solution_.settle(start);
        offer();
        if (price() - weights_.penalised_price(start.score) < allowance) {
            return;
        }
    }
    solution_.undo(start);
}

// A change of structure is nearly always worse at first. So it gets steps of its own for as long as
// they promise to close the gap, and is judged after them.
void Annealer::excursion(int customer, double allowance, double temperature) {
    const double bar = price() + allowance;
    const Solution::Savepoint start = solution_.save();
    removed_.clear();
    if (!reshape_.apply(customer, removed_)) {
        solution_.undo(start);
        return;
    }
    --steps_left_;
    if (random_.chance(kReshapeRuinChance)) {
        ruin_near(*context_, customer, 10, solution_, random_, removed_);
    }
    if (!recreate_.reinsert(removed_, kInfinity)) {
        solution_.undo(start);
        return;
    }
    solution_.settle(start);
    offer();
    focus_.clear();
    for (const int route : solution_.edited_routes(start)) {
        const std::span<const int> stops = solution_.route(route).stops();
        focus_.insert(focus_.end(), stops.begin(), stops.end());
    }
    int patience = kRepairPatience;
    while (price() >= bar && steps_left_ >= kRepairBlock) {
        const double before = price();
        for (int count = 0; count < kRepairBlock; ++count) {
            step(random_.pick(focus_), kRepairCooling * temperature * random_.exponential());
        }
        const double gap = price() - bar;
        if (gap > kRepairReach * (before - price()) && (gap > kRepairUnits || --patience <= 0)) {
            break;
        }
    }
    if (price() >= bar) {
        solution_.undo(start);
    }
}

void Annealer::offer() {
    if (finds_ != nullptr && solution_.score().feasible()) {
        if (Plan* plan = finds_->offer(solution_.score())) {
            solution_.store(*plan);
        }
    }
}

}  // namespace greenfront
