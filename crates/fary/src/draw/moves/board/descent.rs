//! Letting the thread and the free vertices come to rest.
//!
//! The energy has three parts: the thread's bends, a friction that draws each free vertex to its
//! given place, and the barriers of all [`Limit`]s. Newton steps lower it. Each is cut short so that
//! no vertex passes through an edge or the thread, so what crosses what never changes.

use super::{Board, LIMITS_PER_WORK};
use crate::draw::improve::{Block, Link, Stiffness, clear_share};
use crate::draw::moves::limit::{Limit, Reading, Shape};
use crate::geometry::{Point, Vector};
use crate::graph::Vertex;
use crate::route::{Budget, Spent};

/// Friction doubles at this many scales from home, so that many short moves beat a very long one.
const DOUBLING: f64 = 1.0;
/// Within this share of its scale from home, friction fades to nothing.
const FADE: f64 = 0.1;
/// The longest step, in scales.
const STRIDE: f64 = 1.0;
/// All is at rest if no step is this share of a scale, and the energy falls by less than this share.
const REST: f64 = 0.01;
/// Below this share of its bare distance, a limit is modelled as if it were at that.
const TOUCHING: f64 = 0.02;
/// A step is planned again at most this often, to allow for the limits that it would run into.
const PLANS: usize = 4;
/// The stiffness is factored exactly while its rows are no longer than this.
const LONGEST_ROW: usize = 80;

impl Board<'_> {
    /// Takes up to `count` steps. Returns whether all came to rest.
    pub(in crate::draw::moves) fn relax(
        &mut self,
        count: usize,
        budget: &mut Budget,
    ) -> Result<bool, Spent> {
        self.gather(&[], budget)?;
        for _ in 0..count {
            let steps = self.newton_steps(budget)?;
            let paces =
                self.free.iter().zip(&steps).map(|(&v, s)| s.length() / self.scene.scale(v));
            let pace = paces.fold(0.0, f64::max);
            if !(pace > 0.0 && pace.is_finite()) {
                return Ok(true);
            }
            let steps: Vec<_> = steps.iter().map(|&step| step * (STRIDE / pace).min(1.0)).collect();
            self.gather(&steps, budget)?;
            budget.spend(self.limits.len() / LIMITS_PER_WORK)?;
            let energy = self.energy();
            let has_moved = self.advance(&steps, energy);
            if !has_moved || (pace < REST && self.energy() > (1.0 - REST) * energy) {
                self.gather(&[], budget)?;
                return Ok(true);
            }
        }
        self.gather(&[], budget)?;
        Ok(false)
    }

    /// Goes as far along `steps` as is safe and lowers the energy. Returns whether anything moved.
    fn advance(&mut self, steps: &[Vector], energy: f64) -> bool {
        let step =
            |vertex: Vertex| self.slots[vertex].map_or(Vector::default(), |slot| steps[slot]);
        let mut share = safe_share(&self.limits, &self.at, step);
        let before: Vec<_> = self.free.iter().map(|&vertex| self.at[vertex]).collect();
        for _ in 0..8 {
            for ((&vertex, from), &step) in self.free.iter().zip(&before).zip(steps) {
                self.at[vertex] = from.moved(step * share);
            }
            if self.energy() < energy {
                return true;
            }
            share *= 0.4;
        }
        for (&vertex, &from) in self.free.iter().zip(&before) {
            self.at[vertex] = from;
        }
        false
    }

    fn energy(&self) -> f64 {
        let mut energy = self.tension * self.bend();
        for &vertex in self.free.iter().filter(|&&vertex| self.scene.is_real(vertex)) {
            energy += self.homing(vertex).0;
        }
        for limit in &self.limits {
            if let Some(reading) = limit.below(&self.at, limit.wanted) {
                energy += limit.barrier(reading.distance)[0];
            }
        }
        energy
    }

    /// The energy of the friction on a free vertex, its slope, and a stiffness for it.
    fn homing(&self, vertex: Vertex) -> (f64, Vector, f64) {
        let (way, scale) =
            (self.scene.given[vertex].to(self.at[vertex]), self.scene.scales[vertex]);
        let distance = (way.dot(way) + (FADE * scale).powi(2)).sqrt();
        let spring = (DOUBLING * scale).recip();
        let stiffness = self.friction * (distance.recip() + spring);
        (self.friction * distance * (1.0 + 0.5 * spring * distance), way * stiffness, stiffness)
    }

    /// For each span, its ends, its first length, and how its stretch differs from the segment's.
    fn kinks(&self) -> impl Iterator<Item = ([Vertex; 2], f64, Vector)> {
        let [source, target] = self.scene.ends.map(|end| self.at[end]);
        let even = source.to(target) * self.spans.iter().sum::<f64>().recip();
        self.thread.windows(2).zip(&self.spans).map(move |(span, &length)| {
            let stretch = self.at[span[0]].to(self.at[span[1]]) * length.recip();
            ([span[0], span[1]], length, stretch - even)
        })
    }

    /// The thread's energy at unit tension. It is 0 if the thread is straight, so it does not pull
    /// the ends together.
    pub(in crate::draw::moves) fn bend(&self) -> f64 {
        self.kinks().map(|(_, length, kink)| 0.5 * length * kink.dot(kink)).sum()
    }

    /// The steps of the free vertices that a quadratic model of the energy asks for.
    fn newton_steps(&self, budget: &mut Budget) -> Result<Vec<Vector>, Spent> {
        let mut smooth = Model::new(&self.slots, self.free.len());
        for ([a, b], length, kink) in self.kinks() {
            let stiffness = Block::even(self.tension / length);
            smooth.add([a, b, b], [-1.0, 1.0, 0.0], kink * self.tension, stiffness);
        }
        for &vertex in self.free.iter().filter(|&&vertex| self.scene.is_real(vertex)) {
            let (_, slope, stiffness) = self.homing(vertex);
            smooth.add([vertex; 3], [1.0, 0.0, 0.0], slope, Block::even(stiffness));
        }
        let mut idle = Vec::new();
        for limit in &self.limits {
            let Some(reading) = limit.below(&self.at, f64::MAX) else { continue };
            if reading.distance < limit.wanted {
                // From next to no distance, true Newton steps would be next to nothing too.
                let distance = reading.distance.max(TOUCHING * limit.bare);
                let [_, slope, curvature] = limit.barrier(distance);
                let stiffness = Block::along(reading.way, curvature);
                smooth.add(limit.vertices, reading.parts, reading.way * slope, stiffness);
            } else {
                idle.push((limit, reading));
            }
        }
        // An idle limit that the step would overrun would cut all of it short. So it joins the
        // model, as a spring that lets the distance shrink to the wanted one.
        let mut steps = Vec::new();
        for _ in 0..PLANS {
            budget.spend((smooth.links.len() + 8 * self.free.len()) / LIMITS_PER_WORK)?;
            steps = smooth.solve();
            let count = idle.len();
            idle.retain(|(limit, Reading { distance, way, parts })| {
                let moves =
                    limit.vertices.iter().zip(parts).filter_map(|(&vertex, part)| {
                        Some(part * way.dot(steps[self.slots[vertex]?]))
                    });
                let is_overrun = distance + moves.sum::<f64>() < limit.floor;
                if is_overrun {
                    let curvature = limit.barrier(limit.floor)[2];
                    let slope = *way * (curvature * (distance - limit.wanted));
                    smooth.add(limit.vertices, *parts, slope, Block::along(*way, curvature));
                }
                !is_overrun
            });
            if idle.len() == count {
                break;
            }
        }
        Ok(steps)
    }
}

/// The share of a step, at most all, in which no vertex touches what `limits` keep it from.
pub(in crate::draw::moves) fn safe_share(
    limits: &[Limit],
    at: &[Point],
    step: impl Fn(Vertex) -> Vector,
) -> f64 {
    let mut share = 1.0;
    for limit in limits.iter().filter(|limit| matches!(limit.shape, Shape::Contact)) {
        let [vertex, a, b] = limit.vertices;
        let motions = [step(vertex) - step(a), step(vertex) - step(b)];
        share = clear_share([at[vertex], at[a], at[b]], motions, share).min(share);
    }
    share
}

/// A quadratic function of the free vertices' steps.
struct Model<'a> {
    slots: &'a [Option<Vertex>],
    forces: Vec<Vector>,
    diagonal: Vec<Block>,
    links: Vec<Link>,
}

impl<'a> Model<'a> {
    fn new(slots: &'a [Option<Vertex>], count: usize) -> Self {
        let (forces, diagonal) = (vec![Vector::default(); count], vec![Block::even(1e-9); count]);
        Self { slots, forces, diagonal, links: Vec::new() }
    }

    /// Adds a term in the sum of the vertices' steps, each times its part.
    fn add(&mut self, vertices: [Vertex; 3], parts: [f64; 3], slope: Vector, block: Block) {
        let mut link = Link { vertices: [Vertex(0); 3], parts: [0.0; 3], block };
        let mut count = 0;
        for (vertex, part) in vertices.into_iter().zip(parts) {
            if let Some(slot) = self.slots[vertex].filter(|_| part != 0.0) {
                self.forces[slot] += slope * -part;
                self.diagonal[slot] += block * (part * part);
                link.vertices[count..].fill(slot);
                link.parts[count] = part;
                count += 1;
            }
        }
        if count > 1 {
            self.links.push(link);
        }
    }

    fn solve(&self) -> Vec<Vector> {
        let mut stiffness = Stiffness::with_rows_up_to(self.forces.len(), LONGEST_ROW);
        stiffness.factor(self.diagonal.iter().copied(), &self.links, &[]);
        let mut steps = self.forces.clone();
        stiffness.solve(&mut steps);
        steps
    }
}
