#include "control/context.hpp"

#include <algorithm>

#include "model/evaluator.hpp"
#include "util/random.hpp"

namespace greenfront {
namespace {

template <class Amount>
double mean_over_customers(const Problem& problem, const Amount& amount) {
    double total = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        total += amount(customer);
    }
    return total / std::max(1, problem.customer_count());
}

double sample_handling_gap(const Problem& problem) {
    constexpr int kSampleCount = 512;
    Random random;
    double total = 0;
    for (int sample = 0; sample < kSampleCount; ++sample) {
        const int customer = random.below(problem.customer_count());
        const Vehicle& one = problem.vehicle(random.below(problem.vehicle_count()));
        const Vehicle& other = problem.vehicle(random.below(problem.vehicle_count()));
        total +=
            std::abs(problem.handling_cost(one, customer) - problem.handling_cost(other, customer));
    }
    return total / kSampleCount;
}

Objectives guess_plan(const Problem& problem, double leg_km) {
    constexpr double kStopsPerRoute = 10;
    const double share = problem.customer_count() / kStopsPerRoute / problem.vehicle_count();
    const double km = 2 * kStopsPerRoute * leg_km;  // as much again to get there and back
    Objectives plan;
    for (const Vehicle& vehicle : problem.vehicles()) {
        const Objectives route = route_objectives(
            vehicle, {.km = km,
                      .minutes = km * vehicle.minutes_per_km,
                      .handling_cost = kStopsPerRoute * problem.handling_cost(vehicle, 0)});
        plan = plan + Objectives{share * route.co2_g, share * route.cost};
    }
    return plan;
}

// A bound rather than the least itself, so that it takes no pass over vehicles x customers.
std::vector<double> least_handling_costs(const Problem& problem) {
    std::vector<double> least(problem.customer_count(), kInfinity);
    Vehicle cheapest;
    cheapest.cost_per_stop = kInfinity;
    cheapest.cost_per_m3 = std::numeric_limits<double>::max();
    const auto lower_to = [&](const Vehicle& vehicle) {
        for (int customer = 0; customer < problem.customer_count(); ++customer) {
            least[customer] = std::min(least[customer], problem.handling_cost(vehicle, customer));
        }
    };
    for (const Vehicle& vehicle : problem.vehicles()) {
        if (vehicle.handling_costs.empty()) {
            cheapest.cost_per_stop = std::min(cheapest.cost_per_stop, vehicle.cost_per_stop);
            cheapest.cost_per_m3 = std::min(cheapest.cost_per_m3, vehicle.cost_per_m3);
        } else {
            lower_to(vehicle);
        }
    }
    lower_to(cheapest);
    return least;
}

std::vector<Amounts> sizes_of_visits(const Problem& problem) {
    std::vector<Amounts> sizes(problem.depot_node(problem.depot_count()),
                               Amounts{} + std::numeric_limits<float>::quiet_NaN());
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const Measures load = problem.load(customer).peak;
        sizes[customer] = amounts(load[0], load[1], 0, problem.site(customer).service_minutes);
    }
    return sizes;
}

void sample_handling(Context& context) {
    constexpr int kMostSamples = 256;
    const Problem& problem = context.problem;
    const int stride = 1 + problem.customer_count() / kMostSamples;
    const double sample_count = std::ceil(static_cast<double>(problem.customer_count()) / stride);
    for (const Vehicle& vehicle : problem.vehicles()) {
        double mean = 0;
        for (int customer = 0; customer < problem.customer_count(); customer += stride) {
            mean += problem.handling_cost(vehicle, customer) / sample_count;
        }
        context.mean_handling_cost.push_back(mean);
        for (int customer = 0; customer < std::ssize(vehicle.handling_costs); customer += stride) {
            const double expected =
                mean * problem.site(customer).volume_m3 / context.typical_excess[kVolume];
            context.handling_noise += std::abs(vehicle.handling_costs[customer] - expected) /
                                      sample_count / problem.vehicle_count();
        }
    }
}

std::vector<bool> restricted_customers(const Problem& problem) {
    std::vector<bool> is_lacked(problem.customer_count());  // by needs
    for (const Vehicle& vehicle : problem.vehicles()) {
        for (std::size_t needs = 0; needs < std::min(vehicle.skills.size(), is_lacked.size());
             ++needs) {
            is_lacked[needs] = is_lacked[needs] || !vehicle.skills[needs];
        }
    }
    std::vector<bool> is_restricted(problem.customer_count());
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        is_restricted[customer] =
            is_lacked[problem.order(customer).needs] || problem.order(customer).depot != kNone;
    }
    return is_restricted;
}

bool can_serve_alone(const Context& context, int customer, int depot) {
    constexpr int kMostRows = 64;
    const Problem& problem = context.problem;
    const auto is_in_stock = [&](const Item& item) {
        return item.orders <= problem.stock()[problem.shelf(depot, item)];
    };
    const int row_count = std::ranges::all_of(problem.items(customer), is_in_stock)
                              ? context.neighbours.vehicle_count_at(depot)
                              : 0;
    for (int index = 0; index < std::min(row_count, kMostRows); ++index) {
        const Vehicle& vehicle = problem.vehicle(context.neighbours.vehicle_at(depot, index));
        if (route_score(vehicle, route_totals(problem, vehicle, depot, {&customer, 1}))
                .feasible()) {
            return true;
        }
    }
    return false;
}

void find_servable(Context& context) {
    for (int customer = 0; customer < context.problem.customer_count(); ++customer) {
        const auto serves = [&](int depot) { return can_serve_alone(context, customer, depot); };
        const int depot = context.problem.order(customer).depot;
        context.is_servable.push_back(
            depot == kNone ? std::ranges::any_of(context.neighbours.depots_near(customer), serves)
                           : serves(depot));
    }
}

// A dear route goes to the farthest customer, waits all day, and displaces the dearest option.
void price_missed_orders(Context& context) {
    const Problem& problem = context.problem;
    Totals dear{.km = context.neighbours.typical_leg_km()};
    Objectives option;
    std::vector<double> priorities{0};
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const Objectives& omission = problem.order(customer).omission;
        const double km = context.neighbours.round_trip_km(customer);
        dear.km = std::max(dear.km, km < problem.travel().horizon_km() ? 2 * km : 0);
        dear.minutes = std::max(
            dear.minutes, problem.site(customer).earliest + problem.site(customer).service_minutes);
        dear.handling_cost = std::max(dear.handling_cost, context.least_handling_cost[customer]);
        option = {std::max(option.co2_g, omission.co2_g), std::max(option.cost, omission.cost)};
        priorities.push_back(omission.missed);
    }
    Objectives route;
    for (int row = 0; row < problem.vehicle_count(); ++row) {
        Totals totals = dear;
        totals.minutes += dear.km * problem.vehicle(row).minutes_per_km;
        totals.handling_cost += 2 * context.mean_handling_cost[row];
        const Objectives own = route_objectives(problem.vehicle(row), totals);
        route = {std::max(route.co2_g, own.co2_g), std::max(route.cost, own.cost)};
    }
    constexpr double kLeastStep = 0.01;
    std::ranges::sort(priorities);
    double step = 1;
    for (std::size_t index = 1; index < priorities.size(); ++index) {
        const double gap = priorities[index] - priorities[index - 1];
        step = gap > 0 ? std::clamp(gap, kLeastStep, step) : step;
    }
    context.most_priority = priorities.back();
    context.missed_order = (route + option) * (context.parameters.missed_routes / step);
}

}  // namespace

Context::Context(const Problem& instance, const Parameters& tuning, const Budget& limits)
    : problem(instance),
      parameters(tuning),
      budget(limits),
      neighbours(instance, [&] { return limits.is_overdue(); }),
      typical_handling_gap(sample_handling_gap(instance)),
      sizes(sizes_of_visits(instance)),
      least_handling_cost(least_handling_costs(instance)) {
    const double leg_km = neighbours.typical_leg_km();
    const double stop_minutes = leg_km * problem.vehicle(0).minutes_per_km +
                                mean_over_customers(problem, [&](int customer) {
                                    return problem.site(customer).service_minutes;
                                });
    typical_excess[kVolume] =
        mean_over_customers(problem, [&](int customer) { return problem.load(customer).peak[0]; });
    typical_excess[kWeight] =
        mean_over_customers(problem, [&](int customer) { return problem.load(customer).peak[1]; });
    typical_excess[kLength] = leg_km;
    typical_excess[kDuration] = stop_minutes;
    typical_excess[kTimeWarp] = stop_minutes;
    typical_excess[kFit] = 1;
    typical_excess[kStock] = 1;
    std::ranges::replace_if(typical_excess, [](double amount) { return amount < 1e-12; }, 1.0);
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        has_windows = has_windows || problem.site(customer).latest < kInfinity;
    }
    typical_plan = guess_plan(problem, leg_km);
    sample_handling(*this);
    if (problem.has(kAccess)) {
        is_restricted = restricted_customers(problem);
    }
    if (problem.has(kPartial) && !budget.is_overdue()) {
        find_servable(*this);
        price_missed_orders(*this);
    }
}

}  // namespace greenfront
