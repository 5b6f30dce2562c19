//! The constants of diagrams. Lengths are in points, and prices and temperatures in crossings.

use crate::Size;
use crate::layout::tuning::{tuned, tuning};

/// The room that a vertex without a box gets.
pub(super) const MARK: Size = Size::new(14.0, 14.0);
/// The least gap between two boxes or frames, and the usual one in a row.
pub(super) const BOX_GAP: f64 = 8.0;
pub(super) const ROW_GAP: f64 = 18.0;
/// The least that shows of a link along the direction: an arrowhead and some line.
pub(super) const LINK_GAP: f64 = 27.0;
pub(super) const FRAME_PADDING: f64 = 8.0;
pub(super) const PART_GAP: f64 = 24.0;
/// The steps in which vertices move across the direction, so that edges often end up upright.
pub(super) const COLUMN_PITCH: f64 = 6.0;
/// How much longer than its label an edge is.
pub(super) const LABEL_ROOM: f64 = 18.0;
/// A drawing that fits a screen this high is small enough.
pub(super) const SMALL_SCREEN: f64 = 500.0;
/// The most pairs of vertices to order for the links that end at frames.
pub(super) const MOST_FRAME_PAIRS: usize = 200_000;
/// Of the edges that may pierce a box, so many are looked at.
pub(super) const MOST_PIERCING_EDGES: usize = 200;

tuning! {
    f64;
    /// The cycles that a diagram gets, those for its edges to the power ¾, and the bounds on its sweeps.
    work = 2.8e8;
    work_by_edges = 4e6;
    least_sweeps = 30.0;
    most_sweeps = 3000.0;
    sweeps_per_box = 180.0;
    /// How many edges an edge is compared with in a large drawing.
    most_edges_met = 1000.0;
    sweeps_per_run = 93.0;
    /// The share of the runs that are from new starts.
    start_share = 0.49;
    /// Where runs enter the schedule: from a given start, with labels, and reheated.
    given_from = 0.6;
    labels_from = 0.59;
    reheated_from = 0.2;
    reheating_range = 0.34;
    /// The share of reheated runs that mirror or swap a cluster first.
    cluster_moves = 0.22;
    /// Where in the schedule the drawing is projected into the rules, and vertices take to rows.
    projected_at = 0.36;
    rows_from = 0.35;
    /// The most rows that an empty band keeps when it is projected.
    widest_band = 2.0;
    /// How much further apart rows are than they must be.
    row_slack = 3.0;

    /// The shares of directed starts that are ordered by low stress, and of starts that are projected.
    stress_starts = 0.7;
    projected_starts = 0.29;
    /// How far a start in rows draws a vertex to its cluster, and how much of the screen it fills.
    cluster_pull = 0.38;
    start_height = 1.0;
    large_sweeps = 6.0;
    /// In a start of low stress: how much longer edges between clusters are, and the distance to a hub.
    cluster_spread = 1.7;
    hub_length = 1.1;
    start_scale = 1.1;

    /// Pairs go from the hot end of the schedule to the cold one.
    temperature = 1.6;
    last_temperature = 0.012;
    reach = 2.8;
    last_reach = 0.71;
    halvings = 2.0;
    jumps = 0.06;
    clearance = 0.02;
    last_clearance = 0.27;
    clearance_range = 6.0;
    /// With labels: what their mean side adds to that range until they join, and the factor on that price.
    room_for_labels = 2.0;
    labelled_clearance = 6.0;
    spacing = 0.088;
    last_spacing = 0.86;
    against = 0.0095;
    last_against = 1.1;
    overlap = 0.0037;
    last_overlap = 0.44;
    label_stiffness = 0.0007;
    last_label_stiffness = 0.01;
    /// The share of that stiffness with which a label holds each end of its edge. More freezes them.
    label_reaction = 0.015;
    /// What holds a vertex at its start, and a lone one in the middle of its cluster.
    start_stiffness = 2e-5;
    gravity = 2e-5;

    /// How prices grow with a power of the crossings for each vertex: of rules, of looks, and heat.
    tangle_power = 0.72;
    firm_growth = 0.64;
    mild_growth = 0.31;
    heat_growth = 1.1;
    /// The factor by which the prices of looks rise while it cools.
    last_looks = 2.0;
    length = 0.07;
    directed_length = 0.014;
    wished_length = 3.0;
    length_tail = 0.69;
    run_across = 0.00025;
    run_along = 0.00025;
    slant = 0.15;
    /// The factor on that with labels, which would otherwise make room by leaning their edges.
    labelled_slant = 3.0;
    off_row = 0.25;
    extent = 0.0006;
    directed_extent = 0.0015;
    trespass = 0.3;
    /// The price of doubling the screen is about this share of the crossings, and of a few more.
    screen = 0.2;
    directed_screen = 0.4;
    screen_floor = 8.9;

    /// What the tournament weighs against the logarithm of the crossings.
    pierced_as_crossings = 1.4;
    pierced_cost = 3.0;
    misplaced_cost = 5.0;
    size_cost = 0.3;
    slant_cost = 0.8;
    length_cost = 0.35;
}
