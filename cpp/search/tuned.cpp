#include "search/tuned.hpp"

#include <algorithm>
#include <cmath>

#include "search/compass.hpp"
#include "search/crew.hpp"

namespace greenfront {
namespace {

// Temperatures, in typical decisions.
constexpr double kHot = 2;
constexpr double kCold = 0.08;
constexpr double kSpreadHot = 0.4;
constexpr double kSpreadCold = 0.05;

// Shares of the budget.
constexpr double kScoutShare = 0.04;
constexpr double kFrontDriveEnd = 0.5;
constexpr double kSingleDriveEnd = 0.97;
constexpr double kDriveRoundShare = 0.03;
constexpr double kSpreadRoundShare = 0.02;

constexpr int kKicks = 0;
constexpr int kFrontWalkers = 8;
constexpr int kMostSingleWalkers = 16;
constexpr double kStepsPerWalker = 1500;
constexpr int kLeastRegion = 200;
constexpr double kFullHeatSteps = 500;
constexpr double kHeatPower = 0.7;
constexpr double kCooling = 0.1;
constexpr int kSpreadWalkers = 12;

// A longer walk would hold back the progress shown, and what walkers learn from each other.
constexpr double kMostStepsPerCustomer = 50;

// Iterations of tabu search for each step of a spreading walk.
constexpr double kTabuShare = 0.02;

// Spreading aims this far past both ends of the front, so that they get walks of their own.
constexpr double kEndMargin = 0.04;

class Driver {
  public:
    Driver(const Problem& problem, const Options& options, Budget& budget, Findings& findings)
        : context_(problem, budget),
          options_(options),
          budget_(budget),
          archive_(findings.archive()),
          random_(options.seed),
          crew_(context_, options.threads, budget, findings, random_) {}

    void run() {
        if (budget_.is_overdue() || !make_first_plan()) {
            return;
        }
        budget_.start_pacing();
        if (options_.goal == Goal::both && !context_.problem.objectives_agree()) {
            scout();
            line_up(kFrontWalkers, 0, 1);
            drive(kFrontDriveEnd);
            while (!budget_.is_spent()) {
                spread();
            }
        } else {
            const double bearing = options_.goal == Goal::cost ? 1 : 0;
            line_up(single_walker_count(), bearing, bearing);
            drive(kSingleDriveEnd);
            while (!budget_.is_spent()) {
                polish();
            }
        }
    }

  private:
    int single_walker_count() const {
        const int customers = context_.problem.customer_count();
        const double affordable = budget_.expected_steps() / (kStepsPerWalker * customers);
        const int for_threads =
            customers >= kLeastRegion * crew_.least_task_count() ? 1 : crew_.least_task_count();
        return std::max(for_threads,
                        static_cast<int>(std::min<double>(affordable, kMostSingleWalkers)));
    }

    // A walk with few steps for each customer cannot afford to melt a good first plan.
    double heat(double steps) const {
        return std::min(1.0, std::pow(steps / (kFullHeatSteps * context_.problem.customer_count()),
                                      kHeatPower));
    }

    // Any plan tells the size of each objective.
    bool make_first_plan() {
        walkers_ = {Walker{.weights = {1, 1}}};
        const bool in_time = crew_.complete(walkers_);
        compass_.scale_to(walkers_.front().plan.score);
        return in_time;
    }

    // A short walk for each end tells the span of the front.
    void scout() {
        line_up(2, 0, 1);
        crew_.walk(walkers_, {steps_each(kScoutShare, 2), kHot, kCold});
        compass_.measure(archive_.points());
    }

    // Fresh walkers on evenly spaced bearings. They keep the old ones if the time runs out.
    void line_up(int count, double first_bearing, double last_bearing) {
        std::vector<Walker> fresh(count);
        for (int index = 0; index < count; ++index) {
            fresh[index].weights = compass_.weights_at(
                std::lerp(first_bearing, last_bearing, index / std::max(1.0, count - 1.0)));
        }
        if (!budget_.is_spent() && crew_.complete(fresh)) {
            walkers_ = std::move(fresh);
        }
    }

    // One long annealing of all walkers, until the search has come as far as `end`.
    void drive(double end) {
        const double begin = budget_.progress();
        const double hot = kHot * heat((end - begin) * budget_.expected_steps() /
                                           static_cast<double>(walkers_.size()) +
                                       1);
        const double cold = std::min(kCold, kCooling * hot);
        const auto temperature = [&](double progress) {
            return hot * std::pow(cold / hot, (progress - begin) / (end - begin));
        };
        while (budget_.progress() < end) {
            const double now = budget_.progress();
            const std::int64_t steps = steps_each(kDriveRoundShare, walkers_.size());
            const double share =
                static_cast<double>(steps * std::ssize(walkers_)) / budget_.expected_steps();
            crew_.walk(walkers_,
                       {steps, temperature(now), temperature(std::min(now + share, end))});
        }
    }

    // From plans all along the front: a tabu search, and a short cool walk down the local slope.
    void spread() {
        if (archive_.empty()) {
            crew_.walk(walkers_, {steps_each(kSpreadRoundShare, walkers_.size()), kHot, kCold});
            return;
        }
        compass_.measure(archive_.points());
        std::vector<Walker> walkers(kSpreadWalkers);
        for (int index = 0; index < kSpreadWalkers; ++index) {
            const double position = std::lerp(-kEndMargin, 1 + kEndMargin,
                                              (index + random_.uniform()) / kSpreadWalkers);
            const double bearing = compass_.bearing_at(position, random_);
            const Walker& alike =
                walkers_[std::lround(bearing * static_cast<double>(walkers_.size() - 1))];
            walkers[index] = {archive_.plan(compass_.member_at(position)),
                              compass_.weights_at(bearing), alike.penalties};
        }
        const std::int64_t steps = steps_each(kSpreadRoundShare, walkers.size());
        if (!crew_.works_in_regions()) {
            crew_.explore(walkers, 1 + static_cast<int>(kTabuShare * static_cast<double>(steps)));
        }
        crew_.walk(walkers, {steps, kSpreadHot, kSpreadCold, kKicks});
    }

    // Cools the best plan until even the objective that only breaks ties is felt.
    void polish() {
        for (Walker& walker : walkers_) {
            if (!archive_.empty()) {
                walker.plan = archive_.plan(0);
            }
        }
        crew_.walk(walkers_, {steps_each(kSpreadRoundShare, walkers_.size()), kCold,
                              kCold * Compass::kTieBreak});
    }

    std::int64_t steps_each(double share, std::size_t walker_count) const {
        const double steps = share * budget_.expected_steps() / static_cast<double>(walker_count);
        return 1 + static_cast<std::int64_t>(
                       std::min(steps, kMostStepsPerCustomer * context_.problem.customer_count()));
    }

    Context context_;
    const Options& options_;
    Budget& budget_;
    const Archive& archive_;
    Random random_;
    Crew crew_;
    Compass compass_;
    std::vector<Walker> walkers_;
};

}  // namespace

void run_tuned(const Problem& problem, const Options& options, Budget& budget, Findings& findings) {
    Driver(problem, options, budget, findings).run();
}

}  // namespace greenfront
