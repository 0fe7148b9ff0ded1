// Threads that stay alive between rounds of tasks, as a round may last only milliseconds.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace greenfront {

class ThreadPool {
  public:
    using Work = std::function<void(int task, int thread)>;

    // The caller's thread counts as one. The others start when first needed.
    explicit ThreadPool(int thread_count) : thread_count_(thread_count) {}
    ~ThreadPool();
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    ThreadPool(ThreadPool&&) = delete;
    ThreadPool& operator=(ThreadPool&&) = delete;

    // Calls `work` once for each task, and throws what the first failed one threw.
    void for_each_task(int task_count, const Work& work);

  private:
    void start_helpers(int count);
    void help(int thread);
    void take_tasks(int thread, std::unique_lock<std::mutex>& lock);

    int thread_count_;
    std::vector<std::thread> helpers_;
    std::mutex mutex_;
    std::condition_variable changed_;
    const Work* work_ = nullptr;
    std::atomic<int> untaken_ = 0;  // tasks
    std::atomic<int> unfinished_ = 0;
    std::atomic<bool> closing_ = false;
    int task_count_ = 0;
    std::exception_ptr failure_;
};

}  // namespace greenfront
