#include "pareto/scalarisation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace greenfront {
namespace {

constexpr double kRightAngle = std::numbers::pi / 2;

}  // namespace

void Scalarisation::scale_to(const Objectives& size, const Objectives& other_size) {
    for (double Objectives::* objective : {&Objectives::co2_g, &Objectives::cost}) {
        const auto [small, large] = std::minmax(size.*objective, other_size.*objective);
        wide_span_.*objective = large > 0 ? large : 1;
        span_.*objective = small > 0 ? small : wide_span_.*objective;
    }
}

void Scalarisation::measure(std::span<const Objectives> front) {
    if (front.size() >= 2) {
        span_ = {front.back().co2_g - front.front().co2_g, front.front().cost - front.back().cost};
        wide_span_ = span_;
    }
    least_ = front.empty() ? least_ : Objectives{front.front().co2_g, front.back().cost};
    front_.clear();
    positions_.clear();
    for (const Objectives& point : front) {
        front_.push_back(scaled(point));
        positions_.push_back(position_of(point));
    }
}

Objectives Scalarisation::scaled(const Objectives& point) const {
    return {(point.co2_g - least_.co2_g) / span_.co2_g, (point.cost - least_.cost) / span_.cost};
}

double Scalarisation::position_of(const Objectives& point) const {
    const Objectives shares = scaled(point);
    return (shares.co2_g + 1 - shares.cost) / 2;
}

Weights Scalarisation::weights_at(double direction) const {
    const double co2_span = (direction <= 0.5 ? span_ : wide_span_).co2_g;
    const double cost_span = (direction >= 0.5 ? span_ : wide_span_).cost;
    return {std::max(std::cos(direction * kRightAngle), kTieBreak) / co2_span,
            std::max(std::sin(direction * kRightAngle), kTieBreak) / cost_span};
}

std::size_t Scalarisation::member_at(double position) const {
    const auto next = std::ranges::lower_bound(positions_, position);
    const std::size_t index =
        std::min<std::size_t>(next - positions_.begin(), positions_.size() - 1);
    const bool before_is_nearer =
        index > 0 && position - positions_[index - 1] < positions_[index] - position;
    return before_is_nearer ? index - 1 : index;
}

std::vector<Scalarisation::Aim> Scalarisation::aims(std::size_t count, double hole_share,
                                                    const Parameters& parameters,
                                                    Random& random) const {
    const auto most_in_holes =
        static_cast<std::size_t>(hole_share * static_cast<double>(count) + random.uniform());
    std::vector<Aim> chosen = aims_into_holes(most_in_holes, parameters, random);
    const std::size_t rest = count - chosen.size();
    for (std::size_t index = 0; index < rest; ++index) {
        const double share =
            (static_cast<double>(index) + random.uniform()) / static_cast<double>(rest);
        const double position =
            std::lerp(-parameters.spread_overhang, 1 + parameters.spread_overhang, share);
        chosen.push_back({member_at(position), direction_at(position, parameters, random)});
    }
    std::ranges::stable_sort(chosen, {}, &Aim::member);
    return chosen;
}

// Each from an edge of another hole, the widest first.
std::vector<Scalarisation::Aim> Scalarisation::aims_into_holes(std::size_t count,
                                                               const Parameters& parameters,
                                                               Random& random) const {
    std::vector<std::pair<double, std::size_t>> holes;  // by the member before it
    for (std::size_t member = 0; member + 1 < front_.size(); ++member) {
        const double width = std::max(front_[member + 1].co2_g - front_[member].co2_g,
                                      front_[member].cost - front_[member + 1].cost);
        if (width > parameters.least_hole) {
            // Some holes are real, and must not take every turn.
            holes.emplace_back(-width * width * random.uniform(), member);
        }
    }
    std::ranges::sort(holes);
    std::vector<Aim> chosen;
    for (const auto& [rank, member] : std::span(holes).first(std::min(count, holes.size()))) {
        const double tilt = random.log_uniform(1 / parameters.hole_tilt, parameters.hole_tilt);
        chosen.push_back(
            {tilt < 1 ? member + 1 : member, direction_between(member, member + 1, tilt)});
    }
    return chosen;
}

double Scalarisation::direction_at(double position, const Parameters& parameters,
                                   Random& random) const {
    if (position <= 0 || position >= 1) {
        return position <= 0 ? 0 : 1;
    }
    const std::size_t greener = member_at(position - parameters.slope_reach);
    const std::size_t cheaper = member_at(position + parameters.slope_reach);
    return greener == cheaper ? random.uniform()
                              : direction_between(greener, cheaper,
                                                  random.log_uniform(1 / parameters.slope_jitter,
                                                                     parameters.slope_jitter));
}

// The one under which two members are equally good. A tilt above 1 favours the cheaper.
double Scalarisation::direction_between(std::size_t greener, std::size_t cheaper,
                                        double tilt) const {
    return std::atan2(tilt * (front_[cheaper].co2_g - front_[greener].co2_g),
                      front_[greener].cost - front_[cheaper].cost) /
           kRightAngle;
}

}  // namespace greenfront
