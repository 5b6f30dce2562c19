//! A document's direction as the library names it.

use fary::Direction;
use fary_formats::Document;

pub(crate) const DIRECTIONS: [(Direction, fary_formats::Direction); 4] = [
    (Direction::Down, fary_formats::Direction::Down),
    (Direction::Up, fary_formats::Direction::Up),
    (Direction::Right, fary_formats::Direction::Right),
    (Direction::Left, fary_formats::Direction::Left),
];

pub(crate) fn stated_direction(document: &Document) -> Option<Direction> {
    DIRECTIONS.iter().find(|pair| Some(pair.1) == document.direction()).map(|pair| pair.0)
}
