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

/// Sides whose border passes through the triangle `outer`, if there are any. Each bank needs its own path there.
pub(super) fn through(mesh: &Mesh, patches: &Patches, outer: usize) -> Option<Vec<Option<Side>>> {
    let sides = nearest(mesh, patches);
    if patches.ends.is_none() || is_on_border(mesh, &sides, outer) {
        return Some(sides);
    }
    let (corners, mut sides) = (mesh.corners(outer), banks(mesh, patches));
    let mut before = vec![None; sides.len()];
    for side in [Side::Left, Side::Right] {
        augment(mesh, patches, &sides, side, corners, &mut before)?;
    }
    for corner in corners {
        let path = || std::iter::successors(Some(corner), |&vertex| before[vertex]);
        let side = path().last().and_then(|bank| sides[bank]);
        path().for_each(|vertex| sides[vertex] = side);
    }
    Some(spread(mesh, patches, sides))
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

/// Adds a path of open vertices from the bank of `side` to one of `goals`, and reroutes the other
/// bank's path as far as needed to keep the two apart. `before` leads along the paths to the banks.
fn augment(
    mesh: &Mesh,
    patches: &Patches,
    sides: &[Option<Side>],
    side: Side,
    goals: [Vertex; 3],
    before: &mut [Option<Vertex>],
) -> Option<()> {
    let bank = |side| (0..sides.len()).map(Vertex::new).filter(move |&v| sides[v] == Some(side));
    // For each vertex that is free to lead on: the one that freed it, and the vertex that this took.
    // A vertex that takes itself leaves its path.
    let mut causes: Vec<Option<[Vertex; 2]>> = vec![None; sides.len()];
    let mut seen: Vec<_> = sides.iter().map(|&own| own == Some(side)).collect();
    let mut queue: VecDeque<_> = bank(side).collect();
    let mut is_other_bank_free = false;
    while let Some(vertex) = queue.pop_front() {
        if goals.contains(&vertex) {
            for [from, taken] in std::iter::successors(causes[vertex], |&[from, _]| causes[from]) {
                before[taken] = (from != taken).then_some(from);
            }
            return Some(());
        }
        let open = mesh.neighbours(vertex).filter(|&other| is_open(patches, sides, other));
        for taken in open.chain(before[vertex].map(|_| vertex)) {
            let freed = before[taken].unwrap_or(taken);
            let frees_bank = sides[freed] == Some(side.other())
                && !std::mem::replace(&mut is_other_bank_free, true);
            for freed in frees_bank.then(|| bank(side.other())).into_iter().flatten().chain([freed])
            {
                if !std::mem::replace(&mut seen[freed], true) {
                    causes[freed] = Some([vertex, taken]);
                    queue.push_back(freed);
                }
            }
        }
    }
    None
}
