//! Which patches are worth trying as the outer face.

use std::cmp::Reverse;

use super::scaffold::{self, Patches};
use crate::Error;
use crate::graph::{Graph, Vertex};
use crate::plane::{Face, PlaneGraph, roomy, with_hub, without_hub};
use crate::sort::SortOn;

/// Depths are measured for as many patches as this many visits of a vertex allow.
const DEPTH_WORK: usize = 60_000;

/// Up to `count` patches, the most promising first. A route may not allow them all.
///
/// Long outlines leave room round the edge, and shallow ones leave little nested within. With a
/// route, half of the patches are from its natural return curve, which has to pass outside.
pub(super) fn candidates(
    graph: &Graph,
    patches: &Patches,
    has_route: bool,
    count: usize,
) -> Vec<usize> {
    let mut lists = rankings(graph, patches, (0..patches.count()).collect()).to_vec();
    if has_route {
        lists.extend(rankings(graph, patches, scaffold::return_curve(patches)));
    }
    let mut chosen = Vec::new();
    for rank in 0..count {
        for &patch in lists.iter().filter_map(|list| list.get(rank)) {
            if chosen.len() < count && !chosen.contains(&patch) {
                chosen.push(patch);
            }
        }
    }
    chosen
}

/// The patches by length, and the longest of them by depth.
fn rankings(graph: &Graph, patches: &Patches, mut by_length: Vec<usize>) -> [Vec<usize>; 2] {
    let corners =
        |patch| patches.outline(patch).iter().copied().filter(|v| v.index() < graph.vertex_count());
    by_length.sort_on(|&patch| {
        let degrees = corners(patch).map(|v| graph.degree(v) as u32);
        Reverse((corners(patch).count() as u32, degrees.fold(0, u32::saturating_add)))
    });
    let mut by_depth: Vec<_> =
        by_length.iter().copied().take(DEPTH_WORK / graph.vertex_count()).collect();
    by_depth.sort_on(|&patch| total_depth(graph, corners(patch)));
    [by_length, by_depth]
}

/// The sum of all vertices' distances from `outline`.
fn total_depth(graph: &Graph, outline: impl Iterator<Item = Vertex>) -> u64 {
    graph.hops_from(outline).into_iter().map(|(_, depth)| u64::from(depth)).sum()
}

/// A roomy embedding in which one face holds all of `wanted`, if any embedding has such a face.
pub(super) fn embedding_for(plane: &PlaneGraph, wanted: &[Vertex]) -> Result<PlaneGraph, Error> {
    if wanted.is_empty() {
        return Ok(roomy(plane));
    }
    with_hub(plane, wanted)
        .map_or_else(|| Ok(plane.clone()), |own| without_hub(plane, &roomy(&own)))
}

/// The faces that hold all of `wanted`, or none if any will do.
pub(crate) fn faces_holding(plane: &PlaneGraph, wanted: &[Vertex]) -> Result<Vec<Face>, Error> {
    let wanted = distinct(wanted.iter().copied());
    if wanted.len() < 2 && wanted.iter().all(|&vertex| plane.degree(vertex) == 0) {
        return Ok(Vec::new());
    }
    let mut held = vec![0; plane.face_count()];
    for (count, &vertex) in wanted.iter().enumerate() {
        plane.faces_at(vertex).for_each(|face| held[face] += usize::from(held[face] == count));
    }
    let faces: Vec<_> = plane.faces().filter(|&face| held[face] == wanted.len()).collect();
    if faces.is_empty() {
        return Err(Error::InvalidOption(
            "no face holds all the vertices of the outer face".into(),
        ));
    }
    Ok(faces)
}

/// The smallest of the [`faces_holding`] `wanted`. One or two vertices name no face of their own,
/// and get the largest.
pub(crate) fn faces_named(plane: &PlaneGraph, wanted: &[Vertex]) -> Result<Vec<Face>, Error> {
    let mut faces = faces_holding(plane, wanted)?;
    let sizes = faces.iter().map(|&face| plane.boundary(face).len());
    let size = if distinct(wanted.iter().copied()).len() < 3 { sizes.max() } else { sizes.min() };
    faces.retain(|&face| Some(plane.boundary(face).len()) == size);
    Ok(faces)
}

/// A key that orders faces. Their numbers depend on the order of the edges, which must decide nothing.
pub(crate) fn corners(plane: &PlaneGraph, face: Face) -> Vec<Vertex> {
    distinct(plane.boundary(face).iter().map(|&dart| plane.tail(dart)))
}

fn distinct(vertices: impl Iterator<Item = Vertex>) -> Vec<Vertex> {
    let mut vertices: Vec<_> = vertices.collect();
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}
