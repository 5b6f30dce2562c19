//! The loops of a node and their labels, as seen from its centre. They are drawn before anything is
//! placed, so that the node can claim their room.

use super::chart::{Arc, Node};
use super::tuning::{LABEL_GAP, ROUNDING};
use crate::geometry::{Bounds, Vector};
use crate::paths::rounded;
use crate::{Attachments, EdgeShape, Error, Path, Point, Rect, Setting, Size, Wire};

/// How far the first loop reaches from its node, and each other from what it runs round.
const FIRST_REACH: f64 = 20.0;
const FURTHER_REACH: f64 = 9.0;
/// Between the ends of two loops.
const END_STEP: f64 = 6.0;

pub(super) struct Loops {
    /// By link.
    pub(super) paths: Vec<(usize, Path)>,
    /// The link, which of its labels, and the box.
    pub(super) labels: Vec<(usize, usize, Rect)>,
    /// Round the node and all of this.
    pub(super) bounds: Bounds,
    /// Half the height of the loops on the right side, if there are any.
    pub(super) half_height: Option<f64>,
}

impl Loops {
    pub(super) fn of(node: &Node, shape: EdgeShape) -> Result<Self, Error> {
        let bounds = Bounds::round(Point::default(), node.half);
        let mut loops = Self { paths: Vec::new(), labels: Vec::new(), bounds, half_height: None };
        let shown = node.loops.iter().filter(|arc| !arc.is_hidden);
        let (plain, ported): (Vec<_>, Vec<_>) =
            shown.partition(|arc| arc.sockets.iter().all(Vec::is_empty));
        loops.add_plain(node, &plain, shape);
        if !ported.is_empty() {
            loops.add_ported(node, &ported, shape)?;
        }
        Ok(loops)
    }

    /// On the right side, each round the one before and its labels.
    fn add_plain(&mut self, node: &Node, arcs: &[&Arc], shape: EdgeShape) {
        let step = END_STEP.min(0.8 * node.half.y / arcs.len() as f64);
        let (mut height, mut rounding) = (END_STEP, FIRST_REACH);
        for (index, arc) in arcs.iter().enumerate() {
            let far = self.bounds.high.x + if index == 0 { FIRST_REACH } else { FURTHER_REACH };
            let end_height = step * (index + 1) as f64;
            height = height.max(end_height) + END_STEP - 1.0;
            let half = |sign: f64| {
                let beyond = Point::new(node.half.x + 1.0, sign * end_height);
                let mut points = vec![node.body.exit(node.body.border.centre, beyond)];
                if rounding == ROUNDING {
                    points.push(Point::new(node.half.x + FIRST_REACH / 2.0, sign * height));
                }
                points.push(Point::new(far, sign * height));
                points
            };
            let points = Vec::from_iter(half(-1.0).into_iter().chain(half(1.0).into_iter().rev()));
            self.add_path(arc, rounded(points, rounding, shape));
            if let Some(block) = block(arc) {
                self.add_labels(arc, Point::new(far + LABEL_GAP + block.width / 2.0, 0.0), block);
                (height, rounding) = (height.max(block.height / 2.0), ROUNDING);
            }
            self.half_height = Some(height);
        }
    }

    /// These are shaped as in a drawing with straight edges.
    fn add_ported(&mut self, node: &Node, arcs: &[&Arc], shape: EdgeShape) -> Result<(), Error> {
        let wire = |arc: &&Arc| {
            let attachments =
                Attachments { sockets: arc.sockets.clone(), ..Attachments::default() };
            Wire { arrows: arc.arrows, attachments: Some(attachments.into()), ..Wire::new([0, 0]) }
        };
        let setting = Setting::new(vec![node.body.clone()], arcs.iter().map(wire).collect());
        let mut tips = Vec::new();
        for (arc, path) in arcs.iter().zip(setting.straight_paths()?.into_all()) {
            let points = path.points().into_owned();
            tips.push(points.get(points.len() / 2).copied().unwrap_or_default());
            self.add_path(
                arc,
                if shape == EdgeShape::Curved { path } else { Path::polyline(points) },
            );
        }
        for (arc, tip) in arcs.iter().zip(tips) {
            let Some(block) = block(arc) else { continue };
            let reach = Vector::new(block.width / 2.0 + LABEL_GAP, block.height / 2.0 + LABEL_GAP);
            let (low, high) = (self.bounds.low.moved(-reach), self.bounds.high.moved(reach));
            let centre = match tip.x.abs() - node.half.x >= tip.y.abs() - node.half.y {
                true => Point::new(if tip.x < 0.0 { low.x } else { high.x }, tip.y),
                false => Point::new(tip.x, if tip.y < 0.0 { low.y } else { high.y }),
            };
            self.add_labels(arc, centre, block);
        }
        Ok(())
    }

    fn add_path(&mut self, arc: &Arc, path: Path) {
        self.bounds = self.bounds.union(Bounds::of(path.points().iter().copied()));
        self.paths.push((arc.link, path));
    }

    fn add_labels(&mut self, arc: &Arc, centre: Point, block: Size) {
        let mut top = centre.y - block.height / 2.0;
        for (which, size) in arc.labels.into_iter().enumerate() {
            let Some(size) = size else { continue };
            let left = centre.x - block.width / 2.0;
            let centre = Point::new(left + size.width / 2.0, top + size.height / 2.0);
            self.labels.push((arc.link, which, Rect { centre, size }));
            top += size.height + 1.0;
        }
        self.bounds = self.bounds.union(Rect { centre, size: block }.bounds());
    }
}

/// The room for an arc's labels, one below the other.
fn block(arc: &Arc) -> Option<Size> {
    let stacked =
        |one: Size, two: Size| Size::new(one.width.max(two.width), one.height + 1.0 + two.height);
    arc.labels.into_iter().flatten().reduce(stacked)
}
