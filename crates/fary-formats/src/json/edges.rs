//! Reads the edges of a node-link graph, however they name their ends.

use super::read::GraphReader;
use super::shape::{end_keys, end_members, first_item, is_header, members};
use crate::document::{Cursor, Document, Kind, Token, Value, unknown_node};
use crate::error::{Error, Result, quoted};
use crate::limits;

/// What may stand for the `id` of nodes that have none.
const KEYS: [&str; 6] = ["key", "ID", "Id", "_id", "uid", "v"];
const NAMES: [&str; 2] = ["name", "label"];

/// How edges name their ends.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Id,
    Position,
    Attribute(&'static str),
}

impl<'a> GraphReader<'a> {
    /// Reads an array of edges in the first manner in which every end is a node.
    pub fn edges(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let (start, mut furthest) = (*cursor, None::<Error>);
        self.name_ends(first_item(start));
        let header = first_item(start).filter(|&row| !self.has_nodes && is_header(row));
        if header.is_some() {
            self.document.warn("the first pair is read as a header, not as an edge");
        }
        let header = header.map(|row| row.at);
        for manner in self.manners(kind_of_ends(start)) {
            let document = &mut self.document;
            if let Ends::Attribute(name) = manner
                && !document.rename_nodes_by(name)
            {
                continue;
            }
            (document.edges, document.edge_attributes, document.drawing.inserted) =
                Default::default();
            *cursor = start;
            let Err(error) = cursor.array("an array of edges", |cursor| {
                if Some(cursor.at) == header { cursor.skip() } else { self.edge(cursor, manner) }
            }) else {
                self.adopt(manner);
                return Ok(());
            };
            if matches!(manner, Ends::Attribute(_)) {
                self.document.take_ids(Document::numbered(self.document.node_count()));
            }
            if furthest.as_ref().is_none_or(|earlier| error.offset() > earlier.offset()) {
                furthest = Some(error);
            }
        }
        furthest.map_or(Ok(()), Err)
    }

    /// Reads edges that follow one another up to the end of the text.
    pub fn edge_records(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        self.name_ends(Some(*cursor));
        while cursor.peek().is_some() {
            self.edge(cursor, Ends::Id)?;
            cursor.take(b',');
        }
        Ok(())
    }

    fn name_ends(&mut self, first_edge: Option<Cursor>) {
        self.dialect.end_keys =
            first_edge.and_then(end_keys).filter(|keys| *keys != ["source", "target"]);
    }

    /// The manners to try, given the type of the ends.
    fn manners(&self, kind: Option<Kind>) -> Vec<Ends> {
        let document = &self.document;
        if !self.has_nodes || document.node_count() == 0 {
            return vec![Ends::Id];
        }
        if self.has_ids {
            // With numbers for ids, an unknown id is far more likely a mistake than a position.
            let numbered =
                (0..document.node_count()).any(|node| document.id(node).kind() == Kind::Number);
            return if numbered { vec![Ends::Id] } else { vec![Ends::Id, Ends::Position] };
        }
        // Ends are positions, as in d3, unless an attribute has their type.
        let has_kind = |name: &&str| {
            document
                .node_attributes
                .get(0, name)
                .is_some_and(|id| kind.is_none_or(|kind| id.kind() == kind))
        };
        let is_graphology = self.dialect.others.has_key("options");
        let keys =
            KEYS.into_iter().filter(|name| has_kind(name) || (is_graphology && *name == "key"));
        let names = NAMES.into_iter().filter(|_| kind == Some(Kind::Text));
        let likely = keys.chain(names).map(Ends::Attribute);
        likely.chain([Ends::Id, Ends::Attribute("name"), Ends::Attribute("key")]).collect()
    }

    fn adopt(&mut self, manner: Ends) {
        self.dialect.by_position = manner == Ends::Position;
        let Ends::Attribute(name) = manner else { return };
        self.is_keyed = name == "key";
        let document = &mut self.document;
        let nodes = document.node_count();
        let position = |node| match document.id(node) {
            Value::Number(digits) => digits.parse::<usize>().ok().filter(|&place| place < nodes),
            _ => None,
        };
        let ends = || document.edges().flatten();
        if ends().all(|node| position(node).is_some())
            && ends().any(|node| position(node) != Some(node))
        {
            document.warn(format!(
                "the edges are taken to name nodes by {}, not by position; an \"id\" on each node settles it",
                quoted(name)
            ));
        }
    }

    #[inline]
    fn edge(&mut self, cursor: &mut Cursor<'a>, manner: Ends) -> Result<()> {
        let (start, edge) = (cursor.at, self.document.edge_count());
        let mut ends = [None; 2];
        if cursor.peek() == Some(b'[') {
            self.edge_as_array(cursor, manner, &mut ends)?;
        } else {
            cursor.object("an edge with \"source\" and \"target\"", |cursor, key| {
                let end = match &self.dialect.end_keys {
                    None => ["source", "target"].iter().position(|&own| own == key),
                    Some(keys) => keys.iter().position(|own| own == key),
                };
                match end {
                    Some(end) => ends[end] = Some(self.end(cursor, manner)?),
                    None => self.edge_member(cursor, edge, key)?,
                }
                Ok(())
            })?;
        }
        let [Some(source), Some(target)] = ends else {
            let keys =
                self.dialect.end_keys.as_ref().map(|keys| keys.each_ref().map(String::as_str));
            let [source, target] = keys.unwrap_or(["source", "target"]).map(quoted);
            return Err(Error::at(start, format!("an edge needs a {source} and a {target}")));
        };
        self.document.edges.push([source as u32, target as u32]);
        let nodes = self.document.node_count();
        limits::check_counts(nodes, edge + 1, 0, 0).map_err(|error| error.or_at(start))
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
                2 => {
                    if edge == 0 && cursor.peek() == Some(b'"') {
                        self.document.warn("the first two items of an edge are read as its ends, and the third as its weight");
                    }
                    self.edge_member(cursor, edge, "weight")?;
                }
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
        self.document.edge_attributes.check_size()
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

/// The type of the first edge's source.
fn kind_of_ends(edges: Cursor) -> Option<Kind> {
    let edge = first_item(edges)?;
    let source = first_item(edge).or_else(|| Some(end_members(&members(edge, |_| false)?)?[0].1));
    Some(source?.token().ok()?.value().kind())
}
