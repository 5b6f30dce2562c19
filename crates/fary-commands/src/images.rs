//! Reads the images that a DOT file names. That file may be a stranger's, so an image is only ever
//! a local, regular PNG file of limited size, and Graphviz's settings for servers hold.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, fs};

use fary_formats::picture::showing::{Bitmap, Images};
use fary_formats::{Document, Element, Value};

/// The limits on one image.
const MOST_BYTES: u64 = 20 << 20;
const MOST_PIXELS: usize = 16_000_000;
/// The limits on all images of a graph together.
const MOST_FILES: usize = 1000;
const MOST_PIXELS_IN_ALL: usize = 64_000_000;
const MOST_BYTES_IN_ALL: u64 = 100 << 20;

/// Lets the document's layout and pictures read images.
pub fn allow(document: &mut Document) {
    let search = match (env::var_os("GV_FILE_PATH"), env::var_os("SERVER_NAME")) {
        (Some(folders), _) => Search::Only(env::split_paths(&folders).collect()),
        (None, Some(_)) => Search::Forbidden,
        (None, None) => {
            let folders = document.attribute(Element::Graph, "imagepath").map(Value::text);
            Search::First(folders.into_iter().flat_map(env::split_paths).take(MOST_FILES).collect())
        }
    };
    document.showing.images = Some(Arc::new(Shelf { search, read: Mutex::default() }));
}

#[derive(Debug)]
enum Search {
    Forbidden,
    /// Only in these folders, and by the last part of a name.
    Only(Vec<PathBuf>),
    /// In these folders, and then in the working folder.
    First(Vec<PathBuf>),
}

#[derive(Debug)]
struct Shelf {
    search: Search,
    read: Mutex<Loaded>,
}

#[derive(Debug, Default)]
struct Loaded {
    by_name: HashMap<String, Result<Arc<Bitmap>, String>>,
    pixels: usize,
    bytes: u64,
}

impl Images for Shelf {
    fn image(&self, name: &str) -> Result<Arc<Bitmap>, String> {
        let mut read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = read.by_name.get(name) {
            return known.clone();
        }
        if read.by_name.len() >= MOST_FILES {
            return Err(format!("a graph may name at most {MOST_FILES} images"));
        }
        let image =
            self.find(name).and_then(|path| read.load(&path)).map_err(|why| why.to_string());
        read.by_name.insert(name.into(), image.clone());
        image
    }
}

impl Shelf {
    fn find(&self, name: &str) -> io::Result<PathBuf> {
        // On Windows, such a path leads to another machine.
        let is_remote = name.contains("://") || name.replace('\\', "/").starts_with("//");
        let (candidates, lack): (Vec<PathBuf>, _) = match &self.search {
            _ if is_remote => (Vec::new(), "only local files are read"),
            Search::Forbidden => (Vec::new(), "SERVER_NAME is set, and GV_FILE_PATH is not"),
            Search::Only(folders) => {
                let last = name.rsplit(['/', '\\', ':']).next().unwrap_or_default();
                let named = folders.iter().filter(|folder| !folder.as_os_str().is_empty());
                (
                    named.map(|folder| folder.join(last)).collect(),
                    "no folder of GV_FILE_PATH has it",
                )
            }
            Search::First(folders) => {
                let is_local = |folder: &&PathBuf| {
                    !folder.to_string_lossy().replace('\\', "/").starts_with("//")
                };
                let inside = folders.iter().filter(is_local).map(|folder| folder.join(name));
                (inside.chain([name.into()]).collect(), "there is no regular file of that name")
            }
        };
        // To open a pipe or a device could take forever.
        let is_regular =
            |path: &PathBuf| fs::metadata(path).is_ok_and(|own| own.is_file() && own.len() > 0);
        candidates.into_iter().find(is_regular).ok_or_else(|| io::Error::other(lack))
    }
}

impl Loaded {
    fn load(&mut self, path: &Path) -> io::Result<Arc<Bitmap>> {
        let (most, mut bytes) =
            (MOST_BYTES.min(MOST_BYTES_IN_ALL.saturating_sub(self.bytes)), Vec::new());
        self.bytes += File::open(path)?.take(most + 1).read_to_end(&mut bytes)? as u64;
        if bytes.len() as u64 > most {
            return Err(io::Error::other(format!("it is past the limit of {most} bytes")));
        }
        let bitmap = Bitmap::from_png(bytes, MOST_PIXELS.min(MOST_PIXELS_IN_ALL - self.pixels))?;
        self.pixels += bitmap.pixel_count();
        Ok(Arc::new(bitmap))
    }
}
