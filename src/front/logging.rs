//! What both front ends do to a record of the log before they pass it on.

use log::{Metadata, Record};

use crate::message::printable;

/// Whether a record is this crate's. Others are never shown: an HTTP client's may hold a URL's key.
pub fn is_own_record(metadata: &Metadata) -> bool {
    metadata.target().split("::").next() == Some(env!("CARGO_CRATE_NAME"))
}

/// A record's text as one line, which is safe to show though it quotes the input.
pub fn log_line(record: &Record) -> String {
    printable(&record.args().to_string()).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_this_crate_is_heard() {
        let is_own = |target| is_own_record(&Metadata::builder().target(target).build());
        assert!(is_own("tsp3opt") && is_own(module_path!()));
        assert!(!is_own("ureq::run") && !is_own("tsp3opt_plugin::run") && !is_own("a::tsp3opt"));
    }
}
