//! Arrow lists, as people type them: `New York -> Rio`, `a -- b -- c`, `a → b, c: label`.

mod line;

use std::collections::HashSet;

use self::line::{Arrow, Chain, Kind, trimmed};
use super::{MOST_NOTES, respelled, vertex};
use crate::document::{Document, List, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::lines::{
    SAMPLE_LINES, is_numeric, is_rule, line_number, lines, offset_in, pieces, unquoted,
};

/// A longer name is a sentence.
const MOST_WORDS: usize = 8;

/// The statements, without comments, rules and the bullets of a list.
fn statements(text: &str) -> impl Iterator<Item = &str> + Clone {
    let is_rule = |line: &str| is_rule(line) || matches!(line, "- - -" | "* * *");
    let is_comment = |line: &str| {
        let is_hashtag = line.starts_with('#') && line[1..].starts_with(char::is_alphanumeric);
        ["#", "%", "//", "```"].iter().any(|mark| line.starts_with(mark))
            && !(is_hashtag && Chain::of(line, Kind::Line).is_some())
    };
    let lines =
        lines(text).map(|(_, line)| line).filter(move |line| !is_comment(line) && !is_rule(line));
    lines.flat_map(|line| {
        let line = [" # ", " // "].iter().fold(line, |l, mark| l.split(mark).next().unwrap_or(l));
        let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
        let bullets: &[&str] =
            if after_number.len() < line.len() { &[". ", ") "] } else { &["- ", "* ", "• "] };
        let line = bullets.iter().find_map(|b| after_number.strip_prefix(b)).unwrap_or(line);
        let is_quoted = line.contains('"');
        let parts = line.trim_end_matches(';').split(move |c| c == ';' && !is_quoted);
        parts.map(trimmed).filter(|part| !part.is_empty())
    })
}

/// The first statements that have arrows, and the weakest kind of arrow that the list uses.
fn sample(text: &str) -> (Vec<Chain<'_>>, Kind) {
    let first = || statements(text).take(SAMPLE_LINES);
    let chains = |kind| first().filter_map(move |line| Chain::of(line, kind));
    let is_hyphenated = chains(Kind::Dash).next().is_none();
    let weakest = if is_hyphenated { Kind::Hyphen } else { Kind::Dash };
    let mut steps = 0;
    let is_small = |chain: &Chain| {
        steps += chain.steps.len();
        steps - chain.steps.len() < limits::FIELDS
    };
    (chains(weakest).take_while(is_small).collect(), weakest)
}

/// How many names stand on both sides.
fn shared<'a>(
    sources: impl Iterator<Item = &'a str>,
    targets: impl Iterator<Item = &'a str>,
) -> usize {
    sources.collect::<HashSet<_>>().intersection(&targets.collect()).count()
}

/// Whether most lines have arrows between names, and are not rather rows of a table whose fields hold such signs.
///
/// # Errors
/// If the arrows are those of a language whose first line is missing.
pub(crate) fn is_shown(text: &str) -> Result<bool> {
    let (mut chains, weakest) = sample(text);
    let first = || statements(text).take(SAMPLE_LINES);
    let is_lone_word =
        |line: &&str| Chain::of(line, weakest).is_none() && !line.contains([' ', ',', '\t']);
    if chains.is_empty() || 3 * chains.len() + 1 < 2 * first().filter(|l| !is_lone_word(l)).count()
    {
        return Ok(false);
    }
    let tails = Tails::of(&chains);
    chains.iter_mut().for_each(|chain| *chain.last_mut() = tails.split(chain.last()).0);
    let names = || chains.iter().flat_map(|chain| [chain.first].into_iter().chain(chain.targets()));
    let by_arrows = shared(
        chains.iter().flat_map(Chain::sources).flat_map(|name| {
            name.rsplit(',').next().filter(|_| tails.commas).or(Some(name)).map(trimmed)
        }),
        chains.iter().flat_map(Chain::targets).flat_map(|name| tails.targets(name)),
    );
    let by_table = [',', '\t', '|', ' '].map(|by| {
        let column =
            |index| first().filter_map(move |line| pieces(line, move |c| c == by).nth(index));
        shared(column(0), column(1))
    });
    let is_delimited = first().all(|line| line.contains([',', '\t', '|']));
    let is_brief = |most| names().all(|name| name.split_whitespace().count() <= most);
    let kind = chains.iter().map(Chain::kind).min().unwrap_or(weakest);
    let is_spaced =
        || first().any(|line| [" ->", " --", " →"].iter().any(|sign| line.contains(sign)));
    let fits = match kind {
        Kind::Hyphen => {
            let is_word = |name: &str| !name.contains([' ', '\t', ',', '|']);
            let is_pair = |name: &str| {
                name.split_once(',').is_some_and(|(a, b)| is_word(a) && is_word(b.trim_start()))
            };
            let are_pairs = |chain: &Chain| {
                (chain.steps.len() != 2 || chains.len() == 1)
                    && is_word(chain.first)
                    && is_word(chain.last())
                    && chain.sources().skip(1).all(is_pair)
            };
            let are_letters = names().all(|name| name.len() == 1);
            (by_arrows > 0 || are_letters) && by_table[0] == 0 && chains.iter().all(are_pairs)
        }
        Kind::Dash => {
            let has_times = || names().any(|name| name.matches(':').count() > 1);
            (by_arrows > 0 || (is_brief(3) && !is_delimited)) && !has_times()
        }
        _ => {
            by_arrows > 0
                || is_spaced()
                || chains.iter().any(|chain| !chain.first.contains([',', '\t', '|']))
        }
    };
    let is_table = by_table[..3].iter().any(|&count| count > by_arrows)
        || (by_table[3] > by_arrows && (kind >= Kind::Dash || !is_spaced()));
    if !fits || is_table || 4 * names().filter(|name| name.is_empty()).count() > names().count() {
        return Ok(false);
    }
    let is_markup = |name: &&str| {
        let name = list_inside(name).unwrap_or(name);
        unquoted(name) == name && name.contains(['[', '{', '}', '|', '='])
    };
    let markup = names().find(is_markup).or_else(|| block_delimiter(text, weakest));
    match markup.filter(|_| kind <= Kind::Line) {
        Some(name) => Err(Error::at(
            offset_in(text, name),
            "this is not an edge list or a plain list of arrows; DOT needs \"digraph { … }\" round \
             its edges, and Mermaid a first line such as \"flowchart TD\"; --from arrows takes \
             all of it for names",
        )),
        None => {
            let is_long =
                |name: &str| tails.targets(name).any(|n| n.split(' ').count() > MOST_WORDS);
            Ok(by_arrows > 0 || !names().any(is_long))
        }
    }
}

/// A line that opens or closes a block of DOT or Mermaid.
fn block_delimiter(text: &str, weakest: Kind) -> Option<&str> {
    let is_delimiter = |line: &&str| {
        let is_brackets = line.chars().all(|c| "{}[]()".contains(c));
        is_brackets || line.ends_with('{') || line.starts_with("subgraph ")
    };
    statements(text).filter(is_delimiter).find(|line| Chain::of(line, weakest).is_none())
}

fn list_inside(text: &str) -> Option<&str> {
    [('[', ']'), ('{', '}')].iter().find_map(|&(a, b)| text.strip_prefix(a)?.strip_suffix(b))
}

/// What may follow the last name of a line. A sign that a first name holds too is part of the names.
#[derive(Default)]
struct Tails {
    /// `a -> b: label`
    colon: bool,
    /// `a -> b (5)`
    bracket: bool,
    /// `a -> b 5`
    number: bool,
    /// `a -> b, c`
    commas: bool,
    /// `a -> b c`
    spaces: bool,
}

impl Tails {
    fn of(chains: &[Chain]) -> Self {
        let firsts =
            || chains.iter().map(|chain| chain.first).filter(|name| unquoted(name) == *name);
        let sources = || chains.iter().flat_map(Chain::sources);
        let lasts = || chains.iter().map(Chain::last);
        let mut tails = Self {
            colon: !firsts().any(|name| name.contains(": ")),
            bracket: !firsts().any(|name| name.ends_with(')')),
            commas: !firsts().any(|name| name.contains(',')),
            ..Self::default()
        };
        let whole = shared(sources(), lasts());
        let stems = || lasts().filter_map(before_number).map(|(name, _)| name);
        let are_pairs = lasts().all(|name| name.split_whitespace().count() == 2);
        let are_numbers = sources().all(is_numeric);
        tails.number = !firsts().any(|name| before_number(name).is_some())
            && (are_pairs || !are_numbers)
            && shared(sources(), stems()) > whole;
        tails.spaces = !tails.number
            && !firsts().any(|name| name.contains(' '))
            && !lasts().any(|name| name.contains([',', ':', '(', '"']))
            && shared(sources(), lasts().flat_map(str::split_whitespace)) > whole;
        tails
    }

    /// The names, and the label or weight after them.
    fn split<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        let from = text.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |at| at + 2);
        let labelled = || {
            let at = from + text[from..].find(": ").filter(|_| self.colon)?;
            Some((trimmed(&text[..at]), trimmed(&text[at + 1..])))
        };
        let bracketed = || {
            let (name, number) =
                text.strip_suffix(')').filter(|_| self.bracket)?.rsplit_once('(')?;
            (is_numeric(number) && !name.is_empty()).then(|| (trimmed(name), number))
        };
        let numbered = || before_number(text).filter(|_| self.number);
        labelled().or_else(bracketed).or_else(numbered).unwrap_or((text, ""))
    }

    fn targets<'a>(&self, text: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let list = list_inside(text);
        let commas = self.commas || list.is_some();
        let spaces = self.spaces || list.is_some_and(|list| !list.contains(','));
        let is_separator = move |c: char| (commas && c == ',') || (spaces && c.is_whitespace());
        pieces(list.unwrap_or(text), is_separator).map(unquoted)
    }
}

fn before_number(text: &str) -> Option<(&str, &str)> {
    let (name, number) = text.rsplit_once([' ', '\t', ',', ':'])?;
    (is_numeric(number) && !trimmed(name).is_empty()).then(|| (trimmed(name), number))
}

pub(crate) fn read(text: &str) -> Result<Document> {
    let (chains, weakest) = sample(text);
    let mut reader = ArrowReader {
        text,
        document: Document::new(),
        tails: Tails::of(&chains),
        directed: Vec::new(),
    };
    drop(chains);
    for statement in statements(text) {
        let read = match Chain::of(statement, weakest) {
            Some(chain) => reader.chain(chain),
            None => reader.lone(statement),
        };
        read.map_err(|error| error.or_at(offset_in(text, statement)))?;
    }
    let ArrowReader { mut document, directed, tails, .. } = reader;
    if directed.is_empty() {
        return Err(Error::new("the input holds no arrow between two names"));
    }
    document.directed = directed.contains(&true);
    for (edge, directed) in directed.into_iter().enumerate() {
        document.set_edge_directed(edge, directed);
    }
    let guesses = [
        (tails.number, "a number after a target is read as a weight"),
        (tails.spaces, "spaces after an arrow are read as parting several targets"),
    ];
    for (_, guess) in guesses.iter().filter(|(is_made, _)| *is_made) {
        document.warn(format!("{guess}; put quotes round a name to keep it whole"));
    }
    Ok(document)
}

struct ArrowReader<'a> {
    text: &'a str,
    document: Document,
    tails: Tails,
    directed: Vec<bool>,
}

impl ArrowReader<'_> {
    fn chain(&mut self, mut chain: Chain) -> Result<()> {
        limits::check_fields(chain.steps.len())?;
        let (names, tail) = self.tails.split(chain.last());
        *chain.last_mut() = names;
        if chain.first.is_empty() {
            return Err(Error::new("this arrow has no name before it"));
        }
        let mut source = vertex(&mut self.document, unquoted(chain.first))?;
        for (index, &(arrow, text)) in chain.steps.iter().enumerate() {
            let is_last = index + 1 == chain.steps.len();
            if text.is_empty() && !is_last {
                return Err(Error::new("two arrows have no name between them"));
            }
            let label = if is_last && !tail.is_empty() { tail } else { arrow.label };
            let attributes = self.attributes(arrow, label);
            let (mut names, mut count) = (self.tails.targets(text).peekable(), 0);
            let mut next_source = source;
            while let Some(name) = names.next() {
                next_source = vertex(&mut self.document, name)?;
                // In `a -> b, c -> d` the name before the second arrow starts a new statement.
                if is_last || count == 0 || names.peek().is_some() {
                    self.edge(source, next_source, arrow, attributes)?;
                    count += 1;
                }
            }
            if count > 1 && self.tails.commas && !self.tails.spaces && list_inside(text).is_none() {
                self.document.warn(
                    "commas after an arrow are read as parting several targets; put quotes round \
                     a name to keep it whole",
                );
            }
            source = next_source;
        }
        Ok(())
    }

    /// The edges to all targets of one arrow share these.
    fn attributes(&mut self, arrow: Arrow, label: &str) -> List {
        let (table, mut list) = (&mut self.document.edge_attributes, List::default());
        if arrow.points_left && arrow.points_right {
            list = table.extended(list, "dir", Some(Value::Text("both")));
        }
        match respelled(label) {
            Some(weight) => table.extended(list, "weight", Some(Value::Number(&weight))),
            None if label.is_empty() => list,
            None => table.extended(list, "label", Some(Value::Text(unquoted(label)))),
        }
    }

    fn edge(&mut self, left: usize, right: usize, arrow: Arrow, attributes: List) -> Result<()> {
        let [source, target] =
            if arrow.points_left && !arrow.points_right { [right, left] } else { [left, right] };
        let edge = self.document.add_edge(source, target);
        self.document.edge_attributes.set_list(edge, attributes);
        self.directed.push(arrow.points_left || arrow.points_right);
        self.document.check_size()
    }

    /// A line without an arrow is a heading, or a vertex without edges.
    fn lone(&mut self, line: &str) -> Result<()> {
        let is_phrase = unquoted(line) == line && line.contains([' ', '\t', ',']);
        let is_heading = line.ends_with(':') || (self.directed.is_empty() && is_phrase);
        if !is_heading {
            vertex(&mut self.document, unquoted(line))?;
        }
        if self.document.warnings().len() < MOST_NOTES {
            let number = line_number(self.text, offset_in(self.text, line));
            let fate = if is_heading { "is skipped" } else { "is read as a vertex" };
            self.document.warn(format!("line {number} has no arrow; {} {fate}", quoted(line)));
        }
        Ok(())
    }
}
