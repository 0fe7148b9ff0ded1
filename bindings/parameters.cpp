#include "control/parameters.hpp"

#include "bindings.hpp"

namespace greenfront::bindings {

#define GREENFRONT_PARAMETER(name) parameters.def_readwrite(#name, &Parameters::name)

// A test holds this list to the struct.
void bind_parameters(py::module_& module) {
    py::class_<Parameters> parameters(module, "Parameters");
    parameters.def(py::init());
    GREENFRONT_PARAMETER(x1);
    GREENFRONT_PARAMETER(x2);
    GREENFRONT_PARAMETER(x3);
    GREENFRONT_PARAMETER(enumeration_customers);
    GREENFRONT_PARAMETER(savings_customers);
    GREENFRONT_PARAMETER(mean_removed);
    GREENFRONT_PARAMETER(longest_string);
    GREENFRONT_PARAMETER(small_removal_chance);
    GREENFRONT_PARAMETER(small_removed);
    GREENFRONT_PARAMETER(long_route_stops);
    GREENFRONT_PARAMETER(second_pass_chance);
    GREENFRONT_PARAMETER(split_chance);
    GREENFRONT_PARAMETER(most_kept);
    GREENFRONT_PARAMETER(reconnection_chance);
    GREENFRONT_PARAMETER(reconnection_legs);
    GREENFRONT_PARAMETER(reconnection_boost);
    GREENFRONT_PARAMETER(very_long_route_stops);
    GREENFRONT_PARAMETER(near_count);
    GREENFRONT_PARAMETER(far_count);
    GREENFRONT_PARAMETER(far_chance);
    GREENFRONT_PARAMETER(far_chance_per_noise);
    GREENFRONT_PARAMETER(most_far_chance);
    GREENFRONT_PARAMETER(blink_chance);
    GREENFRONT_PARAMETER(opening_chance);
    GREENFRONT_PARAMETER(opening_depots);
    GREENFRONT_PARAMETER(openings_each);
    GREENFRONT_PARAMETER(expected_detour);
    GREENFRONT_PARAMETER(new_trip_chance);
    GREENFRONT_PARAMETER(new_trip_routes);
    GREENFRONT_PARAMETER(restricted_near_count);
    GREENFRONT_PARAMETER(restricted_far_chance);
    GREENFRONT_PARAMETER(dear_share);
    GREENFRONT_PARAMETER(ejection_chance);
    GREENFRONT_PARAMETER(ejection_routes);
    GREENFRONT_PARAMETER(refuge_count);
    GREENFRONT_PARAMETER(replacement_routes);
    GREENFRONT_PARAMETER(replacement_price);
    GREENFRONT_PARAMETER(most_waiting);
    GREENFRONT_PARAMETER(eager_chance);
    GREENFRONT_PARAMETER(reluctant_chance);
    GREENFRONT_PARAMETER(value_first_chance);
    GREENFRONT_PARAMETER(largest_group);
    GREENFRONT_PARAMETER(missed_routes);
    GREENFRONT_PARAMETER(level_hold);
    GREENFRONT_PARAMETER(plain_scan);
    GREENFRONT_PARAMETER(audit);
    GREENFRONT_PARAMETER(perturbation_chance);
    GREENFRONT_PARAMETER(perturbation_removal_chance);
    GREENFRONT_PARAMETER(crossover_chance);
    GREENFRONT_PARAMETER(near_swap_weight);
    GREENFRONT_PARAMETER(far_swap_weight);
    GREENFRONT_PARAMETER(vehicle_change_weight);
    GREENFRONT_PARAMETER(depot_change_weight);
    GREENFRONT_PARAMETER(tail_exchange_weight);
    GREENFRONT_PARAMETER(reversal_weight);
    GREENFRONT_PARAMETER(emptying_weight);
    GREENFRONT_PARAMETER(opening_weight);
    GREENFRONT_PARAMETER(trip_weight);
    GREENFRONT_PARAMETER(dropping_weight);
    GREENFRONT_PARAMETER(cut_chance);
    GREENFRONT_PARAMETER(second_change_chance);
    GREENFRONT_PARAMETER(alike_chance);
    GREENFRONT_PARAMETER(short_route_stops);
    GREENFRONT_PARAMETER(short_partner_stops);
    GREENFRONT_PARAMETER(hopeful_gap);
    GREENFRONT_PARAMETER(repair_steps);
    GREENFRONT_PARAMETER(repair_cooling);
    GREENFRONT_PARAMETER(least_gain_share);
    GREENFRONT_PARAMETER(small_gap);
    GREENFRONT_PARAMETER(repair_patience);
    GREENFRONT_PARAMETER(first_penalty);
    GREENFRONT_PARAMETER(least_penalty);
    GREENFRONT_PARAMETER(least_load_factor);
    GREENFRONT_PARAMETER(region_load_factor);
    GREENFRONT_PARAMETER(breach_customers);
    GREENFRONT_PARAMETER(broken_share);
    GREENFRONT_PARAMETER(penalty_pace);
    GREENFRONT_PARAMETER(penalty_acceleration);
    GREENFRONT_PARAMETER(most_penalty_pace);
    GREENFRONT_PARAMETER(stuck_streak);
    GREENFRONT_PARAMETER(stuck_heat);
    GREENFRONT_PARAMETER(broken_focus_chance);
    GREENFRONT_PARAMETER(priced_places);
    GREENFRONT_PARAMETER(unpriced_temperature);
    GREENFRONT_PARAMETER(capacity_price_share);
    GREENFRONT_PARAMETER(room_credit_share);
    GREENFRONT_PARAMETER(least_room_credit);
    GREENFRONT_PARAMETER(handling_share);
    GREENFRONT_PARAMETER(driven_leg_factor);
    GREENFRONT_PARAMETER(plain_route_stops);
    GREENFRONT_PARAMETER(hot);
    GREENFRONT_PARAMETER(warm);
    GREENFRONT_PARAMETER(cool);
    GREENFRONT_PARAMETER(cold);
    GREENFRONT_PARAMETER(cooling_power);
    GREENFRONT_PARAMETER(full_heat_steps);
    GREENFRONT_PARAMETER(heat_power);
    GREENFRONT_PARAMETER(least_cooling);
    GREENFRONT_PARAMETER(most_start_share);
    GREENFRONT_PARAMETER(anchoring_share);
    GREENFRONT_PARAMETER(front_convergence_end);
    GREENFRONT_PARAMETER(single_convergence_end);
    GREENFRONT_PARAMETER(round_share);
    GREENFRONT_PARAMETER(short_round_share);
    GREENFRONT_PARAMETER(most_run_steps);
    GREENFRONT_PARAMETER(most_convergence_steps);
    GREENFRONT_PARAMETER(spread_heat_steps);
    GREENFRONT_PARAMETER(least_region_steps);
    GREENFRONT_PARAMETER(lone_steps);
    GREENFRONT_PARAMETER(steps_per_individual);
    GREENFRONT_PARAMETER(most_individuals);
    GREENFRONT_PARAMETER(first_drop_out);
    GREENFRONT_PARAMETER(last_drop_out);
    GREENFRONT_PARAMETER(lucky_customers);
    GREENFRONT_PARAMETER(luck_power);
    GREENFRONT_PARAMETER(least_front_individuals);
    GREENFRONT_PARAMETER(most_front_individuals);
    GREENFRONT_PARAMETER(steps_per_front_individual);
    GREENFRONT_PARAMETER(steering_gain);
    GREENFRONT_PARAMETER(steering_pace);
    GREENFRONT_PARAMETER(first_crossover);
    GREENFRONT_PARAMETER(front_mating_reach);
    GREENFRONT_PARAMETER(convergence_inset);
    GREENFRONT_PARAMETER(spread_overhang);
    GREENFRONT_PARAMETER(spread_individuals);
    GREENFRONT_PARAMETER(slope_reach);
    GREENFRONT_PARAMETER(slope_jitter);
    GREENFRONT_PARAMETER(steps_per_region_individual);
    GREENFRONT_PARAMETER(region_spread_individuals);
    GREENFRONT_PARAMETER(most_effort);
    GREENFRONT_PARAMETER(least_hole);
    GREENFRONT_PARAMETER(hole_tilt);
    GREENFRONT_PARAMETER(hole_share);
    GREENFRONT_PARAMETER(region_hole_share);
    GREENFRONT_PARAMETER(blend_spacing);
    GREENFRONT_PARAMETER(region_customers);
    GREENFRONT_PARAMETER(least_region_customers);
    GREENFRONT_PARAMETER(steps_per_task);
    GREENFRONT_PARAMETER(most_untimed_tasks);
    GREENFRONT_PARAMETER(planned_threads);
    GREENFRONT_PARAMETER(records_rounds);
}

#undef GREENFRONT_PARAMETER

}  // namespace greenfront::bindings
