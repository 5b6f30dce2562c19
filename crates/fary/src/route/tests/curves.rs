//! The optimum for every outer face, by listing the closed curves that a line can be.
//!
//! It works on plain lists, and knows nothing of sides, pockets or flows.

/// A dart, by its two ends.
pub(crate) type Arc = (usize, usize);

/// A place on the border of a face: three for each dart. Two lie in the corner at its tail, and the
/// third on its edge.
#[derive(Clone, Copy, PartialEq)]
struct Spot {
    face: usize,
    place: usize,
}

pub(crate) struct Curves<'a> {
    /// The darts that have each face on their left.
    pub(crate) faces: Vec<Vec<Arc>>,
    /// For each face, the least cost of the part from source to target, over the curves whose other
    /// part visits that face.
    pub(crate) best: Vec<Option<u128>>,
    ends: [usize; 2],
    cost: &'a dyn Fn(Arc) -> Option<u128>,
    chords: Vec<[Spot; 2]>,
    crossed: Vec<Arc>,
}

impl<'a> Curves<'a> {
    pub(crate) fn of(
        lists: &[Vec<usize>],
        ends: [usize; 2],
        cost: &'a dyn Fn(Arc) -> Option<u128>,
    ) -> Self {
        let next = |&(a, b): &Arc| {
            let back = lists[b].iter().position(|&other| other == a)?;
            Some((b, lists[b][(back + 1) % lists[b].len()]))
        };
        let mut faces: Vec<Vec<Arc>> = Vec::new();
        for first in (0..lists.len()).flat_map(|a| lists[a].iter().map(move |&b| (a, b))) {
            if !faces.iter().flatten().any(|&dart| dart == first) {
                let onward = |dart: &Arc| next(dart).filter(|&dart| dart != first);
                faces.push(std::iter::successors(Some(first), onward).collect());
            }
        }
        let best = vec![None; faces.len()];
        let mut curves = Self { faces, best, ends, cost, chords: Vec::new(), crossed: Vec::new() };
        for start in curves.corners(ends[0]) {
            curves.extend(start, 0, None);
        }
        curves
    }

    pub(crate) fn left_of(&self, dart: Arc) -> usize {
        self.spot(dart).face
    }

    fn spot(&self, dart: Arc) -> Spot {
        let within = |(face, darts): (usize, &Vec<Arc>)| {
            Some(Spot { face, place: 3 * darts.iter().position(|&own| own == dart)? + 2 })
        };
        self.faces.iter().enumerate().find_map(within).unwrap()
    }

    /// The unused spots in the corners at `vertex`.
    fn corners(&self, vertex: usize) -> Vec<Spot> {
        let edges =
            self.faces.iter().flatten().filter(|dart| dart.0 == vertex).map(|&d| self.spot(d));
        let spots =
            edges.flat_map(|edge| [1, 2].map(|back| Spot { place: edge.place - back, ..edge }));
        spots.filter(|spot| !self.chords.iter().flatten().any(|used| used == spot)).collect()
    }

    /// Goes on from `at` in every way. `turned` counts the chords up to the target, once that is met.
    fn extend(&mut self, at: Spot, paid: u128, turned: Option<usize>) {
        if self.best.iter().all(|best| best.is_some_and(|best| best <= paid)) {
            return;
        }
        for (at_place, (a, b)) in self.faces[at.face].clone().into_iter().enumerate() {
            for place in 3 * at_place..3 * at_place + 3 {
                let to = Spot { place, ..at };
                let within =
                    |spot: &Spot| (at.place.min(place)..at.place.max(place)).contains(&spot.place);
                let blocks = |chord: &[Spot; 2]| {
                    chord[0].face == at.face
                        && (chord.contains(&to) || within(&chord[0]) != within(&chord[1]))
                };
                if to == at || self.chords.iter().any(blocks) {
                    continue;
                }
                self.chords.push([at, to]);
                match (place % 3 == 2, turned) {
                    (true, _) => self.cross((a, b), paid, turned),
                    (false, None) if a == self.ends[1] => {
                        for onward in self.corners(a) {
                            self.extend(onward, paid, Some(self.chords.len()));
                        }
                    }
                    (false, Some(count)) if a == self.ends[0] => {
                        for [Spot { face, .. }, _] in &self.chords[count..] {
                            self.best[*face] =
                                Some(self.best[*face].map_or(paid, |old| old.min(paid)));
                        }
                    }
                    _ => {}
                }
                self.chords.pop();
            }
        }
    }

    fn cross(&mut self, (a, b): Arc, paid: u128, turned: Option<usize>) {
        // A closed curve has each vertex inside or outside, which cuts the search short.
        let is_torn = self.crossed.iter().any(|&(c, d)| a == d || b == c);
        let is_barred = is_torn
            || self.crossed.contains(&(a, b))
            || self.ends.contains(&a)
            || self.ends.contains(&b);
        let price = if turned.is_some() { Some(0) } else { (self.cost)((a, b)) };
        if let Some(price) = price.filter(|_| !is_barred) {
            self.crossed.push((a, b));
            self.extend(self.spot((b, a)), paid + price, turned);
            self.crossed.pop();
        }
    }
}
