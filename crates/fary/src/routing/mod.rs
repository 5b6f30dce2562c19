//! Edges that go round the boxes of any placement.
//!
//! Both routers insert edges: an edge is lifted, and put back on the cheapest way through the rest.
//! Its price is its length, plus a charge for each bend and crossing, and a far higher one for each
//! thing that it runs through. Labels are placed last, each where it covers least.

#[cfg(test)]
mod tests;

use crate::geometry::segments;
use crate::labels::place_along;
use crate::paths::{Ground, Obstacle, Site, Solid, Squares, take_detours};
use crate::{
    Body, Control, Diagram, Direction, EdgeShape, Error, Link, Path, Paths, Placement, Point, Rect,
    Violation,
};

/// No box or frame may lie farther from the origin, in points.
const FARTHEST: f64 = 1e9;
/// So often, orthogonal edges make way for the labels that they run through.
const LABEL_ROUNDS: usize = 2;

/// The options of [`route_edges`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RoutingOptions {
    /// The links and clusters. With a direction, orthogonal edges prefer to leave along it.
    pub diagram: Diagram,
    /// How edges bend.
    pub edge_shape: EdgeShape,
    /// The time limit and stop switch. They end the improvement of routes; each edge gets a first one.
    pub control: Control,
}

/// The result of [`route_edges`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Routing {
    /// The given frames, the links that run against the direction, and a box for each label.
    pub placement: Placement,
    /// The path of each link, from its tail's outline to its head's.
    pub paths: Paths,
    /// How often the paths cross, counted exactly.
    pub crossings: usize,
    /// The rules that the drawing breaks, as where given boxes overlap.
    pub unmet: Vec<Violation>,
}

/// Routes edges round the `bodies`, which stay where they are, with few crossings.
///
/// `placement` needs a frame for each cluster. Its other lists may be empty. A label's box in it
/// is kept if that lies beside the new path.
///
/// ```
/// use fary::{Body, Link, Outline, Placement, Point, Rect, RoutingOptions, Size};
///
/// let rect = |x| Rect { centre: Point::new(x, 0.0), size: Size::new(54.0, 36.0) };
/// let bodies = [0.0, 100.0, 200.0].map(|x| Body::new(rect(x), Outline::Box));
/// let mut options = RoutingOptions::default();
/// options.diagram.links = vec![Link::new(0, 1), Link::new(0, 2)];
/// let routed = fary::route_edges(&bodies, &Placement::default(), &options)?;
/// assert_eq!(routed.paths.all()[0].points().len(), 2);
/// assert!(routed.paths.all()[1].points().iter().any(|point| point.y.abs() > 18.0));
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If an index or a number is out of range, or a box lies more than 10⁹ points from the origin.
pub fn route_edges(
    bodies: &[Body],
    placement: &Placement,
    options: &RoutingOptions,
) -> Result<Routing, Error> {
    let (diagram, mut placement) = (&options.diagram, placement.clone());
    let nesting = diagram.validate(bodies.len())?;
    check(bodies, &placement, diagram)?;
    let is_reversed = |link: &Link| {
        let direction = diagram.direction_of(link, &nesting).filter(|_| link.directed);
        direction.is_some_and(|direction| {
            runs_against(direction, link.ends().map(|end| bodies[end].rect))
        })
    };
    placement.reversed = diagram.links.iter().map(is_reversed).collect();
    placement.labels.resize(diagram.links.len(), None);
    placement.end_labels.resize(diagram.links.len(), [None; 2]);

    let frames = placement.frames.clone();
    let site = Site { diagram, nesting: &nesting, bodies, frames: &frames };
    let mut paths = site.setting(&placement.labels).straight_paths()?.into_all();
    let all = Vec::from_iter(0..paths.len());
    route(&site, &all, &mut paths, &mut placement, options.edge_shape, &options.control);
    let paths = Paths::new(paths)?;
    let unmet = diagram.check_paths(bodies, &placement, &paths)?;
    Ok(Routing { crossings: paths.crossings(), placement, paths, unmet })
}

/// Replaces the paths of the `edges`, but for empty ones, and places the labels anew. Orthogonal
/// edges must be routed all at once.
pub(crate) fn route(
    site: &Site,
    edges: &[usize],
    paths: &mut [Path],
    placement: &mut Placement,
    shape: EdgeShape,
    control: &Control,
) {
    let edges = Vec::from_iter(edges.iter().copied().filter(|&edge| paths[edge].ends().is_some()));
    let (links, mut ground) = (&site.diagram.links, site.ground(paths));
    if shape == EdgeShape::Orthogonal {
        let mut squares = Squares::new(site, &edges, paths);
        squares.route_all(&mut ground, control);
        add_labels(&mut ground, placement);
        place_along(links, &mut ground, placement);
        for _ in 0..LABEL_ROUNDS {
            let is_in_label = |edge: &usize| runs_through_a_label(&ground, *edge);
            let in_labels = Vec::from_iter(edges.iter().copied().filter(is_in_label));
            if !in_labels.is_empty() {
                squares.route_again(&mut ground, &in_labels);
                place_along(links, &mut ground, placement);
            }
        }
        edges.iter().for_each(|&edge| paths[edge] = squares.path(&ground, edge));
    } else {
        add_labels(&mut ground, placement);
        take_detours(site, &mut ground, &edges, paths, shape, control);
        place_along(links, &mut ground, placement);
    }
    for edge in edges {
        paths[edge] = std::mem::take(&mut paths[edge]).mapped(to_hundredths);
    }
}

pub(crate) fn to_hundredths(Point { x, y }: Point) -> Point {
    Point::new((100.0 * x).round() / 100.0, (100.0 * y).round() / 100.0)
}

/// Whether the head is neither level with the tail nor clear beyond it.
fn runs_against(direction: Direction, [tail, head]: [Rect; 2]) -> bool {
    let ahead = direction.to_flow(head.centre).y - direction.to_flow(tail.centre).y;
    let depths = direction.turn(tail.size).height + direction.turn(head.size).height;
    ahead != 0.0 && 2.0 * ahead <= depths
}

fn add_labels(ground: &mut Ground, placement: &Placement) {
    for (edge, (main, at_ends)) in placement.labels.iter().zip(&placement.end_labels).enumerate() {
        for label in at_ends.iter().chain([main]).flatten() {
            ground.add(Obstacle { bounds: label.bounds(), solid: Solid::Label(edge) });
        }
    }
}

/// For an orthogonal edge, whose pieces are their own bounds.
fn runs_through_a_label(ground: &Ground, edge: usize) -> bool {
    let bounds = segments(ground.line(edge)).map(crate::geometry::Bounds::of);
    let mut met = bounds.flat_map(|piece| ground.obstacles_in(piece));
    met.any(|own| matches!(own.solid, Solid::Label(owner) if owner != edge))
}

fn check(bodies: &[Body], placement: &Placement, diagram: &Diagram) -> Result<(), Error> {
    if placement.frames.len() != diagram.clusters.len() {
        return Err(Error::InvalidOption("each cluster needs a frame".into()));
    }
    let labels = placement.labels.iter().chain(placement.end_labels.iter().flatten()).flatten();
    let of_bodies = bodies.iter().flat_map(|body| [&body.rect, &body.border]);
    let rects = of_bodies.chain(&placement.frames).chain(labels);
    let mut numbers =
        Vec::from_iter(rects.flat_map(|own| {
            [own.centre.x.abs(), own.centre.y.abs(), own.size.width, own.size.height]
        }));
    numbers.extend(diagram.links.iter().flat_map(|link| link.in_rows.lengths()));
    match numbers.iter().find(|number| !(0.0..=FARTHEST).contains(*number)) {
        Some(number) => Err(Error::InvalidOption(format!(
            "to route edges, a coordinate or a size must be at most {FARTHEST} points, not {number:e}"
        ))),
        None => Ok(()),
    }
}
