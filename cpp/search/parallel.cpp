#include "search/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <vector>

namespace greenfront {

void for_each_task(int task_count, int thread_count, const std::function<void(int, int)>& work) {
    std::atomic<int> next_task = 0;
    const auto take_tasks = [&](int thread) {
        for (int task = next_task++; task < task_count; task = next_task++) {
            work(task, thread);
        }
    };
    std::vector<std::future<void>> helpers;
    for (int thread = 1; thread < std::min(task_count, thread_count); ++thread) {
        try {
            helpers.push_back(std::async(std::launch::async, take_tasks, thread));
        } catch (const std::system_error&) {
            break;  // the system has no more threads, and those running take all tasks
        }
    }
    take_tasks(0);
    for (std::future<void>& helper : helpers) {
        helper.get();
    }
}

}  // namespace greenfront
