// How long a search may run, and how far it has come.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>

namespace greenfront {

class Budget {
  public:
    Budget(std::optional<double> seconds, std::optional<std::int64_t> steps);

    // These may be called from any thread.
    void interrupt() { interrupted_ = true; }
    bool must_stop() const { return interrupted_ || elapsed_seconds() >= seconds_; }
    void count(std::int64_t steps) { steps_done_ += steps; }
    std::int64_t steps_done() const { return steps_done_; }

    double elapsed_seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

    // A first plan is worth a little overtime; once set-up is over, nothing is.
    bool is_overdue() const;

    // The rest is for the thread that leads the search.

    bool is_spent() const { return must_stop() || steps_left() <= 0; }
    std::int64_t steps_left() const { return steps_ - steps_done_; }
    bool is_timed() const { return seconds_ < kEndless; }

    // Set-up is over: progress and pace count from here.
    void end_set_up();

    // What set-up took of the time limit; without one, 0.
    double set_up_share() const { return is_timed() ? set_up_seconds_ / seconds_ : 0; }

    // From 0 to 1, by the limit that is nearer.
    double progress() const;

    // The steps of the whole search. Under a time limit, a forecast from the pace so far.
    double expected_steps() const;

  private:
    static constexpr double kEndless = 1e18;

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double seconds_;
    std::int64_t steps_;
    double set_up_seconds_ = 0;
    std::atomic<std::int64_t> steps_done_ = 0;
    std::atomic<bool> interrupted_ = false;
};

}  // namespace greenfront
