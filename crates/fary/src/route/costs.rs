//! What it costs to cross each edge, in whole units.

use crate::graph::{Dart, Edge};

/// What a crossing or a route costs. With [`Costs::UNIT`] it is a number of crossings.
pub(crate) type Price = u128;

/// The price of a route that does not exist.
pub(crate) const NEVER: Price = Price::MAX;

/// A positive price for each edge that may be crossed.
#[derive(Clone, Debug)]
pub(crate) struct Costs {
    table: Table,
    least: Price,
    total: Price,
    is_uniform: bool,
}

/// An edge may not be crossed if its entry is 0 or it lies past the end.
#[derive(Clone, Debug)]
enum Table {
    Unit,
    Narrow(Vec<u32>),
    Wide(Vec<Price>),
}

impl Costs {
    /// Every edge may be crossed, for 1.
    pub(crate) const UNIT: Self = Self { table: Table::Unit, least: 1, total: 0, is_uniform: true };

    /// The prices of all edges must add up to less than this, which leaves the searches headroom.
    pub(crate) const LIMIT: Price = 10_u128.pow(36);

    /// From a price for each edge, or 0 if it may not be crossed.
    pub(crate) fn new(prices: Vec<Price>) -> Self {
        let crossable = || prices.iter().copied().filter(|&price| price > 0);
        let (least, most) = (crossable().min().unwrap_or(1), crossable().max().unwrap_or(1));
        let total = prices.iter().sum();
        let table = match u32::try_from(most) {
            Ok(1) if !prices.contains(&0) => return Self::UNIT,
            Ok(_) => Table::Narrow(prices.iter().map(|&price| price as u32).collect()),
            Err(_) => Table::Wide(prices),
        };
        Self { table, least, total, is_uniform: most == 1 }
    }

    /// The price of crossing `edge`, if it may be crossed.
    #[inline]
    pub(crate) fn of(&self, edge: Edge) -> Option<Price> {
        let price = match &self.table {
            Table::Unit => return Some(1),
            Table::Narrow(prices) => Price::from(*prices.get(edge.index())?),
            Table::Wide(prices) => *prices.get(edge.index())?,
        };
        (price > 0).then_some(price)
    }

    /// The price of a path: [`NEVER`] if it crosses an edge that it may not.
    pub(crate) fn of_path(&self, steps: &[Dart]) -> Price {
        steps.iter().map(|step| self.of(step.edge())).sum::<Option<Price>>().unwrap_or(NEVER)
    }

    /// Whether every edge may be crossed, for 1.
    pub(crate) fn are_unit(&self) -> bool {
        matches!(self.table, Table::Unit)
    }

    /// Whether every edge that may be crossed costs 1, so that a price counts crossings.
    pub(crate) fn are_uniform(&self) -> bool {
        self.is_uniform
    }

    /// No crossing costs less.
    pub(super) fn least(&self) -> Price {
        self.least
    }

    /// The price of crossing all that may be crossed of `edge_count` edges.
    pub(super) fn total(&self, edge_count: usize) -> Price {
        if self.are_unit() { edge_count as Price } else { self.total }
    }

    /// The costs in a graph whose first edges stand for these.
    pub(super) fn within(&self, edges: impl Iterator<Item = Edge>) -> Self {
        if self.are_unit() {
            return Self::UNIT;
        }
        Self::new(edges.map(|edge| self.of(edge).unwrap_or(0)).collect())
    }

    /// The costs of `edge_count` edges, and of more up to `new_count` at the least price.
    pub(crate) fn with_edges(&self, edge_count: usize, new_count: usize) -> Self {
        let price = |at| if at < edge_count { self.of(Edge::new(at)) } else { Some(self.least) };
        Self::new((0..new_count).map(|at| price(at).unwrap_or(0)).collect())
    }

    /// The costs of `edge_count` edges, with each price that exists replaced. 0 forbids the edge.
    pub(crate) fn map(&self, edge_count: usize, new: impl Fn(Edge, Price) -> Price) -> Self {
        let edges = (0..edge_count).map(Edge::new);
        Self::new(edges.map(|edge| self.of(edge).map_or(0, |price| new(edge, price))).collect())
    }
}
