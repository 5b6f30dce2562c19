//! What the command, Python and JavaScript share: each of fary's commands as a function from a
//! document and plain options to an [`Answer`].
//!
//! A command's module holds its `Options` and its `solve`. A new field there is at once an option
//! in Python and JavaScript, which pass JSON, and the compiler asks the command line for its flag.
//!
//! The front ends are the stable interface of this crate. Its Rust items are internal.

mod answer;
pub mod check;
mod diagram;
mod direction;
pub mod draw;
pub mod dual;
mod faces;
mod failure;
mod fans;
pub mod generate;
mod given;
pub mod graphviz;
pub mod images;
pub mod input;
pub mod insert;
mod job;
pub mod layout;
mod layout_options;
mod looks;
pub mod options;
mod paths;
mod placing;
pub mod planarize;
mod previous;
mod routed;
mod rows;
mod sink;
mod source;
mod stretch;
pub mod subgraph;
mod summary;
pub mod table;
mod target;
pub mod tool;

pub use answer::{Answer, Body, counted};
pub use failure::Failure;
pub use job::{Job, Supervisor};
pub use previous::Previous;
pub use sink::Sink;
pub use source::Source;
pub use target::{Target, export};
