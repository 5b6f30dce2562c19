//! The exact check of a diagram's rules.

use std::cmp::Ordering;

use super::{Diagram, Digraph, Direction, Flow, Nesting, Placement, Rect, Violation};
use crate::geometry::{Index, turn};
use crate::sort::SortOn;
use crate::{Error, Point, Size};

/// How far a label may be from its link, in points.
pub(crate) const LABEL_REACH: f64 = 30.0;
/// The most overlaps of one kind that are listed, as there can be quadratically many.
pub(super) const MOST_OVERLAPS: usize = 1000;

impl Diagram {
    /// The rules that a drawing breaks, in exact arithmetic:
    ///
    /// 1. No two boxes overlap.
    /// 2. Each directed link's head lies wholly beyond its tail, or it is reversed and would close
    ///    a cycle. Ranks and orders are kept.
    /// 3. A frame holds its members, title and inner frames, and meets no other vertex or frame.
    /// 4. A label covers no vertex or label, and lies within 30 points of its link. A loop is
    ///    drawn to its label, wherever that is.
    ///
    /// At most 1,000 overlaps of each kind are listed. See [`check`](crate::check()) for the
    /// validity of the drawing itself.
    ///
    /// # Errors
    /// If an index or a number is out of range, or a list has the wrong length.
    pub fn check(
        &self,
        positions: &[Point],
        sizes: Option<&[Size]>,
        placement: &Placement,
    ) -> Result<Vec<Violation>, Error> {
        let nesting = self.validate(positions.len())?;
        if let Some(vertex) = positions.iter().position(|point| !point.is_finite()) {
            return Err(Error::NotFinite(vertex));
        }
        let Placement { frames, reversed, labels, .. } = placement;
        let lengths = [frames.len(), reversed.len(), labels.len()];
        if lengths != [self.clusters.len(), self.links.len(), self.links.len()]
            || sizes.is_some_and(|sizes| sizes.len() != positions.len())
        {
            let why = "each vertex needs a size, each cluster a frame and each link its entries";
            return Err(Error::InvalidOption(why.into()));
        }
        let size = |vertex: usize| sizes.map_or(Size::default(), |sizes| sizes[vertex]);
        let boxes = positions.iter().enumerate().map(|(v, &centre)| Rect { centre, size: size(v) });
        let boxes = Boxes::of(boxes.collect());
        boxes
            .all
            .iter()
            .chain(frames)
            .chain(labels.iter().flatten())
            .try_for_each(require_usable)?;
        let overlaps = boxes.pairs().take(MOST_OVERLAPS);
        let mut found: Vec<_> = overlaps.map(|(a, b)| Violation::BoxesOverlap(a, b)).collect();
        if let Some(direction) = self.direction {
            self.check_flow(direction, &Flow::new(self, &nesting), &boxes, reversed, &mut found);
        }
        self.check_frames(&nesting, &boxes, &Boxes::of(frames.clone()), &mut found);
        self.check_labels(&boxes, labels, &mut found);
        Ok(found)
    }

    fn check_flow(
        &self,
        direction: Direction,
        flow: &Flow,
        boxes: &Boxes,
        reversed: &[bool],
        found: &mut Vec<Violation>,
    ) {
        let at = |vertex: usize| direction.to_flow(boxes.all[vertex].centre);
        let forward = Digraph::new(flow.level.len(), flow.arcs(reversed).into_iter());
        let marked: Vec<_> = (0..reversed.len()).filter(|&link| reversed[link]).collect();
        let arcs: Vec<_> = marked.iter().map(|&link| flow.arc(link)).collect();
        // If the other links have a cycle, one of them is found to run against the direction.
        let closing = forward.sorted(|_| 0).map(|order| forward.closes_cycle(&order, &arcs));
        let on_cycles = flow.on_cycles();
        for (place, &link) in marked.iter().enumerate() {
            if !on_cycles[link] || closing.as_ref().is_ok_and(|closing| !closing[place]) {
                found.push(Violation::NeedlesslyReversed(self.links[link].ends()));
            }
        }
        for (link, &reversed) in self.links.iter().zip(reversed) {
            if flow.binds(link) && !reversed && !boxes.follow(direction, link.ends()) {
                found.push(Violation::AgainstDirection(link.ends()));
            }
        }
        check_ranks(direction, flow, boxes, found);
        let mut fans = flow.fans(reversed);
        fans.retain(|&[tail, one, next]| turn(at(tail), at(one), at(next)) != Ordering::Less);
        fans.sort_on(|fan| fan[0]);
        fans.dedup_by_key(|fan| fan[0]);
        found.extend(fans.iter().map(|fan| Violation::OutOfOrder(fan[0])));
    }

    pub(super) fn check_frames(
        &self,
        nesting: &Nesting,
        boxes: &Boxes,
        frames: &Boxes,
        found: &mut Vec<Violation>,
    ) {
        let mut contents = vec![Vec::new(); nesting.root() + 1];
        for (at, cluster) in self.clusters.iter().enumerate() {
            let outside = cluster.members.iter().filter(|&&v| !frames.all[at].holds(boxes.all[v]));
            found.extend(outside.map(|&vertex| Violation::OutsideFrame(vertex, at)));
            let parent = cluster.parent.filter(|&parent| !frames.all[parent].holds(frames.all[at]));
            found.extend(parent.map(|parent| Violation::FrameOutsideParent(at, parent)));
            contents[at].extend(cluster.members.iter().map(|&vertex| boxes.all[vertex]));
            contents[nesting.parent[at]].push(frames.all[at]);
        }
        for (at, (cluster, &frame)) in self.clusters.iter().zip(&frames.all).enumerate() {
            let Size { width, height } = cluster.title;
            let has_strip = |side| contents[at].iter().all(|&c| frame.has_strip(c, side, height));
            let fits = width <= frame.size.width && height <= frame.size.height;
            if height > 0.0 && !(fits && (has_strip(1.0) || has_strip(-1.0))) {
                found.push(Violation::NoRoomForTitle(at));
            }
        }
        let met =
            (0..nesting.root()).flat_map(|c| boxes.meeting(frames.all[c]).map(move |v| (v, c)));
        let foreign =
            met.filter(|&(vertex, cluster)| !nesting.holds(cluster, nesting.home[vertex]));
        found.extend(foreign.take(MOST_OVERLAPS).map(|(v, c)| Violation::InForeignFrame(v, c)));
        let apart = frames.pairs().filter(|&(a, b)| !nesting.holds(a, b) && !nesting.holds(b, a));
        found.extend(apart.take(MOST_OVERLAPS).map(|(a, b)| Violation::FramesOverlap(a, b)));
    }

    fn check_labels(&self, boxes: &Boxes, labels: &[Option<Rect>], found: &mut Vec<Violation>) {
        let mut placed = Labels::default();
        for (link, &label) in self.links.iter().zip(labels) {
            let segment = link.ends().map(|end| boxes.all[end].centre);
            let is_near =
                |label: Rect| link.tail == link.head || label.is_near(segment, LABEL_REACH);
            placed.add(link.ends(), link.label, label, boxes, &is_near, found);
        }
        placed.check_overlaps(found);
    }
}

pub(super) fn check_ranks(
    direction: Direction,
    flow: &Flow,
    boxes: &Boxes,
    found: &mut Vec<Violation>,
) {
    let at = |vertex: usize| direction.to_flow(boxes.all[vertex].centre);
    let off_level = flow.level.iter().enumerate().filter(|&(v, &first)| at(v).y != at(first).y);
    found.extend(off_level.map(|(vertex, &first)| Violation::OffRank(first, vertex)));
    for rule in flow.extremes.iter().chain(&flow.overruled) {
        let (a, b) = (rule.before, rule.after);
        if at(a).y > at(b).y || (rule.is_strict && !boxes.follow(direction, [a, b])) {
            found.push(Violation::OffRank(a, b));
        }
    }
}

pub(super) fn require_usable(rect: &Rect) -> Result<(), Error> {
    let (Size { width, height }, bounds) = (rect.size, rect.bounds());
    if bounds.low.is_finite() && bounds.high.is_finite() && width >= 0.0 && height >= 0.0 {
        return Ok(());
    }
    Err(Error::InvalidOption(format!(
        "a box of {width} by {height} at {:?} is unusable",
        rect.centre
    )))
}

/// The labels that have been checked one by one, and the ends of their links.
#[derive(Default)]
pub(super) struct Labels {
    owners: Vec<[usize; 2]>,
    places: Vec<Rect>,
}

impl Labels {
    /// Checks that a label has the room that it wants, lies at its link and covers no vertex.
    pub(super) fn add(
        &mut self,
        ends: [usize; 2],
        wanted: Option<Size>,
        place: Option<Rect>,
        boxes: &Boxes,
        is_near: &dyn Fn(Rect) -> bool,
        found: &mut Vec<Violation>,
    ) {
        let fits = |wanted: Size| {
            place.is_some_and(|own| {
                wanted.width <= own.size.width && wanted.height <= own.size.height
            })
        };
        if !wanted.is_none_or(fits) {
            found.push(Violation::NoRoomForLabel(ends));
        }
        let Some(place) = place else { return };
        if !is_near(place) {
            found.push(Violation::LabelFarAway(ends));
        }
        let covered = boxes.meeting(place).next();
        found.extend(covered.map(|vertex| Violation::LabelCoversVertex(ends, vertex)));
        self.owners.push(ends);
        self.places.push(place);
    }

    pub(super) fn check_overlaps(self, found: &mut Vec<Violation>) {
        let (owners, places) = (self.owners, Boxes::of(self.places));
        let overlaps = places.pairs().take(MOST_OVERLAPS);
        found.extend(overlaps.map(|(a, b)| Violation::LabelsOverlap(owners[a], owners[b])));
    }
}

/// Whether the box of a vertex that `is_free` overlaps another. Exact.
pub(crate) fn overlapping_boxes(
    positions: &[Point],
    sizes: &[Size],
    is_free: impl Fn(usize) -> bool,
) -> bool {
    let boxes = positions.iter().zip(sizes).map(|(&centre, &size)| Rect { centre, size });
    let boxes = Boxes::of(boxes.collect());
    let overlaps = |vertex: usize| boxes.meeting(boxes.all[vertex]).any(|other| other != vertex);
    (0..positions.len()).any(|vertex| is_free(vertex) && overlaps(vertex))
}

pub(super) struct Boxes {
    pub(super) all: Vec<Rect>,
    pub(super) index: Index,
}

impl Boxes {
    pub(super) fn of(all: Vec<Rect>) -> Self {
        Self { index: Index::of(all.iter().map(|rect| rect.bounds())), all }
    }

    /// Whether the second box lies wholly beyond the first.
    pub(super) fn follow(&self, direction: Direction, pair: [usize; 2]) -> bool {
        let [first, second] = pair.map(|at| Rect {
            centre: direction.to_flow(self.all[at].centre),
            size: direction.turn(self.all[at].size),
        });
        first.sides()[1][1] <= second.sides()[1][0] && first.centre.y < second.centre.y
    }

    fn meeting(&self, rect: Rect) -> impl Iterator<Item = usize> {
        self.index
            .some_meeting(rect.bounds(), usize::MAX)
            .filter(move |&at| self.all[at].meets(rect))
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let has_extent = |at: usize| self.all[at].size != Size::default();
        let with_others = move |one: usize| {
            let is_new = move |&two: &usize| one < two || !has_extent(two);
            self.meeting(self.all[one]).filter(is_new).map(move |two| (one.min(two), one.max(two)))
        };
        (0..self.all.len()).filter(move |&at| has_extent(at)).flat_map(with_others)
    }
}
