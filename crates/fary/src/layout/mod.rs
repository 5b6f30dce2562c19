//! The search for few crossings in any graph.

mod stress;
