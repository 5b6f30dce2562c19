//! From decimal costs to whole prices whose sums are in the same order, and back.

use dashu_int::UBig;

use super::cost::{Cost, EXPONENTS, power_of_ten};
use super::options::InsertOptions;
use crate::Error;
use crate::graph::{Edge, Graph, Vertex};
use crate::route::{Costs, NEVER, Price};

/// What prices are worth.
///
/// Costs fall into *tiers*: one unit of a tier is worth more than all costs of the lower tiers
/// together. The gap between two tiers decides no comparison, so the prices close it up.
pub(super) struct Scale {
    /// The price of one unit of each tier, and its worth, in ascending order.
    tiers: Vec<(Price, Cost)>,
}

impl Scale {
    /// The prices of the edges of `graph`, which lacks the new edge between `ends`.
    pub(super) fn of(
        graph: &Graph,
        ends: [Vertex; 2],
        options: &InsertOptions,
    ) -> Result<(Self, Costs), Error> {
        let one = Cost::from(1);
        if options.costs.is_none() && options.uncrossable.is_empty() {
            return Ok((Self { tiers: vec![(1, one)] }, Costs::UNIT));
        }
        let mut finder = Finder { graph, ends, next: 0 };
        let mut is_closed = vec![false; graph.edge_count()];
        for &(a, b) in &options.uncrossable {
            finder.find(a, b)?.into_iter().for_each(|edge| is_closed[edge] = true);
        }
        let given = options.costs.as_deref().unwrap_or_default();
        let (mut edges, mut is_priced) = (Vec::with_capacity(given.len()), is_closed.clone());
        for (a, b, cost) in given {
            if cost.is_zero() {
                return Err(Error::ZeroCost(*a, *b));
            }
            let edge = finder.find(*a, *b)?.filter(|&edge| !is_closed[edge]);
            edge.into_iter().for_each(|edge| is_priced[edge] = true);
            edges.push(edge);
        }
        let listed =
            edges.iter().zip(given).filter_map(|(&edge, (_, _, cost))| Some((edge?, cost)));
        let others = graph.edge_ids().filter(|&edge| !is_priced[edge]).map(|edge| (edge, &one));
        let parts = listed.chain(others);

        let (mut scale, factors) =
            Self::tiered(parts.clone().map(|part| part.1)).ok_or_else(too_fine)?;
        let mut prices = vec![0; graph.edge_count()];
        for (edge, cost) in parts {
            let digits = Price::try_from(&cost.digits).map_err(|_| too_fine())?;
            prices[edge] += digits * factors[place(cost.exponent)];
        }
        // Equal costs are unit costs, for which every method has its guarantee.
        let first = prices.iter().copied().find(|&price| price > 0).unwrap_or(1);
        if prices.iter().all(|&price| price == 0 || price == first) {
            scale.tiers = vec![(1, scale.worth(first).unwrap_or(one))];
            prices.iter_mut().for_each(|price| *price = (*price).min(1));
        }
        Ok((scale, Costs::new(prices)))
    }

    /// The scale, and for each [`place`] the price of a 1 there. `None` past the limit.
    fn tiered<'a>(costs: impl Iterator<Item = &'a Cost>) -> Option<(Self, Vec<Price>)> {
        let mut sums: Vec<Price> = vec![0; EXPONENTS.count()];
        for cost in costs {
            let sum = &mut sums[place(cost.exponent)];
            *sum = sum.checked_add(Price::try_from(&cost.digits).ok()?)?;
        }
        let (mut tiers, mut factors) = (Vec::new(), vec![0; sums.len()]);
        // Of the current tier: the price and the exponent of its unit, and the sum of its costs.
        let (mut unit, mut base, mut total) = (UBig::ONE, 0, UBig::ZERO);
        let fitting = |price: UBig| Price::try_from(price).ok().filter(|&own| own <= Costs::LIMIT);
        for (exponent, sum) in EXPONENTS.zip(sums).filter(|&(_, sum)| sum > 0) {
            if tiers.is_empty() || power_of_ten(exponent - base) > total {
                (unit, base, total) = (unit * (total + 1_u8), exponent, UBig::ZERO);
                tiers.push((fitting(unit.clone())?, Cost { digits: UBig::ONE, exponent }));
            }
            total += UBig::from(sum) * power_of_ten(exponent - base);
            fitting(&unit * (&total + 1_u8))?;
            factors[place(exponent)] = fitting(&unit * power_of_ten(exponent - base))?;
        }
        Some((Self { tiers }, factors))
    }

    /// The cost of a route at `price`. A bound on prices gives a bound on costs.
    pub(super) fn worth(&self, mut price: Price) -> Option<Cost> {
        (price != NEVER).then(|| {
            self.tiers.iter().rev().fold(Cost::default(), |sum, (unit, worth)| {
                let digits = &worth.digits * UBig::from(price / unit);
                price %= unit;
                sum + Cost { digits, exponent: worth.exponent }
            })
        })
    }
}

pub(super) fn too_fine() -> Error {
    let digits = Costs::LIMIT.ilog10();
    Error::InvalidOption(format!(
        "sums of these costs need more than {digits} digits to be compared; round the costs"
    ))
}

fn place(exponent: i32) -> usize {
    exponent.abs_diff(*EXPONENTS.start()) as usize
}

/// Finds edges by their ends, at once if they come in the graph's order.
struct Finder<'a> {
    graph: &'a Graph,
    ends: [Vertex; 2],
    next: usize,
}

impl Finder<'_> {
    /// `None` for a loop or the new edge, which nothing crosses.
    fn find(&mut self, a: usize, b: usize) -> Result<Option<Edge>, Error> {
        let (graph, pair) = (self.graph, [self.graph.vertex(a)?, self.graph.vertex(b)?]);
        if a == b || pair == self.ends || pair == [self.ends[1], self.ends[0]] {
            return Ok(None);
        }
        let edge = if self.next < graph.edge_count() && graph.ends(Edge::new(self.next)) == pair {
            Edge::new(self.next)
        } else {
            graph.dart_between(pair[0], pair[1]).ok_or(Error::NotAnEdge(a, b))?.edge()
        };
        self.next = edge.index() + 1;
        Ok(Some(edge))
    }
}
