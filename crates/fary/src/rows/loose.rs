//! The members of a cluster that have no edges stand in a grid.

use crate::{Body, Diagram, Direction, Link};

/// Fewer stand in one row.
const LEAST_IN_GRID: usize = 5;
/// The width of a grid over its height.
const SHAPE: f64 = 1.6;

/// Hidden links that join each loose member to the one that is to stand after it, in the next row.
pub(super) fn grid_links(bodies: &[Body], diagram: &Diagram, gaps: [f64; 2]) -> Vec<Link> {
    let mut is_loose = vec![true; bodies.len()];
    let ranked = diagram.ranks.iter().flat_map(|set| &set.members).copied();
    for vertex in diagram.links.iter().flat_map(Link::ends).chain(ranked) {
        is_loose[vertex] = false;
    }
    let is_upright = matches!(diagram.direction, Some(Direction::Down | Direction::Up));
    let mut links = Vec::new();
    for cluster in &diagram.clusters {
        let mut loose = Vec::from_iter(cluster.members.iter().copied().filter(|&at| is_loose[at]));
        if loose.len() < LEAST_IN_GRID {
            continue;
        }
        loose.sort_unstable();
        let (mut across, mut along) = (0.0, 0.0);
        for size in loose.iter().map(|&vertex| bodies[vertex].rect.size) {
            across += gaps[0] + if is_upright { size.width } else { size.height };
            along += gaps[1] + if is_upright { size.height } else { size.width };
        }
        let shape = if is_upright { SHAPE } else { SHAPE.recip() };
        let rows = (loose.len() as f64 * across / (shape * along)).sqrt().round().max(1.0);
        let in_row = loose.len().div_ceil(rows as usize).max(2);
        for (&tail, &head) in loose.iter().zip(&loose[in_row..]) {
            let mut link = Link::new(tail, head);
            link.in_rows.is_hidden = true;
            links.push(link);
        }
    }
    links
}
