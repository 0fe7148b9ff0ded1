#include "search/tuned.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "search/crew.hpp"

namespace greenfront {
namespace {

constexpr double kTieBreak = 1e-3;
constexpr double kHot = 1.5;
constexpr double kCold = 0.08;
constexpr double kScoutShare = 0.04;
constexpr double kDriveEnd = 0.6;
constexpr int kWalkers = 12;
constexpr int kRounds = 20;
constexpr double kSpreadHot = 0.5;
constexpr double kSpreadCold = 0.05;
constexpr double kSpreadShare = 0.002;
constexpr double kSpreadStepsEach = 50;
constexpr double kTabuShare = 0.002;
constexpr int kSingleWalkers = 2;
constexpr double kSingleEnd = 0.97;
constexpr double kJitter = 1.5;
constexpr double kWindow = 0.1;

class Tuned {
  public:
    Tuned(const Problem& problem, const Options& options, Budget& budget, Findings& findings)
        : context_(problem, budget),
          options_(options),
          budget_(budget),
          findings_(findings),
          random_(options.seed),
          crew_(context_, options.threads, budget, findings, random_) {}

    void run() {
        if (budget_.is_overdue()) {
            return;
        }
        const bool single = options_.goal != Goal::both || context_.problem.objectives_agree();
        std::vector<Walker> walkers(1);
        walkers[0].weights = {1, 1};
        if (!crew_.complete(walkers)) {
            return;
        }
        span_ = {std::max(walkers[0].plan.score.co2_g, 1e-9),
                 std::max(walkers[0].plan.score.cost, 1e-9)};
        budget_.start_pacing();
        if (single) {
            walkers.assign(kSingleWalkers,
                           Walker{.weights = weights_at(options_.goal == Goal::cost ? 1 : 0)});
            if (!crew_.complete(walkers)) {
                return;
            }
            drive(walkers, kSingleEnd, true);
            while (!budget_.is_spent()) {
                if (!findings_.archive().empty()) {
                    for (Walker& w : walkers) {
                        w.plan = best_for(w.weights);
                    }
                }
                crew_.walk(walkers, {steps(0.005), kCold, kCold * kTieBreak});
            }
            return;
        }
        walkers = {Walker{.weights = weights_at(0)}, Walker{.weights = weights_at(1)}};
        if (!crew_.complete(walkers)) {
            return;
        }
        crew_.walk(walkers, {steps(kScoutShare / 2), kHot, kCold});
        measure();
        walkers.assign(kWalkers, {});
        for (int i = 0; i < kWalkers; ++i) {
            walkers[i].weights = weights_at(i / (kWalkers - 1.0));
        }
        if (!crew_.complete(walkers)) {
            return;
        }
        drive(walkers, kDriveEnd, false);
        while (!budget_.is_spent()) {
            spread(walkers);
        }
    }

  private:
    std::int64_t steps(double share) const {
        return static_cast<std::int64_t>(share * budget_.expected_steps()) + 1;
    }
    Weights weights_at(double share) const {
        const double angle = share * std::numbers::pi / 2;
        return {std::max(std::cos(angle), kTieBreak) / span_.co2_g,
                std::max(std::sin(angle), kTieBreak) / span_.cost};
    }
    void measure() {
        const auto points = findings_.archive().points();
        if (points.size() >= 2) {
            span_ = {points.back().co2_g - points.front().co2_g,
                     points.front().cost - points.back().cost};
        }
    }
    const Plan& best_for(const Weights& weights) const {
        const auto points = findings_.archive().points();
        return findings_.archive().plan(
            std::ranges::min_element(points, {},
                                     [&](const Objectives& p) { return weights.price(p); }) -
            points.begin());
    }
    void drive(std::vector<Walker>& walkers, double end, bool single) {
        const double begin = budget_.progress();
        const auto temperature = [&](double at) {
            return kHot * std::pow(kCold / kHot, (at - begin) / (end - begin));
        };
        for (double at = begin; at < end; at = budget_.progress()) {
            const double share = (end - begin) / kRounds;
            crew_.walk(walkers,
                       {steps(share / walkers.size()), temperature(at), temperature(at + share)});
            if (single) {
                const auto price = [](const Walker& w) { return w.weights.price(w.plan.score); };
                std::ranges::stable_sort(walkers, {}, price);
                if (walkers.front().plan.score.feasible()) {
                    walkers.back() = walkers.front();
                }
            }
        }
    }
    void spread(const std::vector<Walker>& drivers) {
        measure();
        std::vector<Walker> walkers = drivers;
        const Archive& archive = findings_.archive();
        const auto points = archive.points();
        if (!points.empty()) {
            std::vector<double> along;
            for (const auto& p : points) {
                along.push_back(((p.co2_g - points.front().co2_g) / span_.co2_g +
                                 (points.front().cost - p.cost) / span_.cost) /
                                2);
            }
            const auto at = [&](double t) {
                size_t i = std::min<size_t>(std::ranges::lower_bound(along, t) - along.begin(),
                                            along.size() - 1);
                return i > 0 && t - along[i - 1] < along[i] - t ? i - 1 : i;
            };
            for (size_t k = 0; k < walkers.size(); ++k) {
                const double t = -0.04 + 1.08 * (k + random_.uniform()) / walkers.size();
                walkers[k].plan = archive.plan(at(t));
                const size_t lo = at(t - kWindow), hi = at(t + kWindow);
                double share = random_.uniform();
                if (t < 0 || t > 1) {
                    share = t > 1;
                } else if (lo < hi) {
                    share = std::atan2((points[hi].co2_g - points[lo].co2_g) / span_.co2_g *
                                           random_.log_uniform(1 / kJitter, kJitter),
                                       (points[lo].cost - points[hi].cost) / span_.cost) /
                            (std::numbers::pi / 2);
                }
                walkers[k].weights = weights_at(share);
                walkers[k].penalties = drivers[std::lround(share * (drivers.size() - 1))].penalties;
            }
        }
        const std::int64_t count = std::min<std::int64_t>(
            steps(kSpreadShare), kSpreadStepsEach * context_.problem.customer_count());
        if (!points.empty() && kTabuShare > 0) {
            crew_.explore(walkers, 1 + count * kTabuShare);
        }
        crew_.walk(walkers, {count, kSpreadHot, kSpreadCold});
    }

    Context context_;
    const Options& options_;
    Budget& budget_;
    Findings& findings_;
    Random random_;
    Crew crew_;
    Objectives span_;
};

}  // namespace

void run_tuned(const Problem& problem, const Options& options, Budget& budget, Findings& findings) {
    Tuned(problem, options, budget, findings).run();
}

}  // namespace greenfront
