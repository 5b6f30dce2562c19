//! An image in a vertex or a cell, and how it fills its room.

use std::sync::Arc;

use kurbo::{Rect, Size, Vec2};

use super::reader::Attributes;
use crate::Bitmap;
use crate::scene::{Image, Item};

#[derive(Clone, Debug)]
pub(crate) struct ImageLook {
    bitmap: Arc<Bitmap>,
    /// What the file calls it.
    name: Arc<str>,
    scaling: Scaling,
    /// Where it stands in spare room: 0 at the left or top, 1 at the right or bottom.
    align: Vec2,
}

/// An image that is larger than its room always shrinks. This says how a smaller one grows.
#[derive(Clone, Copy, Debug)]
enum Scaling {
    None,
    Evenly,
    /// Whether it is stretched to the room's width, and to its height.
    Stretched([bool; 2]),
}

impl ImageLook {
    /// `scaling` and `place` are spelled as Graphviz's `imagescale` and `imagepos`.
    pub(super) fn of(
        attributes: &Attributes,
        name: &str,
        scaling: &str,
        place: &str,
    ) -> Option<Self> {
        let scaling = match scaling.to_ascii_lowercase().as_str() {
            "true" | "yes" | "1" => Scaling::Evenly,
            "width" => Scaling::Stretched([true, false]),
            "height" => Scaling::Stretched([false, true]),
            "both" => Scaling::Stretched([true; 2]),
            _ => Scaling::None,
        };
        let share = |first, last| match (place.contains(first), place.contains(last)) {
            (true, _) => 0.0,
            (_, true) => 1.0,
            _ => 0.5,
        };
        let align = Vec2::new(share('l', 'r'), share('t', 'b'));
        Some(Self { bitmap: attributes.bitmap(name)?, name: name.into(), scaling, align })
    }

    pub fn size(&self) -> Size {
        self.bitmap.size()
    }

    /// The bytes that it adds to an SVG.
    pub fn cost(&self) -> usize {
        self.bitmap.file.len()
    }

    pub fn draw(&self, room: Rect) -> Item {
        let own = self.size();
        let fit = (room.width() / own.width).min(room.height() / own.height).max(0.0);
        let size = match self.scaling {
            Scaling::None => own * fit.min(1.0),
            Scaling::Evenly => own * fit,
            Scaling::Stretched([is_wide, is_high]) => Size::new(
                if is_wide { room.width() } else { own.width.min(room.width()) },
                if is_high { room.height() } else { own.height.min(room.height()) },
            ),
        };
        let spare = room.size() - size;
        let corner = room.origin() + (self.align.x * spare.width, self.align.y * spare.height);
        let frame = Rect::from_origin_size(corner, size);
        Item::Image(Image { frame, bitmap: self.bitmap.clone(), name: self.name.clone() })
    }
}
