//! What a picture decides about a drawing with an edge shape, and Graphviz must be told.

use fary::Point;

use crate::document::Document;

/// In the document's coordinates.
#[derive(Default)]
pub(super) struct Shown {
    /// The lower left and the upper right corner of the picture.
    pub corners: Option<[Point; 2]>,
    /// The middle of each group's title, which keeps out of the way of the paths.
    pub titles: Vec<Option<Point>>,
}

impl Shown {
    /// Empty for straight edges, and for a drawing that is too large for a picture.
    #[cfg(feature = "pictures")]
    pub fn of(document: &Document) -> Self {
        let places = document.edge_shape().and_then(|_| crate::view::places(document));
        let Some((places, [x, y])) = places else { return Self::default() };
        let moved = |point: Point| Point::new(point.x + x, point.y + y);
        let corners = [Point::default(), Point::new(places.size.width, places.size.height)];
        Self {
            corners: Some(corners.map(moved)),
            titles: places
                .clusters
                .iter()
                .map(|own| own.and_then(|own| own.1).map(moved))
                .collect(),
        }
    }

    #[cfg(not(feature = "pictures"))]
    pub fn of(_: &Document) -> Self {
        Self::default()
    }
}
