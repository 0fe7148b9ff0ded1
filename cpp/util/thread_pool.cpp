#include "util/thread_pool.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

namespace greenfront {
namespace {

// Waking a sleeping core can take as long as a task, so a thread stays alert this long first.
constexpr double kAlertSeconds = 0.002;

template <class Condition>
void await(std::condition_variable& changed, std::unique_lock<std::mutex>& lock, Condition is_met) {
    lock.unlock();
    const auto end =
        std::chrono::steady_clock::now() + std::chrono::duration<double>(kAlertSeconds);
    while (!is_met() && std::chrono::steady_clock::now() < end) {
        std::this_thread::yield();
    }
    lock.lock();
    changed.wait(lock, is_met);
}

}  // namespace

ThreadPool::~ThreadPool() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    for (std::thread& helper : helpers_) {
        helper.join();
    }
}

void ThreadPool::for_each_task(int task_count, const Work& work) {
    start_helpers(std::min(task_count, thread_count_) - 1);
    std::unique_lock lock(mutex_);
    work_ = &work;
    task_count_ = task_count;
    unfinished_ = task_count;
    untaken_ = task_count;
    changed_.notify_all();
    take_tasks(0, lock);
    await(changed_, lock, [&] { return unfinished_ == 0; });
    if (failure_) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
}

void ThreadPool::start_helpers(int count) {
    try {
        while (std::ssize(helpers_) < count) {
            helpers_.emplace_back(&ThreadPool::help, this, static_cast<int>(helpers_.size()) + 1);
        }
    } catch (const std::system_error&) {
        thread_count_ = static_cast<int>(helpers_.size()) + 1;  // the system has no more
    }
}

void ThreadPool::help(int thread) {
    std::unique_lock lock(mutex_);
    while (!closing_) {
        await(changed_, lock, [&] { return untaken_ > 0 || closing_; });
        take_tasks(thread, lock);
    }
}

void ThreadPool::take_tasks(int thread, std::unique_lock<std::mutex>& lock) {
    while (untaken_ > 0) {
        const int task = task_count_ - untaken_--;
        std::exception_ptr failure;
        lock.unlock();
        try {
            (*work_)(task, thread);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        failure_ = failure_ ? failure_ : failure;
        if (--unfinished_ == 0) {
            changed_.notify_all();
        }
    }
}

}  // namespace greenfront
