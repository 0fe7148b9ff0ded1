#include "control/budget.hpp"

#include <algorithm>
#include <limits>

#include "model/require.hpp"

namespace greenfront {
namespace {

constexpr double kOvertimeSeconds = 0.5;

// Assumed until there is a measurement.
constexpr double kFirstStepsPerSecond = 2e5;

}  // namespace

Budget::Budget(std::optional<double> seconds, std::optional<std::int64_t> steps)
    : seconds_(std::min(seconds.value_or(kEndless), kEndless)),
      steps_(steps.value_or(std::numeric_limits<std::int64_t>::max())) {
    require(seconds || steps, "a search needs a limit of time or of iterations");
    require(seconds_ >= 0 && steps_ >= 0, "a search's limits must not be negative");
}

bool Budget::is_overdue() const {
    return interrupted_ ||
           elapsed_seconds() >= seconds_ + (set_up_seconds_ > 0 ? 0 : kOvertimeSeconds);
}

void Budget::end_set_up() {
    set_up_seconds_ = elapsed_seconds();
}

double Budget::progress() const {
    if (is_spent()) {
        return 1;
    }
    const double by_steps = static_cast<double>(steps_done_) / static_cast<double>(steps_);
    if (!is_timed()) {
        return by_steps;
    }
    const double by_time = (elapsed_seconds() - set_up_seconds_) / (seconds_ - set_up_seconds_);
    return std::min(1.0, std::max(by_steps, by_time));
}

double Budget::expected_steps() const {
    const auto most = static_cast<double>(steps_);
    if (!is_timed()) {
        return most;
    }
    const double seconds_used = elapsed_seconds() - set_up_seconds_;
    const double pace =
        steps_done_ > 0 ? static_cast<double>(steps_done_) / seconds_used : kFirstStepsPerSecond;
    return std::clamp(pace * (seconds_ - set_up_seconds_), 0.0, most);
}

}  // namespace greenfront
