#include "search/insertion_scan.hpp"

#include <cstdlib>

namespace greenfront {

std::string_view scan_instructions() {
#ifdef GREENFRONT_HAS_AVX2
    if (__builtin_cpu_supports("avx2") && std::getenv("GREENFRONT_PORTABLE") == nullptr) {
        return "avx2";
    }
#endif
    return "portable";
}

InsertionScan choose_scan(const Problem& problem) {
#ifdef GREENFRONT_HAS_AVX2
    if (scan_instructions() == "avx2") {
        return avx2::scan_for(problem.roads().metric(), problem.is_detailed());
    }
#endif
    return portable::scan_for(problem.roads().metric(), problem.is_detailed());
}

}  // namespace greenfront
