//! Ctrl-C: the first one ends a search with its best result, any other ends the program.
//! So does SIGTERM, and neither leaves an unfinished file behind.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

use fary::Control;
use fary_commands::Supervisor;

use crate::console::Console;

/// The status that shells give a program which Ctrl-C ended.
pub const EXIT_STATUS: isize = 130;

static CONTROL: LazyLock<Control> = LazyLock::new(Control::default);
static SEARCHES: AtomicUsize = AtomicUsize::new(0);
static UNFINISHED_FILE: Mutex<Option<PathBuf>> = Mutex::new(None);

pub fn listen() {
    // Without a handler Ctrl-C still ends the program, which is all that can be done then.
    let _ = ctrlc::set_handler(|| {
        if SEARCHES.load(Ordering::Relaxed) > 0 && !CONTROL.is_stopped() {
            return CONTROL.stop();
        }
        remove_unfinished_file();
        std::process::exit(EXIT_STATUS as i32);
    });
    #[cfg(unix)]
    listen_for_termination();
}

#[cfg(unix)]
fn listen_for_termination() {
    use signal_hook::{consts::SIGTERM, iterator::Signals, low_level};

    // The thread takes the signal over itself, so that one that cannot start leaves it as it was.
    let _ = std::thread::Builder::new().spawn(|| {
        if Signals::new([SIGTERM]).is_ok_and(|mut signals| signals.forever().next().is_some()) {
            remove_unfinished_file();
            // The parent process is to see that the signal ended this one.
            let _ = low_level::emulate_default_handler(SIGTERM);
        }
    });
}

fn remove_unfinished_file() {
    if let Some(path) = UNFINISHED_FILE.lock().unwrap_or_else(PoisonError::into_inner).take() {
        let _ = std::fs::remove_file(path);
    }
}

pub fn was_pressed() -> bool {
    CONTROL.is_stopped()
}

/// Lets Ctrl-C cut searches short, and shows their progress if it has a console.
pub struct Interruptible(pub Option<Console>);

impl Supervisor for Interruptible {
    fn begin_search(&self) -> Control {
        SEARCHES.fetch_add(1, Ordering::Relaxed);
        match self.0.clone() {
            Some(console) => {
                CONTROL.clone().on_progress(move |progress| console.show_search(progress))
            }
            None => CONTROL.clone(),
        }
    }

    fn end_search(&self) {
        SEARCHES.fetch_sub(1, Ordering::Relaxed);
    }
}

/// Names the temporary file to remove if a signal ends the program.
pub fn remove_on_exit(path: PathBuf) {
    *UNFINISHED_FILE.lock().unwrap_or_else(PoisonError::into_inner) = Some(path);
}
