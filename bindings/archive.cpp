#include "archive/archive.hpp"

#include <utility>
#include <vector>

#include "archive/crowding.hpp"
#include "bindings.hpp"

namespace greenfront::bindings {
namespace {

using namespace pybind11::literals;

Archive make_archive(int capacity) {
    return Archive(std::max(capacity, 0));
}

bool offer(Archive& self, double co2_g, double cost) {
    require(is_amount(co2_g) && is_amount(cost), "objectives must be finite and not negative");
    return self.offer({co2_g, cost}) != nullptr;
}

std::vector<double> crowding_distances(const Archive& self) {
    std::vector<double> distances(self.size());
    for (std::size_t index = 0; index < self.size(); ++index) {
        distances[index] = crowding_distance(self.points(), index);
    }
    return distances;
}

}  // namespace

void bind_archive(py::module_& module) {
    py::class_<Archive>(module, "Archive")
        .def(py::init(&make_archive), "capacity"_a)
        .def("offer", &offer, "co2_g"_a, "cost"_a)
        .def("points", &points_of)
        .def("crowding_distances", &crowding_distances);
}

}  // namespace greenfront::bindings
