//! Reads one node-link graph.

use super::Dialect;
use crate::document::{
    Cursor, Document, Kind, Token, Value, fractions, read_clockwise, unknown_node,
};
use crate::error::{Error, Result, quoted};
use crate::number;

/// Reads the graph that starts at `start`. Returns it with the offset of its end.
pub(super) fn read(text: &str, start: usize) -> Result<(Document, usize)> {
    let mut cursor = Cursor::new(text, start);
    let mut reader = GraphReader { text, ..Default::default() };
    if cursor.peek() != Some(b'{') {
        let start = cursor.at;
        cursor.skip()?;
        return Err(Error::at(start, "a graph is a JSON object with \"nodes\" and \"edges\""));
    }
    cursor.object("an object", |cursor, key| reader.member(cursor, key))?;
    Ok((reader.finish().map_err(|error| error.or_at(start))?, cursor.at))
}

#[derive(Default)]
struct GraphReader<'a> {
    text: &'a str,
    document: Document,
    dialect: Dialect,
    has_nodes: bool,
    has_edges: bool,
    /// Whether any node had an `id`.
    has_ids: bool,
    /// Where the edges are, if they came before the nodes.
    early_edges: Option<usize>,
    /// Where each node's clockwise list is. A list may name later nodes, so all are read at the end.
    lists: Vec<(u32, u32)>,
}

/// How edges name their ends.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Id,
    Position,
    Name,
}

impl<'a> GraphReader<'a> {
    fn member(&mut self, cursor: &mut Cursor<'a>, key: &str) -> Result<()> {
        match key {
            "nodes" if self.has_nodes => {
                return Err(Error::at(cursor.at, "the graph has two lists of nodes"));
            }
            "edges" | "links" if self.has_edges => {
                return Err(Error::at(cursor.at, "the graph has two lists of edges"));
            }
            "nodes" => {
                self.has_nodes = true;
                cursor.array("an array of nodes", |cursor| self.node(cursor))?;
            }
            "edges" | "links" => {
                (self.has_edges, self.dialect.links) = (true, key == "links");
                if self.has_nodes {
                    return self.edges(cursor);
                }
                self.early_edges = Some(cursor.at);
                cursor.skip()?;
            }
            "graph" if cursor.peek() == Some(b'{') => {
                cursor.object("an object", |cursor, key| {
                    self.document.graph_attributes.set(0, key, cursor.token()?.value());
                    Ok(())
                })?
            }
            _ => self.dialect.others.set(0, key, cursor.token()?.value()),
        }
        Ok(())
    }

    fn node(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let (start, node) = (cursor.at, self.document.node_count());
        let (mut id, mut position) = (None, [None; 2]);
        if cursor.peek() == Some(b'{') {
            cursor.object("a node", |cursor, key| {
                match key {
                    "id" => id = Some(cursor.token()?),
                    "x" => position[0] = coordinate(cursor)?,
                    "y" => position[1] = coordinate(cursor)?,
                    _ => self.node_member(cursor, node, key)?,
                }
                Ok(())
            })?;
        } else {
            id = Some(cursor.token()?);
        }
        self.has_ids |= id.is_some();
        let mut digits = itoa::Buffer::new();
        let id = id.as_ref().map_or_else(|| Value::Number(digits.format(node)), Token::value);
        if id.is_null() {
            return Err(Error::at(start, "a node's id is null"));
        }
        let added =
            self.document.add_node(id).and_then(|_| self.document.place_parts(node, position));
        added.map_err(|error| error.or_at(start))
    }

    fn node_member(&mut self, cursor: &mut Cursor<'a>, node: usize, key: &str) -> Result<()> {
        match key {
            "clockwise" | "exact" if cursor.peek() == Some(b'n') => cursor.skip()?,
            "clockwise" => {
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

    /// Reads the edges by id. If that fails, they may be in one of d3's other manners.
    fn edges(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let start = *cursor;
        let Err(error) = self.edges_by(cursor, Ends::Id) else { return Ok(()) };
        let numbered = (0..self.document.node_count())
            .any(|node| self.document.id(node).kind() == Kind::Number);
        let other = match (self.has_ids, numbered) {
            (false, _) => Ends::Name,
            (true, false) => Ends::Position,
            // With numbers for ids, an unknown id is far more likely a mistake than a position.
            (true, true) => return Err(error),
        };
        *cursor = start;
        self.dialect.by_position = other == Ends::Position;
        let later = |second: Error| if second.offset() > error.offset() { second } else { error };
        self.edges_by(cursor, other).map_err(later)
    }

    fn edges_by(&mut self, cursor: &mut Cursor<'a>, ends: Ends) -> Result<()> {
        let document = &mut self.document;
        (document.edges, document.edge_attributes, document.drawing.inserted) = Default::default();
        if ends == Ends::Name {
            document.rename_nodes_by("name");
        }
        cursor.array("an array of edges", |cursor| self.edge(cursor, ends))
    }

    #[inline]
    fn edge(&mut self, cursor: &mut Cursor<'a>, manner: Ends) -> Result<()> {
        let (start, edge) = (cursor.at, self.document.edge_count());
        let mut ends = [None; 2];
        if cursor.peek() == Some(b'[') {
            self.edge_as_array(cursor, manner, &mut ends)?;
        } else {
            cursor.object("an edge with \"source\" and \"target\"", |cursor, key| {
                match key {
                    "source" => ends[0] = Some(self.end(cursor, manner)?),
                    "target" => ends[1] = Some(self.end(cursor, manner)?),
                    _ => self.edge_member(cursor, edge, key)?,
                }
                Ok(())
            })?;
        }
        let [Some(source), Some(target)] = ends else {
            return Err(Error::at(start, "an edge needs a \"source\" and a \"target\""));
        };
        self.document.edges.push([source as u32, target as u32]);
        Ok(())
    }

    /// `[source, target]`, perhaps followed by a weight or by attributes.
    fn edge_as_array(
        &mut self,
        cursor: &mut Cursor<'a>,
        manner: Ends,
        ends: &mut [Option<usize>; 2],
    ) -> Result<()> {
        let (edge, mut index) = (self.document.edge_count(), 0);
        cursor.array("an edge", |cursor| {
            match index {
                0 | 1 => ends[index] = Some(self.end(cursor, manner)?),
                2 if cursor.peek() == Some(b'{') => {
                    cursor
                        .object("attributes", |cursor, key| self.edge_member(cursor, edge, key))?;
                }
                2 => self.edge_member(cursor, edge, "weight")?,
                _ => {
                    return Err(Error::at(
                        cursor.at,
                        "an edge given as an array has at most three items",
                    ));
                }
            }
            index += 1;
            Ok(())
        })
    }

    fn edge_member(&mut self, cursor: &mut Cursor<'a>, edge: usize, key: &str) -> Result<()> {
        let token = cursor.token()?;
        if key == "inserted" && token.value().is_true() {
            self.document.drawing.inserted.insert(edge);
        } else {
            self.document.edge_attributes.set(edge, key, token.value());
        }
        Ok(())
    }

    #[inline]
    fn end(&mut self, cursor: &mut Cursor<'a>, manner: Ends) -> Result<usize> {
        let start = cursor.at;
        let token =
            if cursor.peek() == Some(b'{') { id_of_object(cursor)? } else { cursor.token()? };
        let node = match token.value() {
            id if !self.has_nodes && !id.is_null() => Some(self.document.intern(id)),
            Value::Number(digits) if manner == Ends::Position => {
                digits.parse().ok().filter(|&node| node < self.document.node_count())
            }
            _ if manner == Ends::Position => None,
            id => self.document.find_typed(id),
        };
        node.ok_or_else(|| unknown_node(start, "an edge", token.value()))
    }

    fn finish(mut self) -> Result<Document> {
        if !self.has_nodes && !self.has_edges {
            return Err(Error::new(
                "the JSON object has neither \"nodes\" nor \"edges\", so it is not a node-link graph",
            ));
        }
        if let Some(start) = self.early_edges {
            self.edges(&mut Cursor::new(self.text, start))?;
        }
        if !self.has_edges {
            self.check_no_other_edges()?;
        }
        for &(node, start) in &self.lists {
            read_clockwise(
                &mut self.document,
                node as usize,
                Cursor::new(self.text, start as usize),
            )?;
        }
        let mut document = self.document;
        document.directed = self.dialect.others.get(0, "directed").is_some_and(Value::is_true);
        document.lift_directions();
        pin_fixed_nodes(&mut document);
        document.lift_edge_marks();
        document.lift_clusters()?;
        document.keep_dialect(self.dialect);
        Ok(document)
    }

    /// Reading such a file as a graph without edges would be a silent mistake.
    fn check_no_other_edges(&self) -> Result<()> {
        let names = ["edges", "links", "adjacency", "arcs", "connections", "relationships"];
        match self
            .dialect
            .others
            .keys()
            .find(|key| names.iter().any(|name| name.eq_ignore_ascii_case(key.trim())))
        {
            Some(key) => Err(Error::new(format!(
                "the edges must be under \"edges\" or \"links\", not {}",
                quoted(key)
            ))),
            None => Ok(()),
        }
    }
}

/// Once d3 has run, an edge holds its two nodes whole.
fn id_of_object<'a>(cursor: &mut Cursor<'a>) -> Result<Token<'a>> {
    let (start, mut id, mut index) = (cursor.at, None, None);
    cursor.object("a node", |cursor, key| {
        match key {
            "id" => id = Some(cursor.token()?),
            "index" => index = Some(cursor.token()?),
            _ => cursor.skip()?,
        }
        Ok(())
    })?;
    id.or(index).ok_or_else(|| Error::at(start, "this end of an edge has no \"id\""))
}

/// d3 holds a node in place at `fx`, `fy`.
fn pin_fixed_nodes(document: &mut Document) {
    for node in 0..document.node_count() {
        if let [Some(x), Some(y)] =
            ["fx", "fy"].map(|key| document.node_attributes.get(node, key)?.number())
        {
            if document.position(node).is_none() {
                document.place(node, [x, y]);
            }
            if document.node_attributes.get(node, "pinned").is_none() {
                document.node_attributes.set(node, "pinned", Value::TRUE);
            }
        }
    }
}

fn coordinate(cursor: &mut Cursor) -> Result<Option<f64>> {
    let (start, token) = (cursor.at, cursor.token()?);
    match token.value() {
        Value::Json("null") | Value::Text("") => Ok(None),
        value => number::coordinate(value.text()).map(Some).map_err(|error| error.or_at(start)),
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
