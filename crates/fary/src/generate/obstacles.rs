//! Families in which a straight edge has a harder time than a curve.

use fastrand::Rng;

use super::rotations::below;
use super::{Instance, Rotations};
use crate::Error;
use crate::graph::Vertex;
use crate::route::shortest;

/// A planar 3-tree on at least 5 vertices. Most go into a face of the vertex before, so it is deep.
pub(crate) fn three_tree(vertex_count: usize, rng: &mut Rng) -> Instance {
    let mut rotations = Rotations::triangle();
    let mut spare = vec![[0, 2, 1]];
    let mut deepest = [0, 1, 2];
    let mut target = 2;
    while rotations.len() < vertex_count {
        // The first two go deep, and away from the source, to keep the ends apart.
        let opening = rotations.len() < 5;
        if !opening && rng.u8(..8) == 0 {
            let face = spare.swap_remove(below(spare.len(), rng));
            spare.extend(rotations.stack(face));
        } else {
            target = rotations.len();
            let mut faces = rotations.stack(deepest);
            faces.swap(0, if opening { 1 } else { below(3, rng) });
            deepest = faces[0];
            spare.extend(&faces[1..]);
        }
    }
    Instance { rotations, ends: [0, target], positions: None }
}

/// The shape of the beads of a chain.
#[derive(Clone, Copy)]
pub(crate) struct Beads {
    pub(crate) vertices: usize,
    /// At least 4.
    pub(crate) max_degree: usize,
}

/// Small random plane graphs strung together at cut vertices, each inside a face of the one before.
pub(crate) fn beads(count: usize, shape: Beads, rng: &mut Rng) -> Result<Instance, Error> {
    let mut rotations = Rotations::default();
    let source = rotations.add_vertex();
    let mut joint = rotations.add_leaf(source);
    let share = |rng: &mut Rng| (shape.max_degree + usize::from(rng.bool())) / 2;
    let mut entry_degree = share(rng);
    for _ in 0..count {
        let exit_degree = share(rng);
        let bead = bead(shape, [entry_degree, exit_degree], rng)?;
        joint = rotations.attach(&bead, &[(0, joint)])[1];
        entry_degree = shape.max_degree - exit_degree;
    }
    let target = rotations.add_leaf(joint);
    Ok(Instance { rotations, ends: [source, target], positions: None })
}

/// A bead whose poles, 0 and 1, have their starting corners many crossings apart.
fn bead(shape: Beads, pole_degrees: [usize; 2], rng: &mut Rng) -> Result<Rotations, Error> {
    let limit = |vertex| pole_degrees.get(vertex).copied().unwrap_or(shape.max_degree);
    let mut bead = loop {
        let mut bead = Rotations::triangulation(shape.vertices, rng);
        bead.thin(below(shape.vertices / 4 + 1, rng), rng);
        if bead.limit_degrees(limit, rng) {
            break bead;
        }
    };
    let mut best = (0, bead.clone());
    for _ in 0..4 {
        for list in &mut bead.0[..2] {
            let turn = below(list.len(), rng);
            list.rotate_left(turn);
        }
        let mut probed = bead.clone();
        let [entry, exit] = [0, 1].map(|pole| Vertex::new(probed.add_leaf(pole)));
        let crossings = shortest(&probed.plane()?, entry, exit).len();
        if crossings > best.0 {
            best = (crossings, bead.clone());
        }
    }
    Ok(best.1)
}

/// A corridor that winds round the source between thick walls, with a small random graph as each
/// door. A vertex of the wall is on one side of the corridor, and a turn later on the other.
pub(crate) fn spiral(doors: usize, doors_per_turn: usize, rng: &mut Rng) -> Instance {
    let mut rotations = Rotations::default();
    let source = rotations.add_vertex();
    let mut posts = vec![rotations.add_leaf(source)];
    let wall = Rotations::bundle(wall_thickness(doors_per_turn));
    for post in 1..doors + doors_per_turn {
        posts.push(rotations.attach(&wall, &[(0, posts[post - 1])])[1]);
        if let Some(inner) = post.checked_sub(doors_per_turn) {
            let mut door = Rotations::triangulation(4 + below(4, rng), rng);
            let (a, b) = door.random_dart(rng);
            door.open(a, b);
            door.thin(below(door.len() - 2, rng), rng);
            rotations.attach(&door, &[(a, posts[inner]), (b, posts[post])]);
        }
    }
    let target = rotations.add_leaf(posts[posts.len() - 1]);
    Instance { rotations, ends: [source, target], positions: None }
}

/// Somewhat more than the doors of one turn cost.
pub(super) fn wall_thickness(doors_per_turn: usize) -> usize {
    3 * doors_per_turn
}

/// Two rooms that meet in a vertex, each with two thick walls and a thin one at that vertex. A curve
/// crosses the thin walls, with the vertex on both its sides; a line needs `thickness + 1` crossings.
pub(crate) fn detour(thickness: usize) -> Instance {
    let wall = Rotations::bundle(thickness);
    let mut rotations = Rotations::default();
    let hinge = rotations.add_vertex();
    let ends = [(); 2].map(|()| {
        let near = rotations.add_leaf(hinge);
        let far = rotations.attach(&wall, &[(0, near)])[1];
        rotations.attach(&wall, &[(0, far), (1, hinge)]);
        rotations.add_leaf(near)
    });
    Instance { rotations, ends, positions: None }
}
