//! The x of every cell: arcs as upright and the drawing as narrow as the order allows.
//!
//! Where many places are equally good, a cell takes the middle of them. A large drawing is solved
//! in slabs of layers from the top down, each tied to the one before, so that time grows linearly.
//! A node with an anchor is tied to it by a force that yields only to the least distances.

use std::collections::HashMap;
use std::ops::Range;

use super::chart::earlier::GRID;
use super::chart::{Arc, Chart, TitleSide};
use super::exits::Exit;
use super::flats::Course;
use super::layers::{Cell, Kind, Layers, Spot, Zone};
use super::tension::{Tension, Term};
use super::tuning::CLEARANCE;
use crate::Control;
use crate::diagram::Digraph;
use crate::graph::Groups;

/// Steps of the solver's grid in a point.
const UNIT: f64 = 4.0;
/// The force that keeps an arc of weight 1 upright.
const FORCE: f64 = 16.0;
/// Factors on it: within one of the caller's columns, along a chain, between layers that lie close
/// together, and between two rows that a long arc only passes.
const COLUMN_FACTOR: f64 = 32.0;
const CHAIN_FACTOR: f64 = 6.0;
const BAND_FACTOR: f64 = 2.0;
const INNER_FACTOR: f64 = 4.0;
/// An arc of a fan of this size has the plain force. That of a larger one has less, as no parent can
/// stand over all its children.
const USUAL_FAN: f64 = 3.0;
/// Where an arc runs sideways by more than so many gaps between rows, this force is added.
const FLAT_RUN: f64 = 3.0;
const FLAT_FORCE: i64 = 12;
/// The share of the force by which each row narrows a drawing, if width is cheap and if it is dear.
const WIDTH_SHARES: [f64; 2] = [0.1, 0.25];
/// A drawing turns out about so much wider than its widest row.
const LOOSENESS: f64 = 1.5;
/// The force that narrows a frame.
const FRAME_FORCE: i64 = 24;
/// The force that ties a slab to the one before.
const SLAB_FORCE: i64 = 1 << 18;
/// The forces that tie to its old place a node, a node that has changed its row, and a wall that
/// several slabs must agree on.
const ANCHOR_FORCE: i64 = 1 << 30;
const DISPLACED_FORCE: i64 = 1 << 24;
const WALL_FORCE: i64 = 1 << 20;
/// The router may have led an old path past other boxes than its cells are. These then keep their
/// distances with this force, and insist only on the second from anything but a path.
const ROUTED_FORCE: i64 = 1 << 12;
const ROUTED_CLEARANCE: f64 = 4.0;
/// A slab has about so many cells, and looks so many layers further.
const SLAB_CELLS: usize = 2500;
const LOOKAHEAD: usize = 2;
/// After so many steps on one slab, its layers are simply packed.
const MOST_STEPS: usize = 200_000_000;
/// The points that stand for the left and the right side of the drawing, and for x = 0.
const SIDES: [usize; 2] = [0, 1];
const ORIGIN: usize = 2;

/// The points are those three, the walls, and then the other cells.
struct Problem<'a> {
    chart: &'a Chart,
    layers: &'a Layers,
    /// The point of the first cell of each layer, and last their number.
    starts: Vec<usize>,
    /// Each with the first and the last layer that it speaks of.
    terms: Vec<(Term, [usize; 2])>,
}

pub(super) fn place(
    chart: &Chart,
    layers: &mut Layers,
    courses: &[Course],
    exits: &[[Exit; 2]],
    control: &Control,
) {
    let mut starts = vec![ORIGIN + 1 + 2 * chart.frames.len()];
    for layer in &layers.all {
        starts.push(starts[starts.len() - 1] + layer.cells.len());
    }
    let mut problem = Problem { chart, layers, starts, terms: Vec::new() };
    problem.add_distances();
    problem.add_frames();
    let (is_chain, fans) = (chain_links(chart), fan_sizes(chart));
    for (index, arc) in chart.arcs.iter().enumerate() {
        match courses[index] {
            Course::Down => problem.add_arc(index, exits[index], is_chain[index], fans[index]),
            course => problem.add_flat(index, arc, course),
        }
    }
    let places = problem.solve(control);
    let xs = Vec::from_iter(
        (0..layers.all.len()).flat_map(|layer| problem.points(layer)).map(|point| places[point]),
    );
    for (cell, doubled) in layers.all.iter_mut().flat_map(|layer| &mut layer.cells).zip(xs) {
        cell.x = doubled as f64 / (2.0 * UNIT);
    }
}

/// For each arc, whether it is the only way on from its upper end and the only way to its lower.
pub(super) fn chain_links(chart: &Chart) -> Vec<bool> {
    const MANY: usize = usize::MAX;
    let counts = |arc: &Arc| !arc.is_turned && !chart.is_flat(arc);
    let mut neighbours = vec![[None; 2]; chart.nodes.len()];
    for arc in chart.arcs.iter().filter(|arc| counts(arc)) {
        for end in 0..2 {
            let known = neighbours[arc.ends[end]][end].get_or_insert(arc.ends[1 - end]);
            *known = if *known == arc.ends[1 - end] { *known } else { MANY };
        }
    }
    let is_link =
        |arc: &Arc| counts(arc) && (0..2).all(|end| neighbours[arc.ends[end]][end] != Some(MANY));
    chart.arcs.iter().map(is_link).collect()
}

/// For each arc, how many leave its upper end or reach its lower end, whichever are more.
fn fan_sizes(chart: &Chart) -> Vec<usize> {
    let mut sizes = vec![[0; 2]; chart.nodes.len()];
    for arc in chart.arcs.iter().filter(|arc| !chart.is_flat(arc)) {
        sizes[arc.ends[0]][0] += 1;
        sizes[arc.ends[1]][1] += 1;
    }
    chart.arcs.iter().map(|arc| sizes[arc.ends[0]][0].max(sizes[arc.ends[1]][1])).collect()
}

fn steps(length: f64) -> i64 {
    (UNIT * length).ceil() as i64
}

impl Problem<'_> {
    fn point(&self, spot: Spot) -> usize {
        match self.layers.cell(spot).kind {
            Kind::Wall(frame, side) => ORIGIN + 1 + 2 * frame + side,
            _ => self.starts[spot.0] + spot.1,
        }
    }

    fn points(&self, layer: usize) -> impl Iterator<Item = usize> {
        (0..self.layers.all[layer].cells.len()).map(move |index| self.point((layer, index)))
    }

    fn apart(&mut self, spots: [Spot; 2], distance: f64, pull: i64) {
        let term = Term::apart(spots.map(|spot| self.point(spot)), steps(distance), pull);
        self.terms.push((term, [spots[0].0.min(spots[1].0), spots[0].0.max(spots[1].0)]));
    }

    fn add_distances(&mut self) {
        for (number, layer) in self.layers.all.iter().enumerate() {
            let mut last_node = None;
            for (index, cell) in layer.cells.iter().enumerate() {
                if let Some(next) = layer.cells.get(index + 1) {
                    self.add_distance([(number, index), (number, index + 1)], [cell, next]);
                }
                if let Kind::Node(_) = cell.kind
                    && let Some(last) = last_node.replace(index)
                    && last + 1 < index
                    && (self.chart.vertex_gap > 2.0 * CLEARANCE || self.has_routed_paths())
                {
                    let distance = layer.cells[last].distance_to(cell, self.chart);
                    self.apart([(number, last), (number, index)], distance, 0);
                }
            }
        }
    }

    fn has_routed_paths(&self) -> bool {
        self.chart.is_steady && self.chart.is_routed
    }

    fn add_distance(&mut self, spots: [Spot; 2], cells: [&Cell; 2]) {
        let distance = cells[0].distance_to(cells[1], self.chart);
        let is_loose = cells.map(|cell| match cell.kind {
            Kind::Label { arc, .. } => !self.chart.arcs[arc].needs_label_room,
            kind => matches!(kind, Kind::Bend(_)),
        });
        if !self.has_routed_paths() || is_loose == [false; 2] {
            return self.apart(spots, distance, 0);
        }
        let reach = |at: usize| if is_loose[at] { 0.0 } else { cells[at].reach[1 - at] };
        let gap = if is_loose == [true; 2] { 0.0 } else { ROUTED_CLEARANCE };
        self.apart(spots, reach(0) + gap + reach(1), 0);
        let wish = Term::buffer(spots.map(|spot| self.point(spot)), steps(distance), ROUTED_FORCE);
        self.terms.push((wish, [spots[0].0; 2]));
    }

    fn add_frames(&mut self) {
        for (index, frame) in self.chart.frames.iter().enumerate().skip(1) {
            let left = self.layers.frame_spots[index][0];
            let has_title_across = matches!(frame.title_side, Some(TitleSide::End(_)));
            let width = if has_title_across { frame.title.width } else { 0.0 };
            self.apart([left, self.layers.right_wall(index, left)], width, FRAME_FORCE);
        }
    }

    fn add_arc(&mut self, index: usize, exits: [Exit; 2], is_chain: bool, fan: usize) {
        let (arc, track) = (&self.chart.arcs[index], &self.layers.tracks[index]);
        let nodes = arc.ends.map(|end| &self.chart.nodes[end]);
        let factor =
            match (nodes[0].column.is_some() && nodes[0].column == nodes[1].column, is_chain) {
                (true, _) => COLUMN_FACTOR,
                (false, true) => CHAIN_FACTOR,
                (false, false) => 1.0,
            };
        for (step, pair) in track.windows(2).enumerate() {
            let [upper, lower] = [0, 1].map(|end| &self.layers.all[pair[end].0]);
            let is_inner = nodes[0].row + 1 < lower.row && lower.row < nodes[1].row;
            let stiffness = match (upper.band() == lower.band(), is_inner) {
                (true, _) => BAND_FACTOR,
                (false, true) => INNER_FACTOR,
                (false, false) => USUAL_FAN / fan.max(2) as f64,
            };
            let offset = |end: usize| exits[end].offset(nodes[end].half.x);
            let from = if step == 0 { offset(0) } else { 0.0 };
            let to = if step + 2 == track.len() { offset(1) } else { 0.0 };
            let force = (FORCE * arc.weight * factor * stiffness).ceil() as i64;
            let term = Term::spring(
                [self.point(pair[0]), self.point(pair[1])],
                steps(from - to),
                force.max(1),
            );
            self.terms.push((term, [pair[0].0, pair[1].0]));
            if upper.band() != lower.band() && !is_inner {
                self.resist_flatness(term, [pair[0].0, pair[1].0]);
            }
        }
    }

    /// A spring costs the same for each point sideways, but a reader minds the first ones least.
    fn resist_flatness(&mut self, spring: Term, layers: [usize; 2]) {
        let (run, [upper, lower]) = (steps(FLAT_RUN * self.chart.row_gap.max(36.0)), spring.ends);
        for (ends, rest) in [([upper, lower], spring.rest), ([lower, upper], -spring.rest)] {
            self.terms.push((Term::buffer(ends, rest - run, FLAT_FORCE), layers));
        }
    }

    fn add_flat(&mut self, index: usize, arc: &Arc, course: Course) {
        let track = &self.layers.tracks[index];
        let [left, right] = [track[0], track[track.len() - 1]];
        self.apart([left, right], 0.0, (2.0 * FORCE * arc.weight).ceil() as i64);
        if let (Course::Arch { .. }, [_, first, .., _], [_, .., last, _]) = (course, track, track) {
            for spots in [[left, *first], [*last, right]] {
                let distance =
                    self.layers.cell(spots[0]).reach[1] + self.layers.cell(spots[1]).reach[0];
                self.apart(spots, distance, 0);
            }
        }
    }

    /// Twice the place of each point, in steps of the grid.
    fn solve(&self, control: &Control) -> Vec<i64> {
        let (count, mut places) = (self.layers.all.len(), self.first_places());
        let by_last_layer = Groups::sorted(count, self.terms.iter().map(|term| term.1[1]).zip(0..));
        let (mut first, mut is_exact) = (0, true);
        while first < count {
            let is_small = |&end: &usize| self.starts[end] - self.starts[first] <= SLAB_CELLS;
            let end = (first + 2..=count).take_while(is_small).last().unwrap_or(first + 1);
            let slab = first.saturating_sub(1)..count.min(end + LOOKAHEAD);
            let terms = slab
                .clone()
                .flat_map(|layer| &by_last_layer[layer])
                .map(|&term: &usize| self.terms[term]);
            let terms = terms.filter(|term| term.1[0] >= slab.start).map(|term| term.0).collect();
            is_exact &=
                self.solve_slab(slab.clone(), first > 0, terms, &mut places, control) && first == 0;
            first = if slab.end == count { count } else { end };
        }
        if is_exact { places } else { self.within_distances(&places) }
    }

    /// Where a cell wants to be, in the steps of [`Self::solve`], and with what force.
    fn anchor(&self, cell: &Cell) -> Option<(i64, i64)> {
        let (x, force) = match cell.kind {
            _ if !self.chart.is_steady => return None,
            Kind::Node(node) => match self.chart.nodes[node].anchor {
                Some(own) if own.is_displaced => (own.at.x, DISPLACED_FORCE),
                Some(own) => (own.at.x, ANCHOR_FORCE),
                None => (self.chart.nodes[node].guess, 1),
            },
            Kind::Wall(frame, side) => {
                let has_slabs = self.starts[self.layers.all.len()] - self.starts[0] > SLAB_CELLS;
                let x = self.chart.frames[frame].old_sides?[side];
                (x, if has_slabs { WALL_FORCE } else { 0 })
            }
            _ => return None,
        };
        Some(((GRID * x).round() as i64, force))
    }

    /// What stands if time runs out: each cell is at its anchor, or else at the one before it.
    fn first_places(&self) -> Vec<i64> {
        let mut places = vec![0; self.starts[self.layers.all.len()]];
        let mut last = 0;
        for (number, layer) in self.layers.all.iter().enumerate() {
            last = layer.cells.iter().find_map(|cell| self.anchor(cell)).map_or(last, |own| own.0);
            for (point, cell) in self.points(number).zip(&layer.cells) {
                last = self.anchor(cell).map_or(last, |anchor| anchor.0);
                places[point] = last;
            }
        }
        places
    }

    /// Returns whether it was solved. If not, its places stay as they were.
    fn solve_slab(
        &self,
        slab: Range<usize>,
        is_tied: bool,
        mut terms: Vec<Term>,
        places: &mut [i64],
        control: &Control,
    ) -> bool {
        if control.should_stop() {
            return false;
        }
        for layer in slab.clone() {
            let cells = &self.layers.all[layer].cells;
            let Some(last) = cells.len().checked_sub(1) else { continue };
            terms.push(Term::apart(
                [SIDES[0], self.point((layer, 0))],
                steps(cells[0].reach[0]),
                0,
            ));
            terms.push(Term::apart(
                [self.point((layer, last)), SIDES[1]],
                steps(cells[last].reach[1]),
                0,
            ));
        }
        terms.push(Term::apart(SIDES, 0, self.width_force(slab.clone())));
        // Anchors lie on the grid of the result, which is twice as fine as the solver's usual one.
        let fineness = if self.chart.is_steady { 2 } else { 1 };
        terms.iter_mut().for_each(|term| term.rest *= fineness);
        let known = terms.len();
        for point in self.points(slab.start).filter(|_| is_tied) {
            terms.push(Term::spring([ORIGIN, point], places[point] * fineness / 2, SLAB_FORCE));
        }
        for layer in slab {
            for (point, cell) in self.points(layer).zip(&self.layers.all[layer].cells) {
                let anchor = self.anchor(cell).filter(|&(_, force)| force > 0);
                terms.extend(anchor.map(|(x, force)| Term::spring([ORIGIN, point], x, force)));
            }
        }
        if terms.len() == known {
            terms.push(Term::spring([ORIGIN, SIDES[0]], 0, SLAB_FORCE));
        }

        let mut points = vec![SIDES[0], SIDES[1], ORIGIN];
        let mut numbers: HashMap<_, _> = points.iter().map(|&point| (point, point)).collect();
        for end in terms.iter_mut().flat_map(|term| &mut term.ends) {
            *end = *numbers.entry(*end).or_insert_with(|| {
                points.push(*end);
                points.len() - 1
            });
        }
        let goes_on = |steps: usize| steps < MOST_STEPS && !control.should_stop();
        let Some(tension) = Tension::solve(points.len(), terms, &goes_on) else { return false };
        let [left, right] = [0, 1].map(|way| tension.extreme(SIDES[way], way));
        for (number, &point) in points.iter().enumerate() {
            let sum = left[number] - left[ORIGIN] + right[number] - right[ORIGIN];
            places[point] = sum.div_euclid(fineness);
        }
        true
    }

    /// Width costs much where it is what makes the drawing large on a screen.
    fn width_force(&self, slab: Range<usize>) -> i64 {
        let (mut width, mut height) = (0.0_f64, 0.0);
        for layer in self.layers.all.iter().filter(|layer| layer.zone == Zone::Row) {
            let pairs =
                layer.cells.windows(2).map(|pair| pair[0].distance_to(&pair[1], self.chart));
            width = width.max(pairs.sum());
            height += self.chart.row_gap
                + layer.cells.iter().map(|cell| 2.0 * cell.depth[0]).fold(0.0, f64::max);
        }
        let room = self.chart.screen_shape() * height;
        let rows = self.layers.all[slab].iter().filter(|layer| layer.zone == Zone::Row).count();
        let share = if LOOSENESS * width > room { WIDTH_SHARES[1] } else { WIDTH_SHARES[0] };
        1 + (FORCE * share * rows as f64) as i64
    }

    /// The mean of the nearest places to the right and to the left that keep all distances.
    fn within_distances(&self, places: &[i64]) -> Vec<i64> {
        let rigid = || self.terms.iter().map(|term| term.0).filter(|term| term.is_rigid());
        let graph = Digraph::new(places.len(), rigid().map(|term| term.ends.into()));
        let order = graph.sorted(|_| 0).unwrap_or_default();
        let onwards = Groups::sorted(
            places.len(),
            rigid().map(|term| (term.ends[0], (term.ends[1], 2 * term.rest))),
        );
        let (mut right, mut left) = (places.to_vec(), places.to_vec());
        for &point in &order {
            for &(next, distance) in &onwards[point] {
                right[next] = right[next].max(right[point] + distance);
            }
        }
        for &point in order.iter().rev() {
            for &(next, distance) in &onwards[point] {
                left[point] = left[point].min(left[next] - distance);
            }
        }
        left.into_iter().zip(right).map(|(left, right)| (left + right).div_euclid(2)).collect()
    }
}
