// The insertion scan, over a vector of positions at a time.
#include <algorithm>

#include "lns/insertion_scan.hpp"
#include "model/segments/route_segment.hpp"
#include "util/simd.hpp"

namespace greenfront::GREENFRONT_INSTRUCTIONS {
namespace {

constexpr float kNever = std::numeric_limits<float>::infinity();

// For each position: the legs to the customer, and from there to the next position.
struct Detour {
    Lanes to_km;
    Lanes from_km;
    Lanes added_km;
};

// Gives the detours of a route's positions, which must be asked for in order.
template <Metric kMetric>
class Detours {
  public:
    Detours(const Travel& travel, int customer, const Route& route)
        : travel_(travel), customer_(customer), route_(route) {
        if constexpr (kMetric != Metric::table) {
            next_km_ = straight_km(0);
        }
    }

    Detour at(int position) {
        Detour detour{};
        if constexpr (kMetric == Metric::table) {
            const int* nodes = route_.nodes() + position;
            detour.to_km = gather(travel_.distances().reaching(customer_), nodes);
            detour.from_km = gather(travel_.distances().leaving(customer_), nodes + 1);
        } else {
            detour.to_km = next_km_;
            next_km_ = straight_km(position + kLaneCount);
            detour.from_km = shifted(detour.to_km, next_km_);
        }
        detour.added_km = detour.to_km - load(route_.column(kLegKm) + position) + detour.from_km;
        return detour;
    }

  private:
    Lanes straight_km(int position) const {
        const std::array<float, 3>& point = travel_.rough_point(customer_);
        const Lanes east = load(route_.column(kPointX) + position) - point[0];
        const Lanes north = load(route_.column(kPointY) + position) - point[1];
        if constexpr (kMetric == Metric::great_circle) {
            // The series of the arcsine, right to a millionth up to 2,000 km.
            const Lanes up = load(route_.column(kPointZ) + position) - point[2];
            const Lanes square = east * east + north * north + up * up;
            const auto diameter = static_cast<float>(travel_.globe_diameter_km());
            const Lanes sine_square = square * (1 / (diameter * diameter));
            return square_root(square) * (1 + sine_square * (1.0F / 6 + sine_square * 0.075F));
        }
        const Lanes km = square_root(east * east + north * north);
        if constexpr (kMetric == Metric::euclidean_truncated) {
            return round_down(10 * km) * 0.1F;
        }
        return kMetric == Metric::euclidean ? km : round_down(km + 0.5F);
    }

    const Travel& travel_;
    int customer_;
    const Route& route_;
    Lanes next_km_{};
};

// The least value seen in each lane, and where.
struct Least {
    Lanes values = spread(kNever);
    Lanes positions{};

    float value() const { return least_of(values); }

    int position() const {
        return static_cast<int>(least_of(values == value() ? positions : spread(kNever)));
    }
};

template <class ValueAt>
Least least_over(const ScanRequest& request, const Route& route, unsigned first_blink,
                 ValueAt value_at) {
    Least least;
    Lanes positions = kLaneIndices;
    const auto last = static_cast<float>(route.size());
    for (int position = 0; position <= route.size(); position += kLaneCount) {
        const Lanes blinks = load(request.blinks + (first_blink + position) % kBlinkCount);
        const Lanes values = positions <= last ? value_at(position) + blinks : spread(kNever);
        least.positions = values < least.values ? positions : least.positions;
        least.values = smaller(values, least.values);
        positions += kLaneCount;
    }
    return least;
}

DurationSegment<Lanes> load_duration(const Route& route, Column first_column, int position) {
    return {load(route.column(first_column) + position),
            load(route.column(first_column + 1) + position),
            load(route.column(first_column + 2) + position),
            load(route.column(first_column + 3) + position)};
}

// The last leg of a route that does not return is not driven.
Lanes unless_last(const Route& route, int position, const Lanes& leg) {
    return kLaneIndices + static_cast<float>(position) < static_cast<float>(route.size()) ? leg
                                                                                          : Lanes{};
}

Detour as_driven(const Vehicle& vehicle, const Route& route, int position, const Detour& detour) {
    if (vehicle.returns) [[likely]] {
        return detour;
    }
    const Lanes from_km = unless_last(route, position, detour.from_km);
    return {detour.to_km, from_km, detour.to_km - load(route.column(kLegKm) + position) + from_km};
}

// The route's duration with the customer after each position.
DurationSegment<Lanes> duration_with(const ScanRequest& request, const Route& route, int position,
                                     const Detour& detour) {
    const Problem& problem = request.solution->problem();
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    const Table& durations = vehicle.travel->durations();
    const auto pace = static_cast<float>(vehicle.minutes_per_km);
    Lanes to_minutes = detour.to_km * pace;
    Lanes from_minutes = detour.from_km * pace;
    if (!durations.empty()) {
        const auto factor = static_cast<float>(vehicle.duration_factor);
        to_minutes =
            factor * gather(durations.reaching(request.customer), route.nodes() + position);
        from_minutes =
            factor * gather(durations.leaving(request.customer), route.nodes() + position + 1);
        from_minutes = vehicle.returns ? from_minutes : unless_last(route, position, from_minutes);
    }
    const DurationSegment<float> visit = visit_duration<float>(problem.site(request.customer));
    const DurationSegment<Lanes> visits{spread(visit.minutes), Lanes{}, spread(visit.earliest),
                                        spread(visit.latest)};
    const DurationSegment<Lanes> head =
        join(load_duration(route, kHead, position), to_minutes, visits);
    return join(head, from_minutes, load_duration(route, kTail, position + 1));
}

// What the route waits beyond its relaxed timetable, breaks aside. A new stop may fit into that.
float hidden_wait(const Vehicle& vehicle, const Route& route) {
    double minutes = route.totals.minutes - route.relaxed_minutes;
    for (const Break& pause : vehicle.breaks) {
        minutes -= minutes + kTimeWarpNoise >= pause.minutes ? pause.minutes : 0;
    }
    return static_cast<float>(minutes);
}

// For each position of a detailed route: the price of the added driving, plus all its penalties for
// driving. With `kRelaxed`, for kTripRules, it is hardly ever above that price.
template <bool kRelaxed>
Lanes detailed_price(const ScanRequest& request, const Route& route, int position, Detour detour) {
    const Problem& problem = request.solution->problem();
    const Weights& weights = *request.weights;
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    const Site& site = problem.site(request.customer);
    const auto old_minutes = static_cast<float>(route.totals.minutes);
    detour = as_driven(vehicle, route, position, detour);
    Lanes price = static_cast<float>(weights.km_price(vehicle)) * detour.added_km;
    Lanes minutes;
    if (problem.is_timed()) {
        const DurationSegment<Lanes> duration = duration_with(request, route, position, detour);
        minutes = duration.minutes;
        if constexpr (kRelaxed) {
            const Lanes added = minutes - route.relaxed_minutes;
            minutes = old_minutes +
                      larger<Lanes>(added - hidden_wait(vehicle, route), smaller(added, Lanes{}));
        }
        price += weights.time_warp_penalty<Lanes, float>(duration.time_warp);
    } else {
        minutes = static_cast<float>(route.totals.minutes + site.service_minutes) +
                  static_cast<float>(vehicle.minutes_per_km) * detour.added_km;
    }
    if (!kRelaxed && problem.is_load_dependent()) {
        const EmissionSegment<Lanes> head{load(route.column(kKmSoFar) + position)};
        const EmissionSegment<Lanes> tail{Lanes{}, load(route.column(kLoadRate) + position)};
        price += static_cast<float>(weights.co2) *
                 added_load_km(head, detour.to_km, spread(visit_emission(site, vehicle).delivery),
                               detour.added_km, tail);
    }
    if (problem.has(kOvertime)) {
        price +=
            static_cast<float>(weights.cost) * (overtime_cost<Lanes, float>(vehicle, minutes) -
                                                overtime_cost<float, float>(vehicle, old_minutes));
    }
    const Lanes added_minutes = minutes - old_minutes;
    return price + static_cast<float>(weights.minute_price(vehicle)) * added_minutes +
           weights.penalty<Lanes, float>(kLength, detour.added_km - route.room[int{kLength}]) +
           weights.penalty<Lanes, float>(kDuration, added_minutes - route.room[int{kDuration}]);
}

// The same for a plain route, where it only rises with the added km.
double plain_price(const Weights& weights, const Vehicle& vehicle, const Route& route,
                   const Site& site, double added_km) {
    const double added_minutes = site.service_minutes + vehicle.minutes_per_km * added_km;
    const Amounts due = weights.penalties(amounts(0, 0, added_km, added_minutes) - route.room);
    return weights.km_price(vehicle) * added_km + weights.minute_price(vehicle) * added_minutes +
           (due[kLength] + due[kDuration]);
}

// Flattened, so that no shared inline function is ever emitted with instructions that another
// processor lacks.
template <Metric kMetric, bool kDetailed>
[[gnu::flatten]] void scan(const ScanRequest& request, std::span<const int> routes,
                           Insertion& best) {
    const Solution& solution = *request.solution;
    const Problem& problem = solution.problem();
    const Weights& weights = *request.weights;
    const Site& site = problem.site(request.customer);
    const LoadSegment<Amounts> order{
        amounts(site.volume_m3, site.weight_kg, -kInfinity, -kInfinity)};
    unsigned first_blink = request.first_blink;
    Least winner;
    bool found = false;
    for (const int index : routes) {
        const Route& route = solution.route(index);
        if (route.empty()) {
            continue;
        }
        const Vehicle& vehicle = problem.vehicle(route.vehicle);
        // With deliveries alone the load is at its peak at the depot, wherever the customer goes.
        const Amounts over = join(LoadSegment<Amounts>{-route.room}, order).delivery;
        // Without the penalties for driving, which the new ones replace below.
        double price = weights.cost * problem.handling_cost(vehicle, request.customer) +
                       sum_of(weights.penalties(over) - weights.penalties(-route.room));
        price += weights.capacity_price(route.vehicle, -over) -
                 weights.capacity_price(route.vehicle, route.room);
        if constexpr (kDetailed) {
            price -= weights.time_warp_penalty(route.totals.time_warp);
        }
        if (problem.has(kAccess)) {
            if (!problem.may_serve(vehicle, route.depot, request.customer)) {
                continue;
            }
            price += weights.stop_penalty(vehicle, route.totals);
        }
        if (problem.has_stock()) {
            price += solution.stock_price(weights, route.depot, request.customer);
        }
        if (price >= best.price) {
            continue;
        }
        Detours<kMetric> detours(*vehicle.travel, request.customer, route);
        const Least least = least_over(request, route, first_blink, [&](int position) {
            const Detour detour = detours.at(position);
            return kDetailed ? detailed_price<false>(request, route, position, detour)
                             : detour.added_km;
        });
        first_blink += route.size() + 1;
        price +=
            kDetailed ? least.value() : plain_price(weights, vehicle, route, site, least.value());
        if (price < best.price) {
            best.price = price;
            best.route = index;
            winner = least;
            found = true;
        }
    }
    if (found) {
        best.after = winner.position();
    }
}

template <Metric kMetric>
[[gnu::flatten]] float screen(const ScanRequest& request, const Route& route, unsigned first_blink,
                              float* prices) {
    Detours<kMetric> detours(*request.solution->problem().vehicle(route.vehicle).travel,
                             request.customer, route);
    const Least least = least_over(request, route, first_blink, [&](int position) {
        const Lanes lanes = detailed_price<true>(request, route, position, detours.at(position));
        store(lanes + load(request.blinks + (first_blink + position) % kBlinkCount),
              prices + position);
        return lanes;
    });
    return least.value();
}

template <Metric kMetric>
[[gnu::flatten]] float least_detour_km(const Problem& problem, const Route& route, int customer) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    Detours<kMetric> detours(*vehicle.travel, customer, route);
    Lanes least = spread(kNever);
    for (int position = 0; position <= route.size(); position += kLaneCount) {
        const Lanes added_km = as_driven(vehicle, route, position, detours.at(position)).added_km;
        least = kLaneIndices <= static_cast<float>(route.size() - position)
                    ? smaller(added_km, least)
                    : least;
    }
    return least_of(least);
}

template <Metric kMetric>
constexpr Kernel kKernel{scan<kMetric, false>, scan<kMetric, true>, screen<kMetric>,
                         least_detour_km<kMetric>};

}  // namespace

const Kernel& kernel_for(Metric metric) {
    switch (metric) {
        case Metric::euclidean:
            return kKernel<Metric::euclidean>;
        case Metric::euclidean_rounded:
            return kKernel<Metric::euclidean_rounded>;
        case Metric::euclidean_truncated:
            return kKernel<Metric::euclidean_truncated>;
        case Metric::great_circle:
            return kKernel<Metric::great_circle>;
        default:
            return kKernel<Metric::table>;
    }
}

}  // namespace greenfront::GREENFRONT_INSTRUCTIONS
