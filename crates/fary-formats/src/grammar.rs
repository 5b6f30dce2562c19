//! What the reader of a stream asks of a format in which only the parser knows where a graph ends.

use crate::Document;
use crate::error::Result;

pub(crate) trait Grammar: Send {
    /// Reads the graph that `text` starts with and returns it with its length, or `None` if no graph is left.
    /// Unless `is_last`, more text follows.
    fn parse(&mut self, text: &str, is_last: bool) -> Result<Option<(Document, usize)>>;

    /// A quick guess whether a graph ends in `text`. It saves futile parses; a wrong answer costs only time or memory.
    fn may_end(&self, text: &str) -> bool;

    /// Where the next graph starts, after the one that `text` starts with has failed.
    fn resume(&mut self, text: &str) -> Option<usize>;
}
