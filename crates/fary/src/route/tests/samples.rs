//! Seeded problems, most of them of kinds in which shortest routes run into conflicts.

use fastrand::Rng;

use crate::Control;
use crate::generate::obstacles::{self, Beads};
use crate::generate::{Instance, Rotations};
use crate::graph::Vertex;
use crate::plane::PlaneGraph;
use crate::route::dual::Dual;
use crate::route::{Costs, Method, Outcome, Price, Route, RouteAnswer, RouteOptions, solve};

pub(super) struct Sample {
    pub(super) plane: PlaneGraph,
    pub(super) ends: [Vertex; 2],
}

impl From<Instance> for Sample {
    fn from(instance: Instance) -> Self {
        Self::new(&instance.rotations, instance.ends)
    }
}

impl Sample {
    pub(super) fn new(rotations: &Rotations, ends: [usize; 2]) -> Self {
        Self { plane: rotations.plane().unwrap(), ends: ends.map(Vertex::new) }
    }

    /// A problem with up to about 100 vertices, or a few hundred for a spiral.
    pub(super) fn any(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut instance = match seed % 8 {
            0 | 1 => chain(rng.usize(2..8), rng.usize(3..10), rng.usize(4..6), rng),
            2 | 3 => chain(rng.usize(2..6), rng.usize(4..13), rng.usize(6..10), rng),
            4 | 5 => obstacles::three_tree(rng.usize(8..50), rng),
            6 => obstacles::spiral(rng.usize(3..12), rng.usize(2..5), rng),
            _ => {
                let mut rotations = Rotations::triangulation(rng.usize(6..50), rng);
                let most = rng.usize(3..9);
                rotations.limit_degrees(|_| most, rng);
                Instance { rotations, ends: [0, 1], positions: None }
            }
        };
        if rng.bool() {
            instance.rotations.thin(rng.usize(..=instance.rotations.len() / 6), rng);
        }
        Self::mixed(instance, rng)
    }

    /// A problem with at most 15 vertices.
    pub(super) fn tiny(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let instance = match seed % 4 {
            0 => chain(2, rng.usize(4..7), rng.usize(5..10), rng),
            1 => chain(3, rng.usize(3..6), rng.usize(4..9), rng),
            2 => obstacles::detour(rng.usize(1..3)),
            _ => obstacles::three_tree(rng.usize(9..14), rng),
        };
        Self::mixed(instance, rng)
    }

    /// Turns the lists and the ends at random, which changes what a search finds first.
    fn mixed(mut instance: Instance, rng: &mut Rng) -> Self {
        for list in &mut instance.rotations.0 {
            let turn = rng.usize(..list.len());
            list.rotate_left(turn);
        }
        rng.shuffle(&mut instance.ends);
        instance.into()
    }

    pub(super) fn dual(&self) -> Dual<'_> {
        Dual::new(&self.plane, self.ends[0], self.ends[1])
    }

    pub(super) fn solve(&self, method: Method) -> Counted {
        self.solve_with(&RouteOptions { method, ..RouteOptions::default() }, &Control::default())
    }

    pub(super) fn solve_with(&self, options: &RouteOptions, control: &Control) -> Counted {
        solve(&self.plane, self.ends[0], self.ends[1], options, control).into()
    }
}

fn chain(count: usize, vertices: usize, max_degree: usize, rng: &mut Rng) -> Instance {
    obstacles::beads(count, Beads { vertices, max_degree }, rng).unwrap()
}

/// Costs of one of several kinds: equal, small, or too large for 64 bits. Some edges are uncrossable.
pub(in crate::route) fn random_costs(plane: &PlaneGraph, rng: &mut Rng) -> Costs {
    let (kind, closed) = (rng.u8(..5), [0, 0, 10, 30][rng.usize(..4)]);
    let price = |_| match kind {
        _ if rng.u8(..100) < closed => 0,
        0 => 1,
        1 => rng.u128(1..4),
        2 => [1, 2, 3, 5, 20][rng.usize(..5)],
        3 => rng.u128(1..1 << 70),
        _ => (1 as Price) << rng.u8(..40),
    };
    Costs::new(plane.edge_ids().map(price).collect())
}

/// An answer for unit costs.
#[derive(Debug)]
pub(in crate::route) struct Counted {
    pub(in crate::route) outcome: Outcome,
    pub(in crate::route) route: Option<Route>,
    pub(in crate::route) lower_bound: usize,
    pub(in crate::route) curved: usize,
    pub(in crate::route) method: Method,
    pub(in crate::route) reason: Option<String>,
}

impl From<RouteAnswer> for Counted {
    fn from(answer: RouteAnswer) -> Self {
        assert!(!answer.has_failed, "{answer:?}");
        let RouteAnswer { outcome, route, method, reason, .. } = answer;
        let [lower_bound, curved] =
            [answer.lower_bound, answer.curved].map(|own| own.try_into().unwrap());
        Self { outcome, route, lower_bound, curved, method, reason }
    }
}

pub(in crate::route) fn crossings(answer: &Counted) -> Option<usize> {
    answer.route.as_ref().map(|route| route.crossed().len())
}
