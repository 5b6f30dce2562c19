//! Straight edges after an edit: the previous drawing stays, but for what must or should move.
//!
//! | Module | Job |
//! |---|---|
//! | `sketch` | The drawing under change, and the move of some vertices to their cheapest places |
//! | `place` | What a place costs one vertex, and the search for the cheapest |
//! | `mend` | Fewer crossings round an edit, by [`insert`](crate::insert()) and by moves that gain much |
//! | `rules` | Room for boxes, the direction, frames and labels |
//!
//! If the rules cannot be kept that way, [`layout`] redraws from what there is.

mod mend;
mod place;
mod rules;
mod sketch;
#[cfg(test)]
mod tests;

use crate::geometry::{Coordinates, faults, suspects};
use crate::graph::Graph;
use crate::{Drawing, Error, Layout, LayoutOptions, Link, Point, Previous, Size, layout};
use sketch::Sketch;

/// More new vertices than this, or than there are old ones, are placed by [`layout`].
const MOST_INSERTED: usize = 100;
/// The old places are only a start if more than one in so many links, and more than the second
/// number, join old vertices anew.
const MOST_REWIRED: [usize; 2] = [5, 10];
/// So often, vertices that break a rule are moved.
const ROUNDS: usize = 6;

/// Draws an edited graph with straight edges, and changes its previous drawing little.
///
/// New vertices go where they cross least. An old one moves only to make room, to keep a rule of
/// the diagram, or if that saves crossings near the edit. Without any old vertex, this is [`layout`].
///
/// ```
/// let mut previous = fary::Previous::default();
/// let old = [fary::Point::new(0.0, 0.0), fary::Point::new(50.0, 0.0)];
/// previous.centres = vec![Some(old[0]), Some(old[1]), None];
/// let longer = fary::Graph::new(3, [(0, 1), (1, 2)])?;
/// let found = fary::relayout(&longer, &fary::LayoutOptions::default(), &previous)?;
/// assert_eq!(found.drawing.positions()[..2], old);
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// As for [`layout`], and if the options have a start, an embedding or an outer face.
pub fn relayout(
    graph: &Graph,
    options: &LayoutOptions,
    previous: &Previous,
) -> Result<Layout, Error> {
    check(graph, options)?;
    previous.check(graph.vertex_count(), &options.diagram)?;
    if options.start.is_some() || options.embedding.is_some() || options.outer_face.is_some() {
        let why = "a previous drawing takes the place of a start, an embedding and an outer face";
        return Err(Error::InvalidOption(why.into()));
    }
    if previous.is_empty() {
        return layout(graph, options);
    }
    let mut sketch = Sketch::new(graph, options, previous)?;
    let new = Vec::from_iter((0..graph.vertex_count()).filter(|&at| sketch.points[at].is_none()));
    sketch.enlarge_for_boxes();
    if new.len() > MOST_INSERTED.min(2 + graph.vertex_count() / 2) {
        let filled = redrawn(graph, options, sketch.points.clone())?;
        sketch.points = filled.drawing.positions().iter().copied().map(Some).collect();
    } else {
        sketch.insert(&new);
        sketch.mend(&new);
    }
    if is_mostly_rewired(options, previous) {
        return redrawn(graph, options, sketch.points);
    }
    let mut culprits = Vec::new();
    for _ in 0..ROUNDS {
        sketch.follow_direction();
        sketch.fit_frames();
        let points = sketch.positions();
        let placement = sketch.placement(&points);
        let broken = options.diagram.check(&points, options.sizes.as_deref(), &placement)?;
        let invalid = faults(graph, &points);
        let blamed = Vec::from_iter(broken.into_iter().filter_map(|own| sketch.culprits(own)));
        if invalid.is_empty() && blamed.is_empty() {
            let drawing = Drawing::checked(graph, Coordinates::Doubles(points))?;
            return Ok(Layout { drawing, placement, concessions: Vec::new() });
        }
        culprits = invalid.into_iter().map(suspects).chain(blamed).collect();
        if !sketch.move_one_of_each(&culprits) {
            break;
        }
    }
    // What has no place in a start is drawn anew, and the rest stays if the rules allow it.
    for &vertex in culprits.iter().flatten() {
        sketch.points[vertex] = None;
    }
    redrawn(graph, options, sketch.points)
}

/// What [`Sketch`] relies on.
fn check(graph: &Graph, options: &LayoutOptions) -> Result<(), Error> {
    let is_usable =
        |size: &Size| [size.width, size.height].iter().all(|&side| (0.0..=1e9).contains(&side));
    let fits =
        |sizes: &Vec<Size>| sizes.len() == graph.vertex_count() && sizes.iter().all(is_usable);
    if !(options.effort > 0.0 && options.sizes.as_ref().is_none_or(fits)) {
        let why = "the effort must be above 0, and each vertex needs a usable size if any has one";
        return Err(Error::InvalidOption(why.into()));
    }
    for &(vertex, point) in &options.pins {
        graph.vertex(vertex)?;
        if !point.is_finite() {
            return Err(Error::NotFinite(vertex));
        }
    }
    Ok(())
}

fn is_mostly_rewired(options: &LayoutOptions, previous: &Previous) -> bool {
    let links = options.diagram.links.iter().map(Link::ends).enumerate();
    let between_old =
        links.filter(|(_, ends)| ends.iter().all(|&end| previous.centre(end).is_some()));
    let new = between_old.filter(|&(link, ends)| previous.lacks_link(link, ends)).count();
    new > MOST_REWIRED[1].max(options.diagram.links.len() / MOST_REWIRED[0])
}

fn redrawn(
    graph: &Graph,
    options: &LayoutOptions,
    start: Vec<Option<Point>>,
) -> Result<Layout, Error> {
    let start = start.iter().any(Option::is_some).then_some(start);
    layout(graph, &LayoutOptions { start, ..options.clone() })
}
