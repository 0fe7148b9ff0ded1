// Who is near each customer.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace greenfront {

class Neighbours {
  public:
    // Gives up, with lists that must not be used, once `must_stop` says so.
    Neighbours(const Problem& problem, const std::function<bool()>& must_stop);

    // Both lists begin with the nearest.
    std::span<const int> customers_near(int customer) const {
        return {customers_.data() + customer * customers_each_, customers_each_};
    }
    std::span<const int> depots_near(int customer) const {
        return {depots_.data() + customer * depots_each_, depots_each_};
    }

    // To the nearest depot and back.
    double round_trip_km(int customer) const { return round_trip_km_[customer]; }
    double shortest_round_trip_km() const { return shortest_round_trip_km_; }
    double typical_round_trip_km() const { return typical_round_trip_km_; }

    // The mean distance to a close neighbour: the size of a typical decision. Above zero.
    double typical_leg_km() const { return typical_leg_km_; }

    // The vehicle rows that may leave from a depot: those at home there, then the free ones.
    int vehicle_count_at(int depot) const {
        return static_cast<int>(at_home_[depot].size() + free_.size());
    }
    int vehicle_at(int depot, std::size_t index) const {
        const std::vector<int>& at_home = at_home_[depot];
        return index < at_home.size() ? at_home[index] : free_[index - at_home.size()];
    }

  private:
    void measure_typical_leg(const Problem& problem);

    std::size_t customers_each_;
    std::size_t depots_each_ = 0;
    std::vector<int> customers_;
    std::vector<int> depots_;
    std::vector<double> round_trip_km_;
    double shortest_round_trip_km_ = 0;
    double typical_round_trip_km_ = 0;
    double typical_leg_km_ = 1;
    std::vector<std::vector<int>> at_home_;
    std::vector<int> free_;
};

}  // namespace greenfront
