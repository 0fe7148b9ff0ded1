// The cheapest place for a customer in some routes. This is where the search spends its time.
#pragma once

#include <span>
#include <string_view>

#include "model/solution.hpp"

namespace greenfront {

struct Insertion {
    double price;
    int route = kNone;
    int after = 0;
};

// Blinks are a ring of this many floats, with its start repeated as padding: 0, or infinity for a
// position to pass over.
inline constexpr unsigned kBlinkCount = 4096;

struct ScanRequest {
    const Solution* solution;
    const Weights* weights;
    int customer;

    const float* blinks;
    unsigned first_blink;
};

// Replaces `best` if one of the routes in use offers a lower estimated price.
using InsertionScan = void (*)(const ScanRequest& request, std::span<const int> routes,
                               Insertion& best);

// The fastest that this processor runs, unless GREENFRONT_PORTABLE is set. All give the same
// result.
InsertionScan choose_scan(const Problem& problem);
std::string_view scan_instructions();

// insertion_kernel.cpp is compiled once for each of these.
namespace portable {
InsertionScan scan_for(Metric metric, bool detailed);
}
namespace avx2 {
InsertionScan scan_for(Metric metric, bool detailed);
}

}  // namespace greenfront
