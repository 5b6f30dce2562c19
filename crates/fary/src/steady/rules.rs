//! Keeps the rules of a diagram with as few moves as it can.

use std::collections::HashMap;

use super::sketch::Sketch;
use crate::diagram::Digraph;
use crate::geometry::{Bounds, Index, Vector};
use crate::graph::Groups;
use crate::labels::{self, Field, Frame, Label};
use crate::sort::SortOn;
use crate::{Direction, Placement, Point, Rect, Size, Violation};

/// The room that a moved vertex leaves between its box and the next, and that a frame leaves inside.
pub(super) const FLOW_GAP: f64 = 6.0;
pub(super) const FRAME_PADDING: f64 = 8.0;
/// A vertex that is pushed along the direction leaves so much room for the edge to it.
const PUSHED_GAP: f64 = 24.0;
/// If more than this share of the boxes overlap, and more than a few, the whole drawing grows.
const CROWDED_SHARE: f64 = 0.25;
const FEW: usize = 4;
/// It then grows until this share of those are apart.
const SPREAD_SHARE: f64 = 0.9;

impl Sketch<'_> {
    /// Boxes that have all grown, as with a larger font, keep their arrangement on a larger scale.
    pub(super) fn enlarge_for_boxes(&mut self) {
        if self.options.sizes.is_none() || !self.options.pins.is_empty() {
            return;
        }
        let boxes = Vec::from_iter((0..self.points.len()).filter_map(|at| self.bounds(at)));
        let index = Index::of(boxes.iter().copied());
        let mut factors = Vec::new();
        for own in &boxes {
            let factor = |other: usize| {
                let (other, apart) = (boxes[other], own.centre().to(boxes[other].centre()));
                let across = (own.width() + other.width() + 2.0 * FLOW_GAP) / apart.x.abs();
                let upright = (own.height() + other.height() + 2.0 * FLOW_GAP) / apart.y.abs();
                Some(across.min(upright) / 2.0).filter(|factor| factor.is_normal())
            };
            factors.extend(index.some_meeting(*own, 16).filter_map(factor).reduce(f64::max));
        }
        if factors.len() <= FEW.max((CROWDED_SHARE * boxes.len() as f64) as usize) {
            return;
        }
        factors.sort_on(|&factor| factor);
        let factor = factors[(SPREAD_SHARE * factors.len() as f64) as usize].min(1e6);
        for point in self.points.iter_mut().flatten() {
            *point = Point::new(factor * point.x, factor * point.y);
        }
        self.unit *= factor;
        self.frames.fill(None);
    }

    fn half_along(&self, direction: Direction, vertex: usize) -> f64 {
        let Vector { x, y } = self.half(vertex);
        direction.turn(Size::new(x, y)).height
    }

    /// The least and the largest place along the direction that links and ranks leave a lifted vertex.
    pub(super) fn limits(&self, vertex: usize) -> [f64; 2] {
        let mut limits = [f64::NEG_INFINITY, f64::INFINITY];
        let Some(direction) = self.options.diagram.direction else { return limits };
        for (side, neighbours) in self.flow_neighbours.iter().enumerate() {
            for &other in &neighbours[vertex] {
                let Some(point) = self.points[other] else { continue };
                let halves = self.half_along(direction, vertex) + self.half_along(direction, other);
                let (y, room) = (direction.to_flow(point).y, halves + self.pushed_gap() / 2.0);
                limits[side] =
                    if side == 0 { limits[0].max(y + room) } else { limits[1].min(y - room) };
            }
        }
        for rule in
            self.flow.extremes.iter().filter(|rule| [rule.before, rule.after].contains(&vertex))
        {
            let [before, after] = [rule.before, rule.after]
                .map(|end| self.points[end].map(|at| direction.to_flow(at).y));
            let halves =
                self.half_along(direction, rule.before) + self.half_along(direction, rule.after);
            let room = if rule.is_strict { halves + FLOW_GAP } else { 0.0 };
            limits[0] = before.map_or(limits[0], |y| limits[0].max(y + room));
            limits[1] = after.map_or(limits[1], |y| limits[1].min(y - room));
        }
        limits
    }

    fn pushed_gap(&self) -> f64 {
        if self.options.sizes.is_some() { PUSHED_GAP } else { self.unit / 2.0 }
    }

    /// Pushes each vertex that does not lie beyond those before it, together with its rank.
    pub(super) fn follow_direction(&mut self) {
        let Some(direction) = self.options.diagram.direction else { return };
        let (count, level) = (self.points.len(), self.flow.level.clone());
        let members = Groups::sorted(count, level.iter().copied().zip(0_usize..));
        let arcs = self.flow.arcs(&self.reversed);
        let order = Digraph::new(count, arcs.into_iter()).sorted(|_| 0).unwrap_or_default();
        for first in order {
            let in_flow =
                |vertex: usize| direction.to_flow(self.points[vertex].unwrap_or_default());
            let mut push = 0.0_f64;
            for &vertex in &members[first] {
                for &tail in &self.flow_neighbours[0][vertex] {
                    let halves =
                        self.half_along(direction, vertex) + self.half_along(direction, tail);
                    let gap = in_flow(vertex).y - in_flow(tail).y - halves;
                    if gap <= 0.0 {
                        push = push.max(self.pushed_gap() - gap);
                    }
                }
            }
            let step = Point::default().to(direction.to_page(Point::new(0.0, push)));
            for &vertex in members[first].iter().filter(|&&at| push > 0.0 && !self.is_pinned[at]) {
                self.points[vertex] = self.points[vertex].map(|point| point.moved(step));
            }
        }
    }

    /// Draws each frame round what it holds. An old one that fits as well stays as it was.
    pub(super) fn fit_frames(&mut self) {
        let mut contents: Vec<Option<Bounds>> = vec![None; self.frames.len() + 1];
        let add = |contents: &mut Option<Bounds>, more: Bounds| {
            *contents = Some(contents.map_or(more, |known| known.union(more)));
        };
        for (vertex, &home) in self.nesting.home.iter().enumerate() {
            self.bounds(vertex).into_iter().for_each(|own| add(&mut contents[home], own));
        }
        for &at in self.nesting.outside_in.iter().rev() {
            let (cluster, old) = (&self.options.diagram.clusters[at], self.frames[at]);
            let parent = self.nesting.parent[at];
            let beside_all = || {
                let all = Bounds::of(self.points.iter().flatten().copied());
                let step = (1 + at) as f64 * (self.unit + cluster.title.width);
                Bounds::of([Point::new(all.high.x + step, all.high.y)])
            };
            let held =
                contents[at].or(old.map(|old| Bounds::of([old.centre]))).unwrap_or_else(beside_all);
            let with_title = |mut bounds: Bounds| {
                let lack = ((cluster.title.width - bounds.width()) / 2.0).max(0.0);
                (bounds.low.x, bounds.high.x) = (bounds.low.x - lack, bounds.high.x + lack);
                match cluster.title_below {
                    true => bounds.low.y -= cluster.title.height,
                    false => bounds.high.y += cluster.title.height,
                }
                bounds
            };
            let holds = |outer: Bounds, inner: Bounds| {
                outer.contains(inner.low) && outer.contains(inner.high)
            };
            let fits = |old: &Rect| {
                let is_snug = holds(with_title(held).grown(self.unit), old.bounds());
                holds(old.bounds().grown(0.01), with_title(held))
                    && holds(old.bounds(), held)
                    && (is_snug || contents[at].is_none())
            };
            let fitted = Rect::of(with_title(held.grown(FRAME_PADDING)).grown(0.5));
            let frame = old.filter(fits).unwrap_or(fitted);
            self.frames[at] = Some(frame);
            add(&mut contents[parent], frame.bounds());
        }
    }

    pub(super) fn placement(&self, points: &[Point]) -> Placement {
        let frames = Vec::from_iter(self.frames.iter().map(|frame| frame.unwrap_or_default()));
        let labels = self.labels(points, &frames);
        Placement { frames, reversed: self.reversed.clone(), labels, ..Placement::default() }
    }

    /// A label keeps its box if its ends have stayed and no vertex has come too near.
    fn labels(&self, points: &[Point], frames: &[Rect]) -> Vec<Option<Rect>> {
        let links = &self.options.diagram.links;
        let mut boxes = vec![None; links.len()];
        if links.iter().all(|link| link.label.is_none()) {
            return boxes;
        }
        let vertices =
            Index::of((0..points.len()).map(|at| Bounds::round(points[at], self.half(at))));
        let mut centres = points.to_vec();
        let mut halves = Vec::from_iter((0..points.len()).map(|vertex| self.half(vertex)));
        let (mut unplaced, mut twins) = (Vec::new(), HashMap::new());
        for (number, link) in links.iter().enumerate() {
            let Some(size) = link.label else { continue };
            let ends = [link.tail.min(link.head), link.tail.max(link.head)];
            let twin = *twins.entry(ends).and_modify(|count| *count += 1).or_insert(1);
            let is_clear = |old: &Rect| vertices.some_meeting(old.bounds(), 1).next().is_none();
            boxes[number] = self.previous.lasting_label(number, link, points).filter(is_clear);
            let half = Vector::new(size.width / 2.0, size.height / 2.0);
            match boxes[number] {
                Some(kept) => {
                    centres.push(kept.centre);
                    halves.push(half);
                }
                None => unplaced.push(Label { link: number, ends, half, twin: (twin - 1, 0) }),
            }
        }
        unplaced.iter_mut().for_each(|label| label.twin.1 = twins[&label.ends]);
        let frames = frames.iter().zip(&self.options.diagram.clusters).map(|(own, cluster)| {
            let mut inner = own.bounds();
            match cluster.title_below {
                true => inner.low.y += cluster.title.height,
                false => inner.high.y -= cluster.title.height,
            }
            Frame { outer: own.bounds(), inner }
        });
        let field = Field::new(&centres, halves, self.graph.edges(), frames.collect());
        let mut found = Vec::from_iter(unplaced.iter().map(|label| points[label.ends[0]]));
        let prices = labels::place(&field, &unplaced, &mut found);
        for ((label, centre), price) in unplaced.iter().zip(found).zip(prices) {
            let size = links[label.link].label.filter(|_| !labels::covers_a_box(price));
            boxes[label.link] = size.map(|size| Rect { centre, size });
        }
        boxes
    }

    /// The vertices of which one should move, or `None` if the rule may stay broken.
    pub(super) fn culprits(&self, violation: Violation) -> Option<Vec<usize>> {
        let members = |cluster: usize| {
            let holds =
                move |&vertex: &usize| self.nesting.holds(cluster, self.nesting.home[vertex]);
            (0..self.points.len()).filter(holds)
        };
        let mut culprits = match violation {
            Violation::OffRank(..) | Violation::OutOfOrder(_) => return None,
            Violation::BoxesOverlap(one, two) => vec![one, two],
            Violation::AgainstDirection(ends)
            | Violation::NoRoomForLabel(ends)
            | Violation::LabelFarAway(ends)
            | Violation::LabelsOverlap(_, ends)
            | Violation::NeedlesslyReversed(ends) => ends.to_vec(),
            Violation::LabelCoversVertex(_, vertex)
            | Violation::OutsideFrame(vertex, _)
            | Violation::InForeignFrame(vertex, _) => vec![vertex],
            Violation::FramesOverlap(one, two) => members(one).chain(members(two)).collect(),
            Violation::FrameOutsideParent(cluster, _) | Violation::NoRoomForTitle(cluster) => {
                members(cluster).collect()
            }
            _ => Vec::new(),
        };
        culprits.retain(|&vertex| !self.is_pinned[vertex]);
        // Pins may overlap and leave a label no room, unless the diagram has rules.
        (!culprits.is_empty() || self.options.diagram.is_constrained()).then_some(culprits)
    }
}
