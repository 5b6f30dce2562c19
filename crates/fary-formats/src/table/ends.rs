//! Finds the columns that hold the ends of the edges, where the header does not name them as usual.

use std::collections::HashSet;

use super::header::{counts_rows, is_index_name, simplified};
use super::rows::Row;
use crate::ReadOptions;
use crate::error::{Error, Result, quoted};
use crate::lines::is_numeric;

/// The ends are sought among so many columns.
const MOST_COLUMNS: usize = 12;

/// How the names of two end columns may begin, as in `from_station` and `to_station`.
const PREFIXES: [[&str; 2]; 12] = [
    ["source", "target"],
    ["src", "dst"],
    ["from", "to"],
    ["origin", "dest"],
    ["start", "end"],
    ["parent", "child"],
    ["tail", "head"],
    ["subject", "object"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["caller", "callee"],
    ["u", "v"],
];

/// The columns that the user named, by their header or by their number from 1.
pub(super) fn chosen(options: &ReadOptions, names: &[String]) -> Result<Option<[usize; 2]>> {
    let find = |wanted: &Option<String>| {
        let Some(wanted) = wanted else { return Ok(None) };
        let column = find_column(names, wanted).ok_or_else(|| {
            let names: Vec<String> = names.iter().take(20).map(|name| quoted(name)).collect();
            let names = names.join(", ");
            Error::new(format!("there is no column {}; the columns are {names}", quoted(wanted)))
        });
        column.map(Some)
    };
    let other = |taken: usize, usual: &str| {
        let named = find_column(names, usual).filter(|&column| column != taken);
        let is_free = |&column: &usize| {
            column != taken
                && (column > 0
                    || !is_index_name(&names[0])
                    || names.len() < 3
                    || names[1] == "column2")
        };
        named.or_else(|| (0..names.len()).find(is_free)).unwrap_or(taken + 1)
    };
    match (find(&options.source_column)?, find(&options.target_column)?) {
        (Some(source), Some(target)) if source == target => {
            Err(Error::new("the source and the target need a column each"))
        }
        (Some(source), Some(target)) => Ok(Some([source, target])),
        (Some(source), None) => Ok(Some([source, other(source, "target")])),
        (None, Some(target)) => Ok(Some([other(target, "source"), target])),
        (None, None) => Ok(None),
    }
}

fn find_column(names: &[String], wanted: &str) -> Option<usize> {
    let numbered = wanted.parse::<usize>().ok().filter(|number| (1..=names.len()).contains(number));
    numbered
        .map(|number| number - 1)
        .or_else(|| names.iter().position(|name| name == wanted))
        .or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(wanted)))
}

/// The share of rows with an end that also stands in the other column. Edges meet; other data seldom does.
pub(super) fn linkage(rows: &[Row], [source, target]: [usize; 2]) -> f64 {
    let pairs = || {
        let pairs = rows.iter().map(|row| (row.field(source), row.field(target)));
        pairs.filter(|(u, v)| !u.is_empty() && !v.is_empty())
    };
    let (sources, targets): (HashSet<&str>, HashSet<&str>) =
        (rows.iter().map(|row| row.field(source)).collect(), pairs().map(|(_, v)| v).collect());
    let linked = pairs().filter(|(u, v)| targets.contains(u) || sources.contains(v)).count();
    linked as f64 / pairs().count().max(1) as f64
}

/// `2024-05-01`, `1/5/2024`, `12:30:05` and the like.
pub(super) fn is_moment(field: &str) -> bool {
    let field = field.trim_matches(['[', ']']);
    let parts = |by: char| {
        field.split([' ', 'T']).next().unwrap_or(field).split(by).take(4).collect::<Vec<_>>()
    };
    let is_digits = |part: &&str| part.len() <= 4 && part.parse::<u16>().is_ok();
    let is_date = |by| {
        let parts = parts(by);
        parts.len() == 3
            && parts.iter().all(is_digits)
            && (parts[0].len() == 4 || parts[2].len() == 4)
    };
    let time = parts(':');
    field.starts_with(|c: char| c.is_ascii_digit())
        && (['-', '/', '.'].into_iter().any(is_date)
            || (time.len() == 3 && time[..2].iter().all(|part| part.len() <= 2 && is_digits(part))))
}

pub(super) fn is_fraction(field: &str) -> bool {
    is_numeric(field) && crate::number::lenient(field).is_some_and(|value| value.fract() != 0.0)
}

/// The first two columns after an index, unless their names never meet and those of another two do.
pub(super) fn guessed(rows: &[Row], names: Option<&[String]>) -> [usize; 2] {
    let width = rows.iter().map(|row| row.fields.len()).max().unwrap_or(0);
    let width = width.min(MOST_COLUMNS).min(names.map_or(width, <[_]>::len));
    let is_index = |name: &String| {
        is_index_name(name) && (name.is_empty() || name == "column1" || counts_rows(rows, 0))
    };
    let first = usize::from(width > 2 && names.is_some_and(|names| is_index(&names[0])));
    let usual = [first, first + 1];
    let all = |column, test: fn(&str) -> bool| {
        rows.iter().map(|row| row.field(column)).all(|field| field.is_empty() || test(field))
    };
    let any = |column, test: fn(&str) -> bool| rows.iter().any(|row| test(row.field(column)));
    let is_measure =
        |column| all(column, is_moment) || (all(column, is_numeric) && any(column, is_fraction));
    let is_filled =
        |column| 2 * rows.iter().filter(|row| !row.field(column).is_empty()).count() > rows.len();
    if width < first + 3 {
        return usual;
    }
    let is_edge_id =
        names.is_some_and(|names| simplified(&names[0]) == "id") && counts_rows(rows, 0);
    let meet = linkage(rows, usual) > 0.0 && is_measure(first) == is_measure(first + 1);
    if let Some(ends) =
        names.filter(|_| !meet || is_edge_id).and_then(|names| by_names(names, !meet))
    {
        return ends;
    }
    if meet {
        return usual;
    }
    let is_text = |column| !all(column, is_numeric) && !all(column, is_moment) && is_filled(column);
    let mut pairs = (first..width).flat_map(|u| (u + 1..width).map(move |v| [u, v]));
    let is_first_name = |u: usize| u <= first + 1 || (first..u).filter(|&c| is_text(c)).count() < 2;
    let is_varied = |[u, v]: [usize; 2]| rows.iter().any(|row| row.field(u) != row.field(v));
    let texts = pairs.find(|&[u, v]| {
        is_text(u)
            && is_text(v)
            && is_first_name(u)
            && is_varied([u, v])
            && linkage(rows, [u, v]) >= 0.5
    });
    let after_measures = || {
        let u = (first..width - 1).find(|&column| !is_measure(column) && is_filled(column))?;
        let is_dated = (first..u).any(|column| all(column, is_moment));
        let is_log = is_dated && names.is_none() && linkage(rows, [u, u + 1]) == 0.0;
        (u > first
            && is_text(u) == is_text(u + 1)
            && !is_measure(u + 1)
            && is_filled(u + 1)
            && !is_log)
            .then_some([u, u + 1])
    };
    // Numbered vertices with a word between them, as in `1 knows 2`.
    let round_word = || {
        let words: HashSet<&str> = rows.iter().map(|row| row.field(first + 1)).collect();
        let ends = [first, first + 2];
        (words.len() == 1 && rows.len() > 1 && is_text(first + 1) && linkage(rows, ends) >= 0.5)
            .then_some(ends)
    };
    texts.or_else(after_measures).or_else(round_word).unwrap_or(usual)
}

/// Two columns with matching names, or with `with_parent` an id and the id of a parent.
fn by_names(names: &[String], with_parent: bool) -> Option<[usize; 2]> {
    let names: Vec<String> = names.iter().take(4 * MOST_COLUMNS).map(|n| simplified(n)).collect();
    let is_end = |rest: &str| {
        !["type", "x", "y", "port", "date", "time", "year", "lat", "lon"].contains(&rest)
    };
    let prefixed = PREFIXES.iter().find_map(|[source, target]| {
        names.iter().enumerate().find_map(|(u, name)| {
            let rest = name
                .strip_prefix(source)
                .filter(|rest| is_end(rest) && (*source != "start" || !rest.is_empty()))?;
            Some([u, names.iter().position(|name| name.strip_prefix(target) == Some(rest))?])
        })
    });
    let numbered = || {
        names.iter().enumerate().find_map(|(u, name)| {
            let second = format!("{}2", name.strip_suffix('1').filter(|&stem| stem != "column")?);
            (u < 2 && names.get(u + 1) == Some(&second)).then_some([u, u + 1])
        })
    };
    let parental = || {
        let id = names.iter().position(|name| name == "id").filter(|_| with_parent)?;
        let is_parent =
            |name: &String| ["parent", "parentid", "managerid", "reportsto"].contains(&&**name);
        Some([id, names.iter().position(is_parent)?])
    };
    prefixed.or_else(numbered).or_else(parental)
}
