//! The order in which paths leave or reach a vertex.

use std::collections::HashSet;

use super::Drawn;
use crate::Point;
use crate::diagram::{Direction, Violation};
use crate::geometry::turn;

impl Drawn<'_> {
    pub(super) fn check_orders(&self, direction: Direction, found: &mut Vec<Violation>) {
        let leaving = self.disordered(direction, &self.diagram.ordered, 0);
        found.extend(leaving.into_iter().map(Violation::OutOfOrder));
        let arriving = self.disordered(direction, &self.diagram.ordered_in, 1);
        found.extend(arriving.into_iter().map(Violation::ArrivesOutOfOrder));
    }

    /// Those `ordered` vertices at which the tails (`side` 0) or heads (1) of the paths are not in
    /// order. Only the first link to each later or from each earlier vertex counts, and none
    /// whose place a socket or a frame decides.
    fn disordered(&self, direction: Direction, ordered: &[usize], side: usize) -> Vec<usize> {
        // Heads are seen in a mirror, so that their paths too run towards larger y.
        let seen = |point: Point| {
            let Point { x, y } = direction.to_flow(point);
            Point::new(x, if side == 0 { y } else { -y })
        };
        let centre = |vertex: usize| seen(self.boxes.all[vertex].centre);
        let mut is_watched = vec![false; self.bodies.len()];
        ordered.iter().for_each(|&vertex| is_watched[vertex] = true);
        let (mut last, mut pairs) = (vec![None; self.bodies.len()], HashSet::new());
        let mut found = Vec::new();
        for (number, link, line) in self.links() {
            let (vertex, other) = (link.ends()[side], link.ends()[1 - side]);
            let counts = link.directed
                && !self.placement.reversed[number]
                && centre(vertex).y < centre(other).y
                && link.in_rows.sockets[side].is_empty()
                && link.frames[side].is_none();
            if !is_watched[vertex] || !pairs.insert(link.ends()) || !counts || line.len() < 2 {
                continue;
            }
            let start = [[0, 1], [line.len() - 1, line.len() - 2]][side].map(|at| seen(line[at]));
            let before = last[vertex].replace(start);
            if before.is_some_and(|before| is_left_of(centre(vertex), start, before)) {
                found.push(vertex);
                is_watched[vertex] = false;
            }
        }
        found
    }
}

/// Whether one first segment leaves a vertex further left than another. From the left to the right,
/// the way round the vertex leads past its side with larger y.
fn is_left_of(centre: Point, one: [Point; 2], two: [Point; 2]) -> bool {
    let (centre, one, two) = match one[0] == two[0] {
        true => (one[0], one[1], two[1]),
        false => (centre, one[0], two[0]),
    };
    match [one, two].map(|point| point.x < centre.x) {
        [is_left, other] if is_left != other => is_left,
        _ => turn(centre, one, two).is_lt(),
    }
}
