#include "construction/savings.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "construction/chains.hpp"
#include "model/evaluator.hpp"

namespace greenfront {
namespace {

// Insertion serves those whom so many kinds of vehicle at a depot, or so many turns, leave.
constexpr std::size_t kMostKinds = 8;
constexpr int kMostTurns = 24;

// Once customers have been chained this often on average, they keep to their nearest depot.
constexpr double kMostTries = 4;
constexpr double kFreeTries = 20'000;

// The vehicles at a depot that take the same chains, the cheapest first.
struct Kind {
    std::vector<int> rows;
    std::vector<int> customers;  // who ask for it in this turn
};

class Builder {
  public:
    Builder(const Context& context, const Weights& weights)
        : context_(context),
          problem_(context.problem),
          weights_(weights),
          chains_(context),
          left_(problem_) {}

    // In each turn every customer who is left asks for its cheapest kind of vehicle and depot.
    Plan build() {
        waiting_.resize(problem_.customer_count());
        std::iota(waiting_.begin(), waiting_.end(), 0);
        double tries = kFreeTries + kMostTries * problem_.customer_count();
        for (int turn = 0; turn < kMostTurns && !waiting_.empty(); ++turn) {
            tries -= static_cast<double>(waiting_.size());
            for (const int customer : std::exchange(waiting_, {})) {
                ask(customer, tries > 0);
            }
            for (auto& [depot, kinds] : kinds_) {
                for (Kind& kind : kinds) {
                    if (context_.budget.is_overdue()) {
                        return plan_;
                    }
                    serve(depot, kind);
                }
            }
        }
        return plan_;
    }

  private:
    void ask(int customer, bool may_go_far) {
        const int& own_depot = problem_.order(customer).depot;
        const std::span<const int> near = context_.neighbours.depots_near(customer);
        const Measures load = problem_.load(customer).peak;
        Kind* best = nullptr;
        double least_price = kInfinity;
        for (const int depot : own_depot == kNone ? near : std::span(&own_depot, 1)) {
            const int node = problem_.depot_node(depot);
            const double km = problem_.km(node, customer) + problem_.km(customer, node);
            for (Kind& kind : kinds_at(depot)) {
                if (kind.rows.empty()) {
                    continue;
                }
                const Vehicle& vehicle = problem_.vehicle(kind.rows.front());
                const double price =
                    price_on_full_route(vehicle, km, problem_.handling_cost(vehicle, customer));
                if (price < least_price && km <= vehicle.max_km && load[0] <= vehicle.volume_m3 &&
                    load[1] <= vehicle.weight_kg && problem_.has_skills(vehicle, customer)) {
                    least_price = price;
                    best = &kind;
                }
            }
            if (best != nullptr && !may_go_far) {
                break;
            }
        }
        if (best != nullptr) {
            best->customers.push_back(customer);
        }
    }

    // For each customer.
    double price_on_full_route(const Vehicle& vehicle, double round_trip_km,
                               double handling_cost) const {
        const double stops =
            std::min({static_cast<double>(problem_.customer_count()), context_.places_in(vehicle),
                      vehicle.max_minutes / context_.typical_excess[kDuration]});
        const double km = round_trip_km + stops * context_.neighbours.typical_leg_km();
        const Totals full{.km = km,
                          .minutes = km * vehicle.minutes_per_km,
                          .handling_cost = stops * handling_cost};
        return weights_.price(route_objectives(vehicle, full)) / stops;
    }

    std::vector<Kind>& kinds_at(int depot) {
        const auto [entry, is_new] = kinds_.try_emplace(depot);
        std::vector<Kind>& kinds = entry->second;
        if (!is_new) {
            return kinds;
        }
        std::vector<std::pair<double, int>> ranked;
        for (int index = 0; index < context_.neighbours.vehicle_count_at(depot); ++index) {
            const int row = context_.neighbours.vehicle_at(depot, index);
            const double price = price_on_full_route(problem_.vehicle(row),
                                                     context_.neighbours.typical_round_trip_km(),
                                                     context_.mean_handling_cost[row]);
            ranked.emplace_back(std::isnan(price) ? kInfinity : price, row);
        }
        std::ranges::sort(ranked);
        for (const auto& each : ranked) {
            const Vehicle& vehicle = problem_.vehicle(each.second);
            const auto alike = std::ranges::find_if(kinds, [&](const Kind& kind) {
                const Vehicle& model = problem_.vehicle(kind.rows.front());
                return vehicle.volume_m3 == model.volume_m3 &&
                       vehicle.weight_kg == model.weight_kg && vehicle.skills == model.skills;
            });
            if (alike != kinds.end()) {
                alike->rows.push_back(each.second);
            } else if (kinds.size() < kMostKinds) {
                kinds.push_back({{each.second}});
            }
        }
        return kinds;
    }

    // A kind that turns a chain down is out of vehicles or of stock, or too slow, and closes.
    void serve(int depot, Kind& kind) {
        if (kind.customers.empty()) {
            return;
        }
        const Vehicle& model = problem_.vehicle(kind.rows.front());
        std::vector<std::vector<int>> chains =
            chains_.join(std::exchange(kind.customers, {}), model, depot);
        sort_by_worth(chains);
        const std::size_t waiting_before = waiting_.size();
        for (std::vector<int>& chain : chains) {
            std::erase_if(kind.rows, [&](int row) { return left_.vehicles[row] <= 0; });
            if (problem_.has(kTripRules) && !kind.rows.empty()) {
                trim(chain, problem_.vehicle(kind.rows.front()), depot, waiting_);
            }
            if (chain.empty() || !drive(chain, depot, kind.rows)) {
                waiting_.insert(waiting_.end(), chain.begin(), chain.end());
            }
        }
        if (waiting_.size() > waiting_before) {
            kind.rows.clear();
        }
    }

    // The cheapest vehicles may be too few, and save most on chains that are full and far away.
    void sort_by_worth(std::vector<std::vector<int>>& chains) const {
        std::vector<std::pair<double, std::vector<int>>> ranked;
        for (std::vector<int>& chain : chains) {
            double km = 0;
            for (const int customer : chain) {
                km += context_.neighbours.round_trip_km(customer) +
                      context_.neighbours.typical_leg_km();
            }
            ranked.emplace_back(km, std::move(chain));
        }
        std::ranges::stable_sort(ranked, std::greater(),
                                 [](const auto& each) { return each.first; });
        for (std::size_t rank = 0; rank < chains.size(); ++rank) {
            chains[rank] = std::move(ranked[rank].second);
        }
    }

    // Chains know only a relaxation of kTripRules. Those who do not fit go back to `waiting`.
    void trim(std::vector<int>& chain, const Vehicle& vehicle, int depot,
              std::vector<int>& waiting) const {
        const auto fits = [&](std::span<const int> stops) {
            return route_score(vehicle, route_totals(problem_, vehicle, depot, stops)).feasible();
        };
        if (fits(chain)) {
            return;
        }
        std::vector<int> kept;
        for (const int customer : chain) {
            kept.push_back(customer);
            if (!fits(kept)) {
                kept.pop_back();
                waiting.push_back(customer);
            }
        }
        chain = std::move(kept);
    }

    // Gives the chain to the first of the rows that can drive it.
    bool drive(std::span<const int> chain, int depot, std::span<const int> rows) {
        const auto row = std::ranges::find_if(rows, [&](int index) {
            const Vehicle& vehicle = problem_.vehicle(index);
            return route_score(vehicle, route_totals(problem_, vehicle, depot, chain)).feasible();
        });
        if (row == rows.end()) {
            return false;
        }
        Plan route;
        route.add_route(*row, depot, chain);
        left_.take(problem_, route);
        if (std::ranges::any_of(left_.stock, [](double orders) { return orders < 0; })) {
            left_.take(problem_, route, -1);
            return false;
        }
        plan_.add_route(*row, depot, chain);
        return true;
    }

    const Context& context_;
    const Problem& problem_;
    const Weights& weights_;
    Chains chains_;
    Supplies left_;
    std::map<int, std::vector<Kind>> kinds_;  // by depot
    std::vector<int> waiting_;
    Plan plan_;
};

}  // namespace

Plan savings_plan(const Context& context, const Weights& weights) {
    return Builder(context, weights).build();
}

}  // namespace greenfront
