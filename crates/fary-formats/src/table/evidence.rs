//! Refuses text that splits into fields but shows no sign of being a list of edges.

use std::collections::HashSet;

use super::ends::{is_fraction, is_moment, linkage};
use super::header::simplified;
use super::rows::Row;
use super::{SPACES, Table};
use crate::error::{Error, Result};
use crate::lines::is_numeric;

const LOG_LEVELS: [&str; 8] =
    ["TRACE", "DEBUG", "INFO", "NOTICE", "WARN", "WARNING", "ERROR", "FATAL"];
const KEYWORDS: &str = "import from def class return const let var fn func function use pub package public \
    private static void int if else for while echo export module using namespace print SELECT FROM WHERE \
    RUN COPY CMD cd";
const SMALL_WORDS: &str =
    "the an is are was were of and to in that with for this we you it be not on our";

/// Checks the first `rows` of data, whose ends stand in the columns `ends`.
pub(super) fn check(
    table: &Table,
    rows: &[Row],
    ends: [usize; 2],
    names: Option<&[String]>,
) -> Result<()> {
    let sample = Sample {
        pairs: rows
            .iter()
            .filter(|row| ends.iter().all(|&end| !row.field(end).is_empty()))
            .collect(),
        table,
        rows,
        ends,
        linkage: linkage(rows, ends),
    };
    let Some((kind, advice)) = sample.other_kind(names) else { return Ok(()) };
    let cause = format!(
        "this is not an edge list: it looks like {kind}; {advice}--from edgelist reads it as one anyway"
    );
    Err(Error::at(rows.first().map_or(0, |row| row.start), cause))
}

struct Sample<'a> {
    table: &'a Table<'a>,
    rows: &'a [Row<'a>],
    /// The rows that have both ends.
    pairs: Vec<&'a Row<'a>>,
    ends: [usize; 2],
    linkage: f64,
}

impl Sample<'_> {
    /// What else the text is, with advice.
    fn other_kind(&self, names: Option<&[String]>) -> Option<(&'static str, &'static str)> {
        if self.pairs.is_empty() {
            let is_bare = self.rows.iter().all(|row| is_numeric(row.field(0))) || names.is_some();
            return (!is_bare).then_some((
                "a single column, with no two names in a row",
                "for pairs such as a-b give --from arrows, or ",
            ));
        }
        let kinds = [
            (
                names.is_some_and(|names| self.has_names_in_a_column(names)),
                "a matrix",
                "the names of its rows must stand in the first column; ",
            ),
            (self.is_log(), "a log", ""),
            (
                self.linkage < 0.9 && self.share(|row| row.field(0).ends_with(':')) == 1.0,
                "settings",
                "for a vertex and its neighbours on each line give --from adjlist, or ",
            ),
            (self.is_code(), "source code or settings", ""),
            (self.is_prose(), "prose", "quote names that hold spaces, or "),
            (
                self.is_matrix(),
                "a matrix that is not square",
                "--from matrix joins its rows to its columns, and ",
            ),
            (
                self.is_measurements(),
                "a table of measurements",
                "name the ends with --source-column and --target-column, or ",
            ),
            (
                names.is_some_and(|names| self.is_vertex_table(names)),
                "a table of vertices",
                "give it with --vertices beside a table of edges, or ",
            ),
        ];
        kinds.into_iter().find_map(|(fits, kind, advice)| fits.then_some((kind, advice)))
    }

    fn share(&self, test: impl Fn(&Row) -> bool) -> f64 {
        self.pairs.iter().filter(|row| test(row)).count() as f64 / self.pairs.len() as f64
    }

    fn ends<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> + use<'r> {
        self.ends.map(|end| row.field(end)).into_iter()
    }

    fn is_ragged(&self) -> bool {
        self.pairs.iter().any(|row| row.width != self.pairs[0].width)
    }

    fn line(&self, row: &Row) -> &str {
        self.table.rows_from(row.start).line()
    }

    fn is_log(&self) -> bool {
        let is_entry = |row: &Row| {
            let words =
                || self.line(row).split([' ', '\t', ',', ';', '|']).filter(|w| !w.is_empty());
            let is_level = |word: &str| {
                LOG_LEVELS.contains(
                    &word.trim_start_matches('[').split([']', ':']).next().unwrap_or(word),
                )
            };
            let count = words().take(8).count();
            let is_stamped = words().take(2).any(is_moment)
                || (words().nth(2).is_some_and(is_moment)
                    && count > 5
                    && words().nth(1).is_some_and(is_numeric));
            let is_in_ends = self.ends[0] == 0 || self.ends(row).any(is_level);
            count > 2 && is_in_ends && (is_stamped || words().take(3).any(is_level))
                || self.line(row).contains(" HTTP/1.")
        };
        self.linkage < 0.5 && self.share(is_entry) >= 0.5
    }

    fn is_code(&self) -> bool {
        let is_spaced = self.table.delimiter == SPACES;
        let is_odd = |end: &str| {
            let count = |signs: [char; 3]| end.matches(signs).count();
            let is_operator = end.chars().all(|c| "=<>{}()[]+-*/|&:;!.".contains(c));
            count(['(', '[', '{']) != count([')', ']', '}'])
                || end.contains(" = ")
                || (is_spaced && (is_operator || end.ends_with([';', ':']) || end.contains("=\"")))
        };
        let has_keyword = |row: &Row| {
            let word = row.field(0).split(' ').next().unwrap_or_default();
            (is_spaced || word != row.field(0))
                && !is_numeric(row.field(2))
                && KEYWORDS.split(' ').any(|known| known == word)
        };
        let odd = |row: &Row| self.ends(row).any(is_odd);
        let is_punctuated = |row: &Row| {
            is_spaced && self.line(row).trim_end().ends_with([';', '{', ':', ')']) && row.width > 2
        };
        (self.share(odd) >= 0.5 && self.linkage < 0.9)
            || (self.linkage < 0.5 && self.share(|row| odd(row) || is_punctuated(row)) >= 0.25)
            || (self.linkage < 0.5 && self.share(|row| odd(row) || has_keyword(row)) >= 0.5)
    }

    fn is_prose(&self) -> bool {
        fn is_word(word: &&str) -> bool {
            let bare = word.trim_matches(|c: char| !c.is_alphanumeric());
            !bare.is_empty() && bare.chars().all(|c| c.is_alphabetic() || "'’-".contains(c))
        }
        let words = |row: &Row| self.line(row).split_whitespace().filter(is_word).take(20).count();
        let is_small =
            |word: &str| SMALL_WORDS.split(' ').any(|small| small.eq_ignore_ascii_case(word));
        let has_small_word = |row: &Row| self.line(row).split(' ').any(is_small);
        let is_closed = |row: &Row| {
            let line = self.line(row).trim_end();
            line.ends_with(['.', '!', '?', '。'])
                && line.rsplit(' ').next().is_some_and(|w| w.len() > 3)
        };
        if self.table.delimiter != SPACES {
            let follows_clause = |row: &Row| {
                self.line(row).contains(&format!("{} ", char::from(self.table.delimiter)))
                    && !self.line(row).contains('"')
            };
            let is_sentence = |row: &Row| {
                let longest = self.ends(row).map(|end| end.split(' ').count()).max().unwrap_or(0);
                (follows_clause(row) || (self.table.has_header && longest > 5))
                    && (longest > 5 || (longest > 2 && (has_small_word(row) || is_closed(row))))
            };
            return self.linkage < 0.5 && self.share(is_sentence) >= 0.5;
        }
        let is_wordy = |row: &Row| {
            !self.line(row).contains(['"', '{']) && self.ends(row).any(|end| is_word(&end))
        };
        let is_sentence = |row: &Row| {
            let count = words(row);
            is_wordy(row)
                && ((count > 1 && is_closed(row))
                    || (count > 2 && has_small_word(row))
                    || (count > 3 && (self.is_ragged() || self.pairs.len() < 3 && count > 4)))
        };
        let sources: HashSet<&str> = self.pairs.iter().map(|row| row.field(self.ends[0])).collect();
        let is_formless =
            self.linkage == 0.0 && self.is_ragged() && sources.len() == self.pairs.len();
        let is_tabular = !self.is_ragged()
            && self.pairs.len() > 2
            && self.share(is_closed) < 0.5
            && self.linkage > 0.0;
        let is_long = |row: &Row| is_sentence(row) && words(row) > 5 && has_small_word(row);
        (self.linkage < 0.9 && !is_tabular && self.share(is_sentence) >= 0.5)
            || (is_formless && self.share(|row| is_wordy(row) && words(row) > 2) >= 0.3)
            || (self.rows.len() > 10
                && self.is_ragged()
                && self.share(is_long) >= 0.5
                && self.share(|row| self.ends(row).any(is_small)) >= 0.2)
    }

    fn is_matrix(&self) -> bool {
        let is_zero = |field: &str| crate::number::lenient(field) == Some(0.0);
        let is_bit = |field: &str| is_zero(field) || crate::number::lenient(field) == Some(1.0);
        let cells =
            || self.pairs.iter().flat_map(|row| &row.fields[self.ends[0].min(self.ends[1])..]);
        let has_loop = self.share(|row| row.field(self.ends[0]) == row.field(self.ends[1])) > 0.0;
        let is_sparse = 2 * cells().filter(|cell| is_zero(cell)).count() >= cells().count();
        let width = self.pairs[0].width;
        self.pairs.len() > 1
            && cells().all(|cell| is_numeric(cell))
            && ((width > 2 && (has_loop || width > 3) && cells().all(|cell| is_bit(cell)))
                || (width > 4 && has_loop && is_sparse))
    }

    fn has_names_in_a_column(&self, names: &[String]) -> bool {
        let known: HashSet<&str> =
            names.iter().map(String::as_str).filter(|name| !is_numeric(name)).collect();
        let holds_names = |column| self.share(|row| known.contains(row.field(column))) == 1.0;
        self.pairs.len() > 2
            && self.share(|row| self.ends(row).all(is_numeric)) == 1.0
            && (0..=names.len()).any(holds_names)
    }

    fn is_measurements(&self) -> bool {
        let are_numbers = |end| self.share(|row| is_numeric(row.field(end))) == 1.0;
        let has_fractions =
            |end| are_numbers(end) && self.share(|row| is_fraction(row.field(end))) >= 0.5;
        let is_dated = self.share(|row| is_moment(row.field(self.ends[0]))) == 1.0;
        self.linkage < 0.5
            && ((self.pairs.len() > 1 && self.ends.into_iter().any(has_fractions))
                || (is_dated && are_numbers(self.ends[1])))
    }

    fn is_vertex_table(&self, names: &[String]) -> bool {
        let [key, other] =
            self.ends.map(|end| names.get(end).map(|name| simplified(name)).unwrap_or_default());
        let ids: HashSet<&str> = self.pairs.iter().map(|row| row.field(self.ends[0])).collect();
        let properties = [
            "label", "name", "title", "age", "color", "colour", "size", "degree", "x", "lat",
            "latitude",
        ];
        ["id", "name", "node", "vertex", "nodeid"].contains(&&*key)
            && properties.contains(&&*other)
            && ids.len() == self.pairs.len()
    }
}
