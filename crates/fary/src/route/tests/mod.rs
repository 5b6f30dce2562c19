//! Holds each method to its guarantee, against oracles that share no search with it.

mod counterexamples;
mod limits;
mod oracles;
mod properties;
mod samples;
