//! Reads and writes graph files, and renders drawings as pictures.
//!
//! A [`Reader`] turns any stream into [`Document`]s, one per graph. A document holds the graph, its attributes
//! and its drawing in one form for all formats: points, with y up. [`write()`] turns it into a file again, and
//! [`Collection`] does so for many graphs.
//!
//! ```
//! use fary_formats::{Document, Format};
//!
//! let mut document = Document::parse(b"source,target\na,b\n", None)?;
//! document.clear_results();
//! document.set_positions([[0.0, 0.0], [72.0, 0.0]]);
//! let mut file = Vec::new();
//! fary_formats::write(&document, Format::Json, &mut file)?;
//! assert_eq!(Document::parse(&file, None)?.position(1), Some([72.0, 0.0]));
//! # Ok::<(), fary_formats::Error>(())
//! ```

mod document;
mod dot;
mod entities;
mod error;
mod format;
mod gexf;
mod gml;
mod grammar;
mod graphml;
mod input;
mod json;
mod limits;
mod lines;
mod lists;
mod matrix_market;
mod mermaid;
mod nauty;
mod newick;
mod number;
mod out;
mod output;
#[cfg(feature = "pictures")]
pub mod picture;
mod plantri;
mod scripts;
mod table;
mod template;
#[cfg(feature = "pictures")]
mod view;
mod xml;

pub use document::{Direction, Document, Element, Group, Port, Rank, RankKind, Style, Value};
#[doc(hidden)]
pub use dot::GraphvizReading;
pub use error::Error;
pub use format::Format;
pub use input::{Entry, ReadOptions, Reader};
pub use output::{Collection, Joiner, write};
#[doc(hidden)]
pub use output::{write_json, write_node_link};
pub use table::write_csv_row;
