//! Reads a table of edges, or of nodes and their positions.

use std::borrow::Cow;

use super::footer::{self, Footer};
use super::layout::{self, Layout};
use super::rows::{Fields, Line, Rows};
use super::{Dialect, Role, SPACES, dictionary, review, unprotected};
use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, quoted};
use crate::lines::line_number;
use crate::lists::MOST_NOTES;
use crate::number;

/// Comments after so many are not examined for rows.
const MOST_COMMENTS: usize = 1000;

/// What follows further gaps is not examined.
const MOST_GAPS: usize = 20;

/// Totals that fill both columns of the ends are sought in so many bytes at the end.
const FOOTER_BYTES: usize = 1000;

pub(super) fn read(text: &str, layout: &Layout, header: Option<bool>) -> Result<Document> {
    let mut reader = TableReader::read(text, layout, false)?;
    if review::has_floats_for_integers(&reader.document) {
        drop(reader);
        reader = TableReader::read(text, layout, true)?;
        reader.document.warn("names such as 2 and 2.0 are read as one vertex");
    }
    let TableReader { document, dialect, .. } = &mut reader;
    let doubts = [
        header.is_none().then(|| review::unknown_header(document, dialect)).flatten(),
        layout.ends_are_unsure.then(|| review::unsure_ends(document, dialect)).flatten(),
        layout.ends_are_unsure.then(|| review::no_edges_meet(document)).flatten(),
        review::odd_vertex(document),
        review::spreadsheet_error(document),
        review::footer_as_edge(document),
        review::header_as_edge(document),
        review::comment_as_edge(document),
    ];
    doubts.into_iter().flatten().for_each(|doubt| document.warn(doubt));
    document.warn_of_lookalikes();
    for number in layout.vertices.clone().unwrap_or_default() {
        document.intern(Value::Text(itoa::Buffer::new().format(number)));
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
    /// Whether `2.0` is the vertex `2`.
    drops_point_zero: bool,
    /// Where the comments start that may be rows.
    comments: Vec<usize>,
}

impl<'a> TableReader<'a> {
    fn read(text: &'a str, layout: &Layout, drops_point_zero: bool) -> Result<Self> {
        let mut reader = TableReader {
            text,
            document: Document::new(),
            dialect: layout.dialect.clone(),
            width: None,
            named: layout.dialect.columns.len(),
            drops_point_zero,
            comments: Vec::new(),
        };
        layout.notes.iter().for_each(|note| reader.document.warn(note));
        let above = text[..layout.start].trim();
        reader.document.is_partial = !above.is_empty()
            && !reader.dialect.conventions.declares_delimiter
            && layout::commented_header(text).is_none();
        let (mut rows, mut fields) = (Rows::new(text, 0, reader.dialect.delimiter), Vec::new());
        while let Ok(Some(Line::Comment(start))) = rows.next_line(&mut fields)
            && reader.comments.len() < MOST_COMMENTS
        {
            reader.comments.extend((!reader.dialect.has_header).then_some(start));
        }
        rows = Rows::new(text, layout.start, reader.dialect.delimiter);
        let mut names = Vec::new();
        if reader.dialect.has_header {
            rows.next(&mut names)?;
        }
        let mut gaps = 0;
        while let Some(line) = rows.next_line(&mut fields)? {
            let start = match line {
                Line::Comment(start) if !reader.is_row(start, &mut fields) => {
                    reader.document.is_partial = true;
                    continue;
                }
                Line::Row(start) | Line::Comment(start) => start,
            };
            // Files that were joined end to end repeat their header.
            if fields == names {
                reader.note(start, |line| format!("skipped line {line}, which repeats the header"));
                continue;
            }
            if rows.passed_gap() && reader.document.edge_count() > 0 {
                gaps += 1;
                // In a table with blank lines all through it, a gap says nothing.
                let is_rare = gaps < reader.document.edge_count() || rows.is_before_adjacent_line();
                if gaps <= MOST_GAPS && is_rare && reader.skips_footer(start) {
                    break;
                }
            }
            reader.row(&fields, start).map_err(|error| error.or_at(start))?;
        }
        reader.note_skipped_rows();
        Ok(reader)
    }

    /// Whether the rest of the text, which follows a gap, is no part of the table. Tells of what is in doubt.
    #[cold]
    fn skips_footer(&mut self, start: usize) -> bool {
        let rows = Rows::new(self.text, start, self.dialect.delimiter).sample();
        let kind = match footer::judge(&rows, &self.document, self.dialect.columns.len()) {
            Some(Footer::Table) if self.dialect.has_header => "a second table",
            Some(Footer::Remark) if self.dialect.has_header => "a remark",
            // Edge lists part their components so.
            Some(Footer::Strangers) if !self.dialect.has_header => return false,
            Some(_) => {
                self.note(start, |line| {
                    format!("line {line} stands apart from the rows above it, but is read as one of them")
                });
                return false;
            }
            None => return false,
        };
        let line = line_number(self.text, start);
        self.document.warn_of_skip(format!(
            "skipped line {line} and all below it, which looks like {kind}; if these are edges, remove the gap above them"
        ));
        true
    }

    /// Splits a comment as if it were a row. Returns whether it has the shape of one.
    fn split_comment(&self, start: usize, fields: &mut Fields<'a>) -> bool {
        let delimiter = self.dialect.delimiter;
        let line = Rows::new(self.text, start, delimiter).line().trim_start();
        let is_sentence =
            delimiter != SPACES && line.contains(&format!("{} ", char::from(delimiter)));
        fields.clear();
        let line =
            if delimiter == SPACES { line.trim_start_matches(['#', '%', ' ']) } else { line };
        !is_sentence
            && Rows::new(line, 0, delimiter).split(fields).is_ok()
            && fields.len() == self.width.unwrap_or(self.named)
    }

    /// Below a header, `# of items,Bob` is a row, while `# Ann,Bob` is one that was switched off.
    #[cold]
    fn is_row(&mut self, start: usize, fields: &mut Fields<'a>) -> bool {
        if !self.split_comment(start, fields) {
            return false;
        }
        let bare = fields[0].trim_start_matches(['#', '%', ' ']);
        let is_row = self.dialect.has_header
            && self.dialect.delimiter != SPACES
            && bare.starts_with(char::is_lowercase)
            && bare.len() > 1
            && self.document.find(bare).is_none();
        if is_row {
            self.note(start, |line| {
                format!("line {line} starts like a comment, but is read as a row")
            });
        } else if self.comments.len() < MOST_COMMENTS {
            self.comments.push(start);
        }
        is_row
    }

    /// Tells of the comments that have the shape of a row and name a vertex, or stand among the rows of a table.
    fn note_skipped_rows(&mut self) {
        let mut fields = Vec::new();
        for start in std::mem::take(&mut self.comments) {
            let is_vertex = |field: &Cow<str>| {
                self.document.find(field.trim_start_matches(['#', '%', ' '])).is_some()
            };
            let is_hashtag =
                |fields: &Fields| self.text[start..].starts_with(&format!("#{} #", fields[0]));
            if self.split_comment(start, &mut fields)
                && (self.dialect.has_header
                    || is_hashtag(&fields)
                    || fields.iter().take(2).any(is_vertex))
            {
                self.note(start, |line| {
                    format!("skipped line {line} as a comment; if it is an edge, put quotes round its first name")
                });
            }
        }
    }

    /// Adds a note about the line at `start`, unless there are many already.
    #[cold]
    fn note(&mut self, start: usize, note: impl FnOnce(usize) -> String) {
        match self.document.warnings().len() {
            ..MOST_NOTES => self.document.warn(note(line_number(self.text, start))),
            MOST_NOTES => self.document.warn("further lines are treated so without a note"),
            _ => {}
        }
    }

    #[inline]
    fn row(&mut self, fields: &Fields, start: usize) -> Result<()> {
        self.check_width(fields.len(), start)?;
        let (mut ends, mut coordinates) = ([None; 2], [None; 4]);
        for (field, (_, role)) in fields.iter().zip(&self.dialect.columns) {
            match *role {
                Role::End(end) if !field.is_empty() => ends[end] = Some(field),
                Role::Coordinate(index) if !field.is_empty() => {
                    self.dialect.conventions.has_decimal_comma |= field.contains(',');
                    coordinates[index] = Some(number::coordinate(field)?)
                }
                _ => {}
            }
        }
        let is_placed = coordinates != [None; 4];
        let may_be_total = ends.contains(&None) || self.is_near_end(start);
        if may_be_total && !is_placed && self.has_target() && self.is_total(ends, fields, start) {
            self.document.is_partial = true;
            self.note(start, |line| {
                format!("skipped line {line}, which looks like a row of totals")
            });
            return Ok(());
        }
        let protected = self.dialect.delimiter != SPACES;
        let nodes = ends.map(|id| {
            id.map(|id| {
                let id = if protected { unprotected(id) } else { id };
                let id = if self.drops_point_zero { review::whole(id).unwrap_or(id) } else { id };
                self.document.intern(Value::Text(id))
            })
        });
        let element = match nodes {
            [Some(source), Some(target)] => Element::Edge(self.document.add_edge(source, target)),
            [Some(node), None] => Element::Node(node),
            [None, Some(root)] if self.is_source_a_parent() => Element::Node(root),
            [None, _] => return Err(Error::new("this row has no source")),
        };
        for (end, node) in nodes.into_iter().enumerate() {
            if let Some(node) = node {
                self.document
                    .place_parts(node, [coordinates[2 * end], coordinates[2 * end + 1]])?;
            }
        }
        if let Element::Node(node) = element
            && self.has_target()
        {
            self.check_lone_node(node, start, !is_placed && self.has_figure(fields))?;
        }
        if fields.len() > 2 || matches!(element, Element::Node(_)) || self.named > 2 {
            self.attributes(element, fields);
        }
        self.document.check_size()
    }

    fn is_source_a_parent(&self) -> bool {
        let is_parent = |name: &str| name.to_ascii_lowercase().starts_with("parent");
        self.dialect.columns.iter().any(|(name, role)| *role == Role::End(0) && is_parent(name))
    }

    #[inline]
    fn check_width(&mut self, width: usize, start: usize) -> Result<()> {
        let columns = &mut self.dialect.columns;
        if width > columns.len() && self.dialect.has_header {
            let cause = format!("this row has {width} fields and the header {}", columns.len());
            return Err(Error::new(cause + "; put quotes round a value that holds the delimiter"));
        }
        if width > columns.len() {
            layout::check_columns(width)?;
            columns.extend(
                (columns.len()..width).map(|column| (layout::unnamed(column), Role::Attribute)),
            );
        }
        let uneven = width > 1 && *self.width.get_or_insert(width) != width && width > self.named;
        if uneven {
            self.note(start, |line| {
                format!("line {line} has {width} fields, unlike the first edge; two are its ends, unless you give --from adjlist")
            });
        }
        Ok(())
    }

    /// Whether a row holds a spreadsheet's sums: a word for them at one end, and else only numbers.
    #[cold]
    fn is_total(&self, ends: [Option<&Cow<str>>; 2], fields: &Fields, start: usize) -> bool {
        let is_new = |name: &str| self.document.find(name).is_none();
        let is_word = |name: &str| footer::is_summary(name) && is_new(name);
        let line = Rows::new(self.text, start, self.dialect.delimiter).line();
        let are_ends_fit = match ends {
            [Some(word), Some(count)] => {
                self.dialect.has_header
                    && number::is_number(count)
                    && is_word(word)
                    && is_new(count)
            }
            [Some(word), None] | [None, Some(word)] => is_word(word),
            [None, None] => self.text[start + line.len()..].trim_start().is_empty(),
        };
        are_ends_fit && self.has_figure(fields) || footer::is_row_count(line)
    }

    fn is_near_end(&self, start: usize) -> bool {
        start + FOOTER_BYTES > self.text.len()
    }

    fn has_figure(&self, fields: &Fields) -> bool {
        let is_figure = |(field, (_, role)): (&Cow<str>, &(String, Role))| {
            *role == Role::Attribute && number::lenient(field).is_some()
        };
        fields.iter().zip(&self.dialect.columns).any(is_figure)
    }

    fn has_target(&self) -> bool {
        self.dialect.columns.iter().any(|&(_, role)| role == Role::End(1))
    }

    /// A row with one name is a node without edges. It may also be a footer, or an edge with the wrong delimiter.
    fn check_lone_node(&mut self, node: usize, start: usize, has_figure: bool) -> Result<()> {
        let line = self.text[start..].split(['\n', '\r']).next().unwrap_or_default();
        let name = self.document.id(node).text();
        let is_last = node + 1 == self.document.node_count() && self.is_near_end(start);
        if footer::is_summary(name) || has_figure && is_last {
            let id = quoted(name);
            self.note(start, |line| {
                format!("line {line} may hold totals, but {id} is read as a vertex")
            });
        } else if !line.starts_with('"') && !line.as_bytes().contains(&self.dialect.delimiter) {
            if line.contains([',', ';', '\t', '|']) {
                return Err(Error::new("this row has another delimiter than the rows above it"));
            }
            if self.dialect.delimiter != SPACES {
                let id = quoted(self.document.id(node).text());
                self.note(start, |line| {
                    format!("line {line} has one field; {id} is read as a vertex")
                });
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
                _ if field.starts_with('{')
                    && *role == Role::Dictionary
                    && set_members(&mut self.document, element, field) => {}
                _ => {
                    let by = self.dialect.delimiter;
                    let text = with_decimal_point(
                        if by == SPACES { field } else { unprotected(field) },
                        by,
                    );
                    self.dialect.conventions.has_decimal_comma |= matches!(text, Cow::Owned(_));
                    let (table, row) = self.document.table_mut(element);
                    table.set(row, name, Value::untyped(&text));
                }
            }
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
}

/// Makes an attribute of each member of a dictionary. Returns whether the field is one.
fn set_members(document: &mut Document, element: Element, field: &str) -> bool {
    let Some(members) = dictionary::parse(field) else { return false };
    let (table, row) = document.table_mut(element);
    for (name, value) in &members {
        dictionary::with_value(value, |value| table.set(row, name, value));
    }
    true
}

/// `0,5` is a number. `1,234` may be a thousand and stays text, unless semicolons show that commas are decimal.
pub(super) fn with_decimal_point(field: &str, delimiter: u8) -> Cow<'_, str> {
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
