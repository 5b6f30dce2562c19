//! Where the pictures go. Each file is written whole or not at all, and never over an input.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use fary_commands::{Failure, Sink};
use fary_formats::picture::graphviz::Format;
use same_file::Handle;

use super::call::{Call, Output};

/// What `-O` takes for the name of standard input.
const NO_NAME: &str = "noname.gv";

pub struct Outputs<'a> {
    call: &'a Call,
    /// What each file that `-o` names has got so far.
    pending: Vec<(&'a Path, Vec<u8>)>,
}

impl<'a> Outputs<'a> {
    pub fn new(call: &'a Call) -> Result<Self, Failure> {
        for output in call.outputs.iter().filter(|_| !call.names_outputs) {
            match &output.path {
                Some(path) => refuse_input(call, path)?,
                None if matches!(output.format, Format::Png | Format::Pdf)
                    && io::stdout().is_terminal() =>
                {
                    return Err(Failure::new(
                        "this format is not for a terminal; name a file with -o",
                    ));
                }
                None => {}
            }
        }
        Ok(Self { call, pending: Vec::new() })
    }

    /// Takes a graph in each of the call's formats. `index` is its place in its input.
    pub fn add(
        &mut self,
        input: Option<&Path>,
        index: usize,
        files: Vec<Vec<u8>>,
    ) -> Result<(), Failure> {
        for (output, bytes) in self.call.outputs.iter().zip(files) {
            if self.call.names_outputs {
                let path = named_after(input, index, output);
                refuse_input(self.call, &path)?;
                save(&path, &bytes)?;
            } else if let Some(path) = &output.path {
                match self.pending.iter_mut().find(|(other, _)| other == path) {
                    Some((_, earlier)) => earlier.extend(bytes),
                    None => self.pending.push((path, bytes)),
                }
            } else {
                io::stdout().write_all(&bytes).and_then(|()| io::stdout().flush())?;
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Result<(), Failure> {
        self.pending.iter().try_for_each(|(path, bytes)| save(path, bytes))
    }
}

/// The second graph of `a.gv` under `-Tpng:cairo` is `a.gv.2.cairo.png`.
fn named_after(input: Option<&Path>, index: usize, output: &Output) -> PathBuf {
    let mut name = input.unwrap_or(Path::new(NO_NAME)).as_os_str().to_owned();
    if index > 0 {
        name.push(format!(".{}", index + 1));
    }
    for part in output.name.rsplit(':') {
        name.push(format!(".{}", part.replace(['/', '\\'], "_")));
    }
    name.into()
}

fn refuse_input(call: &Call, output: &Path) -> Result<(), Failure> {
    // Opening a named pipe would wait for its other end.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let Some(written) = open(output) else { return Ok(()) };
    let mut read = call
        .inputs
        .iter()
        .filter_map(|input| input.as_deref().map_or_else(|| Handle::stdin().ok(), open));
    match read.any(|read| read == written) {
        true => Err(crate::overwrite::loss("its text").at(output.display())),
        false => Ok(()),
    }
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || {
        let mut sink = Sink::open(Some(path))?;
        sink.writer().write_all(bytes)?;
        sink.finish()
    };
    write().map_err(|why| Failure::new(format!("Could not open {path:?} for writing: {why}")))
}
