//! The circumstances in which one graph is solved.

use std::time::Duration;

use fary::Control;
use fary_formats::Document;
use fary_formats::picture::Marks;

use crate::Target;

/// A front end's way to watch and stop searches.
pub trait Supervisor: Sync {
    /// The control for a search that starts now.
    fn begin_search(&self) -> Control;

    /// Called once that search has returned.
    fn end_search(&self) {}
}

impl Supervisor for Control {
    fn begin_search(&self) -> Control {
        self.clone()
    }
}

/// What a command needs to know besides its graph and options.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// The form in which the answer will be written.
    pub target: Target,
    /// How long the graph took to read, if the answer is to report timings.
    pub read_time: Option<Duration>,
    /// The graph's number, if it is one of a collection.
    pub number: Option<usize>,
    /// Who watches the searches.
    pub supervisor: &'a dyn Supervisor,
}

impl<'a> Job<'a> {
    /// The job for a single graph, without timings.
    pub fn new(target: Target, supervisor: &'a dyn Supervisor) -> Self {
        Self { target, read_time: None, number: None, supervisor }
    }

    /// Runs `search` under the supervisor and the time limit.
    pub(crate) fn search<T>(
        &self,
        time_limit: Option<Duration>,
        search: impl FnOnce(Control) -> T,
    ) -> T {
        let control = self.supervisor.begin_search();
        let result = search(time_limit.into_iter().fold(control, Control::time_limit));
        self.supervisor.end_search();
        result
    }

    /// Whether the answer's figures go into a table or the summary of a collection.
    pub(crate) fn wants_rows(&self) -> bool {
        self.target == Target::Table || self.number.is_some()
    }

    /// Whether the output holds clockwise lists in place of coordinates.
    pub(crate) fn needs_embedding(&self) -> bool {
        matches!(self.target, Target::Graph(format) if format.needs_embedding())
    }

    /// The JSON writer adds its own time.
    pub(crate) fn set_timings(&self, document: &mut Document, route: Duration, draw: Duration) {
        if let Some(read) = self.read_time {
            let [read, route, draw] = [read, route, draw].map(|time| time.as_secs_f64());
            document.set_result(
                "seconds",
                serde_json::json!({"read": read, "route": route, "draw": draw}),
            );
        }
    }

    /// Marks that let the interactive page slide back to the drawing that is about to be replaced.
    pub(crate) fn marks_with_earlier(&self, document: &Document) -> Marks {
        let mut marks = Marks::default();
        if self.target.is_picture() && document.placed_count() > 0 {
            marks.earlier =
                (0..document.node_count()).map(|node| document.position(node)).collect();
        }
        marks
    }
}
