//! How the process as a whole treats memory, and the lack of it.

use std::io;
use std::panic::{self, Location};
use std::path::Path;

use super::exit::{self, Exit};

/// Makes running out of memory exit with 1, wherever it happens.
///
/// Readers and tables ask for their memory fallibly, and their errors name the input. This is for
/// the rest: any other allocation, and the stacks of a thread that is starting.
pub fn exit_when_exhausted() {
    // The runtime says which allocation failed, and then aborts. It offers no hook in between.
    #[cfg(unix)]
    let _ = signal_hook::flag::register_conditional_shutdown(
        signal_hook::consts::SIGABRT,
        Exit::Failed as i32,
        std::sync::Arc::new(true.into()),
    );
    let report_bug = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        // The standard library's threads and system layer panic when the kernel refuses them memory.
        let is_in_std = |place: &Location| Path::new(place.file()).iter().any(|part| part == "std");
        let is_refused = io::Error::last_os_error().kind() == io::ErrorKind::OutOfMemory;
        if is_refused && panic.location().is_some_and(is_in_std) {
            exit::complain(&anyhow::anyhow!("out of memory"));
            std::process::exit(Exit::Failed as i32);
        }
        report_bug(panic);
    }));
}
