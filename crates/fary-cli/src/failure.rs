//! Exit statuses, and errors in the user's terms.

use std::fmt::{self, Display};
use std::io::{self, Write};

/// In rising order of gravity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    NoRoute = 1,
    BadInput = 2,
    Interrupted = 130,
}

#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// The reader of our output has seen enough, as `head` does. That is no error.
    ClosedPipe,
}

impl Failure {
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

    pub fn report(self) -> Status {
        let Self::Message(message) = self else { return Status::Done };
        let _ = writeln!(io::stderr(), "error: {message}");
        Status::BadInput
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
