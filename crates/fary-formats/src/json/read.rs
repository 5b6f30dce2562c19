//! Reads one node-link graph.

use super::shape::{Shape, end_keys, first_item, holds_elements, members};
use super::{Dialect, arrows, cytoscape, graphology, react_flow, tables};
use crate::document::{Cursor, Document, Token, Value, fractions, read_clockwise};
use crate::error::{Error, Result, quoted};
use crate::{limits, number};

/// What files call their lists if not `nodes`, and if not `edges` or `links`, in any case.
const NODE_LISTS: [&str; 3] = ["nodes", "vertices", "nodeDataArray"];
const EDGE_LISTS: [&str; 7] =
    ["edges", "links", "arcs", "connections", "relations", "relationships", "linkDataArray"];

/// Reads the graph that starts at `start`, in whichever shape. Returns it with the offset of its end.
pub(super) fn read(text: &str, start: usize) -> Result<(Document, usize)> {
    let mut cursor = Cursor::new(text, start);
    let (first, start) = (cursor.peek(), cursor);
    let document = match first {
        Some(b'[') if holds_elements(start) => cytoscape::read(&mut cursor),
        Some(b'[') if first_item(start).is_some() => {
            read_edges(start, |own| own.edges(&mut cursor))
        }
        Some(b'{') => match Shape::of(start) {
            Shape::Edge => read_edges(start, |own| own.edge_records(&mut cursor)),
            Shape::Columns => cursor.skip().and_then(|()| tables::read_columns(start)),
            Shape::Graph | Shape::Element => read_object(&mut cursor, None, cytoscape::read),
        },
        _ => cursor
            .skip()
            .and(Err(Error::new("a graph is a JSON object with \"nodes\" and \"edges\""))),
    };
    Ok((document.map_err(|error| error.or_at(start.at))?, cursor.at))
}

/// A graph that is nothing but edges.
fn read_edges<'a>(
    start: Cursor<'a>,
    read: impl FnOnce(&mut GraphReader<'a>) -> Result<()>,
) -> Result<Document> {
    let mut reader = GraphReader::new(start);
    read(&mut reader)?;
    reader.finish()
}

/// `wrapper` is the key under which the object stands, unless it is the outermost.
pub(super) fn read_object(
    cursor: &mut Cursor,
    wrapper: Option<&str>,
    read_cytoscape: fn(&mut Cursor) -> Result<Document>,
) -> Result<Document> {
    let (start, mut reader) = (*cursor, GraphReader::new(*cursor));
    let read = cursor.object("an object", |cursor, key| reader.member(cursor, key));
    if reader.is_cytoscape {
        *cursor = start;
        return read_cytoscape(cursor);
    }
    read?;
    let kind = reader.dialect.others.get(0, "type").map_or("", Value::text);
    if !reader.has_nodes && matches!(kind, "FeatureCollection" | "Feature" | "Topology") {
        let name = if kind == "Topology" { "TopoJSON" } else { "GeoJSON" };
        return Err(Error::new(format!(
            "the input is {name}, which holds shapes and no graph; give the edges as a table with source_x, source_y, target_x and target_y"
        )));
    }
    let listed = reader.arrays.iter().find(|(key, _)| key == "graphs").map(|&(_, list)| list);
    if reader.find_lists()? {
        // In JSON Graph Format a graph is directed unless it says otherwise.
        let is_jgf = matches!(wrapper, Some("graph" | "graphs")) && !reader.dialect.links;
        if is_jgf && !reader.dialect.others.has_key("directed") {
            reader.dialect.others.set(0, "directed", Value::TRUE);
        }
        return reader.finish();
    }
    if let Some((key, mut inner)) =
        wrapped_graph(reader.objects, listed)?.filter(|_| wrapper.is_none())
    {
        let mut document = read_object(&mut inner, Some(&key), read_cytoscape)?;
        document.is_partial = true;
        return Ok(document);
    }
    tables::read_neighbours(start)?.ok_or_else(|| {
        let tree = if reader.dialect.others.has_key("children") {
            "; fary does not read a tree of nested \"children\""
        } else {
            ""
        };
        Error::new(format!(
            "the JSON object has neither \"nodes\" nor \"edges\", so it is not a node-link graph{tree}"
        ))
    })
}

/// JSON Graph Format, among others, wraps its one graph in an object, or lists it under `graphs`.
fn wrapped_graph<'a>(
    mut objects: Vec<(String, Cursor<'a>)>,
    listed: Option<Cursor<'a>>,
) -> Result<Option<(String, Cursor<'a>)>> {
    if let Some(mut list) = listed {
        let mut count = 0;
        list.array("an array of graphs", |item| {
            count += 1;
            if count > 1 {
                return Err(Error::at(
                    item.at,
                    "\"graphs\" lists several; give each on a line of its own",
                ));
            }
            objects.push(("graphs".to_owned(), *item));
            item.skip()
        })?;
    }
    objects.retain(|&(_, place)| {
        { place }.peek() == Some(b'{')
            && members(place, |key| matches!(key, "nodes" | "edges" | "links")).is_none()
    });
    Ok(objects.pop().filter(|_| objects.is_empty()))
}

pub(super) struct GraphReader<'a> {
    start: Cursor<'a>,
    pub document: Document,
    pub dialect: Dialect,
    pub has_nodes: bool,
    has_edges: bool,
    /// Whether any node had an `id`.
    pub has_ids: bool,
    /// Whether the nodes have their `key` for an id.
    pub is_keyed: bool,
    is_cytoscape: bool,
    /// Where the edges are, if they came before the nodes.
    early_edges: Option<Cursor<'a>>,
    /// The arrays and objects among the members that are not understood at once.
    arrays: Vec<(String, Cursor<'a>)>,
    objects: Vec<(String, Cursor<'a>)>,
    /// Why the first `x` or `y` that made no position did not.
    unplaced: Option<Error>,
    /// Where each node's clockwise list is. A list may name later nodes, so all are read at the end.
    lists: Vec<(u32, u32)>,
}

impl<'a> GraphReader<'a> {
    fn new(start: Cursor<'a>) -> Self {
        Self {
            start,
            document: Document::new(),
            dialect: Dialect::default(),
            has_nodes: false,
            has_edges: false,
            has_ids: false,
            is_keyed: false,
            is_cytoscape: false,
            early_edges: None,
            arrays: Vec::new(),
            objects: Vec::new(),
            unplaced: None,
            lists: Vec::new(),
        }
    }

    fn member(&mut self, cursor: &mut Cursor<'a>, key: &str) -> Result<()> {
        let is_first_list = !self.has_nodes && !self.has_edges;
        match key {
            "nodes" | "edges" | "elements" if is_first_list && is_of_cytoscape(*cursor, key) => {
                self.is_cytoscape = true;
                return Err(Error::new("this is Cytoscape's JSON"));
            }
            "nodes" if self.has_nodes => {
                return Err(Error::at(cursor.at, "the graph has two lists of nodes"));
            }
            "edges" | "links" if self.has_edges => {
                return Err(Error::at(cursor.at, "the graph has two lists of edges"));
            }
            "nodes" => self.nodes(cursor)?,
            "edges" | "links" => {
                (self.has_edges, self.dialect.links) = (true, key == "links");
                if self.has_nodes {
                    return self.edges(cursor);
                }
                self.early_edges = Some(*cursor);
                cursor.skip()?;
            }
            "graph" if cursor.peek() == Some(b'{') => {
                self.objects.push((key.to_owned(), *cursor));
                limits::check_counts(0, 0, 0, self.objects.len() / 2)?;
                self.document.graph_attributes.set_members(0, cursor)?;
            }
            // Past the limit, the keys can only be vertices that list their neighbours.
            _ if self.dialect.others.check_size().is_err() => cursor.skip()?,
            _ => {
                match cursor.peek() {
                    _ if self.arrays.len() + self.objects.len() > limits::ATTRIBUTE_NAMES => {}
                    Some(b'[') => self.arrays.push((key.to_owned(), *cursor)),
                    Some(b'{') => self.objects.push((key.to_owned(), *cursor)),
                    _ => {}
                }
                self.dialect.others.set(0, key, cursor.token()?.value());
            }
        }
        Ok(())
    }

    /// An array of nodes, or an object of them by their ids.
    fn nodes(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        self.has_nodes = true;
        if cursor.peek() == Some(b'{') {
            cursor.object("an object of nodes", |cursor, id| self.node(cursor, Some(id)))
        } else {
            cursor.array("an array of nodes", |cursor| self.node(cursor, None))
        }
    }

    fn node(&mut self, cursor: &mut Cursor<'a>, name: Option<&str>) -> Result<()> {
        let (start, node) = (cursor.at, self.document.node_count());
        let (mut id, mut position) = (None, [None, None]);
        if cursor.peek() == Some(b'{') {
            cursor.object("a node", |cursor, key| {
                match key {
                    "id" => id = Some(cursor.token()?),
                    "x" => position[0] = Some((cursor.at, cursor.token()?)),
                    "y" => position[1] = Some((cursor.at, cursor.token()?)),
                    _ => self.node_member(cursor, node, key)?,
                }
                self.document.node_attributes.check_size()
            })?;
        } else if name.is_some() {
            self.node_member(cursor, node, "value")?;
        } else {
            id = Some(cursor.token()?);
        }
        self.has_ids |= id.is_some() || name.is_some();
        let mut digits = itoa::Buffer::new();
        let id = name.map(Value::Text).or(id.as_ref().map(Token::value));
        let id = id.unwrap_or_else(|| Value::Number(digits.format(node)));
        if id.is_null() {
            return Err(Error::at(start, "a node's id is null"));
        }
        let added =
            self.document.add_node(id).and_then(|_| limits::check_counts(node + 1, 0, 0, 0));
        added.and_then(|()| self.place(node, position, start)).map_err(|error| error.or_at(start))
    }

    /// An `x` and a `y` that make no position are attributes, such as the features and the class of a sample.
    #[inline]
    fn place(
        &mut self,
        node: usize,
        parts: [Option<(usize, Token)>; 2],
        start: usize,
    ) -> Result<()> {
        if parts.iter().all(Option::is_none) {
            return Ok(());
        }
        let is_given = |value: Value| !value.is_null() && !value.text().is_empty();
        let parts = parts.map(|part| part.filter(|(_, token)| is_given(token.value())));
        let coordinate = |(at, token): &(usize, Token)| {
            number::coordinate(token.value().text()).map_err(|error| error.or_at(*at))
        };
        let [x, y] = parts.each_ref().map(|part| part.as_ref().map(coordinate).transpose());
        let placed = x.and_then(|x| self.document.place_parts(node, [x, y?]));
        let Err(error) = placed else { return Ok(()) };
        let is_number =
            |(_, token): &(usize, Token)| number::lenient(token.value().text()).is_some();
        if parts.iter().all(|part| part.as_ref().is_some_and(is_number)) {
            return Err(error);
        }
        self.unplaced.get_or_insert(error.or_at(start));
        for (name, (_, token)) in
            ["x", "y"].iter().zip(&parts).filter_map(|(n, p)| Some((n, p.as_ref()?)))
        {
            self.document.node_attributes.set(node, name, token.value());
        }
        Ok(())
    }

    fn node_member(&mut self, cursor: &mut Cursor<'a>, node: usize, key: &str) -> Result<()> {
        match key {
            "clockwise" | "exact" if cursor.peek() == Some(b'n') => cursor.skip()?,
            "clockwise" => {
                limits::check_counts(self.lists.len(), 0, 0, 0)?;
                self.lists.push((node as u32, cursor.at as u32));
                cursor.skip()?;
            }
            "exact" => self.document.set_exact(node, fractions(cursor)?),
            "pos" => match pair(*cursor)? {
                Some(position) => {
                    self.dialect.pos = true;
                    self.document.place(node, position);
                    cursor.skip()?;
                }
                None => self.document.node_attributes.set(node, key, cursor.token()?.value()),
            },
            _ => self.document.node_attributes.set(node, key, cursor.token()?.value()),
        }
        Ok(())
    }

    /// Reads the lists that had to wait or go by other names. Returns whether there are any at all.
    fn find_lists(&mut self) -> Result<bool> {
        let is_among = |names: &[&str], key: &str| {
            names.iter().any(|name| name.eq_ignore_ascii_case(key.trim()))
        };
        let arrays = std::mem::take(&mut self.arrays);
        let mut lists = arrays.iter().filter(|(key, list)| {
            let first = first_item(*list);
            let holds_pairs = first.is_none_or(|item| first_item(item).is_some());
            !self.has_edges
                && (first.and_then(end_keys).is_some()
                    || (is_among(&EDGE_LISTS, key) && holds_pairs))
        });
        let other_edges = match (lists.next(), lists.next()) {
            (Some((one, _)), Some((two, _))) => {
                let (one, two) = (quoted(one), quoted(two));
                return Err(Error::new(format!(
                    "both {one} and {two} may hold the edges; call one \"edges\""
                )));
            }
            (found, _) => found,
        };
        let other_nodes = arrays.iter().find(|(key, _)| is_among(&NODE_LISTS, key));
        if let Some((key, list)) = other_nodes.filter(|_| !self.has_nodes) {
            self.dialect.others.remove(0, key);
            self.nodes(&mut { *list })?;
        }
        if let Some((key, list)) = other_edges {
            self.dialect.others.remove(0, key);
            self.document.warn(format!("the edges are read from {}", quoted(key)));
            (self.has_edges, self.early_edges) = (true, Some(*list));
        }
        if self.has_nodes && !self.has_edges {
            // Reading such a file as a graph without edges would be a silent mistake.
            let is_of_edges =
                |key: &&str| is_among(&EDGE_LISTS, key) || is_among(&["adjacency"], key);
            if let Some(key) = self.dialect.others.keys().find(is_of_edges) {
                let cause =
                    format!("the edges must be under \"edges\" or \"links\", not {}", quoted(key));
                return Err(Error::new(cause));
            }
            if self.document.node_count() > 1 {
                self.document
                    .warn("the file has no \"edges\" or \"links\", so the graph has no edges");
            }
        }
        if let Some(mut list) = self.early_edges {
            self.edges(&mut list)?;
        }
        Ok(self.has_nodes || self.has_edges)
    }

    fn finish(self) -> Result<Document> {
        let GraphReader { start, mut document, mut dialect, .. } = self;
        dialect.others.check_size()?;
        match self.unplaced {
            Some(error) if document.placed_count() > 0 && !dialect.pos => return Err(error),
            Some(_) => {
                document.warn("no node has two numbers as x and y, so these are read as attributes")
            }
            None => {}
        }
        for (node, at) in self.lists {
            read_clockwise(&mut document, node as usize, start.moved_to(at as usize))?;
        }
        if !self.has_nodes {
            document.warn_of_lookalikes();
        }
        if self.is_keyed {
            graphology::flatten(&mut document, &mut dialect)?;
        }
        document.directed = dialect.others.get(0, "directed").is_some_and(Value::is_true);
        let is_of_react_flow = react_flow::is_shown(&document);
        if !dialect.others.has_key("directed") {
            if dialect.end_keys.is_some() {
                arrows::follow_vis(&mut document, dialect.others.get(0, "options"));
            } else if is_of_react_flow {
                arrows::follow_markers(&mut document);
            }
            if document.directed {
                dialect.others.set(0, "directed", Value::TRUE);
            }
        }
        let is_of_vis = dialect.end_keys.as_ref().is_some_and(|keys| *keys == ["from", "to"]);
        if is_of_vis && document.placed_count() > 0 && !dialect.others.has_key("y_axis") {
            document.warn(
                "y is taken to point down, as in vis.js; if it points up, add \"y_axis\": \"up\"",
            );
            dialect.others.set(0, "y_axis", Value::Text("down"));
        }
        if is_of_vis
            && document.node_attributes.has_key("fixed")
            && !document.node_attributes.has_key("pinned")
        {
            document
                .warn("the \"fixed\" of vis.js is ignored; \"pinned\": true keeps a node in place");
        }
        document.lift_directions();
        pin_fixed_nodes(&mut document);
        document.lift_edge_marks();
        if is_of_react_flow {
            react_flow::interpret(&mut document)?;
        }
        document.lift_clusters_and_ranks()?;
        if dialect.points_down() {
            document.mirror();
        }
        document.keep_dialect(dialect);
        Ok(document)
    }
}

fn is_of_cytoscape(list: Cursor, key: &str) -> bool {
    let holds_lists =
        || key == "elements" && members(list, |key| matches!(key, "nodes" | "edges")).is_none();
    if { list }.peek() == Some(b'{') { holds_lists() } else { holds_elements(list) }
}

/// d3 holds a node in place at `fx`, `fy`.
fn pin_fixed_nodes(document: &mut Document) {
    for node in 0..document.node_count() {
        match ["fx", "fy"].map(|key| document.node_attributes.get(node, key)?.number()) {
            [Some(x), Some(y)] => {
                if document.position(node).is_none() {
                    document.place(node, [x, y]);
                }
                if document.node_attributes.get(node, "pinned").is_none() {
                    document.node_attributes.set(node, "pinned", Value::TRUE);
                }
            }
            [Some(_), None] => {
                document.warn("fx without fy is ignored; only both together pin a node")
            }
            [None, Some(_)] => {
                document.warn("fy without fx is ignored; only both together pin a node")
            }
            [None, None] => {}
        }
    }
}

/// The position at the cursor, if it is an array of two numbers.
fn pair(mut cursor: Cursor) -> Result<Option<[f64; 2]>> {
    let (start, token) = (cursor.at, cursor.token()?);
    let Value::Json(json) = token.value() else { return Ok(None) };
    let parts = json.strip_prefix('[').and_then(|json| json.strip_suffix(']')?.split_once(','));
    let Some((x, y)) = parts.filter(|(x, y)| x.parse::<f64>().is_ok() && y.parse::<f64>().is_ok())
    else {
        return Ok(None);
    };
    let [x, y] = [x, y].map(|text| number::coordinate(text).map_err(|error| error.or_at(start)));
    Ok(Some([x?, y?]))
}
