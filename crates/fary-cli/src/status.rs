//! Exit statuses.

use std::io::{self, Write};

use fary_commands::{Answer, Failure};

use crate::interrupt;

/// In rising order of gravity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    NoRoute = 1,
    BadInput = 2,
    Interrupted = interrupt::EXIT_STATUS,
}

impl Status {
    pub fn of(answer: &Answer) -> Self {
        if answer.lacks_route { Self::NoRoute } else { Self::Done }
    }

    pub fn report(failure: Failure) -> Self {
        let Failure::Message(message) = failure else { return Self::Done };
        let _ = writeln!(io::stderr(), "error: {message}");
        if interrupt::was_pressed() { Self::Interrupted } else { Self::BadInput }
    }
}
