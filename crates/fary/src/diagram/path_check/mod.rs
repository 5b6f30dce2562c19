//! The check of a diagram whose edges have paths.
//!
//! Each rule that speaks of paths looks things up in a spatial index, with a few segments at a time.

mod alongside;
mod obstacles;
mod order;
mod outline;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use super::check::{Boxes, LABEL_REACH, Labels, MOST_OVERLAPS, check_ranks, require_usable};
use super::{Diagram, Flow, Link, Nesting, Placement, Rect, Violation};
use crate::geometry::{Bounds, segments};
use crate::{Body, Error, Path, Paths, Point};

/// A drawing whose lists have the right lengths.
struct Drawn<'a> {
    diagram: &'a Diagram,
    bodies: &'a [Body],
    placement: &'a Placement,
    boxes: Boxes,
    frames: Boxes,
    /// The points of each path.
    lines: Vec<Cow<'a, [Point]>>,
}

impl Diagram {
    /// The rules that a drawing with paths breaks. The `bodies` are the vertices at their places.
    ///
    /// 1. No two boxes overlap, and frames and labels keep the rules of [`check`](Self::check). A
    ///    label lies within 30 points of its path, and one at an end covers no other path.
    /// 2. Each directed link's head lies wholly beyond its tail, along the direction of its cluster
    ///    if that has one, unless the link is reversed, has a
    ///    least span of 0, or joins two level vertices. Ranks are kept, and the paths of an ordered
    ///    vertex leave or reach it in order.
    /// 3. A path ends within 2 points of its vertex's box or of its frame. It enters no other
    ///    outline, and its own no deeper than 2 points, unless a socket lies there. It crosses a
    ///    frame only to reach a vertex inside, and then once. Each title has a free stretch.
    /// 4. Two paths without a common end do not stay within 1 point of each other for 40 points.
    ///
    /// What lies inside an outline, a frame or a label is decided exactly. The lengths of free and
    /// common stretches are computed in doubles. At most 1,000 cases of each kind of meeting are
    /// listed. [`Paths::crossings`] counts the crossings.
    ///
    /// # Errors
    /// If an index or a number is out of range, or a list has the wrong length.
    pub fn check_paths(
        &self,
        bodies: &[Body],
        placement: &Placement,
        paths: &Paths,
    ) -> Result<Vec<Violation>, Error> {
        let nesting = self.validate(bodies.len())?;
        let drawn = Drawn::new(self, bodies, placement, paths)?;
        let overlaps = drawn.boxes.pairs().take(MOST_OVERLAPS);
        let mut found = Vec::from_iter(overlaps.map(|(a, b)| Violation::BoxesOverlap(a, b)));
        if let Some(direction) = self.direction {
            let flow = Flow::new(self, &nesting);
            found.extend(
                drawn
                    .against_direction(&nesting, &flow)
                    .map(|link| Violation::AgainstDirection(self.links[link].ends())),
            );
            check_ranks(direction, &flow, &drawn.boxes, &mut found);
            drawn.check_orders(direction, &mut found);
        }
        self.check_frames(&nesting, &drawn.boxes, &drawn.frames, &mut found);
        drawn.check_labels(&mut found);
        found.extend(drawn.detached());
        found.extend(drawn.through_vertices().take(MOST_OVERLAPS));
        found.extend(drawn.through_frames(&nesting).take(MOST_OVERLAPS));
        found.extend(drawn.through_titles(paths));
        found.extend(drawn.through_end_labels().take(MOST_OVERLAPS));
        found.extend(drawn.running_together().take(MOST_OVERLAPS));
        Ok(found)
    }
}

impl<'a> Drawn<'a> {
    fn new(
        diagram: &'a Diagram,
        bodies: &'a [Body],
        placement: &'a Placement,
        paths: &'a Paths,
    ) -> Result<Self, Error> {
        let Placement { frames, reversed, labels, end_labels } = placement;
        let links = diagram.links.len();
        if frames.len() != diagram.clusters.len()
            || [reversed.len(), labels.len(), paths.all().len()] != [links; 3]
            || ![0, links].contains(&end_labels.len())
        {
            let why = "each cluster needs a frame, and each link its path and its entries";
            return Err(Error::InvalidOption(why.into()));
        }
        if let Some(&vertex) = diagram.ordered_in.iter().find(|&&vertex| vertex >= bodies.len()) {
            return Err(Error::UnknownVertex(vertex));
        }
        if let Some(vertex) = bodies.iter().position(|body| !outline::is_finite(body)) {
            return Err(Error::NotFinite(vertex));
        }
        let of_bodies = bodies.iter().flat_map(|body| [&body.rect, &body.border]);
        let of_links = labels.iter().chain(end_labels.iter().flatten()).flatten();
        of_bodies.chain(frames).chain(of_links).try_for_each(require_usable)?;
        let lines = Vec::from_iter(paths.all().iter().map(Path::points));
        if let Some(link) = lines.iter().position(|line| !line.iter().all(|at| at.is_finite())) {
            return Err(Error::InvalidOption(format!("the path of edge {link} is not finite")));
        }
        Ok(Self {
            diagram,
            bodies,
            placement,
            boxes: Boxes::of(bodies.iter().map(|body| body.rect).collect()),
            frames: Boxes::of(frames.clone()),
            lines,
        })
    }

    /// Each link with its number and the points of its path.
    fn links(&self) -> impl Iterator<Item = (usize, &Link, &[Point])> {
        let pairs = self.diagram.links.iter().zip(&self.lines).enumerate();
        pairs.map(|(number, (link, line))| (number, link, &**line))
    }

    fn end_labels(&self, link: usize) -> [Option<Rect>; 2] {
        self.placement.end_labels.get(link).copied().unwrap_or_default()
    }

    /// The links that should run with their direction, and do not.
    fn against_direction(&self, nesting: &Nesting, flow: &Flow) -> impl Iterator<Item = usize> {
        self.links().filter_map(|(number, link, _)| {
            let direction = self.diagram.direction_of(link, nesting)?;
            let row = |vertex: usize| direction.to_flow(self.boxes.all[vertex].centre).y;
            let is_bound =
                flow.binds(link) && !self.placement.reversed[number] && link.in_rows.least_span > 0;
            let is_level = row(link.tail) == row(link.head);
            (is_bound && !is_level && !self.boxes.follow(direction, link.ends())).then_some(number)
        })
    }

    fn check_labels(&self, found: &mut Vec<Violation>) {
        let mut placed = Labels::default();
        for (number, link, line) in self.links().filter(|(_, link, _)| !link.in_rows.is_hidden) {
            let is_near = |label: Rect| {
                // The rough test spares most segments the fractions of the exact one.
                let around = label.bounds().grown(2.0 * LABEL_REACH);
                let mut close = segments(line).filter(|&ends| around.overlaps(Bounds::of(ends)));
                close.any(|ends| label.is_near(ends, LABEL_REACH))
            };
            let wanted = [link.label].into_iter().chain(link.in_rows.end_labels);
            let places = [self.placement.labels[number]].into_iter().chain(self.end_labels(number));
            for (wanted, place) in wanted.zip(places) {
                placed.add(link.ends(), wanted, place, &self.boxes, &is_near, found);
            }
        }
        placed.check_overlaps(found);
    }
}
