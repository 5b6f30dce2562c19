//! A drawing that passed the exact check.

use super::{Coordinates, Point, survey};
use crate::Error;
use crate::graph::Graph;

/// A straight-line drawing that was checked in exact arithmetic: no two vertices share a point,
/// no vertex lies on an edge not its own, and the crossings are as counted.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    coordinates: Coordinates,
    /// Empty where the coordinates are doubles themselves.
    rounded: Vec<Point>,
    crossings: usize,
}

impl Drawing {
    pub(crate) fn checked(graph: &Graph, coordinates: Coordinates) -> Result<Self, Error> {
        let points = coordinates.rounded();
        if points.len() != graph.vertex_count() || !points.iter().all(|point| point.is_finite()) {
            return Err(Error::Internal("a vertex was left without a finite position".into()));
        }
        let found = survey(graph, &coordinates);
        if let Some(fault) = found.faults.first() {
            return Err(Error::Internal(format!("the drawing is not valid: {fault:?}")));
        }
        let is_exact = matches!(coordinates, Coordinates::Exact(_));
        let rounded = if is_exact { points.into_owned() } else { Vec::new() };
        Ok(Self { coordinates, rounded, crossings: found.crossings })
    }

    /// The position of each vertex. Where there are [`exact`](Self::exact) coordinates, these are
    /// their roundings, and need not form a valid drawing themselves.
    pub fn positions(&self) -> &[Point] {
        match &self.coordinates {
            Coordinates::Doubles(points) => points,
            Coordinates::Exact(_) => &self.rounded,
        }
    }

    /// The x and y of each vertex as fractions `"p/q"`, if doubles could not hold the drawing.
    pub fn exact(&self) -> Option<Vec<[String; 2]>> {
        let Coordinates::Exact(points) = &self.coordinates else { return None };
        let fraction =
            |value: &dashu_ratio::RBig| format!("{}/{}", value.numerator(), value.denominator());
        Some(points.iter().map(|point| [fraction(&point.x), fraction(&point.y)]).collect())
    }

    /// The number of pairs of crossing edges.
    pub fn crossings(&self) -> usize {
        self.crossings
    }

    pub(crate) fn coordinates(&self) -> &Coordinates {
        &self.coordinates
    }
}
