#include <optional>
#include <string>
#include <tuple>

#include "bindings.hpp"
#include "moves/move_trial.hpp"

namespace greenfront::bindings {
namespace {

using namespace pybind11::literals;

std::optional<std::tuple<double, double, bool, CheckedPlan>> try_named_move(
    const SharedProblem& shared, const CheckedPlan& checked, const std::string& move, int customer,
    int target) {
    const Problem& problem = *shared.problem;
    const std::optional<MoveTrial> trial =
        try_move(problem, adopted(problem, checked.plan), move, customer, target);
    if (!trial) {
        return std::nullopt;
    }
    return std::tuple(trial->change.co2_g, trial->change.cost, trial->feasible,
                      CheckedPlan(problem, adopted(problem, trial->plan)));
}

}  // namespace

void bind_moves(py::module_& module) {
    module.def("try_move", &try_named_move, "problem"_a, "plan"_a, "move"_a, "customer"_a,
               "target"_a);
}

}  // namespace greenfront::bindings
