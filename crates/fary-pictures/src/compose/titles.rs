//! Finds a place for each cluster's title, inside its frame and out of the way of edges.

use fary::Path;
use kurbo::{Point, Rect, Vec2};

use super::Canvas;
use super::obstacles::Obstacles;
use super::setting::rect;
use crate::color::Color;
use crate::look::{Label, TITLE_PADDING, Title};
use crate::scene::Anchor;

/// The room between a title and a path beside it, in order of preference. The first is a little
/// under the padding that a layout reserves, which must count as free even after rounding.
const TITLE_GAPS: [f64; 3] = [TITLE_PADDING.width - 1.0, 2.0, 0.0];

/// A cluster, its title and its frame.
type Titled<'a> = (usize, &'a Title, Rect);

impl<'a> Canvas<'a> {
    /// For each frame with a title, its cluster, the title, its place and the colour behind that.
    pub fn title_places(&self) -> Vec<(usize, &Label, Rect, Color)> {
        let titled = |(number, _, frame): (usize, _, Rect)| {
            Some((number, self.figure.clusters[number].title.as_ref()?, frame))
        };
        let titles = Vec::from_iter(self.framed().filter_map(titled));
        let places = match self.stage.is_fitted {
            true => self.places_between_paths(&titles),
            false => self.least_crossed_places(&titles),
        };
        let entry = |((number, title, _), place): (Titled<'a>, Rect)| {
            (number, &title.label, place, self.backdrops.insides[number])
        };
        titles.into_iter().zip(places).map(entry).collect()
    }

    /// The layout left a free stretch in each title's strip.
    fn places_between_paths(&self, titles: &[Titled]) -> Vec<Rect> {
        let strip = |&(_, title, frame): &Titled| {
            let place = place_in(frame, title, title.on_top, 0.0);
            rect(Rect { x0: frame.x0, x1: frame.x1, ..place })
        };
        let free = Path::free_stretches(&self.paths, &Vec::from_iter(titles.iter().map(strip)));
        let place = |(&(_, title, frame), free): (&Titled, Vec<[f64; 2]>)| {
            let wanted = place_in(frame, title, title.on_top, title.side.share());
            let nearest = |gap: f64| {
                let shifts = free.iter().filter_map(|[left, right]| {
                    let (least, most) = (left + gap - wanted.x0, right - gap - wanted.x1);
                    (least <= most).then(|| 0.0_f64.clamp(least, most))
                });
                shifts.min_by(|one, two| one.abs().total_cmp(&two.abs()))
            };
            wanted + Vec2::new(TITLE_GAPS.into_iter().find_map(nearest).unwrap_or(0.0), 0.0)
        };
        titles.iter().zip(free).map(place).collect()
    }

    /// A centred title steps aside for edges.
    fn least_crossed_places(&self, titles: &[Titled]) -> Vec<Rect> {
        let mut contents: Vec<Vec<Rect>> = vec![Vec::new(); self.figure.clusters.len()];
        for (number, cluster, frame) in self.framed() {
            contents[number]
                .extend(cluster.members.iter().map(|&vertex| self.stage.bodies[vertex].frame));
            cluster.parent.into_iter().for_each(|parent| contents[parent].push(frame));
        }
        let mut edges = Obstacles::none(self.stage);
        if !titles.is_empty() {
            self.add_edges(&mut edges);
        }
        let place = |&(number, title, frame): &Titled| {
            let at = |on_top, share| place_in(frame, title, on_top, share);
            let shares: &[f64] = if title.side == Anchor::Middle {
                &[0.5, 0.25, 0.75, 0.0, 1.0]
            } else {
                &[title.side.share()]
            };
            let is_free =
                |place: &Rect| !contents[number].iter().any(|inner| inner.overlaps(*place));
            let place = [title.on_top, !title.on_top].into_iter().find_map(|on_top| {
                let places = shares.iter().map(|&share| at(on_top, share)).filter(is_free);
                places.min_by_key(|place| edges.crossing_lines(place.inflate(2.0, 0.0)))
            });
            place.unwrap_or(at(title.on_top, shares[0]))
        };
        titles.iter().map(place).collect()
    }
}

/// At the top or the bottom of the frame, and this share of the way from its left to its right.
fn place_in(frame: Rect, title: &Title, on_top: bool, share: f64) -> Rect {
    let size = title.label.size();
    let room = frame.inflate(-TITLE_PADDING.width, -TITLE_PADDING.height);
    let y = if on_top { room.y0 } else { room.y1 - size.height };
    Rect::from_origin_size(Point::new(room.x0 + share * (room.width() - size.width), y), size)
}
