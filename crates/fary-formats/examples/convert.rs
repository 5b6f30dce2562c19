//! Converts a graph file: `convert FILE FORMAT` writes its first graph to standard output.

use std::error::Error;

use fary_formats::{ReadOptions, Reader};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, format] = &arguments[..] else { return Err("usage: convert FILE FORMAT".into()) };
    let entry =
        Reader::open(path, &ReadOptions::default())?.next().ok_or("the file holds no graph")?;
    let document = entry.document?;
    let losses = fary_formats::write(&document, format.parse()?, std::io::stdout().lock())?;
    for warning in document.warnings().iter().chain(&losses) {
        eprintln!("warning: {warning}");
    }
    Ok(())
}
