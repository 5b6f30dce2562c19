//! The weights, temperatures and work with which each kind of drawing is cooled.

mod hardening;
mod levels;
mod tournament;

pub(super) use hardening::Hardening;
pub(super) use levels::LevelPlan;
pub(super) use tournament::Plan;
