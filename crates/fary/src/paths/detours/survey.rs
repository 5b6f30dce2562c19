//! The price of what one edge would meet along a segment. Prices are in points of length.

use crate::Point;
use crate::geometry::{seem_to_cross, segments};
use crate::paths::Site;
use crate::paths::ground::{Ground, Obstacle, Piece, Solid};
use crate::paths::site::End;

const PIERCING: f64 = 50_000.0;
/// For entering a foreign frame, or leaving one that holds the head.
const FRAME: f64 = 3000.0;
const TITLE: f64 = 1500.0;
/// A way that costs this much without its crossings may break a rule.
pub(super) const GRAVE: f64 = 400.0;
pub(super) const LABEL: f64 = 50.0;
const CROSSING: f64 = 180.0;
/// For passing a vertex closer than `NEAR`.
pub(super) const GRAZE: f64 = 8.0;
/// For each point of length within `APART` of another edge.
const ALONGSIDE: f64 = 10.0;

/// Closer than this to a vertex, an edge seems to touch it.
pub(super) const TOUCHING: f64 = 1.5;
const NEAR: f64 = 4.0;
const APART: f64 = 2.0;
/// Two lines can seem to be one if the sine of their angle is below this.
const FLATTEST: f64 = 0.1;
/// An edge with more crossings than this is lost in a thicket, and looks only at obstacles.
const MOST_CROSSINGS_HEEDED: usize = 80;

pub(super) struct Survey<'a> {
    pub(super) site: &'a Site<'a>,
    pub(super) ground: &'a Ground,
    pub(super) edge: usize,
    pub(super) is_in_thicket: bool,
    pub(super) ends: [End; 2],
    pub(super) care: Care,
}

/// How much a search cares about other edges. With less, it gets further for the same work.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Care {
    Ignores,
    Pays,
    /// It also tries to go round their ends.
    Dodges,
}

/// What a segment meets.
#[derive(Default)]
pub(super) struct Sight {
    pub(super) price: f64,
    /// The numbers of the obstacles that it should go round.
    pub(super) blockers: Vec<usize>,
    /// The edges that it crosses.
    pub(super) crossed: Vec<usize>,
    pub(super) runs_alongside: bool,
}

impl<'a> Survey<'a> {
    /// For an edge that has this line now, and is lifted from the ground.
    pub(super) fn new(site: &'a Site, ground: &'a Ground, edge: usize, line: &[Point]) -> Self {
        let crossings = |segment| {
            ground.pieces_along(segment, |piece| seem_to_cross(segment, piece.ends)).len()
        };
        let heeds_lines = segments(line).map(crossings).sum::<usize>() <= MOST_CROSSINGS_HEEDED;
        Self {
            site,
            ground,
            edge,
            is_in_thicket: !heeds_lines,
            ends: site.ends(edge),
            care: if heeds_lines { Care::Dodges } else { Care::Ignores },
        }
    }

    pub(super) fn has_two_ports(&self) -> bool {
        let [tail, head] = self.ends.each_ref().map(|end| &end.sockets);
        !tail.is_empty() && !head.is_empty() && tail != head
    }

    /// The price of all that a finished line meets.
    pub(super) fn harm(&self, line: &[Point]) -> f64 {
        self.sights(line).map(|sight| sight.price).sum()
    }

    pub(super) fn may_break_a_rule(&self, line: &[Point]) -> bool {
        let but_crossings = |sight: Sight| sight.price - CROSSING * sight.crossed.len() as f64;
        self.sights(line).map(but_crossings).sum::<f64>() >= GRAVE
    }

    /// Near its tips, the line may touch its own ends.
    fn sights(&self, line: &[Point]) -> impl Iterator<Item = Sight> {
        let mut is_leaving = [true; 2];
        let mut at_ends = vec![[false; 2]; line.len().saturating_sub(1)];
        for (step, side) in (0..at_ends.len()).flat_map(|step| [(step, 0), (step, 1)]) {
            let index = if side == 0 { step } else { at_ends.len() - 1 - step };
            let around = self.ends[side].body.rect.bounds().grown(NEAR);
            is_leaving[side] &= around.contains(line[index + side]);
            at_ends[index][side] = is_leaving[side];
        }
        segments(line).zip(at_ends).map(|(segment, own)| self.look(segment, own))
    }

    /// `at_ends` says whether the segment leaves the tail, and whether it reaches the head.
    pub(super) fn look(&self, mut segment: [Point; 2], at_ends: [bool; 2]) -> Sight {
        // What lies inside a frame at which the edge ends is cut off.
        for (side, End { solid, body, .. }) in self.ends.iter().enumerate() {
            let [own, other] = [segment[side], segment[1 - side]];
            if at_ends[side]
                && matches!(solid, Solid::Frame(_))
                && body.contains(own)
                && !body.contains(other)
            {
                segment[side] = body.exit(own, other);
            }
        }
        let mut sight = Sight::default();
        let is_own = |solid| (0..2).any(|side| at_ends[side] && self.ends[side].solid == solid);
        let is_near =
            |own: &Obstacle| !is_own(own.solid) && own.bounds.grown(NEAR).is_met_by(segment);
        for number in self.ground.obstacles_along(segment, is_near) {
            let price = self.price_of_obstacle(self.ground.obstacle(number), segment);
            sight.price += price;
            sight.blockers.extend((price > GRAZE).then_some(number));
        }
        if self.care > Care::Ignores {
            let is_met = |piece: &Piece| {
                seem_to_cross(segment, piece.ends) || self.length_alongside(segment, piece) > 0.0
            };
            for piece in self.ground.pieces_along(segment, is_met) {
                let alongside = self.length_alongside(segment, &piece);
                sight.price += ALONGSIDE * alongside;
                sight.runs_alongside |= alongside > 0.0;
                if seem_to_cross(segment, piece.ends) {
                    sight.price += CROSSING;
                    sight.crossed.push(piece.edge as usize);
                }
            }
        }
        sight
    }

    fn price_of_obstacle(&self, Obstacle { bounds, solid }: Obstacle, segment: [Point; 2]) -> f64 {
        let link = &self.site.diagram.links[self.edge];
        match solid {
            Solid::Vertex(vertex) => {
                let body = &self.site.bodies[vertex];
                let encloses =
                    |end: &End| end.solid != solid && body.contains(end.body.rect.centre);
                let is_vertex = |end: &&End| matches!(end.solid, Solid::Vertex(_));
                if !body.is_met_by(segment, NEAR)
                    || self.ends.iter().filter(is_vertex).any(encloses)
                {
                    0.0
                } else if body.is_met_by(segment, TOUCHING) {
                    PIERCING
                } else {
                    GRAZE
                }
            }
            Solid::Frame(cluster) => {
                let [holds_tail, holds_head] = link.ends().map(|end| self.site.holds(cluster, end));
                let is_end = self.ends.iter().any(|end| end.solid == solid);
                let is_foreign = is_end || (!holds_tail && !holds_head);
                let bounds = bounds.grown(if is_foreign { TOUCHING } else { 0.0 });
                let [starts_inside, ends_inside] = segment.map(|end| bounds.contains(end));
                let enters = !starts_inside && bounds.is_met_by(segment);
                let leaves = !ends_inside && bounds.is_met_by(segment);
                let is_astray = if holds_head && !is_end { leaves } else { enters };
                if is_astray { FRAME } else { 0.0 }
            }
            Solid::Title if bounds.grown(0.5).is_met_by(segment) => TITLE,
            Solid::Label(edge) if edge != self.edge && bounds.is_met_by(segment) => LABEL,
            Solid::Title | Solid::Label(_) => 0.0,
        }
    }

    /// How long the segment stays so near the piece that they look like one line. Edges that share
    /// one end may do that, as they must at a port.
    fn length_alongside(&self, [from, to]: [Point; 2], piece: &Piece) -> f64 {
        let (way, other) = (from.to(to), piece.ends[0].to(piece.ends[1]));
        if way.cross(other).powi(2) >= FLATTEST * FLATTEST * way.dot(way) * other.dot(other) {
            return 0.0;
        }
        let [own, theirs] = [self.edge, piece.edge as usize].map(|edge| {
            let link = &self.site.diagram.links[edge];
            [link.tail.min(link.head), link.tail.max(link.head)]
        });
        if own != theirs && own.iter().any(|end| theirs.contains(end)) {
            return 0.0;
        }
        let unit = way.unit();
        let [(a, a_aside), (b, b_aside)] =
            piece.ends.map(|end| (unit.dot(from.to(end)), unit.cross(from.to(end))));
        let (mut low, mut high) = (a.min(b).max(0.0), a.max(b).min(way.length()));
        if a_aside != b_aside {
            let [one, two] =
                [-APART, APART].map(|aside| a + (b - a) * (aside - a_aside) / (b_aside - a_aside));
            (low, high) = (low.max(one.min(two)), high.min(one.max(two)));
        } else if a_aside.abs() > APART {
            return 0.0;
        }
        (high - low).max(0.0)
    }
}
