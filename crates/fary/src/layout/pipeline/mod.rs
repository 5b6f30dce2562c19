//! The order of stages for each kind of input: a start, a search and a finish.
//!
//! | Stage | Needs | Keeps |
//! |---|---|---|
//! | `search::afresh`, `from_starts` | Nothing | Fixed vertices |
//! | `nudge_apart` | Fixed vertices that are valid among themselves | Those; gives a valid drawing |
//! | `sized` | A valid drawing | Validity and, if asked, the crossings; gives boxes that are apart |
//! | `mend` | A valid drawing of a connected graph, nothing fixed | Validity; gives the promises about blocks |
//! | `widen` | A valid drawing | Fixed vertices, the crossings, the embedding |
//! | `pack` | A valid drawing of each component, nothing fixed | The crossings, the embedding, boxes apart |

mod components;
mod given;
pub(super) mod input;
mod nonplanar;
mod sized;
#[cfg(test)]
mod tests;

use super::LayoutOptions;
use super::finish::{Draft, Drawn};
use super::task::Task;
use crate::Error;
use crate::geometry::nudge_apart;
use crate::graph::Graph;

/// Beyond this, adding a pin's coordinates would round away too much of a drawing.
const FARTHEST_SHIFT: f64 = 1e8;

/// The drawing of a graph under options that have been checked. No label has a box yet.
pub(super) fn draw(graph: &Graph, options: &LayoutOptions) -> Result<Draft, Error> {
    let (problem, task) = (&input::problem(graph, options)?, &Task::of(options));
    let run = |problem| match options.embedding.is_some() || options.outer_face.is_some() {
        true => given::draw_plane(problem, options, task),
        false => given::draw(problem, task),
    };
    let placed: Vec<_> =
        (0..).zip(problem.positions()).filter_map(|(v, at)| Some((v, at?))).collect();
    let free = problem.has_boxes.then(|| problem.without_positions());
    let drawn = match (&placed[..], &free) {
        // One position leaves the scale free, which boxes need.
        (&[(vertex, pin)], Some(free)) if pin.x.abs().max(pin.y.abs()) < FARTHEST_SHIFT => {
            let drawn = run(free)?;
            let mut points = drawn.coordinates.rounded().into_owned();
            let shift = points[vertex].to(pin);
            points.iter_mut().for_each(|point| *point = point.moved(shift));
            points[vertex] = pin;
            nudge_apart(graph, &mut points, &problem.fixed());
            Drawn::unpromised(points)
        }
        _ => run(problem)?,
    };
    Ok(Draft::unlabelled(problem, drawn, options))
}
