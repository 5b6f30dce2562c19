//! The `fary` command, as a library so that the Python package can install it too.
//!
//! The command line is the stable interface of this crate. Its Rust items are internal.

mod args;
mod commands;
mod console;
mod failure;
mod given;
mod interrupt;
mod sink;
mod stream;
mod target;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use args::{Cli, Command};
use failure::{Failure, Status};
#[doc(hidden)]
pub use target::export;

/// Runs a command line, program name first, and returns the exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let status = match Cli::try_parse_from(arguments) {
        Ok(cli) => dispatch(&cli.command).unwrap_or_else(Failure::report),
        Err(usage) => {
            let _ = usage.print();
            if usage.use_stderr() { Status::BadInput } else { Status::Done }
        }
    };
    status as u8
}

fn dispatch(command: &Command) -> Result<Status, Failure> {
    match command {
        Command::Insert(args) => commands::insert::run(args),
        Command::Layout(args) => commands::layout::run(args),
        Command::Check(args) => commands::check::run(args),
        Command::Generate(args) => commands::generate::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "fary", &mut script);
            std::io::Write::write_all(&mut std::io::stdout(), &script)?;
            Ok(Status::Done)
        }
    }
}
