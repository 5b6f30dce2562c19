//! A diagram's start at low stress, with each cluster held together by a hub.

use fastrand::Rng;

use super::stress;
use crate::geometry::Vector;
use crate::graph::{Components, Graph, Vertex};
use crate::layout::problem::Problem;
use crate::layout::rules::Rules;
use crate::layout::tuning::TUNING;
use crate::{Control, Point};

pub(in crate::layout) fn round_hubs(rules: &Rules, rng: &mut Rng, control: &Control) -> Vec<Point> {
    let (Rules { problem, nesting, .. }, count) = (rules, rules.count());
    // The hub of cluster c is vertex count + c. What nothing else connects hangs from that of the root.
    let mut ties: Vec<_> = problem.graph.edges().collect();
    for (item, &cluster) in nesting.home.iter().chain(&nesting.parent).enumerate() {
        ties.extend((cluster != nesting.root()).then_some((item, count + cluster)));
    }
    let root = count + nesting.root();
    let joined = |ties: &[(usize, usize)]| {
        Graph::from_edges(root + 1, ties.iter().map(|&(a, b)| [a, b].map(Vertex::new)))
    };
    let parts = Components::of(&joined(&ties));
    ties.extend((0..parts.count() - 1).map(|part| (parts.members(part)[0].index(), root)));

    let mut springs = Problem::plain(joined(&ties));
    let mean = problem.edges.iter().map(|data| data.length).sum::<f32>()
        / problem.edges.len().max(1) as f32;
    let usual = mean.max(2.0 * rules.half(0).length() as f32);
    let apart = 1.0 + TUNING.cluster_spread * (0.5 + rng.f32());
    for (edge, (data, &(a, b))) in springs.edges.iter_mut().zip(&ties).enumerate() {
        data.length = match problem.edges.get(edge) {
            Some(own) if nesting.home[a] == nesting.home[b] => own.length / usual,
            Some(own) => apart * own.length / usual,
            None if a < count => TUNING.hub_length,
            None => TUNING.hub_length * apart,
        };
    }
    let mut points = stress::layout(&springs, rng.u64(..), control);
    points.truncate(count);
    let way = Vector::random(rng).unit() * (f64::from(usual) * TUNING.start_scale);
    for point in &mut points {
        let offset = Point::default().to(*point);
        *point = Point::new(way.dot(offset), way.cross(offset));
    }
    rules.pull_to_positions(&mut points);
    points
}
