//! The simple plane graph within a plane multigraph, whose lists do not say which ends of parallel
//! edges belong together.
//!
//! Any ends will do for copies that lie side by side within their block. Copies with a part of the
//! block between them are left out at first, and one goes back into a face that both its ends meet.

use std::collections::HashMap;

use super::Rotation;
use crate::graph::{Blocks, Dart, Graph, Groups};
use crate::sort::SortOn;

/// `graph` with one mention of each dart in `lists`, chosen so that it is plane if they are.
/// Each vertex's list must hold all its darts.
pub(super) fn thinned(graph: &Graph, lists: &Groups<Dart>) -> Graph {
    let (darts, rings) = (lists.items(), rings(graph, lists));
    let mut mentions = vec![0; 2 * graph.edge_count()];
    let mut chosen = vec![0; 2 * graph.edge_count()];
    for &place in rings.items() {
        mentions[darts[place]] += 1;
        chosen[darts[place]] = place;
    }
    let is_parted = |dart: Dart| mentions[dart].max(mentions[dart.twin()]) > 1;
    let rings = || (0..rings.count()).map(|ring| &rings[ring]);

    let mut rotation = Rotation::new(graph.edge_count());
    for ring in rings() {
        rotation.set_cycle(ring.iter().map(|&place| darts[place]).filter(|&d| !is_parted(d)));
    }
    let (left, _) = rotation.faces();
    let mut corners = HashMap::new();
    for ring in rings() {
        let mut next = ring.iter().map(|&place| darts[place]).find(|&dart| !is_parted(dart));
        for &place in ring.iter().rev() {
            let dart = darts[place];
            if !is_parted(dart) {
                next = Some(dart);
            } else if let Some(face) = next.map(|next| left[next]) {
                corners.insert((dart, face), place);
                if let Some(&other) = corners.get(&(dart.twin(), face)) {
                    (chosen[dart], chosen[dart.twin()]) = (place, other);
                }
            }
        }
    }
    let mut thinned = graph.clone();
    for vertex in graph.vertices() {
        thinned.darts_from_mut(vertex).sort_on(|&dart| chosen[dart]);
    }
    thinned
}

/// For each vertex and each block at it, the places in `lists` of its darts, in order and without
/// those that repeat the one before.
fn rings(graph: &Graph, lists: &Groups<Dart>) -> Groups<usize> {
    let (blocks, darts) = (Blocks::of(graph), lists.items());
    let block = |&place: &usize| blocks.containing(darts[place].edge());
    let mut rings = Groups::new();
    for vertex in graph.vertices() {
        let mut places: Vec<_> = lists.span(vertex.index()).collect();
        places.sort_on(|place| block(place).index());
        for ring in places.chunk_by(|one, two| block(one) == block(two)) {
            let mut ring = ring.to_vec();
            ring.dedup_by_key(|place| darts[*place]);
            if let [first, .., last] = ring[..]
                && darts[first] == darts[last]
            {
                ring.pop();
            }
            rings.push(ring);
        }
    }
    rings
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use crate::{Embedding, Graph};

    /// Grows a plane multigraph by leaves, and by edges between two corners of a face.
    fn random_lists(rng: &mut Rng) -> Vec<Vec<usize>> {
        let (mut tails, mut after) = (vec![0, 1], vec![0, 1]);
        let mut count = 2;
        for _ in 0..rng.usize(..30) {
            let (from, new) = (rng.usize(..tails.len()), tails.len());
            let to = (0..rng.usize(1..6)).fold(from, |dart, _| after[dart] ^ 1);
            let to = Some(to).filter(|&to| to != from && rng.usize(..4) > 0);
            tails.extend([tails[from], to.map_or(count, |to| tails[to])]);
            after.extend([new, new + 1]);
            after.swap(from, new);
            match to {
                Some(to) => after.swap(to, new + 1),
                None => count += 1,
            }
        }
        let list = |vertex| {
            let darts: Vec<_> = (0..tails.len()).filter(|&dart| tails[dart] == vertex).collect();
            let round = std::iter::successors(rng.choice(darts.clone()), |&dart| Some(after[dart]));
            round.take(darts.len()).map(|dart| tails[dart ^ 1]).collect()
        };
        (0..count).map(list).collect()
    }

    fn is_accepted(lists: &[Vec<usize>]) -> bool {
        let edges =
            lists.iter().enumerate().flat_map(|(a, list)| list.iter().map(move |&b| (a, b)));
        let graph = Graph::new(lists.len(), edges).unwrap();
        lists.iter().cloned().collect::<Embedding>().validate(&graph).is_ok()
    }

    #[test]
    fn every_plane_multigraph_is_accepted() {
        assert!(is_accepted(&[vec![2, 1, 3, 1], vec![0, 3, 0, 2], vec![0, 1], vec![0, 1]]));
        let mut rng = Rng::with_seed(0);
        for _ in 0..20_000 {
            let lists = random_lists(&mut rng);
            assert!(is_accepted(&lists), "{lists:?}");
        }
    }

    #[test]
    fn a_doubled_edge_does_not_excuse_a_twist() {
        assert!(!is_accepted(&[vec![1, 1, 2, 3], vec![0, 0, 2, 3], vec![0, 1, 3], vec![0, 1, 2]]));
    }
}
