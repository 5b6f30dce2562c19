//! The grammar of DOT: statements, subgraphs and their scopes.

mod edges;
mod subgraphs;

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use self::subgraphs::{Scope, Subgraph};
use super::attributes::{self, Assignment, Target};
use super::diagram::FRAME_END;
use super::lexer::{Lexer, Token, skip_trivia};
use super::{GraphvizReading, Slot, Source};
use crate::document::{Document, Value};
use crate::error::{Error, Result, quoted};
use crate::grammar::Grammar;
use crate::limits;
use crate::lines::line_starts;

const CHECK_INTERVAL: usize = 4096;

pub(crate) struct Graphs {
    pub graphviz: Option<GraphvizReading>,
}

impl Grammar for Graphs {
    fn parse(&mut self, text: &str, is_last: bool) -> Result<Option<(Document, usize)>> {
        let lexer = Lexer::new(text)?;
        if lexer.token == Token::End {
            return Ok(None);
        }
        let mut parser = Parser::new(text, lexer);
        let mut end = parser.graph(self.graphviz.as_ref())?;
        let is_end = |at| is_last && skip_trivia(text, at).is_ok_and(|next| next == text.len());
        // A semicolon after the graph is a common slip.
        let stray = skip_trivia(text, end).ok().filter(|&next| text[next..].starts_with(';'));
        if stray.is_none() && is_end(end) {
            end = text.len();
        }
        Ok(Some((parser.finish(end, self.graphviz.as_ref())?, stray.map_or(end, |at| at + 1))))
    }

    fn may_end(&self, text: &str) -> bool {
        text.contains('}')
    }

    fn resume(&mut self, text: &str) -> Option<usize> {
        let first = skip_trivia(text, 0).ok()?;
        line_starts(&text[first..]).map(|start| first + start).find(|&start| {
            let line = text[start..].split(['\n', '\r']).next().unwrap_or_default();
            ["digraph", "strict ", "graph"].iter().any(|word| line.starts_with(word))
                && line.contains('{')
                && !line.starts_with("graph [")
        })
    }
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    document: Document,
    source: Source,
    scope: Scope,
    /// The nodes named inside subgraphs, in order, each with the innermost. A subgraph is some ranges of this.
    mentions: Vec<[u32; 2]>,
    subgraphs: Vec<Subgraph<'a>>,
    /// Subgraphs by their parent and their name.
    named: HashMap<(Option<usize>, Cow<'a, str>), usize>,
    /// Whether each node has attributes of its own, other than those that fary wrote for the end of an edge at a frame.
    is_described: Vec<bool>,
    /// The edges that have a `key`, by their ends and that key.
    keyed: HashMap<([usize; 2], String), usize>,
    /// In a strict graph, the edge between each two nodes.
    simple: HashMap<[usize; 2], usize>,
    /// The nodes of the statements being read, with their ports.
    ends: Vec<(usize, Option<Cow<'a, str>>)>,
    /// The operands of the statements being read.
    operands: Vec<Operand>,
    assignments: Vec<Assignment<'a>>,
    /// How often a subgraph was opened or named.
    openings: usize,
    /// The sum of text and expansion at which the limits are checked next.
    next_check: usize,
    /// Work that the length of the text does not bound.
    expansion: usize,
}

struct Operand {
    /// A range of `ends`, or a subgraph.
    nodes: Result<Range<usize>, usize>,
    /// Where the operator before it is.
    operator: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, lexer: Lexer<'a>) -> Self {
        let (document, source, scope, mentions, subgraphs, named) = Default::default();
        let (is_described, keyed, simple, ends, operands, assignments, expansion) =
            Default::default();
        Self {
            text,
            lexer,
            document,
            source,
            scope,
            mentions,
            subgraphs,
            named,
            is_described,
            keyed,
            simple,
            ends,
            operands,
            assignments,
            openings: 0,
            next_check: 0,
            expansion,
        }
    }

    /// Returns the offset after the closing brace.
    fn graph(&mut self, graphviz: Option<&GraphvizReading>) -> Result<usize> {
        self.source.strict = self.lexer.take(Token::Strict)?;
        self.document.directed = self.lexer.take(Token::Digraph)?;
        if !self.document.directed && !self.lexer.take(Token::Graph)? {
            return Err(self.lexer.expected("\"graph\" or \"digraph\""));
        }
        if self.lexer.at_id() {
            self.document.graph_attributes.set(0, "name", Value::Text(&self.lexer.id("a name")?));
        }
        self.document.is_strict = self.source.strict;
        for (target, assignments) in graphviz.into_iter().flat_map(GraphvizReading::assignments) {
            self.assignments = assignments;
            self.assign_in_scope(target)?;
        }
        self.body()?;
        let brace = self.lexer.start;
        self.source.template.mark(brace..brace, Slot::End);
        Ok(brace + 1)
    }

    /// Reads from an opening brace up to the closing one.
    fn body(&mut self) -> Result<()> {
        self.lexer.expect(b'{')?;
        while self.lexer.token != Token::Mark(b'}') {
            if !self.lexer.take(Token::Mark(b';'))? {
                self.statement()?;
            }
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        let start = self.lexer.start;
        let target = match self.lexer.token {
            Token::Graph => self.graph_target(),
            Token::Node => Target::Node,
            Token::Edge => Target::Edge,
            Token::Id | Token::Html => {
                let id = self.lexer.id("a statement")?;
                if self.lexer.token != Token::Mark(b'=') {
                    return self.compound(Some(id));
                }
                let mut assignment = attributes::assignment(&mut self.lexer, id, start)?;
                assignment.span = whole_line(self.text, assignment.span);
                self.assignments = vec![assignment];
                return self.assign_in_scope(self.graph_target());
            }
            Token::Subgraph | Token::Mark(b'{') => return self.compound(None),
            _ => return Err(self.lexer.expected("a statement or \"}\"")),
        };
        self.lexer.advance()?;
        if self.lexer.token != Token::Mark(b'[') {
            return Err(self.lexer.expected("\"[\" (put quotes round a name that is a keyword)"));
        }
        attributes::lists(&mut self.lexer, &mut self.assignments)?;
        self.assign_in_scope(target)
    }

    fn graph_target(&self) -> Target {
        if self.scope.subgraph.is_some() { Target::Subgraph } else { Target::Graph }
    }

    fn assign_in_scope(&mut self, target: Target) -> Result<()> {
        if target == Target::Node {
            self.assignments.iter().try_for_each(Assignment::check_position)?;
        }
        for assignment in &std::mem::take(&mut self.assignments) {
            if matches!(target, Target::Graph | Target::Subgraph) {
                self.expansion += self.assign_to_clusters(assignment)?;
                self.document.drawing.is_finished |=
                    target == Target::Graph && assignment.name == "bb";
            }
            if !assignment.admit(target, &mut self.source.template) {
                continue;
            }
            let document = &mut self.document;
            let work = match target {
                Target::Graph => {
                    document.graph_attributes.set(0, &assignment.name, assignment.value());
                    0
                }
                Target::Subgraph => 0,
                Target::Node => self.scope.defaults[0].set(
                    &mut document.node_attributes,
                    assignment,
                    Some(assignment.value()),
                )?,
                Target::Edge => {
                    let value = Some(assignment.value()).filter(|value| !value.text().is_empty());
                    if self.scope.subgraph.is_none() {
                        let names = &mut self.source.edge_defaults;
                        names.retain(|name| *name != assignment.name);
                        names.extend(value.map(|_| assignment.name.to_string()));
                    }
                    self.scope.defaults[1].set(&mut document.edge_attributes, assignment, value)?
                }
            };
            self.expansion += work;
        }
        self.charge(0)
    }

    /// A statement of nodes, or of edges between nodes and subgraphs. Its first id may have been read.
    fn compound(&mut self, mut id: Option<Cow<'a, str>>) -> Result<()> {
        let (first_end, first_operand, mut operator) = (self.ends.len(), self.operands.len(), 0);
        loop {
            let nodes = if id.is_some() || self.lexer.at_id() {
                Ok(self.nodes(id.take())?)
            } else {
                Err(self.subgraph()?)
            };
            self.operands.push(Operand { nodes, operator });
            self.charge(0)?;
            let Token::Operator { directed } = self.lexer.token else { break };
            if directed != self.document.directed {
                return Err(self.lexer.expected(if directed {
                    "\"--\" in a graph"
                } else {
                    "\"->\" in a digraph"
                }));
            }
            operator = self.lexer.start;
            self.lexer.advance()?;
        }
        let start = self.lexer.previous_end;
        attributes::lists(&mut self.lexer, &mut self.assignments)?;
        if self.operands.len() > first_operand + 1 {
            self.edges(first_operand, start..self.lexer.previous_end)?;
        } else {
            self.assign_to_nodes(first_end)?;
        }
        self.ends.truncate(first_end);
        self.operands.truncate(first_operand);
        Ok(())
    }

    /// Nodes with their ports, and commas between them.
    fn nodes(&mut self, mut id: Option<Cow<'a, str>>) -> Result<Range<usize>> {
        let first = self.ends.len();
        loop {
            let id = id.take().map_or_else(|| self.lexer.id("a node"), Ok)?;
            let mut port: Option<Cow<str>> = None;
            while self.lexer.take(Token::Mark(b':'))? {
                let part = self.lexer.id("a port")?;
                match &mut port {
                    Some(port) => port.to_mut().extend([":", &part]),
                    None => port = Some(part),
                }
            }
            let node = self.mention(&id);
            self.ends.push((node, port));
            if !self.lexer.take(Token::Mark(b','))? {
                return Ok(first..self.ends.len());
            }
            self.charge(0)?;
        }
    }

    fn mention(&mut self, id: &str) -> usize {
        let new = self.document.node_count();
        let node = self.document.intern(Value::Text(id));
        if node == new {
            self.document.node_attributes.set_list(node, self.scope.defaults[0].list);
            self.source.has_position.push(false);
            self.is_described.push(false);
        }
        if let Some(subgraph) = self.scope.subgraph {
            self.mentions.push([node as u32, subgraph as u32]);
        }
        node
    }

    fn assign_to_nodes(&mut self, first_end: usize) -> Result<()> {
        self.assignments.iter().try_for_each(Assignment::check_position)?;
        let size: usize =
            self.assignments.iter().map(|assignment| weight(assignment.value())).sum();
        self.charge((self.ends.len() - first_end).saturating_sub(1).saturating_mul(size))?;
        let ends = &self.ends[first_end..];
        let is_frame_end = self.assignments.iter().any(|assignment| assignment.name == FRAME_END);
        let describes = !is_frame_end && !self.assignments.is_empty();
        ends.iter().for_each(|&(node, _)| self.is_described[node] |= describes);
        for assignment in &self.assignments {
            match *ends {
                [(node, _)] if assignment.name == "pos" && !self.source.has_position[node] => {
                    self.source.has_position[node] = true;
                    self.source.template.mark(
                        assignment.span.start..assignment.value_end,
                        Slot::Position(node as u32),
                    );
                }
                _ if !assignment.admit(Target::Node, &mut self.source.template) => continue,
                _ => {}
            }
            for &(node, _) in ends {
                self.document.node_attributes.set(node, &assignment.name, assignment.value());
            }
        }
        Ok(())
    }

    #[inline]
    fn charge(&mut self, work: usize) -> Result<()> {
        self.expansion = self.expansion.saturating_add(work);
        if self.expansion.saturating_add(self.lexer.start) < self.next_check {
            Ok(())
        } else {
            self.check_limits()
        }
    }

    #[cold]
    fn check_limits(&mut self) -> Result<()> {
        if self.expansion > limits::UNBACKED_EDGES + self.lexer.start {
            let cause = format!(
                "the subgraphs and lists expand past the limit of {} edges or attributes",
                limits::UNBACKED_EDGES
            );
            return Err(Error::at(self.lexer.previous_end, cause));
        }
        self.next_check = self.expansion + self.lexer.start + CHECK_INTERVAL;
        // A statement's ends count as vertices, and what is kept of the text as edges.
        let kept = self.mentions.len().max(self.source.template.slot_count()) / 2;
        let checked = limits::check_counts(self.ends.len(), kept, 0, 0);
        checked
            .and_then(|()| self.document.check_size())
            .map_err(|error| error.or_at(self.lexer.previous_end))
    }

    fn finish(mut self, end: usize, graphviz: Option<&GraphvizReading>) -> Result<Document> {
        // A long default label is spelled out for every node that it applies to.
        let mut room = (64 * end).saturating_add(limits::UNBACKED_EDGES << 4);
        self.check_limits()?;
        self.make_clusters_and_ranks(&mut room)?;
        attributes::interpret(&mut self.document, &mut room)?;
        self.end_edges_at_clusters(graphviz.is_some_and(|own| own.is_for_dot_engine));
        let Parser { text, mut document, mut source, .. } = self;
        document.lift_drawing_attributes()?;
        document.edge_attributes.remove_all("pos");
        attributes::lift_label_places(&mut document, graphviz.is_some());
        document.lift_directions();
        if text[..end].contains('\u{a0}') {
            let padded = document.id_texts().find(|id| id.trim_matches('\u{a0}') != *id);
            if let Some(id) = padded.map(quoted) {
                document.warn(format!(
                    "the name {id} includes a no-break space, which is a letter in DOT"
                ));
            }
        }
        // The text lacks what Graphviz's flags have added.
        if graphviz.is_none() {
            source.template.finish(&text[..end], &document);
            document.keep_source(source);
        }
        Ok(document)
    }
}

/// What a copy of a value counts for against the limit on expansion.
fn weight(value: Value) -> usize {
    1 + value.text().len() / 16
}

/// The span of a statement, with its line if it has that to itself.
fn whole_line(text: &str, span: Range<usize>) -> Range<usize> {
    let start = text[..span.start].trim_end_matches([' ', '\t']).len();
    let alone = text[..start].ends_with('\n') && text[span.end..].starts_with('\n');
    if alone { start..span.end + 1 } else { span }
}
