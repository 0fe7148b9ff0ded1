// The cheapest place for a customer in some routes. This is where the search spends its time.
#pragma once

#include <span>
#include <string_view>

#include "control/parameters.hpp"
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

struct Kernel;

struct ScanRequest {
    const Solution* solution;
    const Weights* weights;
    int customer;

    const float* blinks;
    unsigned first_blink;
    const Kernel* kernel;
};

// Replaces `best` if one of the routes in use offers a lower estimated price. A vehicle without the
// skills, and a trip from the wrong depot, offer none.
using InsertionScan = void (*)(const ScanRequest& request, std::span<const int> routes,
                               Insertion& best);

// Prices each position with the evaluator, in double precision: slow, and right under any rule.
void plain_scan(const ScanRequest& request, std::span<const int> routes, Insertion& best);

// The kernel runs on the widest instructions that the processor has, unless GREENFRONT_PORTABLE is
// set; all give the same result.
const Kernel& choose_kernel(const Problem& problem);
std::string_view scan_instructions();

// One that uses the kernel, if that knows the problem's rules.
InsertionScan choose_scan(const Problem& problem, const Parameters& parameters);

struct Kernel {
    InsertionScan plain;
    InsertionScan detailed;  // see Problem::is_detailed

    // For a detailed route: writes for each position about the least that the driving and its
    // penalties can come to, and returns the least of those. `prices` needs kColumnPadding more
    // cells.
    float (*screen)(const ScanRequest& request, const Route& route, unsigned first_blink,
                    float* prices);

    // The fewest km that the customer adds to a route, whatever the rules.
    float (*least_detour_km)(const Problem& problem, const Route& route, int customer);
};

// insertion_kernel.cpp is compiled once for each of these.
namespace portable {
const Kernel& kernel_for(Metric metric);
}
namespace avx2 {
const Kernel& kernel_for(Metric metric);
}

}  // namespace greenfront
