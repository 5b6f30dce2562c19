//! What a search for a route is asked.

use std::fmt;
use std::str::FromStr;

use super::costs::{NEVER, Price};
use crate::Error;

/// How to search for the new edge's route. Each method returns a route that can be drawn.
///
/// The theorems are those of Radermacher and Rutter, *Inserting an Edge into a Geometric
/// Embedding*.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest method that proves its route optimal, with [`Method::Exact`] as the last.
    #[default]
    Auto,
    /// The fewest crossings, with a proof. If stopped, its best route and lower bound.
    Exact,
    /// For maximum degree 5 or less: as few crossings as a curve, in linear time (Theorems 1, 2).
    BoundedDegree,
    /// In linear time, crossings + 2 ≤ (Δ − 2) · (a curve's crossings + 2) (Theorem 3).
    Approx,
    /// Decides whether a line can do as well as a curve, if both ends lie on one face of the union
    /// of all shortest routes (Section 4).
    TwoSat,
    /// Tries random labellings, about 4ᵏ of them for `k` crossings (Section 5).
    ColorCoding,
    /// Colour coding over a fixed family of labellings that misses no route.
    Derandomized,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Exact,
        Self::BoundedDegree,
        Self::Approx,
        Self::TwoSat,
        Self::ColorCoding,
        Self::Derandomized,
    ];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Exact => "exact",
            Self::BoundedDegree => "bounded-degree",
            Self::Approx => "approx",
            Self::TwoSat => "two-sat",
            Self::ColorCoding => "color-coding",
            Self::Derandomized => "derandomized",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|method| method.name()).collect();
            Error::InvalidOption(format!("unknown method {name:?}: use {}", names.join(", ")))
        })
    }
}

/// Whether a method had a route to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// It found a route.
    Found,
    /// It found no route of the kind asked for.
    None,
    /// The graph does not meet the method's premise.
    NotApplicable,
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Found => "found",
            Self::None => "none",
            Self::NotApplicable => "not-applicable",
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct RouteOptions {
    pub(crate) method: Method,
    /// A route with more crossings counts as none.
    pub(crate) max_crossings: Option<usize>,
    /// The chance that colour coding may miss a route, strictly between 0 and 1.
    pub(crate) failure_probability: f64,
    pub(crate) seed: u64,
}

impl Default for RouteOptions {
    fn default() -> Self {
        Self { method: Method::Auto, max_crossings: None, failure_probability: 0.001, seed: 0 }
    }
}

impl RouteOptions {
    /// Only a route with fewer crossings counts.
    pub(crate) fn below(&self) -> Price {
        self.max_crossings.map_or(NEVER, |most| most as Price + 1)
    }
}
