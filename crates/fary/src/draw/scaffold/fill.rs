//! Filling the patches with triangles, so that no edge repeats.

use std::f64::consts::PI;

use super::patches::Patches;
use crate::graph::Vertex;

/// The mass of a corner of the frame, over that of all within it.
const FRAME_MASS: f64 = 8.0;

/// A simple triangulation of the sphere, which begins with the route's triangles.
pub(super) struct Filling {
    pub(super) triangles: Vec<[Vertex; 3]>,
    /// The area that each vertex asks for. A vertex of the graph has 1.
    pub(super) masses: Vec<f64>,
    /// Where the triangles of each patch begin.
    starts: Vec<usize>,
}

impl Filling {
    /// The patch `outer` is joined to a frame of three helpers, which is the last triangle.
    /// The seed turns the frame.
    pub(super) fn new(patches: &Patches, outer: Option<usize>, seed: u64) -> Self {
        let masses = vec![1.0; patches.sides.len()];
        let mut filling = Self { triangles: patches.strip.clone(), masses, starts: Vec::new() };
        let mut last_seen_in = vec![usize::MAX; patches.sides.len()];
        let mut outer_rim = None;
        for patch in 0..patches.count() {
            filling.starts.push(filling.triangles.len());
            let outline = patches.outline(patch);
            let repeats = |&v: &Vertex| std::mem::replace(&mut last_seen_in[v], patch) == patch;
            let lining = outline.iter().any(repeats).then(|| filling.line(outline));
            let rim = lining.as_deref().unwrap_or(outline);
            if outer == Some(patch) {
                outer_rim = Some(rim.to_vec());
            } else {
                filling.cap(rim);
            }
        }
        if let Some(mut rim) = outer_rim {
            let first = seed % rim.len() as u64;
            rim.rotate_left(first as usize);
            filling.frame(&rim);
        }
        filling
    }

    /// The patch that a triangle lies in, if there is no frame.
    pub(super) fn patch_of(&self, triangle: usize) -> Option<usize> {
        self.starts.partition_point(|&start| start <= triangle).checked_sub(1)
    }

    fn helper(&mut self, mass: f64) -> Vertex {
        self.masses.push(mass);
        Vertex::new(self.masses.len() - 1)
    }

    /// Lines an outline that touches itself with a simple cycle of helpers, one for each edge.
    fn line(&mut self, outline: &[Vertex]) -> Vec<Vertex> {
        let lining: Vec<_> = outline.iter().map(|_| self.helper(0.5)).collect();
        for ([a, b], [here, next]) in sides(outline).zip(sides(&lining)) {
            self.triangles.extend([[a, b, here], [here, b, next]]);
        }
        lining
    }

    /// Fills a simple cycle with a star.
    fn cap(&mut self, rim: &[Vertex]) {
        if let &[a, b, c] = rim {
            return self.triangles.push([a, b, c]);
        }
        // About the radius of the disc that fits within a ring of this many unit discs.
        let count = rim.len() as f64;
        let radius = count / PI + 0.56 / count - 1.0;
        let centre = self.helper((radius * radius).min(count));
        self.triangles.extend(sides(rim).map(|[a, b]| [a, b, centre]));
    }

    /// Joins a third of a simple cycle to each corner of a new triangle.
    fn frame(&mut self, rim: &[Vertex]) {
        let mass = FRAME_MASS * self.masses.iter().sum::<f64>();
        let frame = [(); 3].map(|()| self.helper(mass));
        let corners: Vec<_> = (0..rim.len()).map(|at| frame[3 * at / rim.len()]).collect();
        for ([a, b], [here, next]) in sides(rim).zip(sides(&corners)) {
            self.triangles.push([a, b, here]);
            if here != next {
                self.triangles.push([here, b, next]);
            }
        }
        self.triangles.push(frame);
    }
}

fn sides(cycle: &[Vertex]) -> impl Iterator<Item = [Vertex; 2]> + '_ {
    cycle.iter().zip(cycle.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}
