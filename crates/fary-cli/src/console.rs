//! Summaries, warnings and progress on standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use fary::{Progress, Stage};
use fary_commands::counted;
use indicatif::{ProgressBar, ProgressStyle};

/// A run shorter than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

#[derive(Clone)]
pub struct Console {
    quiet: bool,
    bar: ProgressBar,
}

impl Console {
    pub fn new(quiet: bool) -> Self {
        let is_shown = !quiet && io::stderr().is_terminal();
        let bar = if is_shown { ProgressBar::new(STEPS) } else { ProgressBar::hidden() };
        Self { quiet, bar }
    }

    pub fn say(&self, message: impl Display) {
        if !self.quiet {
            self.print(message);
        }
    }

    /// Says each message as a `note` or a `warning`.
    pub fn say_each(&self, kind: &str, messages: &[String]) {
        for message in messages {
            self.say(format_args!("{kind}: {message}"));
        }
    }

    pub fn error(&self, message: impl Display) {
        self.print(format_args!("error: {message}"));
    }

    fn print(&self, message: impl Display) {
        let _ = self.bar.suspend(|| writeln!(io::stderr(), "{message}"));
    }

    pub fn show_search(&self, progress: Progress) {
        self.show(progress.done, || {
            let mut message = String::from(match progress.stage {
                Stage::Route => "routing",
                Stage::Draw => "drawing",
                _ => "searching",
            });
            message.extend(
                progress.crossings.map(|count| format!(", {}", counted(count, "crossing"))),
            );
            message.extend(progress.lower_bound.map(|bound| format!(", at least {bound}")));
            message
        });
    }

    pub fn show_graphs_done(&self, count: usize) {
        self.show(None, || counted(count, "graph"));
    }

    fn show(&self, done: Option<f64>, message: impl FnOnce() -> String) {
        if self.bar.is_hidden() || self.bar.elapsed() < PATIENCE {
            return;
        }
        let template =
            if done.is_some() { "{elapsed} [{bar:30}] {msg}" } else { "{elapsed} {spinner} {msg}" };
        if let Ok(style) = ProgressStyle::with_template(template) {
            self.bar.set_style(style.progress_chars("=> "));
        }
        self.bar.set_message(message());
        self.bar.set_position((done.unwrap_or(0.0) * STEPS as f64) as u64);
    }

    pub fn end_progress(&self) {
        self.bar.finish_and_clear();
    }
}
