//! Reads a table of edges, or of nodes and their positions.

use std::borrow::Cow;

use super::layout::{self, Layout};
use super::rows::{Fields, Rows};
use super::{Dialect, Role, SPACES, looks_like_formula};
use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, line_breaks, quoted};
use crate::{Format, number};

/// Warnings about single rows stop here.
const MOST_WARNINGS: usize = 8;

pub(crate) fn read(text: &str, format: Format, header: Option<bool>) -> Result<Document> {
    let Layout { dialect, start, title } = layout::detect(text, format, header)?;
    let mut rows = Rows::new(text, start, dialect.delimiter);
    let mut reader = TableReader {
        text,
        document: Document::new(),
        named: dialect.columns.len(),
        dialect,
        width: None,
    };
    for line in title {
        reader.document.warn(format!("skipped {} above the table", quoted(&line)));
    }
    let mut fields = Vec::new();
    if reader.dialect.has_header {
        rows.next(&mut fields)?;
    }
    let names = std::mem::take(&mut fields);
    while let Some(start) = rows.next(&mut fields)? {
        // Files that were joined end to end repeat their header.
        if fields != names {
            reader.row(&fields, start).map_err(|error| error.or_at(start))?;
        }
    }
    if header.is_none() {
        reader.warn_of_unknown_header();
    }
    reader.finish()
}

struct TableReader<'a> {
    text: &'a str,
    document: Document,
    dialect: Dialect,
    /// The number of fields in the first edge.
    width: Option<usize>,
    /// The number of columns whose meaning is known.
    named: usize,
}

impl TableReader<'_> {
    #[inline]
    fn row(&mut self, fields: &Fields, start: usize) -> Result<()> {
        self.check_width(fields.len(), start)?;
        let (mut ends, mut coordinates) = ([None; 2], [None; 4]);
        for (field, (_, role)) in fields.iter().zip(&self.dialect.columns) {
            match *role {
                Role::End(end) if !field.is_empty() => ends[end] = Some(field),
                Role::Coordinate(index) if !field.is_empty() => {
                    coordinates[index] = Some(number::coordinate(field)?)
                }
                _ => {}
            }
        }
        if let [Some(name), None] = ends
            && self.is_total(name, fields)
        {
            let line = self.line(start);
            self.document.warn(format!("skipped line {line}, which looks like a row of totals"));
            return Ok(());
        }
        let protected = self.dialect.delimiter != SPACES;
        let nodes = ends.map(|id| {
            id.map(|id| {
                self.document.intern(Value::Text(if protected { unprotected(id) } else { id }))
            })
        });
        let element = match nodes {
            [Some(source), Some(target)] => Element::Edge(self.document.add_edge(source, target)),
            [Some(node), None] => Element::Node(node),
            [None, _] => return Err(Error::new("this row has no source")),
        };
        for (end, node) in nodes.into_iter().enumerate() {
            if let Some(node) = node {
                self.document
                    .place_parts(node, [coordinates[2 * end], coordinates[2 * end + 1]])?;
            }
        }
        if let Element::Node(node) = element {
            self.check_lone_node(node, start)?;
        }
        self.attributes(element, fields);
        Ok(())
    }

    #[inline]
    fn check_width(&mut self, width: usize, start: usize) -> Result<()> {
        let columns = &mut self.dialect.columns;
        if width > columns.len() && self.dialect.has_header {
            let cause = format!("this row has {width} fields and the header {}", columns.len());
            return Err(Error::new(cause + "; put quotes round a value that holds the delimiter"));
        }
        columns.extend(
            (columns.len()..width).map(|column| (layout::unnamed(column), Role::Attribute)),
        );
        let uneven = width > 1 && *self.width.get_or_insert(width) != width && width > self.named;
        if uneven && self.document.warnings.len() < MOST_WARNINGS {
            let line = self.line(start);
            self.document.warn(format!(
                "line {line} has {width} fields, unlike the first edge; the first two are its ends"
            ));
        }
        Ok(())
    }

    /// Whether a row without a target holds a spreadsheet's sums.
    fn is_total(&self, name: &str, fields: &Fields) -> bool {
        let is_sum = |(field, (_, role)): (&Cow<str>, &(String, Role))| {
            *role == Role::Attribute && number::lenient(field).is_some()
        };
        ["total", "totals", "grand total", "sum"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(name.trim_end_matches(':')))
            && self.has_target()
            && self.document.warnings.len() < MOST_WARNINGS
            && fields.iter().zip(&self.dialect.columns).any(is_sum)
    }

    fn has_target(&self) -> bool {
        self.dialect.columns.iter().any(|&(_, role)| role == Role::End(1))
    }

    /// A row with one name is a node without edges. It may also be a footer, or an edge with the wrong delimiter.
    fn check_lone_node(&mut self, node: usize, start: usize) -> Result<()> {
        let line = self.text[start..].split(['\n', '\r']).next().unwrap_or_default();
        if self.has_target()
            && !line.starts_with('"')
            && !line.as_bytes().contains(&self.dialect.delimiter)
        {
            if line.contains([',', ';', '\t', '|']) {
                return Err(Error::new("this row has another delimiter than the rows above it"));
            }
            if self.dialect.delimiter != SPACES && self.document.warnings.len() < MOST_WARNINGS {
                let (line, id) = (self.line(start), quoted(self.document.id(node).text()));
                self.document.warn(format!("line {line} has one field; {id} is read as a vertex"));
            }
        }
        Ok(())
    }

    #[inline]
    fn attributes(&mut self, element: Element, fields: &Fields) {
        for (field, (name, role)) in fields.iter().zip(&self.dialect.columns) {
            match (role, element) {
                (Role::End(_) | Role::Coordinate(_), _) => {}
                _ if field.is_empty() || field == "{}" => {}
                (Role::Inserted, Element::Edge(edge)) if Value::Text(field).is_true() => {
                    self.document.drawing.inserted.insert(edge);
                }
                _ => {
                    let (table, row) = self.document.table_mut(element);
                    match self.dialect.delimiter {
                        SPACES => {
                            table.set(row, name, Value::untyped(&with_decimal_point(field, SPACES)))
                        }
                        by => table.set(
                            row,
                            name,
                            Value::untyped(&with_decimal_point(unprotected(field), by)),
                        ),
                    }
                }
            }
        }
    }

    /// A header with unknown names looks like an edge whose ends are in no other edge.
    fn warn_of_unknown_header(&mut self) {
        let document = &self.document;
        if self.dialect.has_header || self.dialect.delimiter == SPACES || document.edge_count() < 3
        {
            return;
        }
        let first = document.edge(0);
        let names = first.map(|node| document.id(node).text());
        if !names.iter().any(|name| number::is_number(name))
            && !document.edges().skip(1).flatten().any(|node| first.contains(&node))
        {
            let [source, target] = names.map(quoted);
            self.document.warn(format!(
                "the first row, {source} to {target}, is read as an edge; if it is a header, call its columns source and target"
            ));
        }
    }

    fn finish(self) -> Result<Document> {
        let TableReader { mut document, dialect, .. } = self;
        if document.node_count() == 0 && !dialect.has_header {
            return Err(Error::new("the input holds no graph"));
        }
        // Gephi says in a column whether each edge is directed.
        if let Some((name, _)) =
            dialect.columns.iter().find(|(name, _)| name.eq_ignore_ascii_case("type"))
        {
            let says = |edge| {
                document
                    .edge_attributes
                    .get(edge, name)
                    .is_some_and(|v| v.text().eq_ignore_ascii_case("directed"))
            };
            let directed: Vec<bool> = (0..document.edge_count()).map(says).collect();
            document.directed = directed.first() == Some(&true);
            directed
                .into_iter()
                .enumerate()
                .for_each(|(edge, directed)| document.set_edge_directed(edge, directed));
        }
        document.keep_dialect(dialect);
        Ok(document)
    }

    fn line(&self, offset: usize) -> usize {
        1 + line_breaks(&self.text.as_bytes()[..offset])
    }
}

/// Takes off the apostrophe that keeps a spreadsheet from running a field.
#[inline]
pub(super) fn unprotected(field: &str) -> &str {
    field.strip_prefix('\'').filter(|rest| looks_like_formula(rest)).unwrap_or(field)
}

/// `0,5` is a number. `1,234` may be a thousand and stays text, unless semicolons show that commas are decimal.
fn with_decimal_point(field: &str, delimiter: u8) -> Cow<'_, str> {
    if let Some((whole, fraction)) = field.split_once(',') {
        let number = format!("{whole}.{fraction}");
        let ambiguous =
            fraction.len() == 3 && delimiter != b';' && whole.trim_start_matches('-') != "0";
        if number::is_number(&number) && !ambiguous && delimiter != b',' {
            return number.into();
        }
    }
    field.into()
}
