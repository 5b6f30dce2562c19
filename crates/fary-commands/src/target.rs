//! The form of the output: a graph file, a picture, a table of results, or the integer program of an insertion.

use std::io::Write;
use std::path::Path;
use std::str::FromStr;

use fary_formats::picture::{self, Marks, PictureFormat};
use fary_formats::{Document, Format};

use crate::failure::Failure;
use crate::sink::Sink;

/// A format that fary writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// A graph file.
    Graph(Format),
    /// A picture.
    Picture(PictureFormat),
    /// The problem of `insert` in LP format.
    Program,
    /// A row of results for each graph or pair, as CSV.
    Table,
}

impl FromStr for Target {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match (PictureFormat::from_name(name), name.parse::<Format>()) {
            _ if name.eq_ignore_ascii_case("lp") => Ok(Self::Program),
            _ if name.eq_ignore_ascii_case("table") => Ok(Self::Table),
            (Some(format), _) => Ok(Self::Picture(format)),
            (_, Ok(format)) if format.is_writable() => Ok(Self::Graph(format)),
            _ => {
                let graphs = Format::all().filter(|format| format.is_writable()).map(Format::name);
                let names: Vec<_> = graphs
                    .chain(PictureFormat::ALL.iter().copied().map(PictureFormat::name))
                    .chain(["lp", "table"])
                    .collect();
                Err(format!("fary cannot write {name:?}; it writes {}", names.join(", ")))
            }
        }
    }
}

impl Target {
    /// The default.
    pub const JSON: Self = Self::Graph(Format::Json);

    /// The format that the extension names, looking past `.gz`; `None` without an extension.
    pub fn of_path(path: &Path) -> Result<Option<Self>, Failure> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let extension = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.');
        let target = extension.map(|(_, extension)| extension.parse::<Self>()).transpose();
        target.map_err(|why| Failure::new(why).at(path.display()))
    }

    /// Whether it is JSON or JSON Lines.
    pub fn is_json(self) -> bool {
        matches!(self, Self::Graph(Format::Json | Format::JsonLines))
    }

    /// What it means for many results, of which a CSV file of edges could hold only one.
    pub fn for_many(self) -> Self {
        if self == Self::Graph(Format::Csv) { Self::Table } else { self }
    }

    /// Whether it is a picture.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Picture(_))
    }

    /// Writes a whole file, and returns warnings about what the format could not hold.
    pub fn write(
        self,
        document: &Document,
        marks: &Marks,
        out: &mut dyn Write,
    ) -> Result<Vec<String>, Failure> {
        match self {
            Self::Graph(format) => Ok(fary_formats::write(document, format, out)?),
            Self::Picture(format) => {
                let (bytes, notes) = picture::render_with_notes(document, marks, format)?;
                out.write_all(&bytes)?;
                Ok(notes)
            }
            Self::Table => {
                Err(Failure::new("a table of results is for the command line, and holds no graph"))
            }
            Self::Program => {
                Err(Failure::new("lp is the integer program of `insert`, and holds no graph"))
            }
        }
    }
}

/// Saves a document as `-o` and `--to` would, and returns the warnings.
pub fn export(
    document: &Document,
    marks: &Marks,
    path: &Path,
    format: Option<&str>,
) -> Result<Vec<String>, std::io::Error> {
    let invalid =
        |why: Failure| std::io::Error::new(std::io::ErrorKind::InvalidInput, why.to_string());
    let target = match format {
        Some(name) => name.parse::<Target>().map_err(Failure::new),
        None => Target::of_path(path).map(|target| target.unwrap_or(Target::JSON)),
    };
    let mut sink = Sink::open(Some(path))?;
    let warnings =
        target.and_then(|target| target.write(document, marks, sink.writer())).map_err(invalid)?;
    sink.finish()?;
    Ok(warnings)
}
