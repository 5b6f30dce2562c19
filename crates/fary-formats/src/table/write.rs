//! Writes a table of edges, or of positions.

use std::io::{self, Write};

use super::read::with_decimal_point;
use super::rows::SAMPLE_ROWS;
use super::{COORDINATES, Conventions, Dialect, Role, SPACES, dictionary, looks_like_formula};
use crate::document::{Document, Element, Value};
use crate::error::quoted;
use crate::lines::{is_blank, is_rule};
use crate::number::{self, Decimal};
use crate::out::Out;
use crate::{Format, ReadOptions, Reader};

pub(crate) const POSITIONS_HEADER: &str = "id,x,y\n";

/// Writes a row for each edge, then one for each node without edges.
pub(crate) fn write_edges(
    document: &Document,
    format: Format,
    warnings: &mut Vec<String>,
    out: &mut Out,
) -> io::Result<()> {
    // GML's ids are mere numbers, and a table has no place for the labels that name the vertices.
    let named = (document.format() == Some(Format::Gml)).then(|| {
        let mut named = document.clone();
        named.rename_nodes_by("label");
        named
    });
    let has_name =
        |named: &&Document| (0..named.node_count()).all(|node| !named.id(node).text().is_empty());
    let document = named
        .as_ref()
        .filter(has_name)
        .filter(|named| named.namesake().is_none())
        .unwrap_or(document);
    if !has_name(&document) {
        warnings.push("a vertex has an empty name, which a table reads as no vertex".into());
    }
    let marked =
        document.side_label_mark().filter(|_| document.edge_count() > 0).map(|(name, value)| {
            let mut marked = document.clone();
            marked.edge_attributes.set(0, name, value);
            marked
        });
    let document = marked.as_ref().unwrap_or(document);
    let own = document.origin::<Dialect>();
    let own = own.filter(|own| own.columns.iter().any(|&(_, role)| role == Role::End(1)));
    let mut chosen = dialect(document, own, format);
    if own.is_some() && chosen.has_header && !is_recognised(document, &chosen, format) {
        chosen = dialect(document, None, format);
        warnings.push(
            "the header would be misread, so the ends are now called source and target".into(),
        );
    }
    if chosen.has_header && repeats_header(document, &chosen) {
        chosen = with_unlike_header(document, format)?;
        let [source, target] = [0, 1].map(|end| &chosen.columns[end].0);
        warnings.push(format!(
            "an edge's row equals the header, so the ends are now called {source} and {target}"
        ));
    }
    if chosen.delimiter == SPACES {
        warnings.extend(awkward_name(document));
    } else if own.is_some() {
        write_preamble(document, &chosen, out)?;
    }
    let is_commented = chosen.delimiter == SPACES
        && !(is_all_numbers(document, &chosen) && is_plain_edge_list(document, &chosen));
    write_table(document, &chosen, is_commented, usize::MAX, out)
}

/// What tells a spreadsheet the encoding and the delimiter, if the input had it.
fn write_preamble(document: &Document, dialect: &Dialect, out: &mut Out) -> io::Result<()> {
    if document.has_byte_order_mark {
        out.write_all("\u{feff}".as_bytes())?;
    }
    if dialect.conventions.declares_delimiter {
        write!(out, "sep={}{}", char::from(dialect.delimiter), line_break(dialect))?;
    }
    Ok(())
}

fn line_break(dialect: &Dialect) -> &'static str {
    if dialect.conventions.has_carriage_returns { "\r\n" } else { "\n" }
}

/// Other readers of edge lists know no quotes, and take `#` for the start of a comment.
fn awkward_name(document: &Document) -> Option<String> {
    let mut awkward =
        document.id_texts().filter(|name| needs_quotes(name, SPACES) || name.contains('#'));
    let first = quoted(awkward.next()?);
    let others = match awkward.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    Some(format!(
        "other programs will misread the name {first}{others} in an edge list; CSV keeps any name"
    ))
}

/// The reader skips a row that repeats the header, so the header must differ from every row.
fn with_unlike_header(document: &Document, format: Format) -> io::Result<Dialect> {
    let mut dialect = dialect(document, None, format);
    for [source, target] in [["source", "target"], ["Source", "Target"], ["SOURCE", "TARGET"]] {
        (dialect.columns[0].0, dialect.columns[1].0) = (source.into(), target.into());
        let is_taken =
            dialect.columns[2..].iter().any(|(name, _)| name == source || name == target);
        if !is_taken && !repeats_header(document, &dialect) {
            return Ok(dialect);
        }
    }
    Err(io::Error::other(
        "an edge from \"source\" to \"target\" cannot be told from the header; choose another format",
    ))
}

/// What the reader makes of the first rows, if it reads them in silence or with a note of their header.
fn read_back(document: &Document, dialect: &Dialect, format: Format) -> Option<Document> {
    let mut head = Vec::new();
    write_table(document, dialect, false, SAMPLE_ROWS, &mut head).ok()?;
    let mut reader =
        Reader::new(&head[..], &ReadOptions { hint: Some(format), ..Default::default() }).ok()?;
    let copy = reader.next()?.document.ok()?;
    (copy.edge_count() == document.edge_count().min(SAMPLE_ROWS)).then_some(copy)
}

/// Whether the reader would find this dialect. It has to guess if the header has its own names for the ends.
fn is_recognised(document: &Document, dialect: &Dialect, format: Format) -> bool {
    let is_same = |found: &Dialect| {
        (found.delimiter, found.has_header, &found.columns)
            == (dialect.delimiter, dialect.has_header, &dialect.columns)
    };
    read_back(document, dialect, format).is_some_and(|copy| copy.origin().is_some_and(is_same))
}

fn repeats_header(document: &Document, dialect: &Dialect) -> bool {
    let names = || dialect.columns.iter().map(|(name, _)| name.as_str());
    let is_name = |node: usize| names().any(|name| name == document.id(node).text());
    let mut suspects = document.edges().enumerate().filter(|(_, ends)| is_name(ends[0]));
    suspects.any(|(edge, ends)| {
        cells(document, dialect, Element::Edge(edge), &ends).zip(names()).all(|pair| match pair {
            (Cell::Value(value), name) => value.text() == name,
            (cell, name) => matches!(cell, Cell::Empty) && name.is_empty(),
        })
    })
}

/// Rows of numbers may look like a matrix, or start with what looks like their count.
fn is_plain_edge_list(document: &Document, dialect: &Dialect) -> bool {
    let may_count = |text: &str| {
        text.parse().is_ok_and(|count: usize| {
            count + 1 >= document.edge_count()
                && count < document.edge_count() + document.node_count()
        })
    };
    let is_long = document.edge_count() > SAMPLE_ROWS;
    let starts_with_count = is_long && {
        let weight = document.attribute(Element::Edge(0), "weight");
        may_count(weight.unwrap_or(document.id(document.edge(0)[1])).text())
    };
    !starts_with_count
        && (document.node_count() == 0
            || read_back(document, dialect, Format::EdgeList).is_some_and(|copy| {
                copy.format() == Some(Format::EdgeList) && copy.warnings().is_empty()
            }))
}

fn write_table(
    document: &Document,
    dialect: &Dialect,
    is_commented: bool,
    most_rows: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    if is_commented {
        out.write_all(b"# ")?;
    }
    if dialect.has_header || is_commented {
        let names = dialect.columns.iter().map(|(name, _)| Cell::Value(Value::Text(name)));
        write_row(names, dialect, out)?;
    }
    let has_dictionaries = dialect.columns.iter().any(|&(_, role)| role == Role::Dictionary);
    let mut alone = vec![true; document.node_count()];
    for (edge, ends) in document.edges().enumerate().take(most_rows) {
        ends.iter().for_each(|&node| alone[node] = false);
        if has_dictionaries {
            let literal = dictionary::literal(&document.attributes(Element::Edge(edge)));
            let [source, target] = ends.map(|node| Cell::Value(document.id(node)));
            write_row([source, target, Cell::Verbatim(&literal)].into_iter(), dialect, out)?;
        } else {
            write_row(cells(document, dialect, Element::Edge(edge), &ends), dialect, out)?;
        }
    }
    let rows_left = most_rows.saturating_sub(document.edge_count());
    for node in (0..document.node_count()).filter(|&node| alone[node]).take(rows_left) {
        write_row(cells(document, dialect, Element::Node(node), &[node]), dialect, out)?;
    }
    Ok(())
}

/// Writes a row for each node. In a collection, the row starts with the graph's number.
pub(crate) fn write_positions(
    document: &Document,
    graph: Option<usize>,
    out: &mut Out,
) -> io::Result<()> {
    let dialect = Dialect::new(b',', true, Vec::new());
    for node in 0..document.node_count() {
        if let Some(graph) = graph {
            write!(out, "{graph},")?;
        }
        let [x, y] = document
            .position(node)
            .map_or([Cell::Empty; 2], |position| position.map(Cell::Coordinate));
        write_row([Cell::Value(document.id(node)), x, y].into_iter(), &dialect, out)?;
    }
    Ok(())
}

/// Numbers cannot be mistaken for a title or a header, so such a list needs no comment that names its columns.
fn is_all_numbers(document: &Document, dialect: &Dialect) -> bool {
    let is_number = |value: Value| number::is_number(value.text());
    let weights = (0..document.edge_count())
        .filter_map(|edge| document.attribute(Element::Edge(edge), "weight"));
    dialect.columns.iter().skip(2).all(|(name, _)| name == "weight")
        && (0..document.node_count()).map(|node| document.id(node)).chain(weights).all(is_number)
}

/// The file's `own` columns, then those that the document has gained.
fn dialect(document: &Document, own: Option<&Dialect>, format: Format) -> Dialect {
    let ends = vec![("source".to_owned(), Role::End(0)), ("target".to_owned(), Role::End(1))];
    let plain = || Dialect::new(b',', false, ends.clone());
    let mut dialect = own.cloned().unwrap_or_else(plain);
    dialect.delimiter = match format {
        Format::Csv if dialect.delimiter == b';' => b';',
        Format::Csv => b',',
        Format::Tsv => b'\t',
        _ => SPACES,
    };
    if dialect.delimiter == SPACES || own.is_some_and(|own| own.delimiter != dialect.delimiter) {
        dialect.conventions = Conventions::default();
    }
    dialect.conventions.has_decimal_comma &= dialect.delimiter != b',';
    if dialect.delimiter == SPACES {
        // Other readers of edge lists know no header, and take the first two fields for the ends.
        dialect.has_header = false;
        dialect.columns.retain(|(name, role)| {
            matches!(role, Role::Attribute | Role::Dictionary)
                && name != "source"
                && name != "target"
        });
        dialect.columns.splice(..0, ends);
        if dialect.columns.len() == 2 && document.edge_attributes.keys().any(|key| key == "weight")
        {
            dialect.columns.push(("weight".to_owned(), Role::Attribute));
        }
        return dialect;
    }
    dialect.columns.retain(|&(_, role)| role != Role::Dictionary);
    let mut gained: Vec<(&str, Role)> =
        document.edge_attributes.keys().map(|key| (key, Role::Attribute)).collect();
    if document.placed_count() > 0 {
        gained.extend(
            COORDINATES
                .into_iter()
                .enumerate()
                .map(|(index, name)| (name, Role::Coordinate(index))),
        );
    }
    if document.inserted_edges().next().is_some() {
        gained.push(("inserted", Role::Inserted));
    }
    let mut names: std::collections::HashSet<String> =
        dialect.columns.iter().map(|(name, _)| name.clone()).collect();
    gained.retain(|(name, role)| {
        names.insert((*name).to_owned())
            && (*role == Role::Attribute || !dialect.columns.iter().any(|(_, own)| own == role))
    });
    dialect.columns.extend(gained.into_iter().map(|(name, role)| (name.to_owned(), role)));
    dialect.has_header = true;
    dialect
}

#[derive(Clone, Copy)]
enum Cell<'a> {
    Empty,
    Value(Value<'a>),
    Coordinate(f64),
    /// A dictionary, which takes the rest of its line.
    Verbatim(&'a str),
}

fn cells<'a>(
    document: &'a Document,
    dialect: &'a Dialect,
    element: Element,
    ends: &'a [usize],
) -> impl Iterator<Item = Cell<'a>> {
    let attributes: foldhash::HashMap<_, _> = document.attributes(element).into_iter().collect();
    dialect.columns.iter().map(move |(name, role)| {
        let cell = match (*role, element) {
            (Role::End(end), _) => ends.get(end).map(|&node| Cell::Value(document.id(node))),
            (Role::Coordinate(index), _) => ends
                .get(index / 2)
                .and_then(|&node| document.position(node))
                .map(|at| Cell::Coordinate(at[index % 2])),
            (Role::Inserted, Element::Edge(edge)) if document.is_inserted(edge) => {
                Some(Cell::Value(Value::TRUE))
            }
            (_, Element::Node(_)) if dialect.delimiter == SPACES => None,
            _ => attributes
                .get(name.as_str())
                .copied()
                .filter(|value| !value.is_null())
                .map(Cell::Value),
        };
        cell.unwrap_or(Cell::Empty)
    })
}

fn write_row<'a>(
    cells: impl Iterator<Item = Cell<'a>>,
    dialect: &Dialect,
    out: &mut impl Write,
) -> io::Result<()> {
    let Dialect { delimiter, conventions: Conventions { has_decimal_comma, .. }, .. } = *dialect;
    // Between spaces an empty field needs quotes, and at the end of a row it needs nothing.
    let mut gaps = 0;
    for (index, cell) in cells.enumerate() {
        if delimiter == SPACES && matches!(cell, Cell::Empty) {
            gaps += 1;
            continue;
        }
        for _ in 0..std::mem::take(&mut gaps) {
            out.write_all(b" \"\"")?;
        }
        if index > 0 {
            out.write_all(&[delimiter])?;
        }
        match cell {
            Cell::Empty => {}
            Cell::Coordinate(coordinate) if has_decimal_comma => {
                out.write_all(Decimal(coordinate).to_string().replace('.', ",").as_bytes())?
            }
            Cell::Value(Value::Number(number)) if has_decimal_comma => {
                out.write_all(with_decimal_comma(number, delimiter).as_bytes())?
            }
            Cell::Coordinate(coordinate) => write!(out, "{}", Decimal(coordinate))?,
            Cell::Verbatim(text) => out.write_all(text.as_bytes())?,
            Cell::Value(value) => write_field(value.text(), delimiter, out)?,
        }
    }
    out.write_all(line_break(dialect).as_bytes())
}

/// Between tabs the reader takes `1,234` for a thousand, so such a number keeps its point.
fn with_decimal_comma(number: &str, delimiter: u8) -> String {
    let with_comma = number.replace('.', ",");
    if with_decimal_point(&with_comma, delimiter) == number {
        with_comma
    } else {
        number.to_owned()
    }
}

fn needs_quotes(text: &str, delimiter: u8) -> bool {
    text.is_empty()
        || matches!(text, "->" | "--" | "//")
        || text.starts_with(['#', '%', '{', '`'])
        || text.starts_with("// ")
        || is_rule(text)
        || text.contains([',', ';', '|', '\t', '"', '\n', '\r'])
        || if delimiter == SPACES {
            text.contains(is_blank)
        } else {
            text.trim_matches(is_blank) != text
        }
}

/// Writes a line of CSV in which no cell is taken for a formula.
///
/// # Errors
/// If the stream fails.
#[doc(hidden)]
pub fn write_csv_row<'a>(
    cells: impl Iterator<Item = &'a str>,
    mut out: &mut dyn Write,
) -> io::Result<()> {
    for (column, cell) in cells.enumerate() {
        if column > 0 {
            out.write_all(b",")?;
        }
        if !cell.is_empty() {
            write_field(cell, b',', &mut out)?;
        }
    }
    out.write_all(b"\n")
}

fn write_field(text: &str, delimiter: u8, out: &mut impl Write) -> io::Result<()> {
    let protection = if delimiter != SPACES && looks_like_formula(text) { "'" } else { "" };
    if needs_quotes(text, delimiter) {
        write!(out, "\"{protection}{}\"", text.replace('"', "\"\""))
    } else {
        write!(out, "{protection}{text}")
    }
}
