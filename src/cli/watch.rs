//! What goes on around a long computation: a progress bar, Ctrl-C and SIGTERM, a time limit and
//! the threads.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, Once};
use std::time::{Duration, Instant};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressStyle};
use tsp3opt::network::Distance;
use tsp3opt::{Observer, Progress};

use super::exit::Exit;

/// A run that is over by then shows no bar.
const FIRST_DRAW: Duration = Duration::from_millis(300);
const REDRAW: Duration = Duration::from_millis(100);
const BAR_STEPS: u64 = 1000;
const MOST_THREADS: usize = 1024;
/// About thirty years: a longer limit might not fit the clock.
const MOST_SECONDS: f64 = 1e9;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Whether Ctrl-C or SIGTERM has come since the first [`Monitor`] was made.
pub fn interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

/// Cancels a run on a signal, and shows its progress on a terminal until dropped.
pub struct Monitor(Option<Mutex<Display>>);

impl Monitor {
    /// Make it once the input is read: until then a signal should end the program outright.
    pub fn new(show_progress: bool) -> Self {
        static CATCH: Once = Once::new();
        CATCH.call_once(|| {
            // Without a handler a signal still ends the program, only without a result.
            let _ = ctrlc::set_handler(on_signal());
        });
        Monitor((show_progress && io::stderr().is_terminal()).then(|| Mutex::new(Display::new())))
    }

    /// Shows a count of finished items, for work that has no known end.
    pub fn count(&self, done: u64, what: &str) {
        self.update(|display| display.caption = Some(format!("{done} {what}")));
    }

    /// Runs `print` with the bar out of the way.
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

/// The first signal asks for the best so far. One that comes a second later ends the program, in
/// case that is stuck; tools such as `timeout` send two at once.
fn on_signal() -> impl FnMut() {
    let mut first = None;
    move || {
        INTERRUPTED.store(true, Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > Duration::from_secs(1) {
            std::process::exit(Exit::Interrupted as i32);
        }
    }
}

impl Observer for Monitor {
    fn progress(&self, progress: &Progress) {
        self.update(|display| {
            (display.stage, display.done) = (progress.stage, progress.done);
            display.best = progress.best.or(display.best);
        });
    }

    fn cancelled(&self) -> bool {
        self.update(|_| {});
        interrupted()
    }
}

struct Display {
    started: Instant,
    due: Instant,
    stage: &'static str,
    done: Option<f64>,
    best: Option<Distance>,
    caption: Option<String>,
    bar: Option<ProgressBar>,
}

impl Display {
    fn new() -> Self {
        let (now, (done, best, caption, bar)) = (Instant::now(), Default::default());
        Display { started: now, due: now + FIRST_DRAW, stage: "working", done, best, caption, bar }
    }

    fn draw(&mut self) {
        let now = Instant::now();
        if now < self.due {
            return;
        }
        self.due = now + REDRAW;
        let elapsed = now - self.started;
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(BAR_STEPS).with_elapsed(elapsed));
        let template = match self.done {
            Some(_) => "{spinner} {elapsed:>3} {prefix} [{bar:30}] {percent:>2} % {wide_msg}",
            None => "{spinner} {elapsed:>3} {prefix} {wide_msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        bar.set_style(style.progress_chars("=> "));
        bar.set_prefix(self.caption.clone().unwrap_or_else(|| self.stage.into()));
        bar.set_message(self.best.map(|best| format!("best {best}")).unwrap_or_default());
        bar.set_position((self.done.unwrap_or_default() * BAR_STEPS as f64) as u64);
        bar.tick();
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

/// Parses the value of `--time-limit`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("give a number of seconds, such as 0.5 or 60")?;
    Ok(Duration::from_secs_f64(seconds.abs().min(MOST_SECONDS)))
}

/// Parses the value of `--threads`.
pub fn threads(text: &str) -> Result<NonZeroUsize, String> {
    let count = text.parse().ok().filter(|count: &NonZeroUsize| count.get() <= MOST_THREADS);
    count.ok_or_else(|| format!("give a number from 1 to {MOST_THREADS}"))
}

/// Sets the number of threads, all cores by default. This thread is one of them, so that work on
/// a single thread starts none.
pub fn start_threads(count: Option<NonZeroUsize>) -> anyhow::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, NonZeroUsize::get));
    pool.use_current_thread().build_global().context("cannot start the threads")
}
