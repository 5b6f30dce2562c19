//! Pajek's networks, with edges one by one, in lists or as a matrix.

use super::{numbered_vertex, read_lines, set_number};
use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, quoted};
use crate::lines::{is_numeric, statements, words};
use crate::{limits, number};

pub(crate) fn is_shown(text: &str) -> bool {
    let first = statements(text).find(|(_, line)| !line.starts_with("/*"));
    let keyword = first.and_then(|(_, line)| words(line).next()).map(str::to_ascii_lowercase);
    matches!(keyword.as_deref(), Some("*vertices" | "*network"))
}

#[derive(Clone, Copy)]
enum Section {
    Start,
    Vertices,
    Edges {
        directed: bool,
    },
    Lists {
        directed: bool,
    },
    /// With the number of cells read.
    Matrix(usize),
    /// A project file goes on with partitions, vectors and other networks.
    Skipped,
}

struct Parser {
    section: Section,
    bytes: usize,
    /// The vertices of the first kind, in a network with two.
    first_mode: Option<usize>,
    directed: Vec<bool>,
    positions: Vec<(usize, [f64; 2])>,
}

pub(crate) fn read(text: &str) -> Result<Document> {
    let mut document = Document::new();
    let mut parser = Parser {
        section: Section::Start,
        bytes: text.len(),
        first_mode: None,
        directed: Vec::new(),
        positions: Vec::new(),
    };
    read_lines(text, &mut document, |document, line| parser.line(document, line))?;
    if matches!(parser.section, Section::Start) {
        return Err(Error::new("the line \"*Vertices\" is missing"));
    }
    parser.check_matrix_is_full(&document).map_err(|error| error.or_at(text.len()))?;
    document.directed = parser.directed.contains(&true);
    for (edge, &directed) in parser.directed.iter().enumerate() {
        document.set_edge_directed(edge, directed);
    }
    // NetworkX puts all vertices of a graph without a drawing on one point.
    if parser.positions.windows(2).any(|pair| pair[0].1 != pair[1].1) {
        parser.positions.into_iter().for_each(|(node, position)| document.place(node, position));
    }
    document.rename_nodes_by("label");
    Ok(document)
}

impl Parser {
    fn line(&mut self, document: &mut Document, line: &str) -> Result<()> {
        let mut words = words(line);
        match self.section {
            _ if line.starts_with(['%', '#']) || line.starts_with("/*") => Ok(()),
            Section::Skipped => Ok(()),
            _ if line.starts_with('*') => self.start_section(document, line),
            Section::Start => Err(Error::new("expected \"*Vertices\" and their number")),
            Section::Vertices => self.vertex(document, words),
            Section::Edges { directed } => {
                let source = numbered_vertex(document, words.next())?;
                let target = numbered_vertex(document, words.next())?;
                let edge = self.edge(document, source, target, directed)?;
                let mut words = words.peekable();
                if let Some(weight) = words.next_if(|word| is_numeric(word)) {
                    set_number(document, edge, "weight", weight)?;
                }
                parameters(document, edge, words)
            }
            Section::Lists { directed } => {
                let source = numbered_vertex(document, words.next())?;
                words.try_for_each(|word| {
                    let target = numbered_vertex(document, Some(word))?;
                    self.edge(document, source, target, directed).map(drop)
                })
            }
            Section::Matrix(_) => words.try_for_each(|word| self.cell(document, word)),
        }
    }

    fn start_section(&mut self, document: &mut Document, line: &str) -> Result<()> {
        self.check_matrix_is_full(document)?;
        let mut words = words(line);
        let keyword = words.next().unwrap_or_default();
        let is_first = matches!(self.section, Section::Start);
        self.section = match keyword.to_ascii_lowercase().as_str() {
            "*network" if is_first => {
                let name = line[keyword.len()..].trim();
                document.set_attribute(Element::Graph, "name", Value::Text(name));
                Section::Start
            }
            "*vertices" if is_first => {
                let count = words.next().and_then(|word| word.parse().ok());
                let count = count.ok_or_else(|| Error::new("expected the number of vertices"))?;
                let count = limits::check_claim(count, self.bytes / 2)?;
                for number in 1..=count {
                    document.intern(Value::Number(itoa::Buffer::new().format(number)));
                }
                self.first_mode = words.next().and_then(|word| word.parse().ok());
                self.first_mode.take_if(|first| *first >= count);
                Section::Vertices
            }
            _ if is_first => return Err(Error::new("expected \"*Vertices\" and their number")),
            "*edges" => Section::Edges { directed: false },
            "*arcs" => Section::Edges { directed: true },
            "*edgeslist" => Section::Lists { directed: false },
            "*arcslist" => Section::Lists { directed: true },
            "*matrix" => Section::Matrix(0),
            _ => {
                document.warn_of_skip(format!("skipped {} and all that follows it", quoted(line)));
                Section::Skipped
            }
        };
        Ok(())
    }

    fn vertex<'a>(
        &mut self,
        document: &mut Document,
        words: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let mut words = words.peekable();
        let node = numbered_vertex(document, words.next())?;
        if let Some(label) = words.next() {
            document.set_attribute(Element::Node(node), "label", Value::Text(label));
        }
        let coordinates = [(); 3].map(|()| words.next_if(|word| is_numeric(word)));
        if let [Some(x), Some(y), _] = coordinates {
            self.positions.push((node, [number::coordinate(x)?, -number::coordinate(y)?]));
        }
        let shapes = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house"];
        if let Some(shape) = words.next_if(|word| shapes.contains(word)) {
            document.set_attribute(Element::Node(node), "shape", Value::Text(shape));
        }
        parameters(document, Element::Node(node), words)
    }

    fn edge(
        &mut self,
        document: &mut Document,
        source: usize,
        target: usize,
        directed: bool,
    ) -> Result<Element> {
        self.directed.push(directed);
        let edge = document.add_edge(source, target);
        document.check_size().map(|()| Element::Edge(edge))
    }

    /// The number of rows, and the vertex of the first column.
    fn matrix_shape(&self, document: &Document) -> (usize, usize) {
        self.first_mode.map_or((document.node_count(), 0), |first| (first, first))
    }

    fn cell(&mut self, document: &mut Document, word: &str) -> Result<()> {
        let Section::Matrix(count) = &mut self.section else { return Ok(()) };
        let cell = std::mem::replace(count, *count + 1);
        let (rows, first_column) = self.matrix_shape(document);
        let columns = document.node_count() - first_column;
        if cell >= rows.saturating_mul(columns) {
            return Err(Error::new("the matrix is already full"));
        }
        if number::lenient(word) == Some(0.0) {
            return Ok(());
        }
        let (source, target) = (cell / columns, first_column + cell % columns);
        let edge = self.edge(document, source, target, self.first_mode.is_none())?;
        set_number(document, edge, "weight", word)
    }

    fn check_matrix_is_full(&self, document: &Document) -> Result<()> {
        let (rows, first_column) = self.matrix_shape(document);
        match self.section {
            Section::Matrix(count)
                if count < rows.saturating_mul(document.node_count() - first_column) =>
            {
                Err(Error::new("the matrix ends before it is full"))
            }
            _ => Ok(()),
        }
    }
}

/// Pairs of a name and a value, with Graphviz's names for Pajek's.
fn parameters<'a>(
    document: &mut Document,
    element: Element,
    mut words: impl Iterator<Item = &'a str>,
) -> Result<()> {
    while let Some(name) = words.next() {
        let (name, value) = match (name, words.next()) {
            (_, None) if name.starts_with('[') => ("time", name),
            (_, None) => ("parameter", name),
            ("ic", Some(value)) => ("fillcolor", value),
            ("bc", Some(value)) => ("stroke", value),
            ("c", Some(value)) => ("color", value),
            ("lc", Some(value)) => ("fontcolor", value),
            ("l", Some(value)) => ("label", value),
            ("w" | "bw", Some(value)) => ("penwidth", value),
            (_, Some(value)) => (name, value),
        };
        document.set_attribute(element, name, Value::untyped(value));
        document.check_size()?;
    }
    Ok(())
}
