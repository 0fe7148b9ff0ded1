#include <tuple>
#include <vector>

#include "bindings.hpp"
#include "lns/audit.hpp"
#include "lns/insertion_scan.hpp"

namespace greenfront::bindings {
namespace {

using namespace pybind11::literals;

using Prices = std::tuple<double, double, double, double>;

// The scan is led to each position in turn by blinking at all others.
std::vector<Prices> insertion_prices(const SharedProblem& shared, const CheckedPlan& checked,
                                     int customer, double co2, double cost, double per_excess,
                                     double per_breach) {
    const Problem& problem = *shared.problem;
    const Plan plan = adopted(problem, checked.plan);
    require(is_well_formed(problem, plan), "the plan must keep to the fleet");
    require(customer >= 0 && customer < problem.customer_count(), "unknown customer");
    Solution solution(problem);
    solution.load(plan, Supplies(problem));
    std::vector<int> removed;
    if (const int own = solution.route_of(customer); solution.is_served(customer)) {
        solution.erase(own, solution.route(own).position_of(customer), 1, removed);
    }
    Weights weights{co2, cost};
    for (int limit = 0; limit < kLimitCount; ++limit) {
        weights.set_penalty(static_cast<Limit>(limit), per_excess * (1 + limit), per_breach);
    }
    std::vector<Prices> prices;
    for (const int index : solution.used_routes()) {
        for (int after = 0; after <= solution.route(index).size(); ++after) {
            std::vector<float> blinks(kBlinkCount + kColumnPadding, static_cast<float>(kInfinity));
            blinks.at(after) = 0;
            const auto price_by = [&](InsertionScan scan) {
                Insertion best{kInfinity};
                scan({&solution, &weights, customer, blinks.data(), 0, &choose_kernel(problem)},
                     {&index, 1}, best);
                require(best.route == kNone || best.after == after, "the scan ignored a blink");
                return best.price;
            };
            const PriceRange real = real_insertion(solution, weights, customer, index, after);
            prices.emplace_back(price_by(choose_scan(problem, {})), price_by(plain_scan), real.low,
                                real.high);
        }
    }
    return prices;
}

}  // namespace

void bind_insertion(py::module_& module) {
    module.def("insertion_prices", &insertion_prices, "problem"_a, "plan"_a, "customer"_a,
               py::kw_only(), "co2"_a, "cost"_a, "per_excess"_a, "per_breach"_a);
    module.def("scan_instructions", &scan_instructions);
}

}  // namespace greenfront::bindings
