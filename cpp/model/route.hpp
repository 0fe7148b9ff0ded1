// A route being worked on, laid out in columns for the insertion scan.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/route_cache.hpp"
#include "model/score.hpp"
#include "model/segments/duration.hpp"

namespace greenfront {

// Cell i of a column belongs to position i: 0 is the depot, 1 to size() the visits, and size() + 1
// the end. The last leg of a route that does not return is 0 km.
enum Column : std::uint8_t {
    kLegKm,   // from position i to i + 1
    kPointX,  // where position i is
    kPointY,
    kPointZ,
    // Only where CO2 depends on the load, and not under kTripRules: the parts of the two
    // EmissionSegments around leg i.
    kKmSoFar,   // from the depot to position i
    kLoadRate,  // the g/km that the deliveries after position i add
    // Only for a timed problem: a DurationSegment each, in four columns. Under kTripRules these are
    // relaxed: they know the span of several windows, and no breaks or ready times.
    kHead,              // from the departure up to and with position i
    kTail = kHead + 4,  // from position i to the return
    kColumnCount = kTail + 4
};

// The scan reads whole vectors, up to this many cells past the last position.
inline constexpr int kColumnPadding = 16;

// Every edit keeps the columns up to date, and `totals` as a single-precision estimate. `settle`
// makes `totals` exact and sets `score`.
class Route {
  public:
    Totals totals;
    Amounts room{};  // follows `totals`
    int vehicle = kNone;
    int depot = kNone;
    float relaxed_minutes = 0;  // the duration by the columns

    int size() const { return size_; }
    bool empty() const { return size_ == 0; }
    int node(int position) const { return nodes_[position]; }
    const int* nodes() const { return nodes_.data(); }
    std::span<const int> stops() const {
        return {nodes_.data() + 1, static_cast<std::size_t>(size_)};
    }
    const float* column(int index) const { return cells_.data() + index * stride_; }
    DurationSegment<float> duration(Column first_column, int position) const;
    const Score& score() const { return score_; }
    int position_of(int customer) const;

    // Where a stop put after the position drives to. At the end of an open route, to itself.
    int next_node(const Vehicle& driver, int position, int stop) const {
        return position < size_ || driver.returns ? nodes_[position + 1] : stop;
    }

    double drive_minutes(const Vehicle& driver, int position) const {
        const bool is_driven = position < size_ || driver.returns;
        return is_driven ? driver.minutes(nodes_[position], nodes_[position + 1],
                                          column(kLegKm)[position])
                         : 0;
    }

    // Only under kTripRules. Asking it for a price fills it in, and changes nothing else.
    RouteCache& cache() const { return *cache_; }

    bool has_reload_left(const Vehicle& driver) const {
        return static_cast<double>(cache_->trips().size()) <= driver.reloads;
    }

    // Where the goods for a position are loaded.
    int depot_at(int position) const { return cache_ ? cache_->trip_at(position).depot : depot; }

    // The visits with the trip of RouteCache::totals_with_trip.
    void list_with_trip(const Problem& problem, int count, int reload_depot, int customer,
                        std::vector<int>& visits) const;

    void assign(const Problem& problem, int new_vehicle, int new_depot,
                std::span<const int> visits);
    void clear() {
        size_ = 0;
        score_ = {};
    }
    void vacate() { size_ = 0; }  // the score stays until `settle`
    void copy_from(const Problem& problem, const Route& other);
    void insert(const Problem& problem, int customer, int after);

    // Only customers of one trip, and not all of them.
    void erase(const Problem& problem, int first, int count);
    void settle(const Problem& problem);
    void swap(Route& other) noexcept;

  private:
    float* cells(int index) { return cells_.data() + index * stride_; }
    void reserve(const Problem& problem, int stop_count);
    void place(const Problem& problem, int position, int node);
    double connect(const Problem& problem, int position);
    void add_visit(const Problem& problem, int customer, double sign);
    void add_km(const Problem& problem, double km);
    void update_details(const Problem& problem, int first_changed, int last_changed);
    void update_emissions(const Problem& problem, int first_changed, int last_changed);
    void update_durations(const Problem& problem, int first_changed, int last_changed);
    void set_duration(Column first_column, int position, const DurationSegment<float>& segment);

    int size_ = 0;
    std::ptrdiff_t stride_ = 0;
    std::vector<int> nodes_;
    std::vector<float> cells_;
    std::unique_ptr<RouteCache> cache_;
    Score score_;
};

}  // namespace greenfront
