//! The `fary` command, as a library so that the Python package can install it too.
//!
//! The command line is the stable interface of this crate. Its Rust items are internal.

mod args;
mod console;
mod flags;
mod graphviz;
mod interrupt;
mod overwrite;
mod status;
mod stream;
mod tally;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};
#[doc(hidden)]
pub use fary_commands::export;

use args::Cli;
use status::Status;

/// The commands and their options, for the manual page.
#[doc(hidden)]
pub fn grammar() -> clap::Command {
    Cli::command()
}

/// Runs a command line, program name first, and returns the exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let words = Vec::from_iter(arguments);
    if let Some((program, rest)) = graphviz::recognise(&words) {
        return graphviz::run(program, rest);
    }
    let status = match Cli::try_parse_from(&words) {
        Ok(cli) => cli.command.run(&words[0]).unwrap_or_else(Status::report),
        Err(usage) => {
            let _ = usage.print();
            if usage.use_stderr() { Status::BadInput } else { Status::Done }
        }
    };
    status as u8
}
