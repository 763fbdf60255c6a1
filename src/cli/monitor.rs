//! Follows a long computation: shows its progress, and cancels it on a signal.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use tsp3opt::network::Distance;
use tsp3opt::{Observer, Progress};

use super::signals;
use super::wording::gap_percent;

/// A run that is over by then shows no bar.
const FIRST_DRAW: Duration = Duration::from_millis(300);
const REDRAW: Duration = Duration::from_millis(100);
const BAR_STEPS: u64 = 1000;

/// The bar that is on the terminal now, for those who print without a [`Monitor`] at hand.
fn shown_bar() -> MutexGuard<'static, Option<ProgressBar>> {
    static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);
    SHOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `print` with any bar out of the way, on one thread at a time.
pub fn above_bar(print: impl FnOnce()) {
    match &*shown_bar() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Cancels a run on a signal, and shows its progress on a terminal until dropped.
pub struct Monitor(Option<Mutex<Display>>);

impl Monitor {
    /// Make it once the input is read: until then a signal should end the program outright.
    pub fn new(show_progress: bool) -> Self {
        signals::catch();
        Monitor((show_progress && io::stderr().is_terminal()).then(|| Mutex::new(Display::new())))
    }

    /// Shows a count of finished items, for work that has no known end.
    pub fn count(&self, done: u64, what: &str) {
        self.update(|display| display.caption = Some(format!("{done} {what}")));
    }

    /// Runs `print`, which must not log, with the bar out of the way.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        match self.0.as_ref().and_then(|display| display.lock().ok()?.bar.clone()) {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    fn update(&self, change: impl FnOnce(&mut Display)) {
        // A thread that finds another drawing has better things to do than wait.
        if let Some(Ok(mut display)) = self.0.as_ref().map(Mutex::try_lock) {
            change(&mut display);
            display.draw();
        }
    }
}

impl Observer for Monitor {
    fn progress(&self, progress: &Progress) {
        self.update(|display| {
            (display.stage, display.done) = (progress.stage, progress.done);
            display.best = progress.best.or(display.best);
            display.bound = progress.bound.or(display.bound);
        });
    }

    fn cancelled(&self) -> bool {
        self.update(|_| {});
        signals::interrupted()
    }
}

struct Display {
    started: Instant,
    due: Instant,
    stage: &'static str,
    done: Option<f64>,
    best: Option<Distance>,
    bound: Option<Distance>,
    caption: Option<String>,
    bar: Option<ProgressBar>,
}

impl Display {
    fn new() -> Self {
        let (started, (done, best, bound, caption, bar)) = (Instant::now(), Default::default());
        let due = started + FIRST_DRAW;
        Display { started, due, stage: "working", done, best, bound, caption, bar }
    }

    fn draw(&mut self) {
        let now = Instant::now();
        if now < self.due {
            return;
        }
        self.due = now + REDRAW;
        let elapsed = now - self.started;
        let bar = self.bar.get_or_insert_with(|| {
            shown_bar().insert(ProgressBar::new(BAR_STEPS).with_elapsed(elapsed)).clone()
        });
        let template = match self.done {
            Some(_) => "{spinner} {elapsed:>3} {prefix} [{bar:30}] {percent:>2} % {wide_msg}",
            None => "{spinner} {elapsed:>3} {prefix} {wide_msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        bar.set_style(style.progress_chars("=> "));
        bar.set_prefix(self.caption.clone().unwrap_or_else(|| self.stage.into()));
        bar.set_message(standing(self.best, self.bound));
        bar.set_position((self.done.unwrap_or_default() * BAR_STEPS as f64) as u64);
        bar.tick();
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
            *shown_bar() = None;
        }
    }
}

/// The best length so far, and how far above the bound it is.
fn standing(best: Option<Distance>, bound: Option<Distance>) -> String {
    let Some(best) = best else { return String::new() };
    match bound.map(|bound| (bound, gap_percent(best, bound))) {
        Some((_, Some(gap))) => format!("best {best}, gap {gap:.2} %"),
        Some((bound, None)) => format!("best {best}, bound {bound}"),
        None => format!("best {best}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gap_is_shown_once_there_is_a_bound_and_is_never_understated() {
        let shown = |best, bound: Option<i64>| {
            standing(Some(Distance::Whole(best)), bound.map(Distance::Whole))
        };
        assert_eq!(shown(1010, None), "best 1010");
        assert_eq!(shown(1250, Some(1000)), "best 1250, gap 25.00 %");
        assert_eq!(shown(1_000_001, Some(1_000_000)), "best 1000001, gap 0.01 %");
        assert_eq!(shown(1000, Some(1000)), "best 1000, gap 0.00 %");
        assert_eq!(shown(5, Some(-3)), "best 5, bound -3");
    }
}
