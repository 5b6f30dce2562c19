//! Ctrl-C: the first one ends a search with its best result, any other ends the program.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

use fary::Control;

use crate::failure::Status;

static CONTROL: LazyLock<Control> = LazyLock::new(Control::default);
static SEARCHES: AtomicUsize = AtomicUsize::new(0);
static UNFINISHED_FILE: Mutex<Option<PathBuf>> = Mutex::new(None);

pub fn listen() {
    // Without a handler Ctrl-C still ends the program, which is all that can be done then.
    let _ = ctrlc::set_handler(|| {
        if SEARCHES.load(Ordering::Relaxed) > 0 && !CONTROL.is_stopped() {
            return CONTROL.stop();
        }
        if let Some(path) = UNFINISHED_FILE.lock().unwrap_or_else(PoisonError::into_inner).take() {
            let _ = std::fs::remove_file(path);
        }
        std::process::exit(Status::Interrupted as i32);
    });
}

pub fn was_pressed() -> bool {
    CONTROL.is_stopped()
}

/// Runs a search that Ctrl-C may cut short.
pub fn searching<T>(search: impl FnOnce(Control) -> T) -> T {
    SEARCHES.fetch_add(1, Ordering::Relaxed);
    let result = search(CONTROL.clone());
    SEARCHES.fetch_sub(1, Ordering::Relaxed);
    result
}

/// Names the temporary file to remove if Ctrl-C ends the program.
pub fn remove_on_exit(path: PathBuf) {
    *UNFINISHED_FILE.lock().unwrap_or_else(PoisonError::into_inner) = Some(path);
}
