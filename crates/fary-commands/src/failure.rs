//! Errors in the user's terms.

use std::fmt::{self, Display};
use std::io;

/// Why a command has no answer, or could not write it.
#[derive(Debug)]
pub enum Failure {
    /// The cause, in words.
    Message(String),
    /// The reader of our output has seen enough, as `head` does. That is no error.
    ClosedPipe,
}

impl Failure {
    /// A failure with this message.
    pub fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// Says in which file or graph it happened.
    pub fn at(self, place: impl Display) -> Self {
        match self {
            Self::Message(message) => Self::Message(format!("{place}: {message}")),
            Self::ClosedPipe => self,
        }
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Message(message) => message,
            Self::ClosedPipe => "the pipe was closed",
        })
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe { Self::ClosedPipe } else { Self::new(error) }
    }
}

impl From<fary_formats::Error> for Failure {
    fn from(error: fary_formats::Error) -> Self {
        match error.io_kind() {
            Some(io::ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::new(error),
        }
    }
}
