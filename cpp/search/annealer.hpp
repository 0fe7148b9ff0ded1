// Ruin and recreate under simulated annealing.
#pragma once

#include <cstdint>
#include <vector>

#include "archive/archive.hpp"
#include "search/penalties.hpp"
#include "search/recreate.hpp"
#include "search/reshape.hpp"

namespace greenfront {

// A search in progress, between two walks.
struct Walker {
    Plan plan;
    Weights weights;  // only CO2 and cost are set
    Penalties penalties;
};

struct Walk {
    std::int64_t steps = 0;
    double first_temperature = 0;  // in typical decisions
    double last_temperature = 0;
    int kicks = 0;
bool must_stay_feasible = false;  // if it began so
};

// One for each thread. Nothing of one walk shows in the next.
class Annealer {
  public:
    explicit Annealer(const Context& context);

    // Inserts whom the walker's plan leaves out. False if the time ran out.
    bool complete(Walker& walker, const Supplies& supplies, std::uint64_t seed);

    // Offers every feasible plan on the way to `finds`, if given. Returns the steps taken.
    std::int64_t run(Walker& walker, const Supplies& supplies, const Walk& walk, std::uint64_t seed,
                     Archive* finds);

  private:
    void load(const Walker& walker, const Supplies& supplies, std::uint64_t seed);
    double typical_decision() const;
    int pick_customer();
    void step(int customer, double allowance);
    void excursion(int customer, double allowance, double temperature);
    void offer();
    double price() const { return weights_.penalised_price(solution_.score()); }

    const Context* context_;
    Solution solution_;
    Random random_;
    Recreate recreate_;
    Reshape reshape_;
    Weights weights_;
    Archive* finds_ = nullptr;

    std::int64_t steps_left_ = 0;
    std::vector<int> customers_;
    std::vector<int> removed_;
    std::vector<int> focus_;
};

}  // namespace greenfront
