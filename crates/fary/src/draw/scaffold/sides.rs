//! Closing the route to a curve that crosses each edge of the mesh at most once.
//!
//! Every vertex but the route's ends gets a side, and each side is connected. The border between
//! the two is then one closed curve, which holds the route and can be drawn as the x axis.

use std::collections::VecDeque;

use super::mesh::Mesh;
use super::patches::Patches;
use crate::graph::Vertex;
use crate::route::Side;

/// The sides on which each vertex joins the nearer bank of the route.
pub(super) fn nearest(mesh: &Mesh, patches: &Patches) -> Vec<Option<Side>> {
    spread(mesh, patches, banks(mesh, patches))
}

/// Sides whose border passes through the triangle `outer`, if they are easy to find.
pub(super) fn through(mesh: &Mesh, patches: &Patches, outer: usize) -> Option<Vec<Option<Side>>> {
    let sides = nearest(mesh, patches);
    if patches.ends.is_none() || is_on_border(mesh, &sides, outer) {
        return Some(sides);
    }
    let corners = mesh.corners(outer);
    [[Side::Left, Side::Right], [Side::Right, Side::Left]].into_iter().find_map(
        |[first, second]| {
            let mut sides = banks(mesh, patches);
            extend(mesh, patches, &mut sides, first, corners)?;
            extend(mesh, patches, &mut sides, second, corners)?;
            Some(spread(mesh, patches, sides))
        },
    )
}

pub(super) fn is_on_border(mesh: &Mesh, sides: &[Option<Side>], triangle: usize) -> bool {
    let found = mesh.corners(triangle).map(|corner| sides[corner]);
    found.contains(&Some(Side::Left)) && found.contains(&Some(Side::Right))
}

fn banks(mesh: &Mesh, patches: &Patches) -> Vec<Option<Side>> {
    let mut sides = patches.sides.clone();
    sides.resize(mesh.vertex_count(), None);
    sides
}

fn is_open(patches: &Patches, sides: &[Option<Side>], vertex: Vertex) -> bool {
    sides[vertex].is_none() && !patches.ends.is_some_and(|ends| ends.contains(&vertex))
}

fn spread(mesh: &Mesh, patches: &Patches, mut sides: Vec<Option<Side>>) -> Vec<Option<Side>> {
    let vertices = (0..sides.len()).map(Vertex::new);
    let mut queue: VecDeque<_> = vertices.filter(|&vertex| sides[vertex].is_some()).collect();
    while let Some(vertex) = queue.pop_front() {
        for other in mesh.neighbours(vertex) {
            if is_open(patches, &sides, other) {
                sides[other] = sides[vertex];
                queue.push_back(other);
            }
        }
    }
    sides
}

/// Gives `side` a shortest path of open vertices to one of `goals`.
fn extend(
    mesh: &Mesh,
    patches: &Patches,
    sides: &mut [Option<Side>],
    side: Side,
    goals: [Vertex; 3],
) -> Option<()> {
    let vertices = (0..sides.len()).map(Vertex::new);
    let mut queue: VecDeque<_> = vertices.filter(|&vertex| sides[vertex] == Some(side)).collect();
    let mut parents = vec![None; sides.len()];
    while let Some(vertex) = queue.pop_front() {
        if goals.contains(&vertex) {
            std::iter::successors(Some(vertex), |&v| parents[v])
                .for_each(|v| sides[v] = Some(side));
            return Some(());
        }
        for other in mesh.neighbours(vertex) {
            if is_open(patches, sides, other) && parents[other].is_none() {
                parents[other] = Some(vertex);
                queue.push_back(other);
            }
        }
    }
    None
}
