#include "lns/greedy_insertion.hpp"

#include <algorithm>
#include <cassert>

#include "lns/audit.hpp"

namespace greenfront {

GreedyInsertion::GreedyInsertion(const Context& context, Solution& solution, Random& random)
    : context_(&context),
      parameters_(&context.parameters),
      kernel_(&choose_kernel(context.problem)),
      scan_(choose_scan(context.problem, context.parameters)),
      solution_(&solution),
      random_(&random),
      openings_(context, solution, random),
      ejection_(context, solution),
      blinks_(kBlinkCount + kColumnPadding),
      routes_(context.neighbours.customers_near(0).size() + parameters_->far_count + 2),
      listed_in_(context.problem.customer_count() + 2) {
    // A tiny instance has few positions, and must pass over some often to reach every plan.
    const double customers = context.problem.customer_count();
    const double chance =
        std::max(std::min(5 / (customers * customers), 0.15), parameters_->blink_chance);
    Random fixed;
    for (unsigned index = 0; index < blinks_.size(); ++index) {
        const float blink = fixed.chance(chance) ? static_cast<float>(kInfinity) : 0;
        blinks_[index] = index < kBlinkCount ? blink : blinks_[index - kBlinkCount];
    }
}

void GreedyInsertion::aim(const Weights& weights) {
    weights_ = &weights;
    far_chance_ = std::min(parameters_->most_far_chance,
                           parameters_->far_chance + parameters_->far_chance_per_noise *
                                                         weights.cost * context_->handling_noise);
    openings_.aim(weights);
    detour_price_ = parameters_->expected_detour * openings_.least_km_price() *
                    context_->neighbours.typical_leg_km();
}

bool GreedyInsertion::reinsert(std::vector<int>& customers, double threshold, bool look_far,
                               bool eager) {
    const Problem& problem = context_->problem;
    sort(customers);
    const auto left_empty_route = [&](int customer) {
        return solution_->route(solution_->route_of(customer)).empty();
    };
    Reach reach;
    reach.far = look_far || random_->chance(far_chance_);
    reach.new_route = random_->chance(parameters_->opening_chance) ||
                      std::ranges::any_of(customers, left_empty_route);
    reach.new_trip = problem.has(kReloads) && random_->chance(parameters_->new_trip_chance);
    reach.ejection = random_->chance(parameters_->ejection_chance);
    return problem.has(kOmissions) ? insert_some(customers, threshold, reach, eager)
                                   : insert_all(customers, threshold, reach);
}

bool GreedyInsertion::insert_all(std::span<const int> customers, double threshold, Reach reach) {
    for (const int customer : customers) {
        threshold -= expected_price(customer);
    }
    for (const int customer : customers) {
        threshold += expected_price(customer);
        const double price = insert_or_eject(customer, threshold, reach).value_or(kInfinity);
        if (price == kInfinity) {
            return false;
        }
        threshold -= price;
    }
    return true;
}

// The solution's price holds the omission of each, which its insertion takes away again.
bool GreedyInsertion::insert_some(std::span<const int> customers, double threshold, Reach reach,
                                  bool eager) {
    const Problem& problem = context_->problem;
    const auto least_price = [&](int customer) {
        return std::min(expected_price(customer), omission_price(problem, *weights_, customer));
    };
    for (const int customer : customers) {
        threshold += weights_->price(problem.order(customer).omission) - least_price(customer);
    }
    eager = eager || random_->chance(parameters_->eager_chance);
    int eager_count = eager ? 1 + random_->below(1 + random_->below(2 * customers.size())) : 0;
    const double pass_chance =
        random_->chance(parameters_->reluctant_chance) ? random_->uniform() : 0;
    for (const int customer : customers) {
        threshold += least_price(customer);
        const double omission = omission_price(problem, *weights_, customer);
        const bool is_optional =
            omission < kInfinity && problem.order(customer).omission.missed == 0;
        const double most =
            is_optional && eager_count-- > 0 ? threshold : std::min(threshold, omission);
        double price = kInfinity;
        if (problem.has(kPartial) && !context_->is_servable[customer]) {
            price = insert_within_limits(customer, most, reach);
        } else if (!is_optional || pass_chance == 0 || !random_->chance(pass_chance)) {
            const std::optional<double> added = insert_or_eject(customer, most, reach);
            if (!added) {
                return false;
            }
            price = *added;
        }
        price = price < kInfinity ? price : omission;
        if (!(price < threshold)) {
            return false;
        }
        threshold -= price;
    }
    return true;
}

// What a customer who is still to come is taken to add.
double GreedyInsertion::expected_price(int customer) const {
    return weights_->cost * context_->least_handling_cost[customer] + detour_price_;
}

void GreedyInsertion::insert_somewhere(int customer) {
    const Problem& problem = context_->problem;
    const Reach everywhere{.far = true, .new_route = true, .new_trip = problem.has(kReloads)};
    if (problem.may_leave_out(customer)) {
        insert_within_limits(customer, kInfinity, everywhere);
        return;
    }
    // Blinks and samples may pass over every place; another try draws others.
    constexpr int kMostTries = 8;
    // A large plan would take long to mend.
    for (int tries = 0; tries < kMostTries && context_->works_in_regions(); ++tries) {
        if (insert_within_limits(customer, kInfinity, everywhere) < kInfinity) {
            return;
        }
    }
    for (int tries = 0; tries < kMostTries; ++tries) {
        if (insert(customer, kInfinity, everywhere, *weights_) < kInfinity) {
            return;
        }
    }
    if (!solution_->used_routes().empty()) {
        solution_->insert(customer, solution_->used_routes().front(), 0);
        return;
    }
    int vehicle = 0;
    while (solution_->spare_count(vehicle) == 0) {
        ++vehicle;
    }
    solution_->open_route(vehicle, problem.vehicle(vehicle).depot_instead_of(0), {&customer, 1});
}

double GreedyInsertion::insert(int customer, double threshold, Reach reach,
                               const Weights& weights) {
    const ScanRequest request = request_for(customer, weights);
    Insertion best{threshold};
    scan_(request, routes_near(customer), best);
    return place(request, best, reach);
}

std::optional<double> GreedyInsertion::insert_or_eject(int customer, double threshold,
                                                       Reach reach) {
    const ScanRequest request = request_for(customer, *weights_);
    const std::span<const int> near = routes_near(customer);
    Insertion best{threshold};
    scan_(request, near, best);
    const int stop = reach.ejection && best.price > expected_price(customer)
                         ? ejection_.find(request, near, best)
                         : kNone;
    if (stop == kNone) {
        return place(request, best, reach);
    }
    double price = eject(stop);
    price += insert(customer, threshold - price - expected_price(stop), reach, *weights_);
    if (price == kInfinity) {
        return std::nullopt;
    }
    const double omission = omission_price(context_->problem, *weights_, stop);
    price +=
        std::min(omission, insert(stop, std::min(omission, threshold - price), reach, *weights_));
    return price < kInfinity ? std::optional(price) : std::nullopt;
}

// Returns what that adds to the price, but for the stop's omission.
double GreedyInsertion::eject(int stop) {
    const int index = solution_->route_of(stop);
    const Route& route = solution_->route(index);
    const auto route_price = [&] {
        return weights_->estimated_price(route.vehicle, context_->problem.vehicle(route.vehicle),
                                         route.totals);
    };
    const int position = route.position_of(stop);
    const int depot = route.depot_at(position);
    const double before = route_price();
    ejected_.clear();
    solution_->erase(index, position, 1, ejected_);
    return route_price() - before - solution_->stock_price(*weights_, depot, stop);
}

// At the best place of the near routes, unless a far or a new one is better.
double GreedyInsertion::place(const ScanRequest& request, Insertion best, Reach reach) {
    const int customer = request.customer;
    const Weights& weights = *request.weights;
    const bool is_dear = best.price > expected_price(customer) +
                                          parameters_->dear_share * openings_.least_km_price() *
                                              context_->neighbours.round_trip_km(customer);
    if (reach.far || is_dear ||
        (best.route == kNone && is_restricted(customer) &&
         random_->chance(parameters_->restricted_far_chance))) {
        scan_(request, routes_far(), best);
    }
    reach.new_route = reach.new_route || is_dear;
    if ((reach.new_route || reach.new_trip) &&
        openings_.open_if_cheaper(customer, weights, reach.new_route, reach.new_trip, best.price)) {
        return best.price;
    }
    if (best.route == kNone) {
        return kInfinity;
    }
    assert(!parameters_->audit ||
           real_insertion(*solution_, weights, customer, best.route, best.after).holds(best.price));
    solution_->insert(customer, best.route, best.after);
    return best.price;
}

double GreedyInsertion::insert_within_limits(int customer, double threshold, Reach reach) {
    // In typical decisions: above any real price, and low enough for single precision.
    const double forbidding = 1e6 + 100 * openings_.most_fixed_price();
    Weights strict = *weights_;
    for (int limit = 0; limit < kLimitCount; ++limit) {
        strict.set_penalty(static_cast<Limit>(limit), forbidding / context_->typical_excess[limit],
                           forbidding);
    }
    return insert(customer, std::min(threshold, forbidding / 2), reach, strict);
}

GreedyInsertion::Sequence GreedyInsertion::draw_sequence() {
    const Problem& problem = context_->problem;
    if (problem.has(kOmissions) && random_->chance(parameters_->value_first_chance)) {
        return Sequence::value_first;
    }
    return static_cast<Sequence>(
        random_->weighted({parameters_->random_order_weight, parameters_->largest_first_weight,
                           parameters_->farthest_first_weight, parameters_->nearest_first_weight,
                           problem.is_timed() ? parameters_->narrowest_first_weight : 0}));
}

void GreedyInsertion::sort(std::vector<int>& customers) {
    random_->shuffle(customers);
    const Problem& problem = context_->problem;
    const Sequence sequence = draw_sequence();
    if (sequence == Sequence::random) {
        return;
    }
    const auto key = [&](int customer) {
        const Amounts& load = context_->sizes[customer];
        const double size = load[0] / context_->typical_excess[kVolume] +
                            load[1] / context_->typical_excess[kWeight];
        switch (sequence) {
            case Sequence::value_first:
                return -omission_price(problem, *weights_, customer) / (size + 0.1);
            case Sequence::largest_first:
                return -size;
            case Sequence::farthest_first:
                return -context_->neighbours.round_trip_km(customer);
            case Sequence::nearest_first:
                return context_->neighbours.round_trip_km(customer);
            default:
                return problem.site(customer).latest - problem.site(customer).earliest;
        }
    };
    sorted_.clear();
    for (const int customer : customers) {
        const double value = key(customer);
        std::size_t rank = sorted_.size();
        sorted_.emplace_back();
        for (; rank > 0 && sorted_[rank - 1].first > value; --rank) {
            sorted_[rank] = sorted_[rank - 1];
        }
        sorted_[rank] = {value, customer};
    }
    std::ranges::transform(sorted_, customers.begin(), &std::pair<double, int>::second);
}

ScanRequest GreedyInsertion::request_for(int customer, const Weights& weights) {
    return {solution_, &weights, customer, blinks_.data(), static_cast<unsigned>(random_->next()),
            kernel_};
}

bool GreedyInsertion::is_restricted(int customer) const {
    return context_->problem.has(kAccess) && context_->is_restricted[customer];
}

std::span<const int> GreedyInsertion::routes_near(int customer) {
    const std::size_t count =
        is_restricted(customer) ? parameters_->restricted_near_count : parameters_->near_count;
    // In locals, which the compiler knows that the stores below do not change.
    const std::uint64_t listing = ++listing_;
    const std::span<const int> route_of = solution_->routes_by_customer();
    std::uint64_t* const listed_in = listed_in_.data();
    int* end = routes_.data();
    const auto list_route_of = [&](int near) {
        const int route = route_of[near];
        *end = route;
        end += listed_in[route] != listing ? 1 : 0;
        listed_in[route] = listing;
    };
    list_route_of(customer);
    const std::span<const int> near = context_->neighbours.customers_near(customer);
#pragma GCC unroll 9
    for (const int other : near.first(std::min(count, near.size()))) {
        list_route_of(other);
    }
    return {routes_.data(), end};
}

// Those that routes_near left out; in a large plan, a sample.
std::span<const int> GreedyInsertion::routes_far() {
    const std::span<const int> used = solution_->used_routes();
    const std::size_t looked_at = std::min<std::size_t>(used.size(), parameters_->far_count);
    std::size_t count = 0;
    for (const int route : used.subspan(random_->below(used.size() - looked_at + 1), looked_at)) {
        routes_[count] = route;
        count += listed_in_[route] != listing_ ? 1 : 0;
    }
    return {routes_.data(), count};
}

}  // namespace greenfront
