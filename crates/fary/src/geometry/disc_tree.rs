//! Finding the discs near a segment, however unevenly they are spread.
//!
//! `rstar` takes over twice as long to build such a tree and answer three short queries for each disc.

use super::{Bounds, Point};
use crate::graph::Vertex;

const LEAF_SIZE: usize = 8;

#[derive(Clone, Copy, Default)]
pub(crate) struct Disc {
    pub(crate) centre: Point,
    pub(crate) radius: f64,
}

/// A balanced tree of boxes over a disc for each of some vertices.
pub(crate) struct DiscTree {
    discs: Vec<(Vertex, Disc)>,
    /// Node `i` has the children `2i` and `2i + 1`, which halve its discs. The root is 1.
    boxes: Vec<Bounds>,
}

impl DiscTree {
    pub(crate) fn new(discs: impl IntoIterator<Item = (Vertex, Disc)>) -> Self {
        let mut discs: Vec<_> = discs.into_iter().collect();
        let mut boxes =
            vec![Bounds::default(); 2 * discs.len().div_ceil(LEAF_SIZE).next_power_of_two()];
        build(&mut discs, &mut boxes, 1);
        Self { discs, boxes }
    }

    /// Visits each vertex whose disc comes within `width` of the segment, as far as doubles tell.
    pub(crate) fn near_segment(
        &self,
        [a, b]: [Point; 2],
        width: f64,
        mut visit: impl FnMut(Vertex),
    ) {
        let (along, reach) = (a.to(b), Bounds::of([a, b]).grown(width));
        let (squared, margin) = (along.dot(along), width * along.length());
        let is_near = |bounds: Bounds| {
            let double_area = along.cross(a.to(bounds.low) + a.to(bounds.high));
            let spread = along.x.abs() * bounds.height() + along.y.abs() * bounds.width();
            bounds.overlaps(reach) & (double_area.abs() <= spread + 2.0 * margin)
        };
        let inverse = squared.max(f64::MIN_POSITIVE).recip();
        self.descend(1, &self.discs, &is_near, &mut |(vertex, Disc { centre, radius })| {
            let offset = a.to(centre);
            let gap = offset - along * (offset.dot(along) * inverse).clamp(0.0, 1.0);
            if gap.dot(gap) <= (radius + width).powi(2) {
                visit(vertex);
            }
        });
    }

    fn descend(
        &self,
        node: usize,
        discs: &[(Vertex, Disc)],
        is_near: &impl Fn(Bounds) -> bool,
        visit: &mut impl FnMut((Vertex, Disc)),
    ) {
        if discs.len() <= LEAF_SIZE {
            return discs.iter().copied().for_each(visit);
        }
        let (first, second) = discs.split_at(discs.len() / 2);
        for (child, discs) in [(2 * node, first), (2 * node + 1, second)] {
            if is_near(self.boxes[child]) {
                self.descend(child, discs, is_near, visit);
            }
        }
    }
}

fn build(discs: &mut [(Vertex, Disc)], boxes: &mut [Bounds], node: usize) {
    if discs.len() <= LEAF_SIZE {
        let own = discs.iter().map(|(_, disc)| Bounds::of([disc.centre]).grown(disc.radius));
        boxes[node] = own.reduce(Bounds::union).unwrap_or_default();
        return;
    }
    let centres = Bounds::of(discs.iter().map(|(_, disc)| disc.centre));
    let half = discs.len() / 2;
    let is_wide = centres.width() > centres.height();
    let place = |disc: &Disc| if is_wide { disc.centre.x } else { disc.centre.y };
    discs.select_nth_unstable_by(half, |a, b| place(&a.1).total_cmp(&place(&b.1)));
    let (first, second) = discs.split_at_mut(half);
    build(first, boxes, 2 * node);
    build(second, boxes, 2 * node + 1);
    boxes[node] = boxes[2 * node].union(boxes[2 * node + 1]);
}
