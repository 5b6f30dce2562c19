//! The constants that trade crossings, looks and time. `benchmarks/tune.py` tunes them.
//!
//! Prices and temperatures are in crossings, lengths in usual edges, and work in processor cycles.
//! A *tangle* is the number of crossings for each vertex.

macro_rules! tuning {
    ($number:ty; $($(#[$doc:meta])* $name:ident = $value:literal;)*) => {
        pub(super) struct Tuning {
            $($(#[$doc])* pub(super) $name: $number,)*
        }

        pub(super) static TUNING: std::sync::LazyLock<Tuning> =
            std::sync::LazyLock::new(|| Tuning { $($name: tuned(stringify!($name), $value),)* });
    };
}
pub(super) use tuning;

/// A build with `FARY_TUNABLE` set takes each constant from `FARY_<name>`, if that is set.
pub(super) fn tuned<T: std::str::FromStr>(name: &str, usual: T) -> T {
    let given =
        option_env!("FARY_TUNABLE").and_then(|_| std::env::var(format!("FARY_{name}")).ok());
    given.and_then(|text| text.parse().ok()).unwrap_or(usual)
}

tuning! {
    f32;
    /// How much shorter an edge is whose ends share all their neighbours.
    cohesion = 0.7;
    /// The exponent by which an edge grows with the neighbours that its ends do not share.
    hub_room = 0.1;

    /// The width of a thin window over its length.
    thin_window = 0.15;
    /// The widest step of a move, in the tournament and on levels.
    tournament_reach = 1.0;
    level_reach = 1.0;
    level_halvings = 3.0;
    level_jumps = 0.03;
    fewest_tiles = 6.0;
    tiles_per_round = 3.0;
    most_sweeps_per_pass = 6.0;

    /// A readable graph is a network, and drawn by levels, from so many crossings at low stress, in
    /// all and for each edge, if the ends of its edges have this share of their neighbours in common.
    network_crossings = 70.0;
    network_crossings_per_edge = 0.45;
    network_similarity = 0.17;
    /// So is any graph with so many edges, and so many crossings on each.
    hairball_edges = 200.0;
    hairball_crossings_per_edge = 1.2;
    /// The work of a tournament, for the square of the number of edges.
    tournament_work = 33e3;
    /// When crossings are the goal, a tiny graph gets rounds up to this work, at most so many.
    least_tournament_work = 6e7;
    most_repeats = 8.0;
    /// The usual numbers of candidates in each step of a tournament. 0 leaves planarizing out.
    planarizations = 10.0;
    hot_starts = 2.0;
    cores_kept = 6.0;
    finalists = 2.0;
    /// The shares of the work for planarizing, and for annealing the cores.
    planarizing_share = 0.13;
    core_share = 0.33;
    /// The price of the mean stress: for the root of the crossings, at most so much a vertex, and
    /// for each crossing.
    stress_per_root = 40.0;
    stress_per_vertex = 3.1;
    stress_per_crossing = 1.5;
    length_price = 0.032;
    /// The price of a length that the caller asked for.
    wanted_length_price = 3.0;
    clearance_price = 1.1;
    /// The clearance aimed for, as a share of the distance of evenly spread vertices.
    clearance_share = 0.33;
    angle_price = 0.3;
    /// The factors on stress and clearance when crossings are the goal, and the finest step.
    fewest_stress = 0.03;
    fewest_clearance = 0.1;
    fewest_halvings = 5.0;
    /// The last few crossings of a dense graph go only when it is cool.
    fewest_warmth = 2.2;
    /// Temperatures: to forget a start, to repair one, and to settle.
    melting_temperature = 0.6;
    repair_temperature = 0.15;
    settling_temperature = 0.12;
    warmth_per_tangle = 0.5;

    planarizing_work_per_edge = 4e5;
    /// The sweeps over the finest level, unless the work runs out: at least, and for each edge.
    level_sweeps = 400.0;
    least_level_work = 1e8;
    level_work_per_edge = 5e5;
    /// A graph that needs less than this work is drawn several times, at most so many.
    work_for_tries = 6e8;
    most_tries = 8.0;
    /// Between tries, stress counts with this exponent beside the crossings.
    try_stress_exponent = 1.0;
    /// Past this work each edge adds only so much.
    ample_level_work = 3e9;
    large_work_per_edge = 4e5;
    /// A level's share of the work grows with this power of its size.
    level_share_exponent = 0.5;
    /// Temperatures, each with more for the tangle: on the top level, on the others, and at the end.
    top_temperature = 1.6;
    top_temperature_per_tangle = 0.15;
    level_temperature = 0.28;
    level_temperature_per_tangle = 0.06;
    cold_temperature = 0.08;
    cold_temperature_per_tangle = 0.005;
    level_length_price = 0.3;
    level_length_per_tangle = 0.1;
    level_length_tail = 0.5;
    /// For a distance from the anchor as large as the drawing, and how much more a hub is held.
    anchor_price = 1.5;
    anchor_per_tangle = 0.3;
    hub_anchoring = 1.5;
    /// The price of crossing a protected edge, and the factor on it at the very end.
    level_guard = 1.5;
    last_guard = 10.0;
    level_clearance_price = 1.0;
    level_clearance_share = 0.2;
    level_spacing_price = 1.0;
    level_spacing_per_tangle = 0.5;
    level_spacing_share = 0.6;
    /// The factor on all prices but that of crossings, when those are the goal.
    fewest_looks = 0.15;
    /// Past so many crossings on each edge that factor falls for any goal, at most to the next.
    legible_crossings_per_edge = 100.0;
    least_looks = 0.1;

    /// A symmetric drawing may have this many times the crossings of the search's.
    symmetry_allowance = 1.3;

    /// While boxes are fitted: a crossing, which counts less in a tangle, an edge at a box, two boxes
    /// that touch, length, and the anchor.
    box_crossing_price = 30.0;
    box_crossing_fade = 8.0;
    piercing_price = 0.6;
    overlap_price = 1.0;
    box_length_price = 0.06;
    box_anchor_price = 0.01;
    /// From a tangle of 1 on, boxes are held this firmly, so that groups stay as the search left them.
    tangled_anchor_price = 0.3;
}
