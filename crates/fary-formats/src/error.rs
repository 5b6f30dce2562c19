//! What went wrong in a file, and where.

use std::{fmt, io};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A file that cannot be read or written. It displays as `line 3, column 7: cause`; the caller adds the file's name.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    cause: String,
    place: Place,
    io: Option<io::ErrorKind>,
    /// The text ended too early, so more of the stream may mend it.
    truncated: bool,
}

#[derive(Debug, Clone, Copy)]
enum Place {
    Unknown,
    /// A byte of the text being parsed. Lines are counted only once there is an error.
    Offset(usize),
    Text {
        line: usize,
        column: usize,
    },
}

impl Error {
    #[cold]
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            cause: cause.into(),
            place: Place::Unknown,
            io: None,
            truncated: false,
        }))
    }

    #[cold]
    pub(crate) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self::new(cause).or_at(offset)
    }

    /// Gives a place to an error that has none.
    pub(crate) fn or_at(mut self, offset: usize) -> Self {
        if let Place::Unknown = self.0.place {
            self.0.place = Place::Offset(offset);
        }
        self
    }

    pub(crate) fn truncated_if(mut self, truncated: bool) -> Self {
        self.0.truncated = truncated;
        self
    }

    /// Asks for more of the stream.
    pub(crate) fn incomplete() -> Self {
        Self::new("the text ends too early").truncated_if(true)
    }

    pub(crate) fn is_truncated(&self) -> bool {
        self.0.truncated
    }

    pub(crate) fn offset(&self) -> Option<usize> {
        match self.0.place {
            Place::Offset(offset) => Some(offset),
            _ => None,
        }
    }

    /// Turns an offset into `text`, which begins on line `first_line` of the file, into a line and a column.
    pub(crate) fn located(mut self, text: &[u8], first_line: usize) -> Self {
        if let Place::Offset(offset) = self.0.place {
            // The end of the text is reported on its last line, not after it.
            let before = if offset < text.len() { &text[..offset] } else { text.trim_ascii_end() };
            let start = memchr::memrchr2(b'\n', b'\r', before).map_or(0, |at| at + 1);
            let characters = before[start..].iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
            self.0.place =
                Place::Text { line: first_line + line_breaks(before), column: characters + 1 };
        }
        self
    }

    /// The cause, without the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        match self.0.place {
            Place::Text { line, .. } => Some(line),
            _ => None,
        }
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        match self.0.place {
            Place::Text { column, .. } => Some(column),
            _ => None,
        }
    }

    /// The kind of failure, if it was the stream that failed and not its content.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Place::Text { line, column } = self.0.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let mut converted = Self::new(error.to_string());
        converted.0.io = Some(error.kind());
        converted
    }
}

/// Counts LF, CRLF and lone CR.
pub(crate) fn line_breaks(text: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', text)
        .filter(|&at| text[at] == b'\n' || text.get(at + 1) != Some(&b'\n'))
        .count()
}

/// A piece of the user's file, short and safe to print on a terminal.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
