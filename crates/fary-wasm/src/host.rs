//! The calls back into JavaScript, which `js/src/host.ts` answers.

use fary::{Control, Stage};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "../../src/host.js")]
extern "C" {
    pub fn output(bytes: &[u8]);
    pub fn note(text: &str);
    pub fn summary(text: &str);
    fn progress(stage: &str, done: Option<f64>, crossings: Option<usize>, bound: Option<usize>);
    fn panicked(message: &str);
}

pub fn control() -> Control {
    Control::default().on_progress(|now| {
        let stage = match now.stage {
            Stage::Route => "route",
            Stage::Draw => "draw",
            _ => "search",
        };
        progress(stage, now.done, now.crossings, now.lower_bound);
    })
}

/// A panic only traps, so its message has to get out first.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}
