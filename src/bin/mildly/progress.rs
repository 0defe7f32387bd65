//! Shows how far a long parse or batch has come, on standard error, if that is a terminal.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use mildly::internal::base::text::plural;
use mildly::internal::run::Run;

/// Enough work for about a twentieth of a second.
pub const FUEL: u32 = 50_000;
/// Quicker work shows nothing, so that nothing flickers.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Progress {
    bar: ProgressBar,
    /// `None` once it shows.
    due: Option<Instant>,
}

impl Progress {
    pub fn new(sentences: usize) -> Progress {
        let template = if sentences == 1 {
            "{spinner} {elapsed}: {wide_msg}"
        } else {
            "{bar:20} sentence {pos} of {len}: {wide_msg}"
        };
        let bar = ProgressBar::with_draw_target(Some(sentences as u64), ProgressDrawTarget::hidden());
        bar.set_style(ProgressStyle::with_template(template).expect("a valid template"));
        Progress { bar, due: Some(Instant::now() + PATIENCE) }
    }

    /// Runs the next sentence to its end.
    pub fn finish(&mut self, mut run: Run) -> Run {
        self.bar.inc(1);
        while run.is_running() {
            run.advance(FUEL);
            if self.due.take_if(|due| *due <= Instant::now()).is_some() {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            self.bar.set_message(plural(run.trace().step_count(), "step", "steps"));
        }
        run
    }

    /// The output may go to the same terminal.
    pub fn hidden_during<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
