//! Finding the limits that matter to the thread and the free vertices.

use super::{Board, LEAST_ROOM, LIMITS_PER_WORK};
use crate::draw::moves::limit::Limit;
use crate::geometry::{Bounds, Disc, DiscTree, Vector};
use crate::graph::{Edge, Vertex};
use crate::route::{Budget, Spent};

impl Board<'_> {
    /// Lists all limits that can matter while each free vertex goes no further than its `steps`,
    /// which may be empty.
    pub(in crate::draw::moves) fn gather(
        &mut self,
        steps: &[Vector],
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let (scene, at, graph) = (self.scene, &self.at, self.scene.graph);
        let travel = |vertex: Vertex| {
            let step = self.slots[vertex].and_then(|slot| steps.get(slot.index()));
            step.map_or(0.0, |step| step.length())
        };
        let movers = self.real_free();
        let disc = |v: Vertex| Disc { centre: at[v], radius: scene.radius(v) + travel(v) };
        let mover_tree = DiscTree::new(movers.iter().map(|&vertex| (vertex, disc(vertex))));
        // The vertices near a segment, whose own box or way is `width` wide.
        let near = |[a, b]: [Vertex; 2], width: f64| {
            let (segment, mut found) = ([at[a], at[b]], Vec::new());
            scene.vertices.near_segment(segment, width, |vertex| found.push(vertex));
            found.retain(|&vertex| !self.is_free(vertex));
            mover_tree.near_segment(segment, width, |vertex| found.push(vertex));
            found.retain(|&vertex| vertex != a && vertex != b);
            found
        };
        let mut limits = Vec::with_capacity(self.limits.len());
        let is_pinned = |vertex: &Vertex| scene.is_pinned.get(vertex.index()) == Some(&true);
        let mut add = |limit: Limit| {
            let [vertex, a, b] = limit.vertices;
            // Among pins alone nothing can be gained.
            let room = if limit.vertices.iter().all(is_pinned) { LEAST_ROOM } else { self.room };
            let limit = limit.lowered(room);
            if limit.below(at, limit.wanted + travel(vertex) + travel(a).max(travel(b))).is_some() {
                limits.push(limit);
            }
        };

        for span in self.thread.windows(2) {
            let found = near([span[0], span[1]], travel(span[0]).max(travel(span[1])));
            budget.spend(1 + found.len() / LIMITS_PER_WORK)?;
            for vertex in found.into_iter().filter(|vertex| !scene.ends.contains(vertex)) {
                let is_excused = self.excused.binary_search(&vertex).is_ok();
                add(Limit::new(scene, at, [vertex, span[0], span[1]], is_excused));
            }
        }
        for [a, b] in self.crossed.iter().map(|&edge| graph.ends(edge)) {
            for end in scene.ends.into_iter().filter(|end| !self.excused.contains(end)) {
                add(Limit::crossing(scene, at, [end, a, b]));
            }
        }
        for [a, b] in graph.edges_at(&movers).into_iter().map(|edge| graph.ends(edge)) {
            let found = near([a, b], travel(a).max(travel(b)));
            budget.spend(1 + found.len() / LIMITS_PER_WORK)?;
            for vertex in found {
                add(Limit::old(scene, at, [vertex, a, b]));
            }
        }
        for &vertex in &movers {
            let Disc { centre, radius } = disc(vertex);
            let edges = scene.edges.meeting(Bounds::round(centre, Vector::new(radius, radius)));
            budget.spend(2 + edges.len() / LIMITS_PER_WORK)?;
            for [a, b] in edges.into_iter().map(|edge| graph.ends(Edge::new(edge))) {
                if !self.is_free(a) && !self.is_free(b) {
                    add(Limit::old(scene, at, [vertex, a, b]));
                }
            }
            for other in near([vertex; 2], scene.halves[vertex].length() + travel(vertex)) {
                if !self.is_free(other) || other < vertex {
                    add(Limit::old(scene, at, [vertex, other, other]));
                }
            }
            let fences = scene.fences.near(vertex, scene.halves[vertex], at, radius);
            for limit in fences.into_iter().filter_map(|fence| Limit::fence(scene, at, fence)) {
                add(limit);
            }
            if let Some(most) = scene.max_move {
                add(Limit::leash(scene, vertex, most));
            }
        }
        self.limits = limits;
        Ok(())
    }
}
