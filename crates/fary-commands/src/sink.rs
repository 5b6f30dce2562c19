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
        let (out, rename): (Box<dyn Write + Send>, _) = match Destination::of(path)? {
            Destination::StandardOutput => (Box::new(io::stdout()), None),
            Destination::StandardError => (Box::new(io::stderr()), None),
            Destination::Stream => (Box::new(File::options().append(true).open(path)?), None),
            Destination::File(path) => {
                let (file, temporary) = create_replacement(&path)?;
                (Box::new(file), Some((temporary, path)))
            }
        };
        let buffered = BufWriter::new(out);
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

/// What a path leads to.
enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe or a file that a process holds open. It is written to, never replaced.
    Stream,
    /// A plain file, present or not, with symbolic links followed.
    File(PathBuf),
}

impl Destination {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;

    fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..Self::MOST_LINKS {
            let folder = fs::canonicalize(folder_of(&path))?;
            let lists_open_files = folder == Path::new("/dev/fd")
                || folder.starts_with("/proc") && folder.ends_with("fd");
            if lists_open_files {
                let is_own = fs::canonicalize("/dev/fd").is_ok_and(|own| own == folder);
                return Ok(match path.file_name().and_then(|name| name.to_str()) {
                    Some("1") if is_own => Self::StandardOutput,
                    Some("2") if is_own => Self::StandardError,
                    _ => Self::Stream,
                });
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) if path.exists() && !path.is_file() => return Ok(Self::Stream),
                Err(_) => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its symbolic links lead in a circle"))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A temporary file beside `path`, with the permissions of the file that it will replace.
fn create_replacement(path: &Path) -> io::Result<(File, TempPath)> {
    let permissions = fs::metadata(path).ok().map(|existing| existing.permissions());
    // Renaming asks only the folder for leave, so it would replace a protected file.
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is write-protected"));
    }
    // Created as any other file is, so that it gets the user's usual permissions.
    let temporary = tempfile::Builder::new()
        .prefix(".fary-")
        .make_in(folder_of(path), |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    Ok(temporary.into_parts())
}
