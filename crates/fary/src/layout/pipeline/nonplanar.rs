//! The stages for a connected graph that is not planar and has no given positions.

use super::sized;
use crate::draw::{self, ImproveOptions};
use crate::geometry::{Bounds, Coordinates, crossing_pairs, nudge_apart};
use crate::graph::Edge;
use crate::layout::blocks::BlockPlanarity;
use crate::layout::finish::{Drawn, Mended, Promise, mended};
use crate::layout::problem::{Problem, Protection};
use crate::layout::search;
use crate::layout::start::nearly_planar::Insertion;
use crate::layout::task::Task;
use crate::{Error, Point};

/// Crossings stay on planar blocks rather than make a drawing with boxes this many times as large.
const MOST_GROWTH_FOR_PROMISES: f64 = 2.5;

/// A valid drawing that keeps the promises about blocks, and has room for its boxes.
pub(super) fn draw(problem: &Problem, task: &Task) -> Result<Drawn, Error> {
    let (graph, early) = (&problem.graph, task.with_share_of_time(0.4).silent());
    let blocks = &BlockPlanarity::of(graph, &early.control);
    let problem = &blocks.protect(problem);
    let planarizing = blocks.planarizing_among(graph.edge_ids().filter(|_| blocks.nonplanar == 1));
    let mut drawn = match Insertion::best(graph, &planarizing, &early.control) {
        None => with_promises(problem, blocks, searched(problem, blocks, task), task),
        Some(insertion) => {
            // The search's drawing is easier to read, if it keeps all that the insertion promises.
            let is_as_good = |at: &Coordinates| {
                let pairs = crossing_pairs(graph, at);
                let may_cross = |&edge: &Edge| blocks.protection[edge] != Protection::Planar;
                pairs.len() <= insertion.crossings() && pairs.iter().flatten().all(may_cross)
            };
            let search = || searched(problem, blocks, &task.with_share_of_time(0.8));
            let Some(found) =
                search::is_small(graph).then(search).map(Coordinates::Doubles).filter(is_as_good)
            else {
                let drawn = insertion.draw(task.seed, &task.before_boxes(problem).control)?;
                let drawn = sized::keeping_topology(problem, drawn, task);
                return Ok(Drawn::within(problem, drawn, insertion.crossings()));
            };
            Drawn::within(problem, found, insertion.crossings())
        }
    };
    if let (Coordinates::Doubles(points), false) = (&mut drawn.coordinates, problem.has_boxes) {
        let widening = ImproveOptions { effort: task.effort, ..ImproveOptions::default() };
        draw::widen(graph, points, &widening, &task.control.with_grace());
    }
    Ok(drawn)
}

fn searched(problem: &Problem, blocks: &BlockPlanarity, task: &Task) -> Vec<Point> {
    let mut points = search::afresh(problem, blocks, &task.before_boxes(problem));
    nudge_apart(&problem.graph, &mut points, &[]);
    sized::with_boxes(problem, Coordinates::Doubles(points), false, task).rounded().into_owned()
}

fn with_promises(
    problem: &Problem,
    blocks: &BlockPlanarity,
    found: Vec<Point>,
    task: &Task,
) -> Drawn {
    let Some(Mended { redrawn, crossings }) = mended(problem, blocks, &found, &task.with_grace())
    else {
        return Drawn::unpromised(found);
    };
    let size = |points: &[Point]| Bounds::of(points.iter().copied()).diagonal();
    let most = if problem.has_boxes { MOST_GROWTH_FOR_PROMISES * size(&found) } else { f64::MAX };
    let coordinates = match redrawn {
        None => Coordinates::Doubles(found),
        Some(points) => {
            match sized::with_boxes(problem, Coordinates::Doubles(points), true, task) {
                drawn if size(&drawn.rounded()) <= most => drawn,
                _ => return Drawn::unpromised(found),
            }
        }
    };
    let edges = problem.graph.edge_ids().filter(|&edge| blocks.protection[edge] > Protection::None);
    Drawn { coordinates, promise: Promise { edges: edges.collect(), most: crossings } }
}
