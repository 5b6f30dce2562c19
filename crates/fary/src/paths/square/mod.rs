//! Edges of level and upright pieces.
//!
//! Each edge in turn is lifted, and put back on the cheapest way through a `maze` of the channels
//! between the obstacles and the other edges. That decides which side of each thing it passes, and
//! by which `doors` it leaves its ends. Then `spacing` shares out each channel and each side of a box.

mod doors;
mod maze;
mod prices;
mod side;
mod spacing;

use super::Site;
use super::ground::Ground;
use super::site::End;
use crate::geometry::{Bounds, segments};
use crate::sort::SortOn;
use crate::{Control, Path, Point};
use maze::Maze;

const ROUNDS: usize = 4;
/// How far a maze reaches beyond an edge's ends and its guide. The next is tried after a grave fault.
const MARGINS: [f64; 3] = [70.0, 300.0, 1500.0];
/// The mazes of the first round have at most about so many nodes.
const MOST_NODES: usize = 40_000_000;
/// Those of all later rounds have the first number of nodes, and the second for each edge.
const LATER_NODES: [usize; 2] = [6_000_000, 1000];
/// The least and the most lines of a maze along one axis that this leaves to an edge.
const LINE_LIMITS: [usize; 2] = [96, 500];
const LINES_IN_HEAP: usize = 32;

/// Routes the edges of a site. Their lines are on the ground, from box to box.
pub(crate) struct Squares<'a> {
    site: &'a Site<'a>,
    /// Short edges first, since they have the least choice.
    edges: Vec<usize>,
    /// For each edge, the area in which a way is first sought.
    areas: Vec<Bounds>,
    most_lines: usize,
    nodes_searched: usize,
}

impl<'a> Squares<'a> {
    /// The `guides` are paths of any shape.
    pub(crate) fn new(site: &'a Site, edges: &[usize], guides: &[Path]) -> Self {
        let area = |(edge, guide): (usize, &Path)| {
            let boxes = site.ends(edge).map(|end| end.bounds().corners());
            Bounds::of(boxes.into_iter().flatten().chain(guide.points().iter().copied()))
        };
        let areas = Vec::from_iter(guides.iter().enumerate().map(area));
        let mut edges = edges.to_vec();
        edges.sort_on(|&edge| areas[edge].width() + areas[edge].height());
        let most_lines = (MOST_NODES / edges.len().max(1)).isqrt();
        let most_lines = most_lines.clamp(LINE_LIMITS[0], LINE_LIMITS[1]);
        Self { site, edges, areas, most_lines, nodes_searched: 0 }
    }

    pub(crate) fn route_all(&mut self, ground: &mut Ground, control: &Control) {
        let edges = self.edges.clone();
        edges.iter().for_each(|&edge| self.route(ground, edge));
        spacing::share_out(self.site, ground, &edges);
        self.nodes_searched = 0;
        let budget = LATER_NODES[0] + LATER_NODES[1] * edges.len();
        for _ in 1..ROUNDS {
            if self.nodes_searched >= budget {
                break;
            }
            for &edge in &edges {
                let may_go_on = self.nodes_searched < budget && !control.should_stop();
                if may_go_on && may_gain(ground, edge) && !self.is_buried(ground, edge) {
                    self.route(ground, edge);
                }
            }
            spacing::share_out(self.site, ground, &edges);
        }
    }

    /// Routes these edges anew, among what is on the ground now.
    pub(crate) fn route_again(&mut self, ground: &mut Ground, edges: &[usize]) {
        self.nodes_searched = 0;
        for &edge in edges {
            if self.nodes_searched < LATER_NODES[0] / 2 && !self.is_buried(ground, edge) {
                self.route(ground, edge);
            }
        }
        spacing::share_out(self.site, ground, &self.edges);
    }

    /// The path of an edge, from outline to outline.
    pub(crate) fn path(&self, ground: &Ground, edge: usize) -> Path {
        let mut corners = ground.line(edge).to_vec();
        if corners.len() < 2 {
            return Path::default();
        }
        for end in self.site.ends(edge) {
            corners[0] = doors::tip(&end, [corners[0], corners[1]]);
            corners.reverse();
        }
        Path::polyline(corners)
    }

    fn is_buried(&self, ground: &Ground, edge: usize) -> bool {
        self.site.ends(edge).iter().any(|end| end.is_buried(ground))
    }

    fn route(&mut self, ground: &mut Ground, edge: usize) {
        ground.set_line(edge, Vec::new());
        let (ends, mut best) = (self.site.ends(edge), (f64::INFINITY, Vec::new()));
        let is_buried = self.is_buried(ground, edge);
        let most_lines = if is_buried { LINES_IN_HEAP } else { self.most_lines };
        for margin in MARGINS {
            let area = self.areas[edge].grown(margin);
            let (obstacles, pieces) = (ground.obstacles_in(area), ground.pieces_in(area));
            let mut maze = Maze::new(&obstacles, &pieces, &ends, area, most_lines);
            for obstacle in obstacles {
                prices::charge_for_obstacle(&mut maze, edge, &ends, obstacle);
            }
            for piece in pieces {
                prices::charge_for_line(&mut maze, piece.ends);
            }
            self.nodes_searched += maze.node_count();
            let doors = doors::of_ends(&maze, &ends, self.site.flow(edge));
            let (price, corners) = maze.cheapest_way(&doors, ends[1].bounds().centre());
            // What a wider maze did not mend cannot be mended, as at a box inside another.
            let has_gained = price < best.0 - prices::CROSSING;
            if price < best.0 {
                best = (price, corners);
            }
            let usual = area.width() + area.height() + prices::for_own_frames(self.site, edge);
            let has_time = self.nodes_searched < LATER_NODES[0];
            let grave = if has_time { prices::GRAVE } else { prices::VERTEX_SIDE };
            let is_spent = self.nodes_searched > 2 * most_lines.pow(2) * self.edges.len();
            if !has_gained || price < usual + grave || is_spent || is_buried {
                break;
            }
        }
        ground.set_line(edge, best.1);
    }
}

/// Whether the edge bends, or meets another.
fn may_gain(ground: &Ground, edge: usize) -> bool {
    let meets_another = |segment| {
        let pieces = ground.pieces_in(Bounds::of(segment).grown(1.0));
        pieces.iter().any(|piece| piece.edge as usize != edge)
    };
    ground.line(edge).len() > 2 || segments(ground.line(edge)).any(meets_another)
}

impl End {
    fn bounds(&self) -> Bounds {
        self.body.rect.bounds()
    }
}

impl Point {
    /// x is axis 0, and y is axis 1.
    fn on(self, axis: usize) -> f64 {
        [self.x, self.y][axis]
    }

    fn with(self, axis: usize, value: f64) -> Self {
        if axis == 0 { Self::new(value, self.y) } else { Self::new(self.x, value) }
    }
}

impl Bounds {
    fn on(self, axis: usize) -> [f64; 2] {
        [self.low.on(axis), self.high.on(axis)]
    }
}

/// The axis along which a level or upright segment runs.
fn axis_of([from, to]: [Point; 2]) -> usize {
    usize::from((to.x - from.x).abs() < (to.y - from.y).abs())
}
