//! `--verbose`: the log, on standard error.

use std::io::{self, Write};
use std::time::Instant;

use log::{LevelFilter, Log, Metadata, Record};
use tsp3opt::front;

use super::monitor;

struct Logger {
    started: Instant,
}

/// Starts the log, if `--verbose` was given at all.
pub fn start(verbosity: u8) {
    let level = match verbosity {
        0 => return,
        1 => LevelFilter::Info,
        _ => LevelFilter::Debug,
    };
    if log::set_logger(Box::leak(Box::new(Logger { started: Instant::now() }))).is_ok() {
        log::set_max_level(level);
    }
}

impl Log for Logger {
    fn enabled(&self, metadata: &Metadata) -> bool {
        front::is_own_record(metadata)
    }

    fn log(&self, record: &Record) {
        if !self.enabled(record.metadata()) {
            return;
        }
        let text = front::log_line(record);
        monitor::above_bar(|| {
            // The clock is read in turn, so that the times of all threads' lines ascend.
            let line = format!("[{:8.3} s] {text}\n", self.started.elapsed().as_secs_f64());
            // With standard error gone there is nowhere left to report to.
            let _ = io::stderr().write_all(line.as_bytes());
        });
    }

    fn flush(&self) {}
}
