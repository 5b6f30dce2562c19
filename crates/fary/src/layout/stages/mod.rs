//! The stages of every layout. ARCHITECTURE.md says what each needs, gives and keeps.
//!
//! A stage that cannot keep a promise says so with `Draft::concede`, and the caller is told.

mod draft;
mod legalise;
mod lower;
mod pack;
mod place;
mod refine;
mod split;
mod verify;

pub(super) use draft::Draft;
pub(super) use lower::Part;
pub(super) use place::{place, without_direction};

use super::{Concession, Layout, LayoutOptions};
use crate::Error;
use crate::graph::Graph;

/// The stage `place`, for which convex drawings have their own.
pub(super) type Placer = fn(&Part) -> Result<Draft, Error>;

pub(super) fn run(graph: &Graph, asked: &LayoutOptions, place: Placer) -> Result<Layout, Error> {
    let (options, mut concessions) = lower::effective(graph, asked)?;
    // A diagram's start with gaps stays as it is only if the rules allow that.
    if let Some(held) = lower::with_start_pinned(&options) {
        match draw(graph, &held, place)
            .and_then(|draft| verify::verify(graph, asked, &held.pins, draft))
        {
            Err(Error::Contradiction { .. } | Error::PinsCollide(_)) => {
                concessions.push(Concession::StartMoved)
            }
            result => return result,
        }
    }
    let mut draft = draw(graph, &options, place)?;
    draft.concessions.append(&mut concessions);
    verify::verify(graph, asked, &options.pins, draft)
}

fn draw(graph: &Graph, options: &LayoutOptions, place: Placer) -> Result<Draft, Error> {
    let parts = split::split(graph, options)?;
    let drafts = parts.draw_each(&|graph, options| {
        let part = Part::lower(graph, options)?;
        let mut draft = place(&part)?;
        refine::fit(&part, &mut draft);
        refine::mend(&part, &mut draft);
        refine::widen(&part, &mut draft);
        legalise::legalise(&part, &mut draft)?;
        Ok(draft)
    })?;
    pack::pack(&parts, drafts)
}
