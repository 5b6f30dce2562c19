//! The path of each arc: a string pulled taut between the posts of its corridor, with its corners
//! rounded. It is pulled twice, first from centre to centre, to learn where it meets the outlines.

use super::anchors::{Ray, anchors};
use super::chart::{Chart, sign};
use super::corridor::{Corridors, Labels};
use super::exits::Exit;
use super::flats::{Course, facing};
use super::layers::{Layers, Zone};
use super::line::x_at;
use super::loops::Loops;
use super::tuning::ROUNDING;
use crate::geometry::{Bounds, Vector};
use crate::parallel::*;
use crate::paths::{Post, room_to_cut, rounded, taut};
use crate::sort::SortOn;
use crate::{EdgeShape, Outline, Path, Point};

/// Fewer arcs are not worth a second thread.
const ARCS_PER_TASK: usize = 256;

/// How each arc runs and leaves its nodes, and the loops of each node.
#[derive(Clone, Copy)]
pub(super) struct Ends<'a> {
    pub(super) courses: &'a [Course],
    pub(super) exits: &'a [[Exit; 2]],
    pub(super) loops: &'a [Loops],
}

pub(super) struct Router<'a> {
    chart: &'a Chart,
    layers: &'a Layers,
    courses: &'a [Course],
    exits: &'a [[Exit; 2]],
    loops: &'a [Loops],
    corridors: Corridors<'a>,
    /// For the upper and the lower side of each node in turn, its ends from left to right.
    fans: Vec<Vec<End>>,
    /// For each end of each arc, how many of its fan lie further left, and how many further right.
    siblings: Vec<[[u32; 2]; 2]>,
}

/// An arc, and one of its ends.
type End = (usize, usize);

impl<'a> Router<'a> {
    pub(super) fn new(
        chart: &'a Chart,
        layers: &'a Layers,
        ends: Ends<'a>,
        labels: Labels,
    ) -> Self {
        let Ends { courses, exits, loops } = ends;
        let (fans, corridors) =
            (fans(chart, layers, courses), Corridors::new(chart, layers, labels));
        let mut siblings = vec![[[0; 2]; 2]; chart.arcs.len()];
        for fan in &fans {
            for (place, &(arc, end)) in fan.iter().enumerate() {
                siblings[arc][end] = [place, fan.len() - 1 - place].map(|count| count as u32);
            }
        }
        Self { chart, layers, courses, exits, loops, corridors, fans, siblings }
    }

    /// The corners of each arc, from centre to centre.
    pub(super) fn lines(&self) -> Vec<Vec<Point>> {
        let line = |arc: usize| {
            let nodes = self.chart.arcs[arc].ends.map(|end| &self.chart.nodes[end]);
            self.corners(arc, nodes.map(|node| node.body.border.centre)).0
        };
        (0..self.chart.arcs.len()).into_par_iter().with_min_len(ARCS_PER_TASK).map(line).collect()
    }

    /// From the first end of each arc to the second. That of a hidden arc is empty.
    pub(super) fn paths(&self, shape: EdgeShape, frames: &[Bounds]) -> Vec<Path> {
        let anchors = self.anchors(&self.lines());
        let path = |arc: usize| {
            let (corners, posts) = self.corners(arc, anchors[arc]);
            let path = rounded(corners, &|three| room_to_cut(three, &posts).min(ROUNDING), shape);
            match self.chart.arcs[arc].frames {
                [None, None] => path,
                own => path
                    .outside(&|end, at| own[end].is_some_and(|frame| frames[frame].contains(at))),
            }
        };
        (0..self.chart.arcs.len()).into_par_iter().with_min_len(ARCS_PER_TASK).map(path).collect()
    }

    /// With the posts between which they lie.
    fn corners(&self, arc: usize, anchors: [Point; 2]) -> (Vec<Point>, Vec<Post>) {
        match self.courses[arc] {
            _ if self.chart.arcs[arc].is_hidden => Default::default(),
            Course::Down => self.downwards(arc, anchors),
            Course::Level(offset) => (self.level(arc, offset), Vec::new()),
            Course::Arch { way, level } => (self.arch(arc, anchors, way, level), Vec::new()),
        }
    }

    /// A point that is given from the centre of an end's node.
    fn at(&self, (arc, end): End, offset: Point) -> Point {
        self.layers.centre(self.chart.arcs[arc].ends[end]).moved(Point::default().to(offset))
    }

    fn anchors(&self, lines: &[Vec<Point>]) -> Vec<[Point; 2]> {
        let mut found = vec![[Point::default(); 2]; lines.len()];
        for (index, fan) in self.fans.iter().enumerate() {
            if !fan.iter().any(|&(arc, end)| self.exits[arc][end] == Exit::Free) {
                continue;
            }
            let fan = self.untangled(fan, index, lines);
            let (mut ends, mut rays) = (Vec::new(), Vec::new());
            for (place, &(arc, end)) in fan.iter().enumerate() {
                let (own, socket) = match self.exits[arc][end] {
                    Exit::Hook(_) => continue,
                    Exit::Socket(point) => (&self.chart.arcs[arc], Some(point)),
                    _ => (&self.chart.arcs[arc], None),
                };
                let has_twin =
                    fan.get(place + 1).is_some_and(|next| self.chart.arcs[next.0].ends == own.ends);
                ends.push((arc, end));
                rays.push(Ray {
                    direction: direction(&lines[arc], end),
                    socket,
                    is_wide: own.arrows[end] || has_twin,
                });
            }
            for ((arc, end), anchor) in
                ends.into_iter().zip(anchors(&self.chart.nodes[index / 2], index % 2, &rays))
            {
                found[arc][end] = anchor;
            }
        }
        found
    }

    /// Pulled taut, two arcs of a fan may have changed places. They keep that order if they are free to.
    fn untangled(&self, fan: &[End], index: usize, lines: &[Vec<Point>]) -> Vec<End> {
        let (node, way, mut fan) = (index / 2, index % 2, fan.to_vec());
        let is_free = |&(arc, end): &End| self.exits[arc][end] == Exit::Free;
        if fan.iter().all(is_free) && !self.chart.nodes[node].is_ordered[1 - way] {
            fan.sort_on(|&(arc, end)| {
                if self.courses[arc] != Course::Down {
                    return sign(1 - end) * f64::MAX;
                }
                let next = self.layers.in_next_row(arc, self.layers.node_spots[node].0, way);
                let x = x_at(&lines[arc], self.layers.all[next.0].axis);
                x.unwrap_or(self.layers.cell(next).x) + 0.0
            });
        }
        fan
    }

    /// The points from the outline to where the arc runs its `way`, and the posts that its node sets.
    fn leave(&self, (arc, end): End, way: usize, anchor: Point) -> (Vec<Point>, Vec<Post>) {
        let node = self.chart.arcs[arc].ends[end];
        let half = self.chart.nodes[node].half;
        let at = |x: f64, y: f64| self.at((arc, end), Point::new(x, y));
        match self.exits[arc][end] {
            Exit::Socket(point) => {
                // To reach a point on the shoulder of an ellipse, the arc must get past its top.
                let is_on_shoulder = (0.5 * half.y..half.y - 2.0).contains(&(sign(way) * point.y))
                    && self.chart.nodes[node].body.outline != Outline::Box;
                let past_top = at(point.x, sign(way) * (half.y + ROUNDING));
                let post = is_on_shoulder.then(|| Post::lone(past_top, usize::from(point.x < 0.0)));
                (vec![at(point.x, point.y)], Vec::from_iter(post))
            }
            Exit::Hook(hook) => {
                let (socket, x) = (hook.socket, sign(hook.side) * (half.x + hook.distance));
                let post = |y: f64| Post {
                    point: at(x, y),
                    side: 1 - hook.side,
                    solid: at(sign(hook.side) * half.x, y.min(half.y).max(-half.y)),
                };
                let (mut points, mut posts) = (vec![at(socket.x, socket.y)], Vec::new());
                let corner = sign(way) * (half.y + 0.25 * hook.distance);
                if hook.is_from_behind {
                    let y = -sign(way) * (half.y + hook.distance);
                    points.extend([at(socket.x, y), at(x, y)]);
                } else {
                    posts.push(post(socket.y + sign(way) * 0.25 * hook.distance));
                }
                posts.push(post(corner));
                (points, posts)
            }
            Exit::Free | Exit::Undecided => {
                let past_loops = |side: usize| {
                    let height = self.loops[node].half_heights[side]?;
                    Some(Post::lone(
                        at(sign(side) * (half.x + 2.0), sign(way) * (height + 6.0)),
                        side,
                    ))
                };
                (vec![at(anchor.x, anchor.y)], (0..2).filter_map(past_loops).collect())
            }
        }
    }

    fn downwards(&self, arc: usize, anchors: [Point; 2]) -> (Vec<Point>, Vec<Post>) {
        let mut posts = self.corridors.posts(arc, self.siblings[arc]);
        let [(mut first, upper_posts), (last, lower_posts)] =
            [0, 1].map(|end| self.leave((arc, end), 1 - end, anchors[end]));
        posts.extend(upper_posts.into_iter().chain(lower_posts));
        first.extend(taut([first[first.len() - 1], last[last.len() - 1]], &mut posts));
        first.extend(last.into_iter().rev());
        (first, posts)
    }

    fn level(&self, arc: usize, offset: f64) -> Vec<Point> {
        let own = &self.chart.arcs[arc];
        let point = |end: usize| {
            let node = &self.chart.nodes[own.ends[end]];
            let beside = Point::new(sign(1 - end) * (node.half.x + 0.001), offset);
            let on_outline = node.body.exit(Point::new(0.0, offset), beside);
            self.at((arc, end), facing(&own.sockets[end], 1 - end).unwrap_or(on_outline))
        };
        vec![point(0), point(1)]
    }

    fn arch(&self, arc: usize, anchors: [Point; 2], way: usize, level: usize) -> Vec<Point> {
        let own = &self.chart.arcs[arc];
        let row = self.layers.node_spots[own.ends[0]].0;
        let layer = &self.layers.all[if way == 0 { row - 1 - level } else { row + 1 + level }];
        debug_assert!(matches!(layer.zone, Zone::ArchesAbove(_) | Zone::ArchesBelow(_)));
        let leg = |end: usize| {
            let (mut points, posts) = self.leave((arc, end), way, anchors[end]);
            let (start, inwards) = (points[points.len() - 1], sign(1 - end));
            let x = if let Exit::Hook(_) = self.exits[arc][end] {
                points.extend(posts.iter().take(posts.len() - 1).map(|post| post.point));
                points[points.len() - 1].x
            } else {
                // The leg leans inwards, but stays over its own node, as the next may be taller.
                let side = self.layers.centre(own.ends[end]).x
                    + inwards * (self.chart.nodes[own.ends[end]].half.x + 4.0);
                start.x + inwards * (side - start.x).abs().min(0.7 * (layer.axis - start.y).abs())
            };
            points.push(Point::new(x, layer.axis));
            points
        };
        leg(0).into_iter().chain(leg(1).into_iter().rev()).collect()
    }
}

fn fans(chart: &Chart, layers: &Layers, courses: &[Course]) -> Vec<Vec<End>> {
    let mut fans = vec![Vec::new(); 2 * chart.nodes.len()];
    for (index, arc) in chart.arcs.iter().enumerate().filter(|(_, arc)| !arc.is_hidden) {
        for end in 0..2 {
            if let Some(way) = courses[index].way(end) {
                fans[2 * arc.ends[end] + way].push((index, end));
            }
        }
    }
    let place = |&(arc, end): &End| {
        let track = &layers.tracks[arc];
        match courses[arc] {
            // The lower an arch, the farther out it starts.
            Course::Arch { level, .. } => sign(1 - end) * (f64::from(u32::MAX) - level as f64),
            _ => track[if end == 0 { 1 } else { track.len() - 2 }].1 as f64,
        }
    };
    fans.iter_mut().for_each(|fan| fan.sort_on(place));
    fans
}

/// In which a polyline leaves one of its ends.
fn direction(corners: &[Point], end: usize) -> Vector {
    match (corners, end) {
        ([tip, next, ..], 0) | ([.., next, tip], _) => tip.to(*next),
        _ => Vector::default(),
    }
}
