//! What fary reads and writes itself: positions, the embedding, the inserted edge and the results.

use std::collections::{BTreeMap, BTreeSet};

use super::bends::{BENDS, Course};
use super::fitted::EDGE_SHAPE;
use super::json_text::id_list;
use super::{Attributes, Document, Element, Kind, Value};
use crate::error::{Error, Result, quoted};

/// Graph attributes that describe one drawing, and so are wrong for the next.
const RESULTS: [&str; 20] = [
    "outcome",
    "crossings",
    "centre_crossings",
    "path_crossings",
    "lower_bound",
    "optimal",
    "method",
    "embedding",
    "crossed",
    "seconds",
    "reason",
    "curved",
    "number",
    "pairs",
    "cost_attribute",
    "partner",
    "outer_face",
    "outer_vertices",
    "moved",
    "curve_crossed",
];

/// Results of `insert` whose names a user may have chosen too.
const EVERYDAY_WORDS: [&str; 7] =
    ["method", "reason", "embedding", "partner", "outer_face", "outer_vertices", "moved"];

const UNPLACED: [f64; 2] = [f64::NAN; 2];
const NO_LIST: [u32; 2] = [u32::MAX; 2];

#[derive(Debug, Clone, Default)]
pub(crate) struct Drawing {
    positions: Vec<[f64; 2]>,
    exact: BTreeMap<usize, [String; 2]>,
    /// Each node's range in `neighbours`.
    lists: Vec<[u32; 2]>,
    neighbours: Vec<u32>,
    pub inserted: BTreeSet<usize>,
    pub results: Attributes,
    crossed: Vec<[usize; 2]>,
    pub(super) partner: Vec<[usize; 2]>,
    /// The size of each node, if a layout told it.
    pub boxes: Vec<[f64; 2]>,
    /// By group.
    pub frames: BTreeMap<usize, [f64; 4]>,
    pub(super) label_boxes: BTreeMap<usize, [f64; 4]>,
    /// At the tails and at the heads.
    pub(super) end_label_boxes: [BTreeMap<usize, [f64; 4]>; 2],
    pub(super) reversed: BTreeSet<usize>,
    /// By edge.
    pub courses: BTreeMap<usize, Course>,
    /// How the edges bend, if a layout fitted the courses to the boxes.
    pub(super) edge_shape: Option<&'static str>,
    /// Whether `points`, `curve` and the like name fary's marks.
    pub owns_path_marks: bool,
    /// Whether `reversed` names fary's mark. Until then it is the user's, as in the street maps of OSMnx.
    pub owns_reversed: bool,
    /// Whether the user's `reversed` had to make way.
    pub displaced_reversed: bool,
    /// Whether a program made the positions, so that they are in points.
    pub is_finished: bool,
    geographic: bool,
    /// Whether the positions are no longer those of the file.
    pub moved: bool,
    /// Whether anything here is no longer as in the file.
    pub changed: bool,
}

impl Drawing {
    /// Keeps only these nodes, in this order.
    pub(super) fn keep_nodes(&mut self, nodes: &[usize]) {
        if !self.positions.is_empty() {
            let position = |&node: &usize| self.positions.get(node).copied().unwrap_or(UNPLACED);
            self.positions = nodes.iter().map(position).collect();
        }
        let mut exact = std::mem::take(&mut self.exact);
        let kept = nodes.iter().enumerate();
        self.exact = kept.filter_map(|(new, old)| Some((new, exact.remove(old)?))).collect();
    }
}

impl Document {
    /// A node's centre in points, with y up.
    pub fn position(&self, node: usize) -> Option<[f64; 2]> {
        self.drawing.positions.get(node).copied().filter(|[x, y]| x.is_finite() && y.is_finite())
    }

    /// How many nodes have a position.
    pub fn placed_count(&self) -> usize {
        (0..self.drawing.positions.len()).filter(|&node| self.position(node).is_some()).count()
    }

    /// Whether the positions are degrees of longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        self.drawing.geographic
    }

    /// A node's exact position as two fractions `p/q`, of which [`position`](Self::position) is a rounding.
    pub fn exact(&self, node: usize) -> Option<[&str; 2]> {
        self.drawing.exact.get(&node).map(|[x, y]| [x.as_str(), y.as_str()])
    }

    /// Whether any node has an exact position.
    pub fn has_exact(&self) -> bool {
        !self.drawing.exact.is_empty()
    }

    /// A node's neighbours in clockwise order, as the file lists them. They are not checked against the edges.
    pub fn clockwise(
        &self,
        node: usize,
    ) -> Option<impl ExactSizeIterator<Item = usize> + Clone + '_> {
        let [start, end] = self.drawing.lists.get(node).copied().filter(|&list| list != NO_LIST)?;
        Some(
            self.drawing.neighbours[start as usize..end as usize]
                .iter()
                .map(|&neighbour| neighbour as usize),
        )
    }

    /// Whether any node has a clockwise list.
    pub fn has_clockwise(&self) -> bool {
        !self.drawing.lists.is_empty()
    }

    /// The edges marked `inserted`. Clockwise lists leave them out.
    pub fn inserted_edges(&self) -> impl Iterator<Item = usize> + '_ {
        self.drawing.inserted.iter().copied()
    }

    /// Whether an edge is marked `inserted`.
    pub fn is_inserted(&self, edge: usize) -> bool {
        self.drawing.inserted.contains(&edge)
    }

    /// A group's frame: the `x` and `y` of its centre, its width and its height.
    pub fn frame(&self, group: usize) -> Option<[f64; 4]> {
        self.drawing.frames.get(&group).copied()
    }

    /// The place of an edge's label: the `x` and `y` of its centre, its width and its height.
    pub fn label_box(&self, edge: usize) -> Option<[f64; 4]> {
        self.drawing.label_boxes.get(&edge).copied()
    }

    /// Whether an edge is marked as running against the [direction](Self::direction).
    pub fn is_reversed(&self, edge: usize) -> bool {
        let in_file = || self.edge_attributes.get(edge, "reversed").is_some_and(Value::is_true);
        self.drawing.reversed.contains(&edge) || (!self.drawing.moved && in_file())
    }

    /// What [`set_crossed`](Self::set_crossed) was given.
    pub fn crossed(&self) -> &[[usize; 2]] {
        &self.drawing.crossed
    }

    /// A result of this run, or else the graph attribute of that name.
    pub fn result(&self, name: &str) -> Option<Value<'_>> {
        self.drawing.results.get(0, name).or_else(|| self.attribute(Element::Graph, name))
    }

    /// Forgets an earlier run: its results, its `inserted` marks and the clockwise lists. Positions stay.
    /// Call it before setting anything of a new run.
    pub fn clear_results(&mut self) {
        if self.has_old_results() {
            // A layout leaves none of these, so beside its results they are the user's.
            let is_insertion = ["outcome", "pairs"].iter().any(|name| self.result(name).is_some());
            // After `--previous` it leaves a count of what has moved.
            let has_count = self.result("moved").and_then(Value::number).is_some();
            let is_users = |name| {
                !is_insertion && EVERYDAY_WORDS.contains(&name) && !(name == "moved" && has_count)
            };
            if self.result("cost_attribute").is_some() {
                self.graph_attributes.remove_all("cost");
            }
            let stale = RESULTS.into_iter().filter(|&name| !is_users(name));
            stale.for_each(|name| self.graph_attributes.remove_all(name));
        }
        let drawing = &mut self.drawing;
        (drawing.lists, drawing.neighbours, drawing.crossed) = Default::default();
        (drawing.inserted, drawing.results, drawing.partner) = Default::default();
        drawing.changed = true;
    }

    /// Replaces the drawing by one position for each node. Exact positions, bends, splines, frames, label boxes and
    /// `reversed` marks go with the old one.
    pub fn set_positions(&mut self, positions: impl IntoIterator<Item = [f64; 2]>) {
        let nodes = self.node_count();
        let drawing = &mut self.drawing;
        drawing.positions.clear();
        drawing.positions.extend(positions.into_iter().take(nodes));
        drawing.exact.clear();
        drawing.boxes.clear();
        (drawing.frames, drawing.reversed) = Default::default();
        (drawing.geographic, drawing.moved, drawing.changed) = (false, true, true);
        drawing.is_finished = true;
        self.clear_paths();
    }

    /// Removes the paths of the edges and the places of their labels.
    #[doc(hidden)]
    pub fn clear_paths(&mut self) {
        let drawing = &mut self.drawing;
        drawing.courses.clear();
        (drawing.label_boxes, drawing.end_label_boxes) = Default::default();
        if drawing.edge_shape.take().is_some() {
            drawing.results.remove_all(EDGE_SHAPE);
            self.graph_attributes.remove_all(EDGE_SHAPE);
        }
        BENDS
            .iter()
            .for_each(|name| self.edge_attributes.remove_where(name, |kind| kind == Kind::Json));
        // A spline of Graphviz's that came by way of NetworkX.
        self.edge_attributes.remove_where("pos", |kind| kind != Kind::Number);
    }

    /// Removes the drawing.
    pub fn clear_positions(&mut self) {
        self.set_positions([]);
    }

    /// Gives a node an exact position, as two fractions `p/q`. Call it after [`set_positions`](Self::set_positions).
    pub fn set_exact(&mut self, node: usize, fractions: [String; 2]) {
        self.drawing.exact.insert(node, fractions);
        self.drawing.changed = true;
    }

    /// Tells the width and height that a layout gave each node, so that DOT output can end edges at the outlines and
    /// so keep their labels in place. Call it after [`set_positions`](Self::set_positions).
    pub fn set_boxes(&mut self, sizes: impl IntoIterator<Item = [f64; 2]>) {
        self.drawing.boxes = sizes.into_iter().take(self.node_count()).collect();
    }

    /// Gives a group a [frame](Self::frame). Call it after [`set_positions`](Self::set_positions).
    pub fn set_frame(&mut self, group: usize, frame: [f64; 4]) {
        assert!(group < self.groups().len(), "a frame needs a group of the document");
        self.drawing.frames.insert(group, frame);
        (self.drawing.moved, self.drawing.changed) = (true, true);
    }

    /// Gives an edge a [label box](Self::label_box). Call it after [`set_positions`](Self::set_positions).
    pub fn set_label_box(&mut self, edge: usize, place: [f64; 4]) {
        assert!(edge < self.edge_count(), "a label needs an edge of the document");
        self.drawing.label_boxes.insert(edge, place);
        (self.drawing.moved, self.drawing.changed) = (true, true);
    }

    /// Marks an edge as [reversed](Self::is_reversed). Call it after [`set_positions`](Self::set_positions).
    pub fn set_reversed(&mut self, edge: usize) {
        assert!(edge < self.edge_count(), "a mark needs an edge of the document");
        self.claim_reversed();
        self.drawing.reversed.insert(edge);
        self.drawing.changed = true;
    }

    pub(super) fn claim_reversed(&mut self) {
        if !std::mem::replace(&mut self.drawing.owns_reversed, true) {
            self.drawing.displaced_reversed = self.edge_attributes.rename("reversed", "reversed_");
        }
    }

    /// Sets a node's neighbours in clockwise order.
    pub fn set_clockwise(&mut self, node: usize, neighbours: impl IntoIterator<Item = usize>) {
        let nodes = self.node_count();
        let drawing = &mut self.drawing;
        let start = drawing.neighbours.len() as u32;
        drawing.neighbours.extend(neighbours.into_iter().map(|neighbour| neighbour as u32));
        drawing.lists.resize(nodes, NO_LIST);
        drawing.lists[node] = [start, drawing.neighbours.len() as u32];
        drawing.changed = true;
    }

    /// Marks every edge between two nodes as `inserted`, adding one if there is none. Returns the first.
    pub fn insert_edge(&mut self, source: usize, target: usize) -> usize {
        let joins = |&edge: &usize| {
            self.edge(edge) == [source, target] || self.edge(edge) == [target, source]
        };
        let mut edges: Vec<usize> = (0..self.edge_count()).filter(joins).collect();
        if edges.is_empty() {
            edges.push(self.add_edge(source, target));
        }
        self.drawing.inserted.extend(&edges);
        self.drawing.changed = true;
        edges[0]
    }

    /// Marks an edge as `inserted`, as after [`clear_results`](Self::clear_results) for an earlier one.
    pub fn mark_inserted(&mut self, edge: usize) {
        assert!(edge < self.edge_count(), "a mark needs an edge of the document");
        self.drawing.inserted.insert(edge);
        self.drawing.changed = true;
    }

    /// Sets a result, which is written as a graph attribute.
    ///
    /// If `seconds` is an object without `write`, the JSON writer adds its own time under that name.
    pub fn set_result(&mut self, name: &str, value: impl Into<serde_json::Value>) {
        match value.into() {
            serde_json::Value::String(text) => self.set_result_value(name, Value::Text(&text)),
            serde_json::Value::Number(number) => {
                self.set_result_value(name, Value::Number(&number.to_string()))
            }
            other => self.set_result_value(name, Value::Json(&other.to_string())),
        }
    }

    /// Sets a result to a number of any length, spelled as in JSON. Other text is kept as a string.
    pub fn set_result_number(&mut self, name: &str, digits: &str) {
        self.set_result_value(name, Value::untyped(digits));
    }

    /// Sets the result `crossed`: the edges that the inserted one crosses, each as its left and its right node.
    pub fn set_crossed(&mut self, crossed: impl IntoIterator<Item = [usize; 2]>) {
        self.drawing.crossed = crossed.into_iter().collect();
        self.set_pairs("crossed", &self.drawing.crossed.clone());
    }

    /// Sets the result `partner`: edges, each as its left and its right node, as in
    /// [`set_crossed`](Self::set_crossed).
    pub fn set_partner(&mut self, partner: impl IntoIterator<Item = [usize; 2]>) {
        self.drawing.partner = partner.into_iter().collect();
        self.set_pairs("partner", &self.drawing.partner.clone());
    }

    /// Sets the result `curve_crossed`, in the same form.
    #[doc(hidden)]
    pub fn set_curve_crossed(&mut self, crossed: &[[usize; 2]]) {
        self.set_pairs("curve_crossed", crossed);
    }

    fn set_pairs(&mut self, name: &str, pairs: &[[usize; 2]]) {
        let pairs: Vec<String> = pairs.iter().map(|&ends| id_list(self, ends)).collect();
        self.set_result_value(name, Value::Json(&format!("[{}]", pairs.join(","))));
    }

    fn set_result_value(&mut self, name: &str, value: Value) {
        self.graph_attributes.remove(0, name);
        self.drawing.results.set(0, name, value);
        self.drawing.changed = true;
    }

    /// A user's own attribute may be called `method`; it is a result only beside these.
    pub(super) fn has_old_results(&self) -> bool {
        let has = |name| self.attribute(Element::Graph, name).is_some();
        (has("outcome") && (has("lower_bound") || has("optimal")))
            || (has("crossings") && self.placed_count() > 0)
            || has("centre_crossings")
            || (has("pairs") && has("embedding"))
    }

    /// Sets a position found in the file.
    pub(crate) fn place(&mut self, node: usize, position: [f64; 2]) {
        if self.drawing.positions.len() <= node {
            self.drawing.positions.resize(node + 1, UNPLACED);
        }
        self.drawing.positions[node] = position;
    }

    /// Sets a position from coordinates that the file gives apart.
    #[inline]
    pub(crate) fn place_parts(&mut self, node: usize, parts: [Option<f64>; 2]) -> Result<()> {
        match parts {
            [Some(x), Some(y)] => self.place(node, [x, y]),
            [None, None] => {}
            _ => return Err(self.half_placed(node)),
        }
        Ok(())
    }

    #[cold]
    fn half_placed(&self, node: usize) -> Error {
        Error::new(format!("the node {} has only one of x and y", quoted(self.id(node).text())))
    }

    /// Turns the drawing upside down, for a file whose y points down.
    pub(crate) fn mirror(&mut self) {
        let drawing = &mut self.drawing;
        let [tails, heads] = &mut drawing.end_label_boxes;
        let boxes = [&mut drawing.frames, &mut drawing.label_boxes, tails, heads];
        let boxes = boxes.into_iter().flat_map(BTreeMap::values_mut);
        let heights = drawing.positions.iter_mut().map(|[_, y]| y).chain(boxes.map(|[_, y, ..]| y));
        heights.for_each(|y| *y = 0.0 - *y);
        drawing.courses.values_mut().for_each(|course| course.scale([1.0, -1.0]));
        for [_, y] in drawing.exact.values_mut().filter(|[_, y]| !y.starts_with('0') || y.len() > 1)
        {
            *y = y.strip_prefix('-').map_or_else(|| format!("-{y}"), str::to_owned);
        }
    }

    /// Multiplies the coordinates of a drawing with straight edges. The boxes of labels keep their size.
    #[doc(hidden)]
    pub fn stretch(&mut self, [wide, high]: [f64; 2]) {
        let drawing = &mut self.drawing;
        for [x, y] in &mut drawing.positions {
            (*x, *y) = (*x * wide, *y * high);
        }
        for [x, y, ..] in drawing.label_boxes.values_mut() {
            (*x, *y) = (*x * wide, *y * high);
        }
        for [x, y, width, height] in drawing.frames.values_mut() {
            (*x, *y, *width, *height) = (*x * wide, *y * high, *width * wide, *height * high);
        }
        drawing.exact.clear();
    }

    /// Multiplies every x of the positions and paths.
    #[cfg(feature = "pictures")]
    pub(crate) fn narrow(&mut self, scale: f64) {
        self.drawing.positions.iter_mut().for_each(|[x, _]| *x *= scale);
        self.drawing.courses.values_mut().for_each(|course| course.scale([scale, 1.0]));
    }

    /// Completes a document that a reader has filled.
    pub(crate) fn finish_reading(&mut self) {
        // A route that was written without a drawing does not run through the old places.
        let outcome = self.attribute(Element::Graph, "outcome").map(Value::text);
        let is_bare_route = outcome == Some("found") && self.has_old_results();
        if self.drawing.positions.is_empty() && !is_bare_route {
            self.place_on_globe();
        }
        self.side_labels = self.side_labels.or_else(|| Some(self.side_labels_as_read()));
        self.list_members();
        self.find_edge_frames();
        self.drawing.is_finished |= self.has_old_results();
        self.drawing.changed = false;
    }

    fn place_on_globe(&mut self) {
        for (node, degrees) in self.degrees().collect::<Vec<_>>() {
            self.place(node, degrees);
            self.drawing.geographic = true;
        }
    }

    /// The nodes that have a longitude and a latitude.
    fn degrees(&self) -> impl Iterator<Item = (usize, [f64; 2])> {
        let key = |names: &[&str]| {
            let mut keys = self.node_attributes.keys();
            keys.find(|key| names.iter().any(|name| name.eq_ignore_ascii_case(key)))
        };
        let keys = key(&["longitude", "lon", "lng", "long"]).zip(key(&["latitude", "lat"]));
        keys.into_iter().flat_map(move |(east, north)| {
            (0..self.node_count()).filter_map(move |node| {
                let part = |key| self.node_attributes.get(node, key)?.number();
                Some((node, [part(east)?, part(north)?]))
            })
        })
    }

    /// If the positions are degrees, the length of one of longitude in those of latitude, in the middle of the map.
    #[cfg(feature = "pictures")]
    pub(crate) fn longitude_scale(&self) -> Option<f64> {
        let at_home =
            self.degrees().filter(|&(node, degrees)| self.position(node) == Some(degrees));
        // OSMnx has degrees as x and y, and says so in `crs`.
        let is_stated =
            self.attribute(Element::Graph, "crs").is_some_and(|crs| crs.text().contains("4326"));
        if !is_stated && 2 * at_home.count() <= self.node_count() {
            return None;
        }
        let latitudes = || (0..self.node_count()).filter_map(|node| Some(self.position(node)?[1]));
        let (south, north) = (latitudes().reduce(f64::min)?, latitudes().reduce(f64::max)?);
        let has_boxes = !self.drawing.frames.is_empty()
            || !self.drawing.label_boxes.is_empty()
            || self.edge_shape().is_some();
        (-90.0 <= south && north <= 90.0 && !has_boxes)
            .then(|| f64::midpoint(south, north).to_radians().cos())
    }
}
