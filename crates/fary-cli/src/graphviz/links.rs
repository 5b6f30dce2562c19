//! `fary links`: a folder in which Graphviz's names lead to fary.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use fary_commands::Failure;
use same_file::is_same_file;

use super::{PROGRAMS, say};

/// `started_as` is the first word of the command line. If any name is taken, no link is made.
pub fn make(folder: &Path, started_as: &OsStr) -> Result<(), Failure> {
    let own = own_program(Path::new(started_as))?;
    let links = PROGRAMS.map(|name| folder.join(format!("{name}{}", env::consts::EXE_SUFFIX)));
    let missing = Vec::from_iter(
        links.iter().filter(|link| !(link.is_file() && is_same_file(link, &own).unwrap_or(false))),
    );
    if let Some(taken) = missing.iter().find(|link| link.symlink_metadata().is_ok()) {
        return Err(Failure::new("it exists, and fary replaces no file; choose another folder")
            .at(taken.display()));
    }
    fs::create_dir_all(folder).map_err(|error| Failure::new(error).at(folder.display()))?;
    for link in missing {
        make_link(&own, link).map_err(|error| Failure::new(error).at(link.display()))?;
    }
    let folder = std::path::absolute(folder)?;
    say(format_args!(
        "{} now run fary, once {} is first on PATH",
        PROGRAMS.join(", "),
        folder.display()
    ));
    Ok(())
}

/// In the Python package the process is Python's, and the first word names the script.
fn own_program(started_as: &Path) -> io::Result<PathBuf> {
    let is_path = started_as.components().count() > 1 && started_as.is_file();
    if is_path { std::path::absolute(started_as) } else { env::current_exe() }
}

fn make_link(program: &Path, link: &Path) -> io::Result<()> {
    #[cfg(unix)]
    return std::os::unix::fs::symlink(program, link);
    #[cfg(not(unix))]
    return fs::hard_link(program, link);
}
