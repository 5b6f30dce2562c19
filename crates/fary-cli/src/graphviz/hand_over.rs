//! Hands a call that fary cannot answer to a real Graphviz on `PATH`.

use std::env;
use std::ffi::OsString;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use same_file::is_same_file;

use super::call::{NO_IMAGES, PREVIOUS, is_previous};
use super::{FAILED, fail, say};

/// Lists the programs that a call has been handed to. One of them may be a script that leads back
/// to fary, which must then go on to the next.
const TRIED: &str = "FARY_HANDED_TO";

/// `piped` is what was read from standard input already. Without a Graphviz, `why` is the error.
pub fn run(program: &str, words: &[OsString], piped: Option<&[u8]>, why: &str) -> u8 {
    if words.iter().any(|word| is_previous(word)) {
        say(why);
        say(format_args!(
            "This is fary. It hands such a call to Graphviz, but that has no {PREVIOUS}."
        ));
        return FAILED;
    }
    let mut tried = Vec::from_iter(env::var_os(TRIED).iter().flat_map(env::split_paths));
    let Some(graphviz) = find(program, &tried) else {
        say(why);
        say("This is fary. It hands such a call to Graphviz, but found none on PATH.");
        return FAILED;
    };
    let mut command = Command::new(&graphviz);
    command.args(words.iter().filter(|&word| word != NO_IMAGES));
    if words.iter().any(|word| word == NO_IMAGES) {
        // That is how Graphviz is told to read no files.
        command.env("SERVER_NAME", "fary").env_remove("GV_FILE_PATH");
    }
    tried.push(graphviz.clone());
    command.env(TRIED, env::join_paths(tried).unwrap_or_default());
    replace_process(command, piped)
        .unwrap_or_else(|error| fail(format_args!("{}: {error}", graphviz.display())))
}

/// A relative folder on `PATH` is passed over, as a stranger's project could put a program there.
fn find(program: &str, tried: &[PathBuf]) -> Option<PathBuf> {
    let (name, own) = (format!("{program}{}", env::consts::EXE_SUFFIX), env::current_exe().ok());
    let is_fary = |path: &Path| {
        own.as_ref().is_some_and(|own| is_same_file(own, path).unwrap_or(false))
            || path
                .canonicalize()
                .is_ok_and(|target| target.file_stem().is_some_and(|stem| stem == "fary"))
    };
    let folders = Vec::from_iter(
        env::split_paths(&env::var_os("PATH")?).filter(|folder| folder.is_absolute()),
    );
    let mut candidates = folders.iter().map(|folder| folder.join(&name));
    candidates.find(|path| is_program(path) && !is_fary(path) && !tried.contains(path))
}

fn is_program(path: &Path) -> bool {
    let Ok(facts) = path.metadata() else { return false };
    #[cfg(unix)]
    return facts.is_file()
        && std::os::unix::fs::PermissionsExt::mode(&facts.permissions()) & 0o111 != 0;
    #[cfg(not(unix))]
    return facts.is_file();
}

/// Where that cannot be done, it waits for the command and returns its status.
fn replace_process(mut command: Command, piped: Option<&[u8]>) -> io::Result<u8> {
    if let Some(bytes) = piped {
        let mut copy = tempfile::tempfile()?;
        copy.write_all(bytes)?;
        copy.rewind()?;
        command.stdin(copy);
    }
    #[cfg(unix)]
    return Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    return Ok(command.status()?.code().map_or(FAILED, |code| code as u8));
}
