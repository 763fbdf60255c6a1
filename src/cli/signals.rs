//! Ctrl-C, SIGTERM and a hang-up ask for the best so far. A signal that the program was started
//! ignoring, as under `nohup`, stays ignored.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::exit::Exit;

/// Tools such as `timeout` send two signals at once, which count as one.
const ECHO: Duration = Duration::from_secs(1);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
static IS_RELEASED: AtomicBool = AtomicBool::new(false);

/// Whether a signal has come since [`catch`].
pub fn interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

/// From now on, a signal sets [`interrupted`] and does not end the program.
pub fn catch() {
    static CATCH: Once = Once::new();
    // Without a handler a signal still ends the program, only without a result.
    CATCH.call_once(|| drop(install(on_signal())));
}

/// From now on a signal ends the program again, for work that has nothing to deliver early.
pub fn release() {
    IS_RELEASED.store(true, Relaxed);
    if interrupted() {
        std::process::exit(Exit::Interrupted as i32);
    }
}

/// The first signal asks for the best so far. A later one ends the program, in case that is stuck.
fn on_signal() -> impl FnMut() + Send {
    let mut first = None;
    move || {
        INTERRUPTED.store(true, Relaxed);
        if IS_RELEASED.load(Relaxed) || first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            std::process::exit(Exit::Interrupted as i32);
        }
    }
}

#[cfg(target_os = "linux")]
fn install(mut handler: impl FnMut() + Send + 'static) -> anyhow::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let bit = |signal: i32| 1_u128 << (signal - 1);
    // Where the kernel does not say, the hang-up is left as it is, for the sake of `nohup`.
    let ignored = ignored_mask().unwrap_or(bit(SIGHUP));
    let mut signals = signal_hook::iterator::Signals::new([0; 0])?;
    let handle = signals.handle();
    // The thread comes first: a signal that is caught with nobody listening would be lost.
    std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| handler()))?;
    let mut wanted = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&one| ignored & bit(one) == 0);
    Ok(wanted.try_for_each(|signal| handle.add_signal(signal))?)
}

/// Bit k − 1 is set if signal k is ignored.
#[cfg(target_os = "linux")]
fn ignored_mask() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

/// On Unix this catches all three signals, or none if one of them is ignored.
#[cfg(not(target_os = "linux"))]
fn install(handler: impl FnMut() + Send + 'static) -> anyhow::Result<()> {
    let set = if cfg!(unix) { ctrlc::try_set_handler } else { ctrlc::set_handler };
    Ok(set(handler)?)
}
