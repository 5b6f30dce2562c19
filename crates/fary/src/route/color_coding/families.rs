//! Families of labellings, handed out a block of lanes at a time.

use super::lanes::Lanes;

pub(super) trait Family: Sync {
    /// The number of blocks in the family, or `u64::MAX` if there are more.
    fn blocks(&self) -> u64;

    /// Hands out the blocks from number `first` on.
    fn labeller(&self, first: u64) -> impl Labeller;
}

pub(super) trait Labeller {
    fn next_block(&mut self);

    /// Writes the block's labels from number `first` on. A set bit means left. Within a block,
    /// each call takes up where the last one ended.
    fn fill(&mut self, first: usize, labels: &mut [Lanes]);
}

/// Enough random labellings to fit any one route, except with a given probability.
pub(super) struct Random {
    blocks: u64,
    seed: u64,
}

impl Random {
    /// A labelling fits a route with probability p = 2^−`labels_per_route` or more, so all of N miss
    /// it with probability at most (1 − p)ᴺ ≤ exp(−p N).
    pub(super) fn new(labels_per_route: usize, failure_probability: f64, seed: u64) -> Self {
        let labellings = -failure_probability.ln() * (labels_per_route as f64).exp2();
        Self { blocks: ((labellings / Lanes::COUNT as f64).ceil() as u64).max(1), seed }
    }
}

impl Family for Random {
    fn blocks(&self) -> u64 {
        self.blocks
    }

    fn labeller(&self, first: u64) -> impl Labeller {
        let mut rng = fastrand::Rng::with_seed(self.seed ^ fastrand::Rng::with_seed(first).u64(..));
        Xoshiro([(); 4].map(|()| Lanes::from_words(|_| rng.u64(..))))
    }
}

/// Blackman and Vigna's xoshiro256++ generator, one for each word. It needs no multiplication, so it
/// runs in vector registers.
struct Xoshiro([Lanes; 4]);

impl Labeller for Xoshiro {
    #[inline(always)]
    fn next_block(&mut self) {}

    #[inline(always)]
    fn fill(&mut self, _first: usize, labels: &mut [Lanes]) {
        let [mut a, mut b, mut c, mut d] = self.0;
        for label in labels {
            *label = a.zip(d, |a, d| a.wrapping_add(d).rotate_left(23).wrapping_add(a));
            (c, d) = (c ^ a, d ^ b);
            (a, b, c) = (a ^ d, b ^ c, c.zip(b, |c, b| c ^ b << 17));
            d = d.zip(d, |d, _| d.rotate_left(45));
        }
        self.0 = [a, b, c, d];
    }
}

/// A family in which any `strength` of the labels take all their combinations of sides.
///
/// Each label has a column of bits, and labelling `y` puts it on the left if the column and `y` share
/// an odd number of bits. As `y` runs through all values, labels with linearly independent columns
/// take all combinations. The columns of m labels are the powers x⁰ … xᵐ⁻¹ in a field with 2^`width`
/// elements. A sum of some of them is a polynomial in `x` with fewer than m roots, and `strength`
/// labels have 2^`strength` − 1 such sums, so among one more value of `x` than all those roots, some
/// make them independent.
pub(super) struct Universal {
    labels: usize,
    /// The bits of a column.
    width: u32,
    /// The field's polynomial and how many values `x` takes. Without them, each label has a bit of
    /// its own, which gives all labellings.
    powers: Option<(u64, u64)>,
    /// For each value of a column's low bits, the lanes that they put on the left.
    patterns: Vec<Lanes>,
}

impl Universal {
    /// The smaller of the two constructions, unless both have more than 2⁶² labellings.
    pub(super) fn new(labels: usize, strength: usize) -> Option<Self> {
        let roots = ((strength as f64).exp2() - 1.0) * labels.saturating_sub(1) as f64;
        let points = roots as u64 + u64::from(roots < 1e18);
        let width = (u64::BITS - (points - 1).leading_zeros()).max(Lanes::BITS);
        let (width, powers) = if labels <= (2 * width).min(62) as usize {
            ((labels as u32).max(Lanes::BITS), None)
        } else if width <= 31 {
            (width, Some((irreducible(width)?, points)))
        } else {
            return None;
        };
        let mut patterns = vec![Lanes::NONE];
        for flip in (0..Lanes::BITS).map(Lanes::numbered_with) {
            let flipped: Vec<_> = patterns.iter().map(|&pattern| pattern ^ flip).collect();
            patterns.extend(flipped);
        }
        Some(Self { labels, width, powers, patterns })
    }

    fn columns(&self, x: u64) -> Vec<u64> {
        let next = |&column: &u64| match self.powers {
            Some((modulus, _)) => Some(remainder(product(column, x), modulus)),
            None => Some(column << 1),
        };
        std::iter::successors(Some(1), next).take(self.labels).collect()
    }
}

impl Family for Universal {
    fn blocks(&self) -> u64 {
        self.powers.map_or(1, |(_, points)| points) << (self.width - Lanes::BITS)
    }

    fn labeller(&self, first: u64) -> impl Labeller {
        Parities { family: self, next: first, high_bits: 0, columns: Vec::new() }
    }
}

struct Parities<'a> {
    family: &'a Universal,
    next: u64,
    /// The bits of `y` that all lanes of the block share.
    high_bits: u64,
    columns: Vec<u64>,
}

impl Labeller for Parities<'_> {
    #[inline(always)]
    fn next_block(&mut self) {
        let shift = self.family.width - Lanes::BITS;
        self.high_bits = (self.next & ((1 << shift) - 1)) << Lanes::BITS;
        if self.high_bits == 0 || self.columns.is_empty() {
            // Counting down leaves the useless 1 and 0 for last.
            let points = self.family.blocks() >> shift;
            self.columns = self.family.columns(points - 1 - (self.next >> shift));
        }
        self.next += 1;
    }

    #[inline(always)]
    fn fill(&mut self, first: usize, labels: &mut [Lanes]) {
        for (label, &column) in labels.iter_mut().zip(&self.columns[first..]) {
            let pattern = self.family.patterns[(column % Lanes::COUNT) as usize];
            let flip = u64::from((column & self.high_bits).count_ones() & 1).wrapping_neg();
            *label = pattern.zip(pattern, |word, _| word ^ flip);
        }
    }
}

// Below, a number stands for the polynomial over GF(2) whose coefficients are its bits.

fn product(a: u64, b: u64) -> u64 {
    (0..32).fold(0, |sum, bit| sum ^ ((a << bit) * (b >> bit & 1)))
}

fn remainder(mut dividend: u64, divisor: u64) -> u64 {
    while let Some(shift) = divisor.leading_zeros().checked_sub(dividend.leading_zeros()) {
        dividend ^= divisor << shift;
    }
    dividend
}

fn irreducible(degree: u32) -> Option<u64> {
    let has_no_factor =
        |&candidate: &u64| (2..2 << (degree / 2)).all(|divisor| remainder(candidate, divisor) != 0);
    (1 << degree..2 << degree).find(has_no_factor)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn blocks_of(family: &impl Family, labels: usize) -> Vec<Vec<Lanes>> {
        let mut labeller = family.labeller(0);
        let block = |_| {
            let mut block = vec![Lanes::NONE; labels];
            labeller.next_block();
            labeller.fill(0, &mut block);
            block
        };
        (0..family.blocks()).map(block).collect()
    }

    /// The lanes of `block` in which the `chosen` labels have the sides that `sides` spells.
    fn fitting(block: &[Lanes], chosen: &[usize], sides: usize) -> Lanes {
        let literal = |(at, &label): (usize, &usize)| {
            if sides >> at & 1 == 1 { block[label] } else { !block[label] }
        };
        chosen.iter().enumerate().map(literal).fold(Lanes::ALL, |all, lanes| all & lanes)
    }

    /// Whether, in some run of `length` blocks, the `chosen` labels take all combinations equally
    /// often. Linear independence gives that, and chance does not.
    fn is_balanced(blocks: &[Vec<Lanes>], length: usize, chosen: &[usize]) -> bool {
        let count = |lanes: Lanes| (0..Lanes::COUNT as usize).filter(|&at| lanes.has(at)).count();
        let share = (length * Lanes::COUNT as usize) >> chosen.len();
        blocks.chunks_exact(length).any(|run| {
            (0..1 << chosen.len()).all(|sides| {
                run.iter().map(|block| count(fitting(block, chosen, sides))).sum::<usize>() == share
            })
        })
    }

    #[test]
    fn universal_families_take_every_combination_equally_often() {
        let mut rng = fastrand::Rng::with_seed(2);
        for (labels, strength) in [(1, 1), (12, 8), (19, 2), (25, 3), (40, 5), (700, 2)] {
            let family = Universal::new(labels, strength).unwrap();
            assert_eq!(family.powers.is_some(), labels > 18);
            // The proof needs more points than all the subsets' polynomials have roots.
            let roots = ((1 << strength) - 1) * (labels as u64 - 1);
            assert!(
                family
                    .powers
                    .is_none_or(|(_, points)| roots < points && points <= 1 << family.width)
            );
            let (blocks, length) = (blocks_of(&family, labels), 1 << (family.width - Lanes::BITS));
            for _ in 0..100 {
                assert!(is_balanced(&blocks, length, &rng.choose_multiple(0..labels, strength)));
            }
            if strength >= 5 {
                let mut random = blocks;
                random
                    .iter_mut()
                    .flatten()
                    .for_each(|own| *own = Lanes::from_words(|_| rng.u64(..)));
                assert!(!is_balanced(&random, length, &rng.choose_multiple(0..labels, strength)));
            }
        }
        assert!(Universal::new(100, 40).is_none());
        assert!(Universal::new(100_000, 2000).is_none());
    }

    #[test]
    fn the_fields_have_the_published_polynomials() {
        assert_eq!(irreducible(8), Some(0x11B));
        assert_eq!(remainder(product(0x57, 0x83), 0x11B), 0xC1);
        assert_eq!(irreducible(31), Some(1 << 31 | 0b1001));
    }

    #[test]
    fn random_labellings_fit_as_often_as_the_bound_assumes() {
        // Each of these families misses a fixed route with probability 0.1 or a little less.
        let chosen: Vec<_> = (0..12).collect();
        let misses = |&seed: &u64| {
            let blocks = blocks_of(&Random::new(12, 0.1, seed), 12);
            !blocks.iter().any(|block| fitting(block, &chosen, 0xA53).any())
        };
        let missed = (0..4000).filter(misses).count();
        assert!((310..440).contains(&missed), "{missed}");
    }
}
