//! A first drawing of a connected plane graph, in which a route is a straight line.
//!
//! The faces are filled with triangles, and the mesh is collapsed edge by edge to one triangle.
//! The collapses are then undone, each by placing one vertex beside another, while an energy keeps
//! the triangles open. This follows Shen, Jiang, Zorin and Panozzo, *Progressive Embedding*, with
//! the x axis as one more obstacle for the vertices on the route.
//!
//! Placing each vertex at the mean of its neighbours would be valid too, but shrinks nested parts
//! exponentially. docs/theory/drawing.md says why the steps here always succeed.

mod exact;
mod fill;
mod hierarchy;
mod mesh;
mod patches;
mod relax;
mod sides;
mod unfold;

pub(super) use relax::{Mover, Wedge};

pub(super) use patches::Patches;

use self::fill::Filling;
use self::hierarchy::Hierarchy;
use self::mesh::Mesh;
use crate::geometry::{ExactPoint, Point};
use crate::{Control, Error};

/// A collapsed mesh, ready to be drawn. Its first vertices are those of the graph.
pub(super) struct Scaffold(Hierarchy);

impl Scaffold {
    /// The scaffold with the patch `outer` outside, or `None` if the route does not allow that.
    pub(super) fn within(
        patches: &Patches,
        outer: usize,
        seed: u64,
    ) -> Result<Option<Self>, Error> {
        let Filling { triangles, masses, .. } = Filling::new(patches, Some(outer), seed);
        let mesh = Mesh::new(masses.len(), triangles);
        let frame = mesh.triangle_count() - 1;
        let Some(sides) = sides::through(&mesh, patches, frame) else { return Ok(None) };
        Hierarchy::collapsed(patches, mesh, masses, sides, frame).map(|stage| Some(Self(stage)))
    }

    /// A scaffold that every route allows: outside is a triangle on the return curve.
    pub(super) fn anyhow(patches: &Patches) -> Result<Self, Error> {
        let Filling { triangles, masses, .. } = Filling::new(patches, None, 0);
        let mesh = Mesh::new(masses.len(), triangles);
        let sides = sides::nearest(&mesh, patches);
        let outer = (patches.strip.len()..mesh.triangle_count())
            .find(|&at| patches.ends.is_none() || sides::is_on_border(&mesh, &sides, at))
            .ok_or_else(|| Error::Internal("the route has no return curve".into()))?;
        Hierarchy::collapsed(patches, mesh, masses, sides, outer).map(Self)
    }

    /// The drawing in doubles, if they hold it. Up to `care` steps go to cramped stages.
    pub(super) fn doubles(mut self, care: usize, control: &Control) -> Option<Vec<Point>> {
        let (points, stuck) = unfold::unfold(&mut self.0, care, control);
        stuck.is_none().then_some(points)
    }

    /// The drawing in rationals, which always exists.
    pub(super) fn exact(
        mut self,
        care: usize,
        control: &Control,
    ) -> Result<Vec<ExactPoint>, Error> {
        match unfold::unfold(&mut self.0, care, control) {
            (points, Some(stuck)) => exact::unfold(&mut self.0, &points, stuck, control),
            (points, None) => Ok(points.into_iter().map(ExactPoint::from).collect()),
        }
    }
}

/// The patches on a short curve that leads from the route's target back to its source.
pub(super) fn return_curve(patches: &Patches) -> Vec<usize> {
    let mut filling = Filling::new(patches, None, 0);
    let mesh = Mesh::new(filling.masses.len(), std::mem::take(&mut filling.triangles));
    let sides = sides::nearest(&mesh, patches);
    let border = (0..mesh.triangle_count()).filter(|&at| sides::is_on_border(&mesh, &sides, at));
    let mut found: Vec<_> = border.filter_map(|triangle| filling.patch_of(triangle)).collect();
    found.dedup();
    found
}
