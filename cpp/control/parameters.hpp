// The tuned numbers of the default method, each with its reason. Users never set them; tests and
// benchmarks do, by name, through bindings/parameters.cpp.
//
// Prices and temperatures are in units of a typical decision: a leg to a close neighbour.
#pragma once

namespace greenfront {

struct Parameters {
    // ---- Construction

    // Up to this many customers, every plan is tried if the budget allows.
    int enumeration_customers = 8;

    // Below this, insertion gives as good a start as savings, and another to each individual.
    int savings_customers = 200;

    // ---- String removal

    // SISR's sizes; and small trades between routes, which still succeed when all are full.
    double mean_removed = 7.5;
    double longest_string = 10;
    double small_removal_chance = 0.4;
    double small_removed = 3;

    // Where routes are this long, so many steps may take a string from each pass of one route.
    double long_route_stops = 20;
    double second_pass_chance = 0.8;

    // A split string leaves a few stops in its middle, so that both halves are near the customer.
    double split_chance = 0.5;
    int most_kept = 5;

    // The share of steps that reconnect the gaps in another way, and how many typical legs that may
    // add: the customers who come back may make up for it.
    double reconnection_chance = 0.4;
    double reconnection_legs = 1;

    // With windows or very long routes it pays more, and is tried so many times as often.
    double reconnection_boost = 1.6;
    double very_long_route_stops = 40;

    // ---- Greedy insertion

    // A customer is tried in the routes of this many neighbours.
    int near_count = 18;

    // Far routes mostly offer a place on a long leg that is cheap now and dear later. They are
    // tried often only as far as handling costs differ by customer, whatever the distance.
    int far_count = 40;
    double far_chance = 0.02;
    double far_chance_per_noise = 0.3;
    double most_far_chance = 0.7;

    // How often each order of insertion is drawn: SISR's, and the narrowest window first.
    int random_order_weight = 4;
    int largest_first_weight = 4;
    int farthest_first_weight = 2;
    int nearest_first_weight = 1;
    int narrowest_first_weight = 2;

    // The share of positions that are passed over.
    double blink_chance = 0.005;

    // A new route is looked for in this share of the steps that emptied none: at a few depots,
    // with a few of the vehicles that each has to spare.
    double opening_chance = 0.3;
    int opening_depots = 3;
    int openings_each = 6;

    // What each customer still to come is taken to add, in typical legs, when a step is given up.
    double expected_detour = 0.1;

    // Where vehicles reload, a new trip is looked for in this share of the steps, in so many
    // routes.
    double new_trip_chance = 0.7;
    int new_trip_routes = 3;

    // A customer whom not every route may take is tried in the routes of more neighbours, and in
    // far ones if none of those will do.
    int restricted_near_count = 40;
    double restricted_far_chance = 0.3;

    // A place that costs this share of the customer's own round trip is dear: any route from its
    // depot may do better, and so may a new one.
    double dear_share = 0.5;

    // ---- Ejection

    // The share of steps that may eject.
    double ejection_chance = 1;

    // A stop is ejected from one of so many full routes, to the route of one of its neighbours.
    int ejection_routes = 2;
    int target_count = 9;

    // Of a long route, only so many stops are priced.
    int most_ejection_candidates = 16;

    // Or it gives up its time, in one of the nearest routes. Its next place is then a guess.
    int replacement_routes = 2;
    double replacement_price = 1;

    // ---- Orders that may be left out

    // The most unserved neighbours that a step tries to take in.
    int most_waiting = 12;

    // Some optional orders pay only together, so in this share of the steps the first few are taken
    // at any price. In a smaller share some are passed over, for the plans that no weighted sum
    // prefers.
    double eager_chance = 0.2;
    double reluctant_chance = 0.05;

    // Of the steps with orders that may be left out, those that begin with the most for their size.
    double value_first_chance = 0.35;

    // A perturbation takes in or drops a group of up to so many.
    double largest_group = 150;

    // Missing the least step of priority costs as much as this many dear routes.
    double missed_routes = 3;

    // If the least priority missed was still falling while the front was spread, it is held from
    // this share of the budget on: each fall leaves a front of one plan.
    double level_hold = 0.8;

    // Prices each position with the evaluator, and not with the SIMD kernel.
    bool plain_scan = false;

    // A build with assertions checks each predicted price; not where no float can hold the numbers.
    bool audit = true;

    // ---- Perturbation

    // Of the steps, those that try for a change of structure; in a uniform fleet most find none.
    double perturbation_chance = 0.35;
    double perturbation_removal_chance = 0.7;

    // Of those, the ones that copy routes from another plan. More would make all plans alike.
    double crossover_chance = 0.07;

    // How often each change is drawn. Which vehicle drives where matters most, and is hardest to
    // mend by moving customers.
    int near_swap_weight = 12;
    int far_swap_weight = 10;
    int vehicle_change_weight = 5;
    int depot_change_weight = 3;
    int tail_exchange_weight = 3;
    int reversal_weight = 1;
    int emptying_weight = 1;
    int opening_weight = 2;
    int trip_weight = 16;     // only where vehicles reload
    int dropping_weight = 3;  // only where orders are optional

    // A route that is too heavy for its new vehicle is cut into trips this often, if it may be.
    double cut_chance = 0.7;

    // Some changes only pay together, as a larger vehicle and one route fewer.
    double second_change_chance = 0.3;

    // A vehicle that differs only in its home seldom does better.
    double alike_chance = 0.05;

    // Changes to a longer route take longer and succeed less often, so they are tried less.
    double short_route_stops = 15;
    double short_partner_stops = 100;

    // A perturbation is repaired if its gap is around this or less. The repair goes on, a few cool
    // steps at a time, while they gain a good part of the gap, and a little longer if it is small.
    double hopeful_gap = 10;
    int repair_steps = 4;
    double repair_cooling = 0.3;
    double least_gain_share = 0.5;
    double small_gap = 2;
    int repair_patience = 8;

    // ---- Penalties, for one typical customer too many

    double first_penalty = 20;
    double least_penalty = 0.5;

    // An overload must cost more than the room for it would on another route. Otherwise insertion
    // takes it at every turn, and its steps fail although few broken plans are ever accepted.
    double least_load_factor = 2.5;

    // So many times that in a region, whose run is lost if it ends overloaded.
    double region_load_factor = 3;

    // Any breach costs as much as this many customers too many.
    double breach_customers = 0.1;

    // The share of steps that may break each limit.
    double broken_share = 0.45;

    // A penalty that swings stirs the plan like heat, so it moves slowly, and gains pace only while
    // it keeps its direction.
    double penalty_pace = 0.02;
    double penalty_acceleration = 0.0015;
    double most_penalty_pace = 0.2;

    // After this many rises in a row, a run may climb this share of a penalty.
    int stuck_streak = 80;
    double stuck_heat = 0.02;

    // Of the steps of an infeasible plan, those that go to a route that breaks a limit.
    double broken_focus_chance = 0.4;

    // ---- Capacity prices

    // So many more places are priced for each factor e above the temperature at which none is.
    double priced_places = 1.2;
    double unpriced_temperature = 0.05;

    // Below 1, a full vehicle stays a little better than a nearly full one.
    double capacity_price_share = 0.9;

    // Of the shortest trip's price, for an empty vehicle. A small credit is not worth its time.
    double room_credit_share = 0.3;
    double least_room_credit = 5;

    // ---- Cooling

    // Handling differs between any two vehicles, but a step mostly chooses among similar ones. This
    // share of the difference counts towards a typical decision.
    double handling_share = 0.3;

    // Windows and skills keep close neighbours apart, and decisions are as large as the legs that
    // routes then have: this many times their mean, if that is more.
    double driven_leg_factor = 1.2;

    // So are the decisions among long routes: by the root of their length beyond this, up to twice.
    double plain_route_stops = 25;

    // A plan that the user brought is only warmed.
    double hot = 1.8;
    double warm = 0.5;
    double cool = 0.13;
    double cold = 0.04;

    // This power of the temperature falls evenly. Geometric cooling would spend half of a run on a
    // plan that has frozen.
    double cooling_power = 0.5;

    // With fewer steps for each customer than this, a run cannot afford to melt its first plan, and
    // starts cooler by this power of the shortfall. It still cools at least tenfold.
    double full_heat_steps = 400;
    double heat_power = 0.7;
    double least_cooling = 0.1;

    // Shares of the budget.
    double most_start_share = 0.25;  // for the first plans of the population
    double anchoring_share = 0.04;
    double front_convergence_end = 0.55;
    double region_convergence_end = 0.72;  // of a front, which blends fill in quickly
    double single_convergence_end = 0.98;
    double round_share = 0.02;
    double short_round_share = 0.01;  // on a front, and in regions, whose borders must move often

    // Steps for each customer. A longer run would hold back the progress shown. A longer
    // convergence gains less than spreading, which gets hotter by `cool` for each of the last.
    double most_run_steps = 50;
    double most_convergence_steps = 1500;
    double spread_heat_steps = 2000;

    // With fewer steps for each customer, cutting a plan into regions would take much of a round.
    double least_region_steps = 2;

    // ---- Population

    // With one objective, an individual for each so many steps a customer beyond what a lone one
    // uses better. They drop out over this part of the convergence, once prices mean something.
    double lone_steps = 300;
    double steps_per_individual = 160;
    double most_individuals = 32;
    double first_drop_out = 0.5;
    double last_drop_out = 0.9;

    // Beyond this size runs differ ever less by luck, and one long run beats the best of several:
    // an individual needs more steps for each customer, by this power of the size.
    double lucky_customers = 300;
    double luck_power = 4;

    // Each part of a front needs its own fleet mix, and so its own individual.
    double least_front_individuals = 4;
    double most_front_individuals = 24;
    double steps_per_front_individual = 350;

    // An individual that is off its share of the front turns this many times as far the other way,
    // by a part of that in each round.
    double steering_gain = 2;
    double steering_pace = 0.2;

    // Crossover begins at this part of the convergence, when routes are worth copying. On a front,
    // only neighbours have a similar fleet mix.
    double first_crossover = 0.35;
    int front_mating_reach = 3;

    // The convergence keeps this far from the ends, whose plans are of little use to the rest of
    // the front. Spreading aims this far past them, so that they get runs of their own.
    double convergence_inset = 0.03;
    double spread_overhang = 0.05;
    int spread_individuals = 12;

    // The front's slope is taken over this much of it to either side, and varied by up to this
    // factor, which also reaches plans in the hollows that no weighted sum prefers.
    double slope_reach = 0.1;
    double slope_jitter = 1.5;

    // A plan in regions needs more steps, and blends fill its front: the two ends may be enough.
    double steps_per_region_individual = 800;
    int region_spread_individuals = 2;

    // Then the end that is farther from its goal gets up to so many times the steps of the other.
    double most_effort = 4;

    // A hole this wide, as a share of the front, is bridged from its edge. The weighted sum is
    // tilted towards the other edge by up to this factor, since a plan resists change.
    double least_hole = 0.02;
    double hole_tilt = 2;

    // Of the spreading runs, those that may go to holes.
    double hole_share = 0.25;
    double region_hole_share = 0.85;

    // Of the front's span, between two blends of regions.
    double blend_spacing = 0.008;

    // ---- Decomposition

    // A region of this size fits a processor's cache. One of the least size can still improve.
    int region_customers = 1000;
    int least_region_customers = 200;

    // ---- Threads

    // Without a time limit the tasks of a round follow the steps, and not the threads.
    double steps_per_task = 1e6;
    double most_untimed_tasks = 16;

    // For benchmarks: cuts the work as for so many threads, and keeps the time of each task.
    int planned_threads = 0;
    bool records_rounds = false;
};

}  // namespace greenfront
