//! What follows a search: mending blocks, and the check of all promises.

mod mend;
mod verify;

pub(super) use mend::{Mended, mended};
pub(super) use verify::{Draft, Drawn, Promise, verify};
