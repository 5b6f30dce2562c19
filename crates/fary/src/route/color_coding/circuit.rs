//! A breadth-first search that runs for a whole block of labellings at once.

use std::ops::Range;

use super::families::Labeller;
use super::lanes::Lanes;
use crate::graph::{Dart, Groups, Vertex};
use crate::route::corridor::{Corridor, Room};
use crate::route::costs::Price;
use crate::route::dual::Dual;

/// The labels of the vertices that every step has on the same side; no labelling need vary them.
const ALWAYS_LEFT: u32 = 0;
const ALWAYS_RIGHT: u32 = 1;
const FIRST_FREE: u32 = 2;

/// A step, open in the lanes in which one label says left and the other right.
#[derive(Clone, Copy, Default)]
struct Gate {
    to: Room,
    /// The fewest crossings that remain beyond the gate.
    remaining: u32,
    left: u32,
    right: u32,
}

/// The search after so many crossings.
struct Layer {
    /// The rooms that it can be in and still arrive in time.
    rooms: Range<usize>,
    /// How many free labels it has needed once it leaves them.
    labels: usize,
}

/// The search for a route with at most a given number of crossings.
pub(super) struct Circuit {
    /// Each vertex's label, if a step passes it. Free labels are in the order of first use.
    labels: Vec<Option<u32>>,
    free_labels: usize,
    gates: Groups<Gate>,
    starts: Vec<Room>,
    goals: Vec<Room>,
    layers: Vec<Layer>,
}

impl Circuit {
    /// The search for up to `most` crossings, where a curve needs `curved`, which is at least 1.
    pub(super) fn new(dual: Dual, curved: usize, most: usize) -> Self {
        let corridor = Corridor::<u32>::new(&dual, most as Price);
        let mut sides_met = vec![[false; 2]; corridor.vertex_count];
        for (vertex, side) in corridor.steps().iter().flat_map(|step| step.needs()) {
            sides_met[vertex][side as usize] = true;
        }
        let mut labels = vec![None; corridor.vertex_count];
        let mut gates = Groups::new();
        let mut free_labels = 0;
        let mut labels_up_to = Vec::new();
        for room in corridor.rooms() {
            gates.push(corridor.exits(room).iter().map(|step| {
                let [left, right] = [step.left, step.right].map(|vertex| {
                    *labels[vertex].get_or_insert_with(|| match sides_met[vertex] {
                        [true, false] => ALWAYS_LEFT,
                        [false, true] => ALWAYS_RIGHT,
                        _ => {
                            free_labels += 1;
                            FIRST_FREE + free_labels as u32 - 1
                        }
                    })
                });
                Gate { to: step.to, remaining: corridor.to_target[step.to], left, right }
            }));
            labels_up_to.push(free_labels);
        }
        let nearer_than = |far| corridor.from_source.partition_point(|&own| (own as usize) < far);
        let layers = (0..most).map(|crossings| {
            let rooms =
                nearer_than(crossings.saturating_sub(most - curved))..nearer_than(crossings + 1);
            Layer { labels: labels_up_to[rooms.end - 1], rooms }
        });
        let goals = corridor.rooms().filter(|&room| corridor.is_goal(room)).collect();
        let (layers, starts) = (layers.collect(), corridor.starts().collect());
        Self { labels, free_labels, gates, starts, goals, layers }
    }

    /// The number of vertices that steps have on both sides.
    pub(super) fn free_labels(&self) -> usize {
        self.free_labels
    }

    /// No route depends on more free labels than this. It is at most twice its crossings.
    pub(super) fn labels_per_route(&self) -> usize {
        let mut here = vec![None; self.gates.count()];
        let mut next = here.clone();
        self.starts.iter().for_each(|&start| here[start] = Some(0));
        let mut most = 0;
        for (layer, left_over) in self.layers.iter().zip((0..self.layers.len() as u32).rev()) {
            for room in layer.rooms.clone() {
                let Some(count) = here[room].take() else { continue };
                for gate in self.gates[room].iter().filter(|gate| gate.remaining <= left_over) {
                    let free =
                        [gate.left, gate.right].iter().filter(|&&at| at >= FIRST_FREE).count();
                    next[gate.to] = next[gate.to].max(Some(count + free));
                    most = most.max(count + free);
                }
            }
            std::mem::swap(&mut here, &mut next);
        }
        most.min(self.free_labels)
    }

    /// The rooms and gates, as a measure of the cost of building the circuit.
    pub(super) fn size(&self) -> usize {
        self.gates.count() + self.gates.items().len()
    }

    /// Searches the next `blocks` blocks of `labeller`.
    #[inline(always)]
    pub(super) fn run(&self, labeller: &mut impl Labeller, blocks: u64) -> Trial {
        let mut labels = vec![Lanes::NONE; FIRST_FREE as usize + self.free_labels];
        labels[ALWAYS_LEFT as usize] = Lanes::ALL;
        let mut reached = vec![Lanes::NONE; 2 * self.gates.count()];
        let mut work = 0;
        for _ in 0..blocks {
            labeller.next_block();
            let arrived = self.search(labeller, &mut labels, &mut reached, &mut work);
            if arrived.any() {
                let left = |lane| labels.iter().map(|label| label.has(lane)).collect();
                return Trial { labelling: arrived.first().map(left), work };
            }
        }
        Trial { labelling: None, work }
    }

    /// The lanes in which a route exists. If there is none, `reached` is left all clear.
    #[inline(always)]
    fn search(
        &self,
        labeller: &mut impl Labeller,
        labels: &mut [Lanes],
        reached: &mut [Lanes],
        work: &mut usize,
    ) -> Lanes {
        let (mut here, mut next) = reached.split_at_mut(self.gates.count());
        self.starts.iter().for_each(|&start| here[start] = Lanes::ALL);
        let mut labelled = 0;
        for (layer, left_over) in self.layers.iter().zip((0..self.layers.len() as u32).rev()) {
            labeller.fill(labelled, &mut labels[FIRST_FREE as usize..][labelled..layer.labels]);
            labelled = layer.labels;
            let mut alive = Lanes::NONE;
            for room in layer.rooms.clone() {
                let lanes = std::mem::take(&mut here[room]);
                *work += 1 + self.gates[room].len();
                for gate in &self.gates[room] {
                    if gate.remaining <= left_over {
                        let passed =
                            lanes & labels[gate.left as usize] & !labels[gate.right as usize];
                        next[gate.to] = next[gate.to] | passed;
                        alive = alive | passed;
                    }
                }
            }
            if !alive.any() {
                break;
            }
            let mut arrived = Lanes::NONE;
            self.goals.iter().for_each(|&goal| arrived = arrived | next[goal]);
            if arrived.any() {
                return arrived;
            }
            std::mem::swap(&mut here, &mut next);
        }
        Lanes::NONE
    }

    /// The shortest route that fits a labelling from [`Circuit::run`].
    pub(super) fn route(&self, dual: Dual, is_left: &[bool]) -> Option<Vec<Dart>> {
        let label = |vertex: Vertex| self.labels[vertex].map(|label| is_left[label as usize]);
        let ends = |step| [dual.plane.tail(step), dual.plane.head(step)];
        dual.search(|step| ends(step).map(label) == [Some(true), Some(false)])
    }
}

pub(super) struct Trial {
    /// A labelling that has a route: whether each label says left.
    pub(super) labelling: Option<Vec<bool>>,
    /// The rooms and gates passed.
    pub(super) work: usize,
}
