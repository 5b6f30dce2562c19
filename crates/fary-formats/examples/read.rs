//! Reads a file and prints the numbers of nodes and edges of each graph in it: `read FILE`.

use std::error::Error;

use fary_formats::{ReadOptions, Reader};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: read FILE")?;
    for entry in Reader::open(path, &ReadOptions::default())? {
        match entry.document {
            Ok(document) => println!("{} {}", document.node_count(), document.edge_count()),
            Err(error) => eprintln!("graph {}: {error}", entry.number),
        }
    }
    Ok(())
}
