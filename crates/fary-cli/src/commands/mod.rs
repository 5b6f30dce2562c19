//! What each command does with one graph.

mod all_pairs;
pub mod check;
pub mod generate;
pub mod insert;
pub mod layout;

use std::time::Duration;

use fary::Control;
use fary_formats::Document;
use fary_formats::picture::Marks;

use crate::args::SearchArgs;
use crate::console::Console;
use crate::failure::Status;
use crate::interrupt;
use crate::target::Target;

/// The circumstances in which one graph is solved.
#[derive(Clone)]
pub struct Job {
    pub target: Target,
    /// Only with `--timings`.
    pub read_time: Option<Duration>,
    /// The graph's number, if it is one of a collection.
    pub number: Option<usize>,
    /// Where to show the search's progress, if this is the only graph.
    pub console: Option<Console>,
}

pub struct Answer {
    pub body: Body,
    /// A line for standard error, or nothing.
    pub summary: String,
    /// What had to be guessed, skipped or changed.
    pub notes: Vec<String>,
    pub status: Status,
}

pub enum Body {
    Graph(Box<Document>, Box<Marks>),
    Text(String),
}

impl Answer {
    fn graph(document: Document, marks: Marks, summary: String, notes: Vec<String>) -> Self {
        let notes = document.warnings().iter().cloned().chain(notes).collect();
        Self {
            body: Body::Graph(document.into(), marks.into()),
            summary,
            notes,
            status: Status::Done,
        }
    }
}

impl Job {
    /// Runs `search` under Ctrl-C, the time limit and the progress display.
    fn search<T>(&self, args: &SearchArgs, search: impl FnOnce(Control) -> T) -> T {
        interrupt::searching(|mut control| {
            if let Some(limit) = args.time_limit {
                control = control.time_limit(limit);
            }
            if let Some(console) = self.console.clone() {
                control = control.on_progress(move |progress| console.show_search(progress));
            }
            search(control)
        })
    }

    /// Whether the output holds clockwise lists in place of coordinates.
    fn needs_embedding(&self) -> bool {
        matches!(self.target, Target::Graph(format) if format.needs_embedding())
    }

    /// The JSON writer adds its own time.
    fn set_timings(&self, document: &mut Document, route: Duration, draw: Duration) {
        if let Some(read) = self.read_time {
            let [read, route, draw] = [read, route, draw].map(|time| time.as_secs_f64());
            document.set_result(
                "seconds",
                serde_json::json!({"read": read, "route": route, "draw": draw}),
            );
        }
    }

    /// Marks that let the interactive page slide back to the drawing that is about to be replaced.
    fn marks_with_earlier(&self, document: &Document) -> Marks {
        let mut marks = Marks::default();
        if self.target.is_picture() && document.placed_count() > 0 {
            marks.earlier =
                (0..document.node_count()).map(|node| document.position(node)).collect();
        }
        marks
    }
}
