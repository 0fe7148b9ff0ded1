#include "search/tolls.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace greenfront {
namespace {

// The zone grows by this many places for each factor e above the temperature at which it closes.
constexpr double kZonePlaces = 0.7;
constexpr double kClosingTemperature = 0.05;

// Below 1, a full vehicle stays a little better than a nearly full one.
constexpr double kTollShare = 0.9;

constexpr int kMostSamples = 256;

}  // namespace

Tolls::Tolls(const Problem& problem, double place_m3, double place_kg)
    : places_per_amount_(amounts(1 / place_m3, 1 / place_kg, 1, 1)) {
    const int stride = 1 + problem.customer_count() / kMostSamples;
    const double sample_count = std::ceil(static_cast<double>(problem.customer_count()) / stride);
    std::vector<double> rates;  // for a typical customer
    for (const Vehicle& vehicle : problem.vehicles()) {
        double rate = 0;
        for (int customer = 0; customer < problem.customer_count(); customer += stride) {
            rate += problem.handling_cost(vehicle, customer) / sample_count;
        }
        rates.push_back(rate);
        for (int customer = 0; customer < std::ssize(vehicle.handling_costs); customer += stride) {
            const double expected = rate * problem.site(customer).volume_m3 / place_m3;
            noise_ += std::abs(vehicle.handling_costs[customer] - expected) / sample_count /
                      problem.vehicle_count();
        }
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
            waiting -= vehicle.count *
                       std::min(vehicle.volume_m3 / place_m3, vehicle.weight_kg / place_kg);
            last_rate = rates[row];
        }
    }
    if (last_rate > rates[rows.front()]) {
        for (const double rate : rates) {
            by_row_.push_back(static_cast<float>(kTollShare * std::max(0.0, last_rate - rate)));
        }
    }
}

void Tolls::apply(double temperature, Weights& weights) const {
    const double places = kZonePlaces * std::max(0.0, std::log(temperature / kClosingTemperature));
    weights.tolls = by_row_.data();
    weights.toll_zone = by_row_.empty() ? 0 : static_cast<float>(places);
    weights.places_per_amount = places_per_amount_;
}

}  // namespace greenfront
