//! How a file is read.

use fary_formats::{Format, ReadOptions};
use serde::Deserialize;

use crate::options;

/// The options of every command that reads a graph.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// The format. By default the content and the extension tell it.
    #[serde(deserialize_with = "options::named_if_given")]
    pub from: Option<Format>,
    /// The encoding of text that does not declare one.
    pub encoding: Option<String>,
    /// Whether the first row of a table names its columns.
    pub header: Option<bool>,
    /// The column of a table that holds the edges' sources, by its name or its number from 1.
    pub source_column: Option<String>,
    /// The column that holds their targets.
    pub target_column: Option<String>,
    /// The sheet of a workbook or the table of a Markdown file, by its name or its number from 1.
    pub sheet: Option<String>,
}

impl Options {
    /// The same, as a reader takes them.
    pub fn for_reader(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.from;
        options.encoding = self.encoding.clone();
        options.header = self.header;
        options.source_column = self.source_column.clone();
        options.target_column = self.target_column.clone();
        options.sheet = self.sheet.clone();
        options
    }
}
