//! Where output goes. A file is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::{Compression, write::GzEncoder};
use tempfile::TempPath;

/// A file or standard output, compressed if its name ends in `.gz`.
pub struct Sink {
    stream: Stream,
    /// The temporary file, and the name that it takes once it is complete.
    rename: Option<(TempPath, PathBuf)>,
}

type Buffered = BufWriter<Box<dyn Write + Send>>;

enum Stream {
    Plain(Buffered),
    Gzip(Box<GzEncoder<Buffered>>),
}

impl Sink {
    /// Opens `path`, or standard output. An existing file stays as it is until `finish`.
    pub fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path else {
            let stream = Stream::Plain(BufWriter::new(Box::new(io::stdout())));
            return Ok(Self { stream, rename: None });
        };
        let (file, rename) = match fs::metadata(path) {
            // A device or a pipe cannot be replaced.
            Ok(existing) if !existing.is_file() => (File::create(path)?, None),
            existing => {
                // Write through a symbolic link, not over it.
                let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
                let (file, temporary) = create_beside(&path)?;
                if let Ok(existing) = existing {
                    file.set_permissions(existing.permissions())?;
                }
                (file, Some((temporary, path)))
            }
        };
        let buffered: Buffered = BufWriter::new(Box::new(file));
        let stream = match path.extension() {
            Some(end) if end.eq_ignore_ascii_case("gz") => {
                Stream::Gzip(Box::new(GzEncoder::new(buffered, Compression::default())))
            }
            _ => Stream::Plain(buffered),
        };
        Ok(Self { stream, rename })
    }

    /// The unfinished file, for a program to remove if it ends without dropping this.
    pub fn temporary_path(&self) -> Option<&Path> {
        self.rename.as_ref().map(|(temporary, _)| &**temporary)
    }

    /// The stream to write to.
    pub fn writer(&mut self) -> &mut dyn Write {
        match &mut self.stream {
            Stream::Plain(stream) => stream,
            Stream::Gzip(stream) => stream,
        }
    }

    /// Flushes the stream, and gives the file its name.
    pub fn finish(self) -> io::Result<()> {
        match self.stream {
            Stream::Plain(mut stream) => stream.flush()?,
            Stream::Gzip(stream) => stream.finish()?.flush()?,
        }
        self.rename.map_or(Ok(()), |(temporary, path)| Ok(temporary.persist(path)?))
    }
}

fn create_beside(path: &Path) -> io::Result<(File, TempPath)> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Created as any other file is, so that it gets the user's usual permissions.
    let temporary = tempfile::Builder::new()
        .prefix(".fary-")
        .make_in(folder.unwrap_or(Path::new(".")), |path| File::create_new(path))?;
    Ok(temporary.into_parts())
}
