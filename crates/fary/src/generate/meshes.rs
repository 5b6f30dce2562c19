//! Families that come with coordinates.

use fastrand::Rng;
use spade::{DelaunayTriangulation, Point2, Triangulation};

use super::{Instance, Rotations};
use crate::{Error, Point};

/// The usual distance between neighbours, in points.
const SPACING: f64 = 48.0;

/// A square grid. With `diagonals`, each cell gets one of its two at random.
pub(super) fn grid(side: usize, mut diagonals: Option<&mut Rng>) -> Instance {
    let rising: Vec<_> =
        (0..side * side).map(|_| diagonals.as_mut().map(|rng| rng.bool())).collect();
    let clockwise = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)];
    let neighbours = |vertex: usize| {
        let (x, y) = (vertex % side, vertex / side);
        let towards = |&(dx, dy): &(isize, isize)| {
            let to_x = x.checked_add_signed(dx).filter(|&x| x < side)?;
            let to_y = y.checked_add_signed(dy).filter(|&y| y < side)?;
            let cell = y.min(to_y) * side + x.min(to_x);
            (dx * dy == 0 || rising[cell] == Some(dx == dy)).then_some(to_y * side + to_x)
        };
        clockwise.iter().filter_map(towards).collect()
    };
    let place = |v: usize| Point::new((v % side) as f64 * SPACING, (v / side) as f64 * SPACING);
    let source = (side - 1) / 4 * (side + 1);
    Instance {
        rotations: Rotations((0..side * side).map(neighbours).collect()),
        ends: [source, side * side - 1 - source],
        positions: Some((0..side * side).map(place).collect()),
    }
}

/// The Delaunay triangulation of at least 5 random points in a square.
pub(super) fn delaunay(count: usize, rng: &mut Rng) -> Result<Instance, Error> {
    let side = SPACING * (count as f64).sqrt();
    let sites = (0..count).map(|_| Point2::new(side * rng.f64(), side * rng.f64())).collect();
    let mesh = DelaunayTriangulation::<Point2<f64>>::bulk_load_stable(sites)
        .map_err(|error| Error::Internal(error.to_string()))?;
    let positions: Vec<_> = mesh.vertices().map(|v| Point::new(v.data().x, v.data().y)).collect();
    let lists: Vec<Vec<_>> = mesh
        .vertices()
        .map(|vertex| vertex.out_edges().rev().map(|edge| edge.to().index()).collect())
        .collect();
    let nearest = |share: f64, fits: &dyn Fn(usize) -> bool| {
        let away =
            |&vertex: &usize| positions[vertex].distance(Point::new(share * side, share * side));
        (0..positions.len())
            .filter(|&vertex| fits(vertex))
            .min_by(|a, b| away(a).total_cmp(&away(b)))
    };
    let ends = nearest(0.25, &|vertex| lists[vertex].len() + 1 < lists.len()).and_then(|source| {
        Some([
            source,
            nearest(0.75, &|vertex| vertex != source && !lists[source].contains(&vertex))?,
        ])
    });
    let ends = ends.ok_or_else(|| Error::Internal("a mesh has no edge to insert".to_owned()))?;
    Ok(Instance { rotations: Rotations(lists), ends, positions: Some(positions) })
}
