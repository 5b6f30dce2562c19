//! The options that say what to read, and how.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use fary_commands::input::Options;
use fary_formats::Format;

#[derive(Args)]
pub struct InputArgs {
    /// A graph file, or - for standard input
    #[arg(value_name = "INPUT")]
    pub path: PathBuf,
    /// The input's format [default: by content and extension]
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    pub from: Option<Format>,
    /// The encoding of text that does not declare one, such as windows-1251
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub encoding: Option<String>,
    /// Whether the first row of a table names its columns [default: by content]
    #[arg(long, value_name = "yes|no", help_heading = "Input", hide_possible_values = true)]
    #[arg(value_parser = clap::builder::BoolishValueParser::new())]
    pub header: Option<bool>,
    /// The column of a table that holds the edges' sources, by name or by number from 1
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    pub source_column: Option<String>,
    /// The column that holds their targets
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    pub target_column: Option<String>,
    /// A table with a row of attributes for each vertex, such as Gephi's nodes.csv
    #[arg(long, visible_alias = "nodes", value_name = "FILE", help_heading = "Input")]
    pub vertices: Option<PathBuf>,
    /// The sheet of a workbook or the table of a Markdown file, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub sheet: Option<String>,
    /// Of a collection, take graphs I, I+N, I+2N, …; I may run from 1 to N or from 0 to N-1
    #[arg(long, value_name = "I/N", help_heading = "Input")]
    pub shard: Option<Shard>,
    /// Of a collection, take only this graph, counted from 1
    #[arg(long, value_name = "K", help_heading = "Input", conflicts_with = "shard")]
    pub graph: Option<NonZeroUsize>,
}

impl InputArgs {
    pub fn is_piped(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn options(&self) -> Options {
        Options {
            from: self.from,
            encoding: self.encoding.clone(),
            header: self.header,
            source_column: self.source_column.clone(),
            target_column: self.target_column.clone(),
            sheet: self.sheet.clone(),
        }
    }
}

/// Shards 0 and N are the same, so that job arrays may count from 0 or from 1.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: NonZeroUsize,
}

impl Shard {
    pub fn holds(self, number: usize) -> bool {
        number % self.count == self.index % self.count
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse =
            |(i, n): (&str, &str)| Some(Self { index: i.parse().ok()?, count: n.parse().ok()? });
        let shard = text.split_once('/').and_then(parse);
        shard
            .filter(|shard| shard.index <= shard.count.get())
            .ok_or("use I/N with I at most N, as in 3/8")
    }
}
