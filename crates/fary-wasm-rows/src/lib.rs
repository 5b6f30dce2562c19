//! [`fary::rows`] alone as a WebAssembly module, which `js/src/adapters/engine.ts` calls on the
//! caller's thread. It reads no format, not even JSON, and so stays small.
//!
//! Here y points down, as it does for all callers. Things are numbered in the order they are added.

mod drawing;

use fary::{
    Body, Cluster, Error, Link, Outline, Path, Point, Rank, RankSet, Rect, RowOptions, Size, Socket,
};
use wasm_bindgen::prelude::*;

/// These save a fifth of the crossings. More only make the drawing longer.
const SPARE_ROWS: usize = 2;

/// A diagram that is being described.
#[wasm_bindgen]
pub struct Request {
    bodies: Vec<Body>,
    options: RowOptions,
}

#[wasm_bindgen]
impl Request {
    /// An empty diagram. The direction and the shape have the names that the command gives them.
    ///
    /// # Errors
    /// If a name is unknown.
    #[wasm_bindgen(constructor)]
    pub fn new(
        direction: &str,
        edge_shape: &str,
        row_gap: f64,
        vertex_gap: f64,
        effort: f64,
    ) -> Result<Self, String> {
        let mut options = RowOptions::default();
        options.diagram.direction = Some(direction.parse().map_err(in_words)?);
        options.edge_shape = edge_shape.parse().map_err(in_words)?;
        (options.row_gap, options.vertex_gap, options.effort) = (row_gap, vertex_gap, effort);
        options.spare_rows = SPARE_ROWS;
        Ok(Self { bodies: Vec::new(), options })
    }

    /// Adds a cluster.
    ///
    /// # Errors
    /// If the direction is unknown.
    pub fn add_cluster(
        &mut self,
        parent: Option<usize>,
        margin: f64,
        title_width: f64,
        title_height: f64,
        title_below: bool,
        direction: Option<String>,
    ) -> Result<(), String> {
        let mut cluster = Cluster::default();
        (cluster.parent, cluster.margin) = (parent, Some(margin));
        (cluster.title, cluster.title_below) = (Size::new(title_width, title_height), title_below);
        cluster.direction = direction.map(|name| name.parse()).transpose().map_err(in_words)?;
        self.options.diagram.clusters.push(cluster);
        Ok(())
    }

    /// Adds a vertex. It takes `reach_x` more room on its left and right, and `reach_y` above and below.
    pub fn add_vertex(
        &mut self,
        cluster: Option<usize>,
        width: f64,
        height: f64,
        reach_x: f64,
        reach_y: f64,
        outline: &str,
    ) {
        let outline = match outline {
            "ellipse" => Outline::Ellipse,
            "diamond" => {
                let corners = [(0.5, 0.0), (0.0, 0.5), (-0.5, 0.0), (0.0, -0.5)];
                Outline::Polygon(corners.map(|(x, y)| Point::new(x * width, y * height)).into())
            }
            _ => Outline::Box,
        };
        let mut body =
            Body::new(Rect { size: Size::new(width, height), ..Rect::default() }, outline);
        body.rect.size = Size::new(width + 2.0 * reach_x, height + 2.0 * reach_y);
        if let Some(cluster) = cluster {
            self.options.diagram.clusters[cluster].members.push(self.bodies.len());
        }
        self.bodies.push(body);
    }

    /// Puts vertices in the first or last row of a cluster, or of the whole diagram.
    pub fn add_rank(
        &mut self,
        members: Vec<usize>,
        within: Option<usize>,
        is_last: bool,
        is_alone: bool,
    ) {
        let rank = match (is_last, is_alone) {
            (false, false) => Rank::Min,
            (false, true) => Rank::Source,
            (true, false) => Rank::Max,
            (true, true) => Rank::Sink,
        };
        let mut set = RankSet::new(rank, members);
        set.within = within;
        self.options.diagram.ranks.push(set);
    }

    /// Adds a link.
    pub fn add_link(&mut self, tail: usize, head: usize, least_span: u32, weight: f64) {
        let mut link = Link::new(tail, head);
        (link.in_rows.least_span, link.weight) = (least_span, Some(weight));
        self.options.diagram.links.push(link);
    }

    /// Describes the tail (0) or head (1) of a link. It is cut off at the `frame` of a cluster.
    pub fn set_end(&mut self, link: usize, end: usize, frame: Option<usize>, has_arrow: bool) {
        let link = &mut self.options.diagram.links[link];
        (link.frames[end], link.in_rows.arrows[end]) = (frame, has_arrow);
    }

    /// Fixes an end at this offset from its vertex's centre, with the way out from there.
    pub fn set_socket(&mut self, link: usize, end: usize, x: f64, y: f64, out_x: f64, out_y: f64) {
        let socket = Socket { point: Point::new(x, -y), normal: Point::new(out_x, -out_y) };
        self.options.diagram.links[link].in_rows.sockets[end] = vec![socket];
    }

    /// Gives a link a label at one end, or else in its middle.
    pub fn set_label(&mut self, link: usize, end: Option<usize>, width: f64, height: f64) {
        let (link, size) = (&mut self.options.diagram.links[link], Some(Size::new(width, height)));
        match end {
            Some(end) => link.in_rows.end_labels[end] = size,
            None => link.label = size,
        }
    }

    /// Tells where the next vertex stood in an earlier drawing, if it is not new. This and the next
    /// two are called for all things of their kind, or for none.
    pub fn recall_vertex(&mut self, x: Option<f64>, y: f64) {
        self.options.previous.centres.push(x.map(|x| Point::new(x, -y)));
    }

    /// The same for the frame of the next cluster.
    pub fn recall_cluster(&mut self, x: Option<f64>, y: f64, width: f64, height: f64) {
        let frame = |x| Rect { centre: Point::new(x, -y), size: Size::new(width, height) };
        self.options.previous.frames.push(x.map(frame));
    }

    /// The same for the next link, with x and y of each of its points.
    pub fn recall_link(&mut self, numbers: Option<Vec<f64>>) {
        let path = |numbers: Vec<f64>| {
            Path::polyline(numbers.as_chunks().0.iter().map(|&[x, y]| Point::new(x, -y)).collect())
        };
        self.options.previous.paths.push(numbers.map(path));
    }

    /// The drawing, as the numbers that `drawing.rs` lists. With `as_controls`, a path is given by
    /// the control points of its cubic pieces.
    ///
    /// # Errors
    /// If a number is out of range, or the diagram is too large.
    pub fn draw(&self, as_controls: bool) -> Result<Vec<f64>, String> {
        let rows = fary::rows(&self.bodies, &self.options).map_err(in_words)?;
        Ok(drawing::numbers(&rows, &self.options.diagram.clusters, as_controls))
    }
}

fn in_words(error: Error) -> String {
    error.to_string()
}
