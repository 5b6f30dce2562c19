//! Writes fary(1), and a manual page for each command, into a folder. `scripts/release` packs them.

use std::io;

fn main() -> io::Result<()> {
    let folder =
        std::env::args_os().nth(1).ok_or(io::Error::other("usage: manual_pages FOLDER"))?;
    // Graphviz's flags have a parser of their own, so only the text of the help lists them.
    let fary = fary_cli::grammar().mut_subcommand("dot", |mut dot| {
        let help = dot.render_help();
        dot.long_about(help).disable_help_flag(true)
    });
    clap_mangen::generate_to(fary, folder)
}
