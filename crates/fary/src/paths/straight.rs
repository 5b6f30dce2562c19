//! The paths of a drawing with straight edges.

use std::f64::consts::{FRAC_PI_4, TAU};

use super::loops::Loops;
use super::ports::{Line, lines};
use super::{Setting, Wire, bows};
use crate::geometry::Vector;
use crate::sort::SortOn;
use crate::{Error, Path, Paths, Point};

impl Setting {
    /// Paths that are straight from outline to outline. Parallel edges bow apart, a loop lies where
    /// it has room, and an edge whose port faces away takes a hook round its own vertex.
    ///
    /// # Errors
    /// If an edge names no vertex, or a coordinate is not finite.
    pub fn straight_paths(&self) -> Result<Paths, Error> {
        self.validate()?;
        let lines = lines(self);
        let line = |edge: usize| lines.get(&edge);
        let mut paths = Vec::with_capacity(self.wires.len());
        for (edge, wire) in self.wires.iter().enumerate() {
            paths.push(match (wire.course(), line(edge)) {
                _ if wire.is_hidden => Path::default(),
                (Some(course), _) => course.clone(),
                (None, Some(line)) => Path::polyline(line.points.clone()),
                (None, None) => Path::polyline(self.chord(wire).into()),
            });
        }
        let mut loops = Loops::new(self);
        for mut bundle in self.bundles(&paths) {
            for surplus in bundle.split_off(bundle.len().min(Self::MOST_PARALLEL)) {
                paths[surplus] = Path::default();
            }
            let wire = &self.wires[bundle[0]];
            let curves = match wire.is_loop() && line(bundle[0]).is_none() {
                true => loops.at(wire.ends[0], &bundle),
                false => bows::apart(self, &bundle, upwards(wire, &paths[bundle[0]])),
            };
            for (edge, curve) in bundle.into_iter().zip(curves) {
                paths[edge] = curve;
            }
        }
        for (edge, path) in paths.iter_mut().enumerate() {
            self.clip(&self.wires[edge], line(edge), path);
        }
        Paths::new(paths)
    }

    /// The line of each edge: from centre to centre, or from its port or frame. A loop has none.
    /// The [distinct](Paths::distinct) ones are those whose crossings count in a drawing with
    /// straight edges. `None` if all run between centres.
    ///
    /// # Errors
    /// As [`straight_paths`](Self::straight_paths).
    pub fn straight_lines(&self) -> Result<Option<Paths>, Error> {
        self.validate()?;
        let mut lines = lines(self);
        if lines.is_empty() {
            return Ok(None);
        }
        let path = |(edge, wire): (usize, &Wire)| match lines.remove(&edge) {
            _ if wire.is_loop() => Path::default(),
            Some(line) => Path::polyline(line.points),
            None => Path::polyline(self.chord(wire).into()),
        };
        Paths::new(self.wires.iter().enumerate().map(path).collect()).map(Some)
    }

    /// For each vertex, the direction that is farthest from its edges, as an angle.
    pub fn openings(&self) -> Vec<f64> {
        let mut angles = vec![Vec::new(); self.bodies.len()];
        for wire in self.wires.iter().filter(|wire| !wire.is_loop()) {
            let [from, to] = self.chord(wire);
            angles[wire.ends[0]].push(from.to(to).angle());
            angles[wire.ends[1]].push(to.to(from).angle());
        }
        angles.into_iter().map(widest_gap).collect()
    }

    /// The groups of edges whose paths are still one segment: several with the same, or loops.
    fn bundles(&self, paths: &[Path]) -> Vec<Vec<usize>> {
        let is_free =
            |&edge: &usize| paths[edge].knots().len() == 2 && self.wires[edge].course().is_none();
        let pair = |&edge: &usize| {
            let [a, b] = self.wires[edge].ends.map(|end| end as u32);
            (a.min(b), a.max(b))
        };
        let segment = |&edge: &usize| bits(upwards(&self.wires[edge], &paths[edge]));
        let mut order = Vec::from_iter((0..paths.len()).filter(is_free));
        order.sort_on(pair);
        let mut bundles = Vec::new();
        for between in order.chunk_by_mut(|a, b| pair(a) == pair(b)) {
            let is_loop = self.wires[between[0]].is_loop();
            if between.len() == 1 && !is_loop {
                continue;
            }
            for coordinate in 0..4 {
                between.sort_on(|edge| segment(edge)[coordinate]);
            }
            let alike = between.chunk_by(|a, b| segment(a) == segment(b));
            bundles.extend(alike.filter(|edges| edges.len() > 1 || is_loop).map(<[usize]>::to_vec));
        }
        bundles
    }

    /// Cuts off what lies inside the ends, but for an end that is at its port or frame already.
    fn clip(&self, wire: &Wire, line: Option<&Line>, path: &mut Path) {
        let is_cut = [0, 1].map(|side| {
            let is_covered = self.bodies[wire.ends[side]].covers_ends && !wire.arrows[side];
            !is_covered && !line.is_some_and(|line| line.is_attached[side])
        });
        if is_cut != [false; 2] {
            *path =
                path.outside(&|side, at| is_cut[side] && self.bodies[wire.ends[side]].contains(at));
        }
    }
}

/// The ends of a path, from the lower vertex to the higher, so that opposite edges are alike.
fn upwards(wire: &Wire, path: &Path) -> [Point; 2] {
    let [from, to] = path.ends().unwrap_or_default();
    if wire.ends[0] <= wire.ends[1] { [from, to] } else { [to, from] }
}

fn bits([from, to]: [Point; 2]) -> [u64; 4] {
    [from.x, from.y, to.x, to.y].map(f64::to_bits)
}

/// The middle of the widest gap between the angles.
fn widest_gap(mut angles: Vec<f64>) -> f64 {
    angles.sort_on(|&angle| angle);
    angles.extend(angles.first().map(|first| first + TAU));
    let gap = angles.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    gap.map_or(-FRAC_PI_4, |gap| 0.5 * (gap[0] + gap[1]))
}

impl Vector {
    pub(super) fn angle(self) -> f64 {
        libm::atan2(self.y, self.x)
    }

    pub(super) fn at_angle(angle: f64) -> Self {
        let (y, x) = libm::sincos(angle);
        Self::new(x, y)
    }
}
