// Runs independent tasks on several threads.
#pragma once

#include <functional>

namespace greenfront {

// Calls `work(task, thread)` once for each task, and throws what the first failed one threw.
void for_each_task(int task_count, int thread_count, const std::function<void(int, int)>& work);

}  // namespace greenfront
