//! A diagram's frames, labels and direction, carried through an insertion that moves few vertices.

use fary::{Direction, Error, Link, Placement, Point, Size, Violation};
use fary_formats::Document;

use crate::diagram::Described;

/// The diagram that a drawing showed before the insertion.
pub(super) struct Kept {
    pub(super) described: Described,
    pub(super) placement: Placement,
    direction: Option<Direction>,
}

impl Kept {
    /// `None` for a plain drawing.
    pub(super) fn of(document: &Document) -> Option<Self> {
        let (described, placement) = Described::drawn(document);
        let direction = described.diagram.direction;
        let has_parts =
            !placement.frames.is_empty() || placement.labels.iter().any(Option::is_some);
        (has_parts || direction.is_some()).then_some(Self { described, placement, direction })
    }

    /// Puts the diagram into the document, which has its new edge and positions. A new edge that
    /// closes a cycle is marked as reversed. Returns whether it runs against the direction unmarked.
    pub(super) fn store(
        mut self,
        document: &mut Document,
        mut placement: Placement,
        positions: &[Point],
        sizes: Option<&[Size]>,
    ) -> Result<bool, Error> {
        let (diagram, new) = (&mut self.described.diagram, placement.reversed.len());
        let mut runs_against = false;
        if self.direction.is_some() && new < document.edge_count() && document.is_edge_directed(new)
        {
            let ends @ [tail, head] = document.edge(new);
            diagram.links.push(Link::new(tail, head));
            placement.labels.push(None);
            placement.reversed.push(false);
            if diagram
                .check(positions, sizes, &placement)?
                .contains(&Violation::AgainstDirection(ends))
            {
                placement.reversed[new] = true;
                let broken = diagram.check(positions, sizes, &placement)?;
                runs_against = broken.contains(&Violation::NeedlesslyReversed(ends));
                placement.reversed[new] = !runs_against;
            }
        }
        self.described.store(document, &placement);
        document.set_boxes(sizes.into_iter().flatten().map(|size| [size.width, size.height]));
        Ok(runs_against)
    }
}
