// Turns a position along the front into a weighted sum of CO2 and cost, whatever their units.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "control/parameters.hpp"
#include "model/weights.hpp"
#include "util/random.hpp"

namespace greenfront {

// Of so many that are evenly spaced from 0 to 1.
inline double share_of(std::size_t index, std::size_t count) {
    return count > 1 ? static_cast<double>(index) / static_cast<double>(count - 1) : 0;
}

// A search direction, like a position, runs from 0 at the least CO2 to 1 at the least cost.
class Scalarisation {
  public:
    // What the other objective weighs at either end: enough to break ties.
    static constexpr double kTieBreak = 1e-3;

    // Until there is a front, each objective is measured against two guesses at its size. Either
    // may be far off, so the objective that leads gets the smaller, and the other the larger.
    void scale_to(const Objectives& size, const Objectives& other_size);
    void measure(std::span<const Objectives> front);

    Weights weights_at(double direction) const;

    // Along the measured front.
    double position_of(const Objectives& point) const;

    // Where a run starts on the measured front, and where it heads.
    struct Aim {
        std::size_t member;
        double direction;
    };

    // In the order of the front. Up to a share of them go into its holes, and the others start all
    // along it.
    std::vector<Aim> aims(std::size_t count, double hole_share, const Parameters& parameters,
                          Random& random) const;

  private:
    Objectives scaled(const Objectives& point) const;
    std::vector<Aim> aims_into_holes(std::size_t count, const Parameters& parameters,
                                     Random& random) const;
    std::size_t member_at(double position) const;
    double direction_at(double position, const Parameters& parameters, Random& random) const;
    double direction_between(std::size_t greener, std::size_t cheaper, double tilt) const;

    Objectives least_;
    Objectives span_{1, 1};
    Objectives wide_span_{1, 1};
    std::vector<Objectives> front_;  // each objective from 0 to 1
    std::vector<double> positions_;
};

}  // namespace greenfront
