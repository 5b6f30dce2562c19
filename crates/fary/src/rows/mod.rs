//! Flows in rows, with edges that go round the boxes.
//!
//! Ranks and x come from linear programs, as in Gansner, Koutsofios, North and Vo. The order comes from
//! star insertion, which is edge insertion with the gaps of the rows as faces. Every edge has a cell in
//! each layer that it passes, so it cannot run through anything.
//!
//! | Stage | Needs | Gives |
//! |---|---|---|
//! | `chart` | A diagram whose cycles are broken | Its connected parts, turned so that edges run downwards |
//! | `ranks` | | A row for each node |
//! | `order` | Rows | Each row's nodes, bends and walls from left to right. Nodes may change rows |
//! | `flats`, `loops`, `exits` | The order | The courses of arcs within a row, of loops, and from ports |
//! | `stack`, `titles` | Those | The `layers`, in which every box has a cell |
//! | `across`, `balance` | Layers | The x of each cell |
//! | `along` | x | The y of each layer |
//! | `labels` | x and y | Labels moved to where their arcs would run without them |
//! | `corridor`, `anchors`, `route` | x and y | A path for each arc. Nothing moves |
//! | `pack` | Drawn parts | One drawing, which is then checked exactly |
//!
//! `part` runs the stages from `order` to `route`. `tension` and `spread` are solvers that several use.
//!
//! With a previous drawing, `earlier` gives each old node an *anchor*. `old_rows` ties the ranks to the anchors, `order`
//! inserts what is new, `across` and `along` move an anchored node only to make room, and `settle` stands in for `pack`.
//!
//! `blocks` runs all of that for each cluster with a direction of its own, and `loose` adds the links that
//! make grids. Orthogonal edges, and those that enter a block, are then given to the router.

mod across;
mod along;
mod anchors;
mod balance;
mod blocks;
mod chart;
mod corridor;
#[cfg(test)]
mod edit_tests;
mod exits;
mod flats;
mod item;
mod labels;
mod layers;
mod line;
mod loops;
mod loose;
mod old_rows;
mod options;
mod order;
mod order_only;
mod pack;
mod part;
mod ranks;
mod route;
mod settle;
mod spread;
mod stack;
mod tension;
#[cfg(test)]
mod tests;
mod titles;
mod tuning;

pub use options::RowOptions;
pub(crate) use order_only::order_only;

use crate::diagram::Flow;
use crate::geometry::Vector;
use crate::parallel::*;
use crate::paths::Site;
use crate::routing::{self, to_hundredths};
use crate::{
    Body, Diagram, Direction, EdgeShape, Error, Path, Paths, Placement, Point, Rect, Violation,
};
use chart::Chart;
use part::Part;
use tuning::MOST_CELLS;

/// The share of a time limit that goes to the search for an order.
const SEARCH_SHARE: f64 = 0.8;

/// The result of [`rows`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rows {
    /// The centre of each vertex.
    pub positions: Vec<Point>,
    /// The frames, reversed links and label boxes.
    pub placement: Placement,
    /// The path of each link, from its tail's outline to its head's.
    pub paths: Paths,
    /// How often the paths cross, counted exactly.
    pub crossings: usize,
    /// The rules that had to give way, such as ranks that contradict each other.
    pub unmet: Vec<Violation>,
}

/// Draws a flow in rows. Each of the `bodies` is a vertex, with its centre at the origin.
///
/// ```
/// use fary::{Body, Direction, Link, Outline, Rect, RowOptions, Size};
///
/// let rect = Rect { size: Size::new(54.0, 36.0), ..Rect::default() };
/// let mut options = RowOptions::default();
/// options.diagram.direction = Some(Direction::Down);
/// options.diagram.links = vec![Link::new(0, 1), Link::new(1, 2), Link::new(0, 2)];
/// let drawn = fary::rows(&vec![Body::new(rect, Outline::Box); 3], &options)?;
/// assert_eq!(drawn.positions[0].y - drawn.positions[1].y, 72.0);
/// assert_eq!(drawn.crossings, 0);
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If an index or a number is out of range, there is no direction, or the vertices and the places
/// where an edge passes a row are more than two million.
pub fn rows(bodies: &[Body], options: &RowOptions) -> Result<Rows, Error> {
    options.check(bodies)?;
    options.check_previous(bodies.len())?;
    let nesting = options.diagram.validate(bodies.len())?;
    let (Draft { positions, mut placement, mut paths }, mut unfinished) =
        blocks::draw(bodies, options, &nesting)?;
    let placed = |(body, &centre): (&Body, &Point)| {
        let mut own = body.clone();
        own.border.centre = centre.moved(body.rect.centre.to(body.border.centre));
        own.rect.centre = centre;
        own
    };
    let placed = Vec::from_iter(bodies.iter().zip(&positions).map(placed));
    let frames = placement.frames.clone();
    let site =
        Site { diagram: &options.diagram, nesting: &nesting, bodies: &placed, frames: &frames };
    if options.edge_shape == EdgeShape::Orthogonal {
        unfinished = Vec::from_iter(0..paths.len());
        for (number, link) in options.diagram.links.iter().enumerate() {
            let old = options.previous.lasting_label(number, link, &positions);
            placement.labels[number] = old.or(placement.labels[number]);
        }
    } else if !unfinished.is_empty() {
        let straight = site.setting(&[]).straight_paths()?;
        unfinished.iter().for_each(|&link| paths[link] = straight.all()[link].clone());
    }
    if !unfinished.is_empty() {
        routing::route(
            &site,
            &unfinished,
            &mut paths,
            &mut placement,
            options.edge_shape,
            &options.control,
        );
    }
    checked(&placed, options, positions, placement, Paths::new(paths)?)
}

/// A drawing that is not yet checked.
struct Draft {
    positions: Vec<Point>,
    placement: Placement,
    paths: Vec<Path>,
}

impl Draft {
    fn empty(vertex_count: usize, diagram: &Diagram) -> Self {
        let links = diagram.links.len();
        let placement = Placement {
            frames: vec![Rect::default(); diagram.clusters.len()],
            reversed: vec![false; links],
            labels: vec![None; links],
            end_labels: vec![[None; 2]; links],
        };
        Self {
            positions: vec![Point::default(); vertex_count],
            placement,
            paths: vec![Path::default(); links],
        }
    }
}

/// Draws a diagram that has one direction throughout.
fn draft(bodies: &[Body], options: &RowOptions) -> Result<Draft, Error> {
    let gaps = [options.vertex_gap, options.row_gap];
    let (count, mut with_grids) = (options.diagram.links.len(), options.clone());
    with_grids.diagram.links.extend(loose::grid_links(bodies, &options.diagram, gaps));
    if !options.previous.is_empty() {
        let nesting = options.diagram.validate(bodies.len())?;
        for vertex in options.previous.rewired(&options.diagram, &nesting) {
            with_grids.previous.centres[vertex] = None;
        }
    }
    let mut drawn = in_rows(bodies, &with_grids)?;
    drawn.paths.truncate(count);
    drawn.placement.reversed.truncate(count);
    drawn.placement.labels.truncate(count);
    drawn.placement.end_labels.truncate(count);
    Ok(drawn)
}

fn in_rows(bodies: &[Body], options: &RowOptions) -> Result<Draft, Error> {
    let direction = options.check(bodies)?;
    let nesting = options.diagram.validate(bodies.len())?;
    let flow = Flow::new(&options.diagram, &nesting);
    let reversed = options.previous.reversed_links(&options.diagram, &flow)?;
    let mut charts = Chart::parts(bodies, options, direction, (&nesting, &flow, &reversed))?;
    let mut cells = Vec::new();
    for chart in &mut charts {
        ranks::assign(chart, &options.control)?;
        cells.push(ranks::cell_count(chart));
    }
    let total: u64 = cells.iter().sum();
    if total > MOST_CELLS as u64 {
        return Err(too_large());
    }

    let control = options.control.with_share_of_time(SEARCH_SHARE);
    let parts: Vec<_> = if control.time_left().is_some() {
        let mut left = total;
        let in_turn = |(chart, own): (Chart, u64)| {
            let share = own as f64 / left as f64;
            left -= own;
            part::draw(chart, options, &control.with_share_of_time(share))
        };
        charts.into_iter().zip(cells).map(in_turn).collect()
    } else {
        charts.into_par_iter().map(|chart| part::draw(chart, options, &control)).collect()
    };
    let parts = parts.into_iter().collect::<Result<_, _>>()?;
    let mut drawn = on_page(parts, bodies.len(), options, direction);
    drawn.placement.reversed = reversed;
    Ok(drawn)
}

fn too_large() -> Error {
    Error::TooLarge { what: "vertices and places where an edge passes a row", limit: MOST_CELLS }
}

fn on_page(parts: Vec<Part>, count: usize, options: &RowOptions, direction: Direction) -> Draft {
    let Draft { mut positions, mut placement, mut paths } = Draft::empty(count, &options.diagram);
    let bounds = Vec::from_iter(parts.iter().map(|part| part.bounds));
    let ways_back = Vec::from_iter(parts.iter().map(|part| part.way_back));
    let is_steady = ways_back.iter().any(Option::is_some);
    let shifts = match is_steady {
        true => settle::shifts(&bounds, &ways_back, direction, options.vertex_gap),
        false => pack::shifts(&bounds, direction, options.vertex_gap),
    };
    // The lower left corner of a fresh page is the origin.
    let corners =
        bounds.iter().zip(&shifts).flat_map(|(own, &by)| [own.low.moved(by), own.high.moved(by)]);
    let low = crate::geometry::Bounds::of(corners.map(|corner| direction.to_page(corner))).low;
    let origin =
        if is_steady { Vector::default() } else { Vector::new(-low.x.floor(), -low.y.floor()) };
    for (part, shift) in parts.into_iter().zip(shifts) {
        let moved = |point: Point| direction.to_page(point.moved(shift)).moved(origin);
        let rounded = |point: Point| to_hundredths(moved(point));
        for (vertex, centre) in part.positions {
            positions[vertex] = moved(centre);
        }
        for (cluster, frame) in part.frames {
            let Rect { centre, size } = Rect::of(frame);
            placement.frames[cluster] = Rect { centre: moved(centre), size: direction.turn(size) };
        }
        for (link, path) in part.paths {
            paths[link] = path.mapped(rounded);
        }
        for (link, which, Rect { centre, size }) in part.labels {
            let label = match which {
                1 => &mut placement.labels[link],
                _ => &mut placement.end_labels[link][which / 2],
            };
            *label = Some(Rect { centre: rounded(centre), size: direction.turn(size) });
        }
    }
    Draft { positions, placement, paths }
}

/// The last step. Boxes, frames and the direction are promises. What paths must keep off is a wish,
/// as some graphs allow no order in which every edge stays out of foreign frames.
fn checked(
    bodies: &[Body],
    options: &RowOptions,
    positions: Vec<Point>,
    placement: Placement,
    paths: Paths,
) -> Result<Rows, Error> {
    let unmet = options.diagram.check_paths(bodies, &placement, &paths)?;
    if let Some(broken) = unmet.iter().find(|&&violation| is_forbidden(violation)) {
        return Err(Error::Internal(format!("a rule is broken: {broken:?}")));
    }
    Ok(Rows { positions, placement, crossings: paths.crossings(), paths, unmet })
}

fn is_forbidden(violation: Violation) -> bool {
    use Violation::{
        AgainstDirection, BoxesOverlap, FrameOutsideParent, FramesOverlap, InForeignFrame,
        OutsideFrame,
    };
    matches!(
        violation,
        BoxesOverlap(..)
            | AgainstDirection(_)
            | OutsideFrame(..)
            | InForeignFrame(..)
            | FrameOutsideParent(..)
            | FramesOverlap(..)
    )
}
