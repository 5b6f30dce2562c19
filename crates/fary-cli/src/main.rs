//! The `fary` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(fary_cli::run(std::env::args_os()))
}
