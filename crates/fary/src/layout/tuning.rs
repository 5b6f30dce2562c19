//! Every tuned constant of straight-line layout. Each comment begins with the unit.
//!
//! A *price* or a *temperature* is in crossings, and *work* in processor cycles. An *edge* as a unit is the
//! usual length of one. The *tangle* is the number of crossings for each vertex. `benchmarks/tune.py`
//! tunes the fields of `TUNING`; the plain constants after them are limits and sizes.

use std::sync::LazyLock;

use crate::Size;

macro_rules! tuning {
    ($($(#[$doc:meta])* $name:ident: $number:ty = $value:literal;)*) => {
        pub(super) struct Tuning {
            $($(#[$doc])* pub(super) $name: $number,)*
        }

        pub(super) static TUNING: LazyLock<Tuning> =
            LazyLock::new(|| Tuning { $($name: tuned(stringify!($name), $value),)* });
    };
}

/// A build with `FARY_TUNABLE` set takes each constant from `FARY_<name>`, if that is set.
fn tuned<T: std::str::FromStr>(name: &str, usual: T) -> T {
    let given =
        option_env!("FARY_TUNABLE").and_then(|_| std::env::var(format!("FARY_{name}")).ok());
    given.and_then(|text| text.parse().ok()).unwrap_or(usual)
}

tuning! {
    // The score
    /// Price of each crossing beyond those that a search expects, on top of its own.
    excess_price: f64 = 2.0;
    /// Price of a box with a foreign edge through it; and the looks lost if all boxes have one.
    pierced_price: f64 = 1.4;
    pierced_cost: f64 = 3.0;
    /// Exponents of the size, of a size beyond what can be read when shown whole, and of the edges' length.
    size_cost: f64 = 0.3;
    oversize_cost: f64 = 5.0;
    ink_cost: f64 = 0.35;
    /// Share of the screen that boxes cover at least, in a large drawing that can be read when shown whole.
    readable_cover: f64 = 0.22;
    /// Boxes of the mean height that fit under each other on a screen that can be read in any case.
    readable_lines: f64 = 32.0;
    /// Looks lost if all edges lie across the direction, and if all labels lie on edges.
    slant_cost: f64 = 0.8;
    misplaced_cost: f64 = 5.0;
    /// Looks lost for each rank or order that is not kept, and for each vertex that pins leave no room.
    denied_cost: f64 = 4.0;
    jammed_cost: f64 = 100.0;
    /// Factors on the looks in the score, and on their prices in the annealer, when crossings are the goal.
    fewest_box_looks: f64 = 0.1;
    fewest_box_prices: f64 = 0.3;

    // Moves
    /// Share of its length that is the width of a thin window, in which a vertex slides along an edge.
    thin_window: f32 = 0.15;
    /// Shares of the moves that look round a neighbour: usually, with boxes, and where the shape should stay.
    usual_jumps: f32 = 0.1;
    jumps: f32 = 0.06;
    rare_jumps: f32 = 0.03;
    /// Edges. The widest step of the last phase.
    fine_reach: f32 = 0.4;
    /// Price of the squared relative error of a length that the caller asked for.
    wanted_length_price: f32 = 3.0;
    /// Share of the distance of evenly spread vertices within which two repel each other.
    spacing_share: f32 = 0.6;

    // Groups
    /// Share by which an edge is shorter if its ends share all their neighbours.
    cohesion: f32 = 0.7;
    /// Exponent by which an edge grows with the neighbours that its ends do not share.
    hub_room: f32 = 0.1;
    /// Share of common neighbours from which a small graph has groups, and a tangled one is a network.
    group_similarity: f32 = 0.1;
    network_similarity: f32 = 0.17;
    /// Crossings at low stress from which a graph is tangled: in all, and for each edge.
    network_crossings: f32 = 70.0;
    network_crossings_per_edge: f32 = 0.45;
    /// Crossings on each edge from which a small graph's groups are drawn compact.
    group_crossings_per_edge: f32 = 0.3;
    /// Edges, and crossings on each, from which any graph is a network.
    hairball_edges: f32 = 200.0;
    hairball_crossings_per_edge: f32 = 1.2;

    // The tournament
    /// Work for the square of the number of edges, if low stress gives the usual crossings.
    tournament_work: f64 = 33e3;
    usual_crossings: f64 = 40.0;
    /// Work that a tiny graph gets when crossings are the goal, in at most so many rounds.
    least_tournament_work: f64 = 6e7;
    most_repeats: f64 = 8.0;
    /// Share of the work that is done however few vertices may move.
    least_moving_share: f64 = 0.05;
    /// Candidates in each step. With 0 planarizations that step is left out.
    planarizations: f64 = 10.0;
    hot_starts: f64 = 2.0;
    cores_kept: f64 = 6.0;
    finalists: f64 = 2.0;
    /// Edges below and above which there are fewer candidates; and the largest factor that effort puts on them.
    tiny_core: f64 = 30.0;
    large_core: f64 = 200.0;
    most_breadth: f64 = 16.0;
    /// Shares of the work for planarizing and for cores, and of that for hot starts in sparse and dense graphs.
    planarizing_share: f64 = 0.13;
    core_share: f64 = 0.33;
    sparse_melting_share: f64 = 0.047;
    dense_melting_share: f64 = 0.198;
    /// Effort of the planar drawer on a planarization that is only a start.
    spreading_effort: f64 = 0.3;
    /// Price of the mean stress: for the root of the crossings, at most so much a vertex, and for each crossing.
    stress_per_root: f32 = 37.0;
    stress_per_vertex: f32 = 3.0;
    stress_per_crossing: f32 = 1.5;
    /// Prices of an edge's squared relative error, of a vertex on an edge, and of two vertices that touch.
    length_price: f32 = 0.032;
    clearance_price: f32 = 1.1;
    spacing_per_tangle: f32 = 0.7;
    /// Share of the distance of evenly spread vertices that is aimed for as clearance, and how a tangle lowers it.
    clearance_share: f32 = 0.33;
    narrowing_per_tangle: f32 = 0.1;
    /// Prices added to a crossing at a flat angle, on a protected edge, and while room is being made.
    angle_price: f32 = 0.3;
    guard: f32 = 50.0;
    spreading_crossing_price: f32 = 5.0;
    /// Price of a vertex one edge away from a given start, for each goal.
    start_pull: f32 = 0.06;
    fewest_start_pull: f32 = 0.002;
    /// When crossings are the goal: factors on stress and clearance, the price of length, and halvings of a step.
    fewest_stress: f32 = 0.03;
    fewest_clearance: f32 = 0.1;
    fewest_length_price: f32 = 0.04;
    fewest_halvings: u32 = 5;
    /// Temperatures at which the phases of these names begin and end.
    melting_temperature: f32 = 0.6;
    repair_temperature: f32 = 0.15;
    repaired_temperature: f32 = 0.05;
    settling_temperature: f32 = 0.12;
    refining_temperature: f32 = 0.096;
    settled_temperature: f32 = 0.02;
    /// The same, as shares of the price of clearance.
    spreading_heat: f32 = 0.1;
    polishing_heat: f32 = 0.02;
    polished_heat: f32 = 0.0002;
    /// How the tangle raises all temperatures, and the largest such factor when crossings are the goal.
    warmth_per_tangle: f32 = 0.5;
    fewest_warmth: f32 = 2.2;
    /// Factor on the crossings that a striking symmetry is worth.
    symmetry_allowance: f32 = 1.3;

    // Levels
    /// Work for each edge of a large graph's planarization.
    planarizing_work_per_edge: f64 = 4e5;
    /// Sweeps over the finest level unless the work runs out, and the largest factor on them for a coarse one.
    level_sweeps: f64 = 400.0;
    most_coarse_sweeps: f64 = 4.0;
    /// Work: at least, for each edge up to the ample amount, for each edge of the sparse part, and at most.
    least_level_work: f64 = 1e8;
    level_work_per_edge: f64 = 5e5;
    ample_level_work: f64 = 3e9;
    large_work_per_edge: f64 = 4e5;
    most_level_work: f64 = 3e11;
    /// Work that a small network fills with several tries, at most so many.
    work_for_tries: f64 = 6e8;
    most_tries: f64 = 8.0;
    /// Exponent of a level's size in its share of the work.
    level_share_exponent: f64 = 0.5;
    /// Factors on the crossings at low stress below which a start is only polished, and above which it is dropped.
    good_start: f64 = 0.5;
    worthless_start: f64 = 5.0;
    /// Square edges that a vertex of a tree needs. A start with less is pulled apart.
    room_per_vertex: f64 = 4.0;
    /// Temperatures, each with more for the tangle: on the top level, on the others, and when cold.
    top_temperature: f32 = 1.6;
    top_temperature_per_tangle: f32 = 0.15;
    level_temperature: f32 = 0.28;
    level_temperature_per_tangle: f32 = 0.06;
    cold_temperature: f32 = 0.08;
    cold_temperature_per_tangle: f32 = 0.005;
    /// Temperature at which nothing jitters.
    frozen_temperature: f32 = 0.002;
    /// Halvings of a step: usually, and where no edge may be passed.
    level_halvings: u32 = 3;
    easing_halvings: u32 = 8;
    /// Price of an edge's squared relative error, more for the tangle, and how soon that turns linear.
    level_length_price: f32 = 0.3;
    level_length_per_tangle: f32 = 0.1;
    level_length_tail: f32 = 0.5;
    /// Price of a vertex as far from its anchor as the drawing is large, more for the tangle, and the exponent of its degree.
    anchor_price: f32 = 1.5;
    anchor_per_tangle: f32 = 0.3;
    hub_anchoring: f32 = 1.5;
    /// Price added to a crossing on a protected edge, more for the tangle, and the factor on it at the very end.
    level_guard: f32 = 1.5;
    level_guard_per_tangle: f32 = 0.25;
    last_guard: f32 = 10.0;
    /// Share of the distance of evenly spread edges that is aimed for as clearance.
    level_clearance_share: f32 = 0.2;
    /// Price that the tangle adds to two vertices that touch.
    level_spacing_per_tangle: f32 = 0.5;
    /// Crossings on each edge beyond which moves see a sample of the edges, and looks give way.
    legible_crossings_per_edge: f32 = 100.0;
    /// Factors on all prices but that of crossings: at least, and when crossings are the goal.
    least_looks: f32 = 0.1;
    fewest_looks: f32 = 0.15;

    // The search for a diagram
    /// Work that any diagram gets, that for its edges to the power ¾, and the factor by which runs may exceed it.
    diagram_work: f64 = 1.15e8;
    work_by_edges: f64 = 2.3e6;
    diagram_overrun: f64 = 3.0;
    /// Work of a move and of a pair of edges, and how many edges one is compared with in a large drawing.
    work_per_move: f64 = 1500.0;
    work_per_pair: f64 = 8.0;
    most_edges_met: f64 = 1000.0;
    /// Sweeps: at least, at most, at most for each box, and in one run on a diagram of up to so many vertices.
    least_sweeps: f64 = 20.0;
    most_sweeps: f64 = 1500.0;
    sweeps_per_box: f64 = 90.0;
    sweeps_per_run: f64 = 120.0;
    small_diagram: f64 = 50.0;
    /// Runs that are made at once.
    runs_per_heat: usize = 2;
    /// Share of the runs that are from a start.
    fresh_share: f64 = 0.38;
    /// Rows that the start of a flow may add to save crossings, and the effort of the search for its order.
    spare_rows: usize = 2;
    rows_effort: f64 = 0.178;
    /// Factor on the distances of such a start. The annealer opens a tight one sooner than it closes a loose one.
    rows_scale: f64 = 0.5;
    /// Sweeps that draw each vertex of such a start to its neighbours.
    centring_sweeps: usize = 4;
    /// Points that an edge keeps from the box beside its end, and the share by which rows may part for that.
    passing_room: f64 = 12.6;
    spare_height: f64 = 0.25;
    /// In a start with hubs: the share that edges between clusters are longer, the edges to a hub, and the scale.
    cluster_spread: f32 = 2.3;
    hub_length: f32 = 1.65;
    start_scale: f64 = 0.91;
    /// Moments at which runs enter: from hubs, from rows, reheated, at most so much later, from a given start, and with labels.
    hubs_from: f64 = -0.2;
    rows_start_from: f64 = -0.039;
    reheated_from: f64 = -0.00781;
    reheating_range: f64 = 0.203;
    given_from: f64 = 0.6;
    labels_from: f64 = 0.59;
    /// Share of a run's sweeps that is added for its labels.
    labels_share: f64 = 0.5;

    // The search for the scale of boxes
    /// Moment at which it enters the schedule.
    fit_from: f64 = 0.75;
    /// Price of a crossing there, and the share of the crossings that doubling the size costs.
    fit_crossing_price: f32 = 2.0;
    fit_screen: f64 = 0.6;
    /// Sweeps at each scale, and the most work for them: in all, and more for each box.
    fit_sweeps: f64 = 100.0;
    fit_work: f64 = 3e8;
    fit_work_per_box: f64 = 3e4;
    /// Share of the boxes that are free at the first scale, and the share of a readable size that it is at most.
    first_scale_quantile: f64 = 0.4;
    first_scale: f64 = 0.9;
    /// Factor from one scale to the next, and how many are tried.
    scale_step: f64 = 1.25;
    most_scales: usize = 6;
    /// Factor by which a drawing is stretched at most for wide boxes, and the shape from which it is stood upright.
    most_stretch: f64 = 2.5;
    ribbon: f64 = 2.0;
    /// Factor by which a drawing grows so that its shortest edge shows, even if it can then not be read whole.
    most_growth_for_stems: f64 = 1.15;
    /// Shares by which a drawing grows for its labels: in the first step, and at least when the time is spent.
    growth: f64 = 0.06;
    hurried_growth: f64 = 0.5;
    /// Share of the labels lying on edges that is as bad as doubling the size.
    growth_price: f64 = 0.5;

    // The schedule with boxes. A pair goes from its hot end to its cold one.
    /// Moments at which a diagram is projected into its rules, and at which vertices take to rows.
    projected_at: f64 = 0.36;
    rows_from: f64 = 0.344;
    /// Rows. The widest empty band that is left then, between rows and between columns.
    widest_band: f64 = 0.968;
    widest_column: f64 = 1.96;
    /// Temperature.
    temperature: f64 = 1.4;
    last_temperature: f64 = 0.014;
    /// Edges. The widest step; and its halvings, usually and where no edge may be passed.
    reach: f64 = 2.0;
    last_reach: f64 = 0.71;
    halvings: u32 = 2;
    tight_halvings: u32 = 5;
    /// Price of an edge that touches a box, the factor on it with labels, and the points within which it counts.
    clearance: f64 = 0.0253;
    last_clearance: f64 = 0.3;
    labelled_clearance: f32 = 6.0;
    clearance_range: f64 = 6.0;
    /// Factor on the labels' mean side that is added to that range until they join.
    room_for_labels: f64 = 2.0;
    /// Price of two boxes that touch, the points within which it counts, and its share for a hidden edge.
    spacing: f64 = 0.0879;
    last_spacing: f64 = 0.736;
    spacing_range: f32 = 22.0;
    stem_share: f32 = 0.5;
    /// Price of each point by which an edge runs against the direction.
    against: f64 = 0.00694;
    last_against: f64 = 1.2;
    /// Shares of that price for an order, for the order along a rank or row, for a port, and for a label's room.
    order_strength: f64 = 1.0;
    row_strength: f64 = 0.25;
    port_strength: f64 = 0.1;
    room_strength: f64 = 0.15;
    /// Price of each point by which a frame overlaps what lies beside it.
    overlap: f64 = 0.0037;
    last_overlap: f64 = 0.44;
    /// Price of a label's squared distance from its place, and the share of that with which it holds its edge.
    label_stiffness: f64 = 0.0007;
    last_label_stiffness: f64 = 0.01;
    label_reaction: f64 = 0.015;
    /// Prices of a vertex's squared distance from its start and its cluster's middle; how edges weaken the latter.
    start_stiffness: f64 = 2e-5;
    gravity: f64 = 2e-5;
    gravity_fade: f64 = 8.0;
    /// Exponent of the tangle, and the factors with which it raises the prices of rules and looks, and the heat.
    tangle_power: f64 = 0.72;
    firm_growth: f64 = 0.64;
    mild_growth: f64 = 0.31;
    heat_growth: f64 = 1.4;
    /// Factor by which the prices of looks rise while it cools.
    last_looks: f64 = 2.0;
    /// Price added to a crossing on a protected edge.
    box_guard: f32 = 50.0;
    /// Price of an edge's squared relative error, without and with a direction, and how soon that turns linear.
    box_length: f64 = 0.093;
    directed_length: f64 = 0.0105;
    box_length_tail: f32 = 0.69;
    /// Prices of each point that an edge runs across and along the direction.
    run_across: f64 = 0.000139;
    run_along: f64 = 0.000298;
    /// Price of an edge across the direction, and the factor on it with labels, which would lean their edges.
    slant: f64 = 0.108;
    labelled_slant: f64 = 3.0;
    /// Price of a vertex that lies on no row, and the points that rows are further apart than they must be.
    off_row: f64 = 0.198;
    row_slack: f64 = 3.0;
    /// Price of each point of a frame's sides, without and with a direction; and of an edge through a foreign frame.
    extent: f64 = 0.00044;
    directed_extent: f64 = 0.0015;
    trespass: f64 = 0.3;
    /// Share of the crossings that doubling the size costs, without and with a direction, counting so many more.
    screen: f64 = 0.85;
    directed_screen: f64 = 0.5;
    screen_floor: f64 = 8.9;
}

/// Points. The room that a vertex without a box gets.
pub(super) const MARK: Size = Size::new(14.0, 14.0);
/// Points between two boxes: always, after a projection, in a row, and between two parts.
pub(super) const LEAST_GAP: f64 = 2.0;
pub(super) const BOX_GAP: f64 = 8.0;
pub(super) const ROW_GAP: f64 = 18.0;
pub(super) const PART_GAP: f64 = 24.0;
/// Points that show of an edge: at least, which is an arrowhead and some line, and usually.
pub(super) const LINK_GAP: f64 = 27.0;
pub(super) const USUAL_STEM: f64 = 35.0;
/// Points between a frame and its contents, and by which an edge is longer than its label.
pub(super) const FRAME_PADDING: f64 = 8.0;
pub(super) const LABEL_ROOM: f64 = 18.0;
/// Points. Vertices move across the direction in such steps, so that edges often end up upright.
pub(super) const COLUMN_PITCH: f32 = 6.0;
/// Points. The height of a screen on which any drawing is small enough.
pub(super) const SMALL_SCREEN: f64 = 500.0;
/// Points by which a vertex steps off an edge, and how often.
pub(super) const SIDESTEP: f64 = 0.1;
pub(super) const MOST_SIDESTEPS: usize = 4;
/// Points that an evicted box first steps aside, and the factor on each further try.
pub(super) const FIRST_EVICTION_STEP: f64 = 3.0;
pub(super) const EVICTION_GROWTH: f64 = 1.03;
/// Times that jammed vertices are sent elsewhere, and the share of its distance that one keeps from its cluster's pins.
pub(super) const MOST_EVICTIONS: usize = 24;
pub(super) const SPREAD_AT_PINS: f64 = 0.05;
/// Heats that a diagram gets beyond its work, while pins leave a vertex no room.
pub(super) const MOST_HEATS_FOR_PINS: usize = 3;
/// Edges. One huge box must not dwarf the rest, to which the prices are suited.
pub(super) const LONGEST_FOR_BOXES: f32 = 4.0;
/// Labels on edges that the worst label counts as.
pub(super) const WORST_LABEL: f64 = 3.0;

/// Shares of a time limit: for a start, for a search before a long finish, and for one before boxes are fitted.
pub(super) const START_SHARE: f64 = 0.3;
pub(super) const SHARE_BEFORE_FINISH: f64 = 0.8;
pub(super) const SHARE_BEFORE_BOXES: f64 = 0.75;
/// Under a time limit: the first and the least effort, its largest growth, and the share of the time that a round plans for.
pub(super) const FIRST_EFFORT: f64 = 1.0 / 16.0;
pub(super) const LEAST_EFFORT: f64 = 1.0 / 128.0;
pub(super) const MOST_EFFORT_GROWTH: f64 = 8.0;
pub(super) const SHARE_OF_TIME_PLANNED: f64 = 0.8;
/// Sweeps between two updates of frames and prices; and how often labels may change sides in a run.
pub(super) const SWEEPS_PER_STEP: f64 = 2.0;
pub(super) const REVIEWS: usize = 6;
pub(super) const FEWEST_STEPS_PER_REVIEW: usize = 4;

/// Edges up to which a graph goes to the tournament, whose moves look at them all.
pub(super) const MOST_TOURNAMENT_EDGES: usize = 1600;
/// Edges per vertex, and the most edges with which a denser graph goes there.
pub(super) const DENSITY_LIMITS: [(usize, usize); 2] = [(2, 800), (3, 400)];
/// Crossings at low stress, in all and for each edge, from which planarizing gives up early.
pub(super) const MOST_PLANARIZED_CROSSINGS: usize = 8000;
pub(super) const MOST_CROSSINGS_PER_EDGE: usize = 10;
/// Edges of a large graph's block that are still planarized, and those for each crossing if it is to be the only start.
pub(super) const MOST_PLANARIZED_EDGES: usize = 8000;
pub(super) const EDGES_PER_CROSSING: usize = 50;
/// Outer faces with which a planarization is drawn, and the edges from which Tutte's method crowds it.
pub(super) const STARTS_PER_PLANARIZATION: usize = 2;
pub(super) const MOST_FOR_BARYCENTRIC: usize = 200;
/// Drawings that are kept from given starts, in case the best has more crossings than those.
pub(super) const KEPT_FROM_STARTS: usize = 8;
/// Vertices of the level that is unfolded, in time quadratic in them.
pub(super) const MOST_TO_UNFOLD: usize = 400;
/// Factor on the size of a drawing with boxes beyond which crossings rather stay on planar blocks.
pub(super) const MOST_GROWTH_FOR_BLOCKS: f64 = 2.5;
/// Edges at a vertex beyond which its labels need a wider circle, which single moves only make ragged.
pub(super) const LARGEST_DEGREE_COOLED: usize = 64;
/// Labels that are placed well in a moment, and up to which a drawing grows to take them off edges, in so many steps.
pub(super) const MOST_LABELS_AT_ONCE: usize = 100;
pub(super) const MOST_LABELS_CLEARED: usize = 2000;
pub(super) const MOST_GROWTH_STEPS: usize = 24;
/// Edges and boxes that are looked at round one box. They bound the work in a heap.
pub(super) const MOST_PIERCING_EDGES: usize = 200;
pub(super) const MOST_BOXES_MET: usize = 32;
/// Rounds in which the faults of a start are freed. If they keep coming, nothing of it is worth keeping.
pub(super) const MOST_ROUNDS_OF_FAULTS: usize = 8;
/// Pairs of vertices that are ordered at most for the links that end at frames.
pub(super) const MOST_FRAME_PAIRS: usize = 200_000;
/// Tiles that a drawing is cut into at least, that run at once, and the most sweeps before it is cut anew.
pub(super) const FEWEST_TILES: usize = 6;
pub(super) const TILES_PER_ROUND: usize = 3;
pub(super) const MOST_SWEEPS_PER_PASS: f64 = 6.0;
/// Factor on its budget at which a pass is cut short.
pub(super) const MOST_OVERRUN: f64 = 2.0;
/// Edges beyond which a vertex stays where it is: one move would cost as much as a whole sweep.
pub(super) const MOST_LINKS: usize = 1000;
/// Edge ends that a vertex counts as, and the least and most of them in a tile.
pub(super) const VERTEX_SIZE: usize = 4;
pub(super) const TILE_SIZES: [usize; 2] = [128, 1024];
/// Rounds in a pass, unless tiles must not meet; and things round a tile beyond which it sees a sample.
pub(super) const MOST_TILE_ROUNDS: usize = 9;
pub(super) const MOST_SCANNED: usize = 20_000;
/// Prices by which a repulsion goes on rising for each range inside a box.
pub(super) const DEPTH_SLOPE: f32 = 2.0;
/// Share with which far vertices resist a move, as the mean over all directions.
pub(super) const FAR_STIFFNESS: f32 = 0.6;
/// Edges that the planarity tests of one block look at, unless that makes fewer tests than this.
pub(super) const MOST_TESTED_EDGES: usize = 20_000_000;
pub(super) const FEWEST_TESTS: usize = 80;
/// Planarity tests that take as long as an insertion.
pub(super) const TESTS_PER_INSERTION: usize = 20;
/// Ways to break the cycles that are tried between pins, and for how many links in all.
pub(super) const MOST_ORIENTATIONS: usize = 200;
pub(super) const MOST_REORIENTED_LINKS: usize = 200_000;
/// Siblings that a box is parted from along y. The rest is left to x.
pub(super) const MOST_STACKED: usize = 24;
/// Next ports of its vertex that a port is ordered with.
pub(super) const PORTS_COMPARED: usize = 4;
/// Neighbours that are looked at in all to find groups. A denser graph shows none anyway.
pub(super) const MOST_VISITS: usize = 50_000_000;
/// Degrees up to which vertices are merged away: usually, and if those are too few.
pub(super) const LOW_DEGREE: usize = 4;
pub(super) const HIGH_DEGREE: usize = 12;
/// Vertices that a level has at least, and the largest share of the level below.
pub(super) const SMALLEST_LEVEL: usize = 30;
pub(super) const MOST_KEPT: f32 = 0.85;
/// Share of its length that a merged edge adds to the edges that it prolongs.
pub(super) const STRAIGHTNESS: f32 = 0.7;
/// Vertices for which symmetry is looked for. Fewer are taken in at a glance, and more cost too much.
pub(super) const SYMMETRIC_VERTICES: std::ops::RangeInclusive<usize> = 12..=400;
/// Turns that are tried, automorphisms for each, images for their first vertex, and sweeps in each phase.
pub(super) const MOST_TURNS: usize = 3;
pub(super) const TRIES_PER_TURN: usize = 4;
pub(super) const FIRST_IMAGES: usize = 6;
pub(super) const SYMMETRIC_SWEEPS: usize = 48;
/// Order from which a turn is worth crossings, and the share of the least gap that it must keep.
pub(super) const STRIKING_ORDER: usize = 4;
pub(super) const LEAST_GAP_KEPT: f64 = 0.5;
/// Sweeps in which vertices follow the pins that a drawing is bent to meet.
pub(super) const SMOOTHING_SWEEPS: usize = 60;
/// Directions that a new edge tries.
pub(super) const RAY_DIRECTIONS: usize = 23;
/// Edges that a spring into a face and one to the rim weigh in Tutte's method, and the factor on its steps.
pub(super) const FACE_SPRING: f64 = 0.5;
pub(super) const RIM_SPRING: f64 = 3.0;
pub(super) const OVER_RELAXATION: f64 = 1.6;
/// Starts from which a level is unfolded, and the steps of each.
pub(super) const UNFOLDING_TRIES: usize = 6;
pub(super) const UNFOLDING_ROUNDS: usize = 240;
/// Vertices up to which stress sees all pairs, and the near ones that each sees beyond that.
pub(super) const MOST_FOR_ALL_PAIRS: usize = 600;
pub(super) const NEAR_SPRINGS: usize = 12;
/// Binary logarithm of the rounds that lower stress, and the share of its error that an edge makes up in the last.
pub(super) const STRESS_ROUNDS_LOG: u32 = 4;
pub(super) const LAST_STRESS_STEP: f64 = 0.1;
/// Distances to pivots, which bound the time; and the fewest and most pivots.
pub(super) const PIVOT_DISTANCES: usize = 2_000_000;
pub(super) const FEWEST_PIVOTS: usize = 40;
pub(super) const MOST_PIVOTS: usize = 200;
/// Factor by which mending may narrow the least gap of a readable drawing.
pub(super) const MOST_NARROWING: f64 = 1e5;
/// Checks of the promises that take as long as mending them.
pub(super) const CHECKS_PER_MENDING: u32 = 3;
/// Edges that a nearly planar block tries on its outline, and the effort for a branch that will be bent anyway.
pub(super) const MOST_OUTLINES: usize = 8;
pub(super) const HANGING_EFFORT: f64 = 0.2;
/// Levels of branches beyond which mending gives up, and the edges of one that needs no run of the improver.
pub(super) const MOST_BRANCH_LEVELS: usize = 64;
pub(super) const MOST_FOR_ANNEALING: usize = 40;
/// Share of the free way that a new branch takes, and the earlier ones at its vertex that it keeps clear of.
pub(super) const SHARE_OF_WAY: f64 = 0.7;
pub(super) const MOST_SIBLINGS: usize = 100;
/// Places that a vertex tries to become a corner, and the cosine of half an angle that is too blunt for one.
pub(super) const WAYS_OUT: usize = 24;
pub(super) const BLUNT: f64 = 0.02;
/// Edges within which vertices make room for a new branch.
pub(super) const NEIGHBOURHOOD: u32 = 3;
