//! Moves the pieces of edges sideways, until they share out each channel and each side of a box.
//!
//! No piece passes an obstacle or a parallel piece, so no crossing comes or goes.

use std::collections::BTreeMap;

use super::doors::{socket_behind, span};
use super::side::Side;
use super::{End, axis_of};
use crate::Point;
use crate::geometry::{Bounds, segments};
use crate::paths::Site;
use crate::paths::ground::{Ground, Solid};
use crate::sort::SortOn;

/// A piece looks so far to each side, and moves at most half as far.
const REACH: f64 = 90.0;
/// Where there is room, pieces keep this far from each other and from obstacles.
const GAP: f64 = 8.0;
/// What an edge leaves between itself and what it turns round.
const TURNING_GAP: f64 = 11.0;
/// An arrowhead takes this much of the last piece.
const ARROW: f64 = 8.0;
/// Pieces whose ends come so near count as neighbours.
const OVERHANG: f64 = 3.0;
const SWEEPS: usize = 40;

/// Where a piece would lie if nothing were in the way.
#[derive(Clone, Copy)]
enum Wish {
    /// In the middle of its channel.
    Middle,
    /// Close to what lies on its low (0) or high side, as the bottom of a U.
    Against(usize),
    /// At its share of the side of a box.
    At(f64),
}

/// A piece, with its low and its high side.
struct Slider {
    edge: usize,
    index: usize,
    place: f64,
    wish: Wish,
    /// It keeps its distance from these.
    walls: [f64; 2],
    /// It may come right up to these.
    stops: [f64; 2],
    /// The nearby pieces, by edge and index.
    neighbours: [Vec<(usize, usize)>; 2],
}

pub(super) fn share_out(site: &Site, ground: &mut Ground, edges: &[usize]) {
    let ends = BTreeMap::from_iter(edges.iter().map(|&edge| (edge, site.ends(edge))));
    for axis in [0, 1] {
        let mut lines = vec![Vec::new(); site.diagram.links.len()];
        edges.iter().for_each(|&edge| lines[edge] = ground.line(edge).to_vec());
        let shares = shares_of_sides(&lines, &ends, axis);
        let mut sliders = Vec::new();
        for &edge in edges {
            for (index, segment) in segments(&lines[edge]).enumerate() {
                if axis_of(segment) != axis {
                    let share = shares.get(&(edge, index)).map(|&(_, place)| place);
                    sliders.extend(Slider::new(ground, &ends[&edge], [edge, index], axis, share));
                }
            }
        }
        sliders.sort_on(|slider| slider.place);
        for sweep in 0..SWEEPS {
            let mut farthest = 0.0_f64;
            for step in 0..sliders.len() {
                let slider = &sliders[if sweep % 2 == 0 { step } else { sliders.len() - 1 - step }];
                let place = slider.best_place(&lines, axis);
                for corner in &mut lines[slider.edge][slider.index..][..2] {
                    farthest = farthest.max((corner.on(axis) - place).abs());
                    *corner = corner.with(axis, place);
                }
            }
            if farthest < 0.01 {
                break;
            }
        }
        for &edge in edges {
            if lines[edge] != ground.line(edge) {
                ground.set_line(edge, std::mem::take(&mut lines[edge]));
            }
        }
    }
}

/// For each first or last piece that moves along the axis, the room that it has on its side of a
/// box, and its place if all there were evenly spread. A piece with two ends heeds the tighter one.
fn shares_of_sides(
    lines: &[Vec<Point>],
    ends: &BTreeMap<usize, [End; 2]>,
    axis: usize,
) -> BTreeMap<(usize, usize), (f64, f64)> {
    let mut at_sides = BTreeMap::<(Solid, Side), Vec<(f64, (usize, usize), &End)>>::new();
    for (&edge, ends) in ends.iter().filter(|&(&edge, _)| lines[edge].len() > 1) {
        for (end, (index, segment)) in ends.iter().zip(end_pieces(&lines[edge])) {
            let side = Side::left_by(segment);
            if side.axis != axis {
                let entry = (segment[0].on(axis), (edge, index), end);
                at_sides.entry((end.solid, side)).or_default().push(entry);
            }
        }
    }
    let mut shares = BTreeMap::new();
    for pieces in at_sides.values_mut() {
        pieces.sort_on(|&(place, ..)| place);
        let [low, high] = pieces[0].2.bounds().on(axis);
        let room = (high - low) / (pieces.len() + 1) as f64;
        for (rank, &(_, piece, _)) in pieces.iter().enumerate() {
            let own = (room, low + room * (rank + 1) as f64);
            let share = shares.entry(piece).or_insert(own);
            if own.0 < share.0 {
                *share = own;
            }
        }
    }
    shares
}

/// The first and the last piece with their indices, each from its end outwards.
fn end_pieces(line: &[Point]) -> [(usize, [Point; 2]); 2] {
    let last = line.len() - 2;
    [(0, [line[0], line[1]]), (last, [line[last + 1], line[last]])]
}

impl Slider {
    /// `None` for a piece that must stay: one at a port, or one that runs on another.
    fn new(
        ground: &Ground,
        ends: &[End; 2],
        [edge, index]: [usize; 2],
        axis: usize,
        share: Option<f64>,
    ) -> Option<Self> {
        let line = ground.line(edge);
        let place = line[index].on(axis);
        let wish = share.map_or_else(
            || match [line[index - 1], line[index + 2]].map(|next| next.on(axis) > place) {
                [one, two] if one == two => Wish::Against(usize::from(one)),
                _ => Wish::Middle,
            },
            Wish::At,
        );
        let mut own = Self {
            edge,
            index,
            place,
            wish,
            walls: [place - REACH, place + REACH],
            stops: [place - REACH / 2.0, place + REACH / 2.0],
            neighbours: Default::default(),
        };
        for (end, (at, segment)) in ends.iter().zip(end_pieces(line)) {
            if at == index {
                socket_behind(end, segment).is_none().then_some(())?;
                let [low, high] = span(end, Side::left_by(segment));
                own.stops = [own.stops[0].max(low.min(place)), own.stops[1].min(high.max(place))];
            } else if at.abs_diff(index) == 1 {
                let (door, arrow) = (segment[0].on(axis), if end.has_arrow { ARROW } else { 0.0 });
                own.add_wall(door + arrow.min(0.8 * (place - door).abs()).copysign(place - door));
            }
        }
        own.look_round(ground, axis)?;
        Some(own)
    }

    fn look_round(&mut self, ground: &Ground, axis: usize) -> Option<()> {
        let line = ground.line(self.edge);
        let Bounds { low, high } =
            Bounds::of([line[self.index], line[self.index + 1]]).grown(OVERHANG);
        let area = Bounds {
            low: low.with(axis, self.place - REACH),
            high: high.with(axis, self.place + REACH),
        };
        for obstacle in ground.obstacles_in(area) {
            let [low, high] = obstacle.bounds.on(axis);
            let is_beside = self.place < low || high < self.place;
            if is_beside || matches!(obstacle.solid, Solid::Frame(_)) {
                self.add_wall(low);
                self.add_wall(high);
            }
        }
        let area =
            Bounds { low: low.with(axis, self.walls[0]), high: high.with(axis, self.walls[1]) };
        for piece in ground.pieces_in(area.grown(0.01)) {
            let other = (piece.edge as usize, piece.index as usize);
            if axis_of(piece.ends) != axis && other != (self.edge, self.index) {
                (piece.ends[0].on(axis) != self.place).then_some(())?;
                self.neighbours[usize::from(piece.ends[0].on(axis) > self.place)].push(other);
            }
        }
        Some(())
    }

    fn add_wall(&mut self, wall: f64) {
        match wall < self.place {
            true => self.walls[0] = self.walls[0].max(wall),
            false => self.walls[1] = self.walls[1].min(wall),
        }
    }

    fn best_place(&self, lines: &[Vec<Point>], axis: usize) -> f64 {
        let places = |side: usize| {
            self.neighbours[side].iter().map(|&(edge, index)| lines[edge][index].on(axis))
        };
        let low = places(0).fold(self.walls[0], f64::max);
        let high = places(1).fold(self.walls[1], f64::min);
        let half = (high - low) / 2.0;
        let place = match self.wish {
            Wish::Middle => low + half,
            Wish::Against(0) => low + half.min(TURNING_GAP),
            Wish::Against(_) => high - half.min(TURNING_GAP),
            Wish::At(place) => place.max(low + half.min(GAP)).min(high - half.min(GAP)),
        };
        place.max(self.stops[0]).min(self.stops[1])
    }
}
