//! Graphviz's command line. Its flags may stand anywhere, with or without a space before their values.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use fary_commands::graphviz::Engine;
use fary_formats::GraphvizReading;
use fary_formats::picture::graphviz::Format;

pub const NO_IMAGES: &str = "--no-images";
pub const PREVIOUS: &str = "--previous";
pub const USAGE: &str = "\
Draw DOT or Mermaid as Graphviz does

Usage: fary dot [FLAGS] [FILE]...

  -TFORMAT       canon, cmapx, dot (the default), gv, json, json0, pdf, plain, plain-ext, png, svg or xdot
  -oFILE         Write to this file. The first -o goes with the first -T, and so on
  -O             Write to the input's name with the format added
  -KENGINE       dot for rows; neato, fdp or sfdp for a network
  -GNAME=VALUE   A default for the graph; -N and -E set those of nodes and edges, and -A all three
  -n, -n2        Keep the file's positions; with -n2 its edges' routes too
  -y             Count y down from the top in the formats that are text
  -q             Print no warnings
  -V             Print the version
  --no-images    Read no image file
  --previous FILE
                 Change the drawing in this earlier output of -Tdot as little as the edits since allow

Without a FILE, standard input is read. A call with another engine, format or flag is handed to a real
Graphviz on PATH. `fary links FOLDER` lets other programs run this command as dot.

Examples:
  fary dot -Tsvg flow.gv -o flow.svg
  fary dot -Tpng -Tcmapx -O flow.gv
";

/// What a command line asks for, if that is not a drawing by fary.
pub enum Request {
    Version,
    Help,
    /// Why only a real Graphviz could answer.
    Lacks(String),
    Mistake(String),
}

pub struct Call {
    pub engine: Engine,
    /// `None` is standard input.
    pub inputs: Vec<Option<PathBuf>>,
    pub outputs: Vec<Output>,
    pub reading: GraphvizReading,
    /// Whether each output is named after its input.
    pub names_outputs: bool,
    pub is_quiet: bool,
    pub flips_y: bool,
    pub reads_images: bool,
    pub previous: Option<PathBuf>,
}

pub struct Output {
    pub format: Format,
    /// As `-T` has it, perhaps with a renderer.
    pub name: String,
    pub path: Option<PathBuf>,
}

impl Call {
    pub fn has_presets(&self) -> bool {
        self.reading.presets.iter().any(|list| !list.is_empty())
    }
}

pub fn parse(program: &str, words: &[OsString]) -> Result<Call, Request> {
    let mut call = Call {
        engine: Engine::named(program).unwrap_or(Engine::Rows),
        inputs: Vec::new(),
        outputs: Vec::new(),
        reading: GraphvizReading::default(),
        names_outputs: false,
        is_quiet: false,
        flips_y: false,
        reads_images: true,
        previous: None,
    };
    let (mut formats, mut paths, mut given) = (Vec::new(), Vec::new(), None);
    let mut words = words.iter();
    while let Some(word) = words.next() {
        let text = word.to_string_lossy();
        let (flag, rest) = text.split_at_checked(2).unwrap_or((&text, ""));
        let mut value = || match rest {
            "" => words
                .next()
                .cloned()
                .ok_or_else(|| Request::Mistake(format!("Missing argument for {flag} flag"))),
            _ => Ok(after(2, word)),
        };
        match (flag, rest) {
            ("-", "") => call.inputs.push(None),
            _ if !text.starts_with('-') => call.inputs.push(Some(word.into())),
            ("-V", "") | ("--", "version") => return Err(Request::Version),
            ("-?" | "-h", "") | ("--", "help") => return Err(Request::Help),
            _ if text == NO_IMAGES => call.reads_images = false,
            _ if text == PREVIOUS => {
                let missing = || Request::Mistake(format!("Missing argument for {PREVIOUS} flag"));
                call.previous = Some(words.next().ok_or_else(missing)?.into());
            }
            _ if is_previous(word) => call.previous = Some(after(PREVIOUS.len() + 1, word).into()),
            ("-T", _) => formats.push(value()?.to_string_lossy().into_owned()),
            ("-o", _) => paths.push(PathBuf::from(value()?)),
            ("-K", _) => {
                let name = value()?.to_string_lossy().into_owned();
                call.engine =
                    Engine::named(&name).ok_or_else(|| Request::Lacks(no_such_engine(&name)))?;
            }
            ("-G" | "-N" | "-E" | "-A", _) => {
                let setting = value()?.to_string_lossy().into_owned();
                let (name, value) = setting.split_once('=').unwrap_or((&setting, "true"));
                for (list, own) in call.reading.presets.iter_mut().zip(["-G", "-N", "-E"]) {
                    list.extend([own, "-A"].contains(&flag).then(|| (name.into(), value.into())));
                }
            }
            ("-O", "") => call.names_outputs = true,
            ("-y", "") => call.flips_y = true,
            ("-q", level) if level.bytes().all(|byte| byte.is_ascii_digit()) => {
                call.is_quiet = level != "0"
            }
            ("-n", "" | "1") => given = Some(Engine::GivenPositions),
            ("-n", "2") => given = Some(Engine::GivenPaths),
            _ => {
                return Err(Request::Lacks(format!(
                    "Error: {program}: option {text} unrecognized"
                )));
            }
        }
    }
    call.engine = given.unwrap_or(call.engine);
    call.reading.is_for_dot_engine = call.engine == Engine::Rows;
    if call.inputs.is_empty() {
        call.inputs.push(None);
    }
    for index in 0..formats.len().max(paths.len()).max(1) {
        call.outputs.push(output(formats.get(index), paths.get(index).cloned())?);
    }
    Ok(call)
}

/// Whether the word is that flag, alone or with its value.
pub fn is_previous(word: &OsStr) -> bool {
    word.to_string_lossy().split('=').next() == Some(PREVIOUS)
}

/// A word without its first letters. A file's name need not be Unicode.
fn after(letters: usize, word: &OsStr) -> OsString {
    #[cfg(unix)]
    return <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(
        &word.as_encoded_bytes()[letters..],
    )
    .into();
    #[cfg(not(unix))]
    return word.to_string_lossy()[letters..].into();
}

/// Without a `-T` of its own, a file gets the format that its extension names.
fn output(name: Option<&String>, path: Option<PathBuf>) -> Result<Output, Request> {
    let extension = path.as_deref().and_then(Path::extension).and_then(OsStr::to_str);
    let name = name.map(String::as_str).or(extension).unwrap_or("dot").to_owned();
    let without_renderer = name.split(':').next().unwrap_or_default();
    match Format::NAMED.iter().find(|(own, _)| own.eq_ignore_ascii_case(without_renderer)) {
        Some(&(_, format)) => Ok(Output { format, name, path }),
        None => {
            let all = Format::NAMED.map(|(name, _)| name).join(" ");
            Err(Request::Lacks(format!("Format: {name:?} not recognized. Use one of: {all}")))
        }
    }
}

pub fn no_such_engine(name: &str) -> String {
    let all = Engine::NAMED.map(|(name, _)| name).join(" ");
    format!("There is no layout engine support for {name:?}\n Use one of: {all}")
}
