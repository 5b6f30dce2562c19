//! The `fary` command, as a library so that the Python package can install it too.
//!
//! The command line is the stable interface of this crate. Its Rust items are internal.

mod args;
mod console;
mod interrupt;
mod overwrite;
mod status;
mod stream;

use std::ffi::OsString;

use clap::Parser;
#[doc(hidden)]
pub use fary_commands::export;

use args::Cli;
use status::Status;

/// Runs a command line, program name first, and returns the exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let status = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command.run().unwrap_or_else(Status::report),
        Err(usage) => {
            let _ = usage.print();
            if usage.use_stderr() { Status::BadInput } else { Status::Done }
        }
    };
    status as u8
}
