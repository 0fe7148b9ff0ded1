#include "lns/capacity_prices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace greenfront {
namespace {

constexpr double kEndlessPlaces = 1e6;

}  // namespace

CapacityPrices::CapacityPrices(const Context& context)
    : context_(&context), prices_(context.problem.vehicle_count()) {
    const Problem& problem = context.problem;
    const std::vector<double>& rates = context.mean_handling_cost;
    places_per_amount_ =
        amounts(1 / context.typical_excess[kVolume], 1 / context.typical_excess[kWeight], 1, 1);
    for (int row = 0; row < problem.vehicle_count(); ++row) {
        prices_[row].places =
            static_cast<float>(std::min(context.places_in(problem.vehicle(row)), kEndlessPlaces));
    }

    // A place saves what the last vehicle needed would charge more, were the cheapest filled first.
    std::vector<int> rows(rates.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, {}, [&](int row) { return rates[row]; });
    double waiting = problem.customer_count();
    double last_rate = 0;
    for (const int row : rows) {
        const Vehicle& vehicle = problem.vehicle(row);
        if (waiting > 0 && vehicle.count > 0) {
            waiting -= vehicle.count * double{prices_[row].places};
            last_rate = rates[row];
        }
    }
    for (const double rate : rates) {
        handling_savings_.push_back(std::max(0.0, last_rate - rate));
    }
}

void CapacityPrices::apply(double temperature, Weights& weights) {
    const Parameters& parameters = context_->parameters;
    const double heat = std::max(0.0, std::log(temperature / parameters.unpriced_temperature));
    const double credit_share = parameters.room_credit_share * std::min(1.0, heat);
    // So that no trip is credited with more than it costs.
    const double trip_km = context_->neighbours.shortest_round_trip_km();
    bool is_priced = false;
    for (int row = 0; heat > 0 && row < std::ssize(prices_); ++row) {
        const Vehicle& vehicle = context_->problem.vehicle(row);
        const Totals trip{.km = trip_km, .minutes = trip_km * vehicle.minutes_per_km};
        const double credit = credit_share * weights.price(route_objectives(vehicle, trip));
        PlacePrices& prices = prices_[row];
        const double places = std::max(1.0F, prices.places);
        const bool is_credited = credit > parameters.least_room_credit && places < kEndlessPlaces;
        prices.last = static_cast<float>(parameters.capacity_price_share * weights.cost *
                                         handling_savings_[row]);
        prices.room_credit = is_credited ? static_cast<float>(credit / (places * places)) : 0;
        is_priced = is_priced || prices.last > 0 || is_credited;
    }
    weights.place_prices = is_priced ? prices_.data() : nullptr;
    weights.priced_places = static_cast<float>(parameters.priced_places * heat);
    weights.places_per_amount = places_per_amount_;
}

}  // namespace greenfront
