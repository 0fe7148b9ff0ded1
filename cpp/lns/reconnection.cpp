#include "lns/reconnection.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace greenfront {
namespace {

// Of a run of stops.
struct Ends {
    int first = kNone;  // nodes; kNone if there are none
    int last = kNone;

    Ends reversed() const { return {last, first}; }
};

Ends ends_of(const Route& route, int first, int last) {
    return first <= last ? Ends{route.node(first), route.node(last)} : Ends{};
}

// The legs that lead to, between and from two runs.
double joining_km(const Problem& problem, const Route& route, const Ends& head, const Ends& tail) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    int node = route.node(0);
    double km = 0;
    for (const Ends& run : {head, tail}) {
        if (run.first != kNone) {
            km += vehicle.km(std::exchange(node, run.last), run.first);
        }
    }
    return vehicle.returns ? km + vehicle.km(node, route.node(route.size() + 1)) : km;
}

// What driving a run of stops backwards adds.
double turning_km(const Problem& problem, const Route& route, int first, int last) {
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    double km = 0;
    for (int position = first; position < last && !vehicle.travel->distances().is_symmetric();
         ++position) {
        km += vehicle.km(route.node(position + 1), route.node(position)) -
              route.column(kLegKm)[position];
    }
    return km;
}

// For the deliveries, and for the pickups.
bool has_room(const Problem& problem, const Route& route, std::span<const int> stops,
              std::span<const int> more_stops) {
    Measures delivery{};
    Measures pickup{};
    for (const std::span<const int> part : {stops, more_stops}) {
        for (const int stop : part) {
            delivery += problem.load(stop).delivery;
            pickup += problem.load(stop).pickup;
        }
    }
    const Measures most = larger(delivery, pickup);
    const Vehicle& vehicle = problem.vehicle(route.vehicle);
    return most[0] <= vehicle.volume_m3 && most[1] <= vehicle.weight_kg;
}

}  // namespace

Reconnection::Reconnection(const Context& context, Solution& solution)
    : problem_(&context.problem),
      parameters_(&context.parameters),
      solution_(&solution),
      has_windows_(context.has_windows) {}

// Routes with reloads trade whole trips instead.
double Reconnection::chance(double mean_route_stops) const {
    if (problem_->has(kReloads)) {
        return 0;
    }
    const bool pays_more = has_windows_ || mean_route_stops > parameters_->very_long_route_stops;
    return parameters_->reconnection_chance * (pays_more ? parameters_->reconnection_boost : 1);
}

void Reconnection::apply(std::span<const Gap> gaps, double most_km) {
    cuts_.clear();
    for (const Gap& gap : gaps) {
        if (const int position = gap.position(*solution_); position != kNone) {
            cuts_.push_back({gap.route, &solution_->route(gap.route), position});
        }
    }
    Choice best{most_km};
    for (auto one = cuts_.begin(); one != cuts_.end(); ++one) {
        for (auto other = one + 1; other != cuts_.end(); ++other) {
            if (one->index == other->index) {
                try_reversal(*one, *other, best);
            } else {
                try_exchange(*one, *other, false, best);
                try_exchange(*one, *other, true, best);
            }
        }
    }
    if (best.one.route == nullptr) {
        return;
    }
    if (best.one.index == best.other.index) {
        reverse(best);
    } else {
        exchange(best);
    }
}

void Reconnection::try_reversal(const Cut& one, const Cut& other, Choice& best) const {
    const auto [first, last] = std::minmax(one.position, other.position);
    if (has_windows_ || last - first < 2) {
        return;
    }
    const Route& route = *one.route;
    const Vehicle& vehicle = problem_->vehicle(route.vehicle);
    double added_km = vehicle.km(route.node(first), route.node(last)) +
                      vehicle.km(route.node(first + 1), route.node(last + 1)) -
                      route.column(kLegKm)[first] - route.column(kLegKm)[last];
    added_km += added_km < best.added_km ? turning_km(*problem_, route, first + 1, last) : 0;
    if (added_km < best.added_km) {
        best = {added_km, one, other, true};
    }
}

// Each head gets the other tail. If it `reverses`, one route gets both heads, and one both tails.
void Reconnection::try_exchange(const Cut& one, const Cut& other, bool reverses,
                                Choice& best) const {
    if (reverses && has_windows_) {
        return;
    }
    const Problem& problem = *problem_;
    const Route& own = *one.route;
    const Route& theirs = *other.route;
    const Ends own_head = ends_of(own, 1, one.position);
    const Ends own_tail = ends_of(own, one.position + 1, own.size());
    const Ends their_head = ends_of(theirs, 1, other.position);
    const Ends their_tail = ends_of(theirs, other.position + 1, theirs.size());
    const Ends taken = reverses ? their_head.reversed() : their_tail;
    const Ends kept = reverses ? their_tail : their_head;
    const bool changes_nothing = (own_tail.first == kNone && taken.first == kNone) ||
                                 (own_head.first == kNone && kept.first == kNone);
    double added_km = joining_km(problem, own, own_head, taken) +
                      (reverses ? joining_km(problem, theirs, own_tail.reversed(), kept)
                                : joining_km(problem, theirs, kept, own_tail)) -
                      joining_km(problem, own, own_head, own_tail) -
                      joining_km(problem, theirs, their_head, their_tail);
    if (reverses && added_km < best.added_km) {
        added_km += turning_km(problem, theirs, 1, other.position) +
                    turning_km(problem, own, one.position + 1, own.size());
    }
    if (changes_nothing || added_km >= best.added_km ||
        (has_windows_ && !(is_in_time(one, other) && is_in_time(other, one)))) {
        return;
    }
    const std::span<const int> heads = theirs.stops().first(other.position);
    const std::span<const int> tails = theirs.stops().subspan(other.position);
    if (has_room(problem, own, own.stops().first(one.position), reverses ? heads : tails) &&
        has_room(problem, theirs, own.stops().subspan(one.position), reverses ? tails : heads)) {
        best = {added_km, one, other, reverses};
    }
}

// Roughly, where the two vehicles differ.
bool Reconnection::is_in_time(const Cut& head, const Cut& tail) const {
    const Vehicle& vehicle = problem_->vehicle(head.route->vehicle);
    const int from = head.route->node(head.position);
    const int to = tail.route->node(tail.position + 1);
    const auto minutes = static_cast<float>(vehicle.minutes(from, to, vehicle.km(from, to)));
    return join(head.route->duration(kHead, head.position), minutes,
                tail.route->duration(kTail, tail.position + 1))
               .time_warp < kTimeWarpNoise;
}

void Reconnection::reverse(const Choice& choice) {
    const Route& route = *choice.one.route;
    const auto [first, last] = std::minmax(choice.one.position, choice.other.position);
    one_visits_.assign(route.stops().begin(), route.stops().end());
    std::reverse(one_visits_.begin() + first, one_visits_.begin() + last);
    solution_->reassign(choice.one.index, route.vehicle, route.depot, one_visits_);
}

void Reconnection::exchange(const Choice& choice) {
    const Route& own = *choice.one.route;
    const Route& theirs = *choice.other.route;
    const auto own_cut = own.stops().begin() + choice.one.position;
    const auto their_cut = theirs.stops().begin() + choice.other.position;
    one_visits_.assign(own.stops().begin(), own_cut);
    if (choice.reverses) {
        one_visits_.insert(one_visits_.end(), std::reverse_iterator(their_cut),
                           std::reverse_iterator(theirs.stops().begin()));
        other_visits_.assign(std::reverse_iterator(own.stops().end()),
                             std::reverse_iterator(own_cut));
        other_visits_.insert(other_visits_.end(), their_cut, theirs.stops().end());
    } else {
        one_visits_.insert(one_visits_.end(), their_cut, theirs.stops().end());
        other_visits_.assign(theirs.stops().begin(), their_cut);
        other_visits_.insert(other_visits_.end(), own_cut, own.stops().end());
    }
    const int vehicle = own.vehicle;
    const int depot = own.depot;
    solution_->reassign(choice.one.index, vehicle, depot, {});
    solution_->reassign(choice.other.index, theirs.vehicle, theirs.depot, other_visits_);
    solution_->assign(choice.one.index, vehicle, depot, one_visits_);
}

}  // namespace greenfront
