//! Counts what became of the graphs of a collection, and sums it up at the end.

use std::collections::HashSet;

use fary_commands::table::{Row, Totals};
use fary_commands::{Failure, counted};

use crate::console::Console;
use crate::interrupt;
use crate::status::Status;

/// A collection repeats its warnings, and only so many different ones are shown.
const MOST_WARNINGS: usize = 20;

/// A graph of a collection, ready to be written.
#[derive(Default)]
pub struct Solved {
    pub bytes: Vec<u8>,
    pub rows: Vec<Row>,
    pub notes: Vec<String>,
    pub lacks_route: bool,
}

#[derive(Default)]
pub struct Tally {
    pub solved: usize,
    pub failed: usize,
    without_route: usize,
    notes_shown: HashSet<String>,
    totals: Totals,
}

impl Tally {
    /// Counts and reports a graph's result, and returns what to write for it.
    pub fn record(
        &mut self,
        result: Result<Solved, Failure>,
        place: std::fmt::Arguments,
        console: &Console,
    ) -> Solved {
        let solved = match result {
            Ok(solved) => solved,
            Err(failure) => {
                self.failed += 1;
                console.error(failure.at(place));
                return Solved::default();
            }
        };
        self.solved += 1;
        self.without_route += usize::from(solved.lacks_route);
        for row in &solved.rows {
            self.totals.add(row);
        }
        for note in &solved.notes {
            if self.notes_shown.len() < MOST_WARNINGS && self.notes_shown.insert(note.clone()) {
                console.say(format_args!("note: {place}: {note}"));
            }
        }
        solved
    }

    pub fn close(self, console: &Console) -> Status {
        let mut summary = format!("{} done", counted(self.solved, "graph"));
        let mut status = Status::Done;
        if self.without_route > 0 {
            summary += &format!(", {} without a route", self.without_route);
            status = Status::NoRoute;
        }
        if self.failed > 0 {
            summary += &format!(", {} refused", self.failed);
            status = Status::BadInput;
        }
        if interrupt::was_pressed() {
            summary += ", then interrupted";
            status = Status::Interrupted;
        }
        for line in self.totals.lines() {
            console.say(line);
        }
        console.say(summary);
        status
    }
}
