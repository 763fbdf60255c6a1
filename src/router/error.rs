//! Why a router gave no answer. No value here holds a key or a password.

use std::time::Duration;

/// What is wrong with a router's URL or profile. The URL is not repeated, since it may hold a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AddressError {
    /// It has no scheme, or another one.
    #[error("the URL must begin with http:// or https://")]
    Scheme,
    /// It has no host, or a port that is no number.
    #[error("the URL has no valid host and port, such as localhost:5000")]
    Host,
    /// It has a character that must be percent-encoded.
    #[error("the URL has a character that must be percent-encoded, as %2F for a / in a password")]
    Character,
    /// The profile is not one word.
    #[error("a profile is one word, such as driving")]
    Profile,
}

/// A router's failure to answer. It prints as `the router at http://host:5000 cannot be …`.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the router at {server} {fault}{}", repeated(*.attempts))]
#[non_exhaustive]
pub struct RouterError {
    /// The scheme, host and port.
    pub server: String,
    /// What went wrong the last time.
    pub fault: Fault,
    /// How many requests in a row failed.
    pub attempts: u32,
}

/// What went wrong with a request.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// No connection was made.
    #[error("cannot be reached: {0}")]
    Unreachable(String),
    /// No secure connection was made.
    #[error("has no secure connection that can be trusted: {0}")]
    Tls(String),
    /// The whole reply did not come in this time.
    #[error("timed out: it did not answer within {} s", .0.as_secs_f64())]
    Timeout(Duration),
    /// The connection ended before the reply did.
    #[error("closed the connection before its reply was complete")]
    CutShort,
    /// The reply is longer than any true answer.
    #[error("sent a reply that is too large: more than {} MB", .limit.div_ceil(1_000_000))]
    TooLarge {
        /// The most bytes that were expected.
        limit: u64,
    },
    /// The server answered with an error of HTTP's.
    #[error("answered HTTP {status}{}", quoted(.text))]
    Status {
        /// The status code.
        status: u16,
        /// The title of its page, or the beginning of its text.
        text: String,
    },
    /// The server points to another address. That is not followed, so that the stops and the key
    /// go only where the user sent them.
    #[error("redirects to {}, and redirects are not followed", .0.as_deref().unwrap_or("another path"))]
    Redirect(Option<String>),
    /// The server asks for a longer pause than is worth waiting for.
    #[error("limits the rate of requests, and asks for a wait of {} s (Retry-After)", .0.as_secs())]
    LongWait(Duration),
    /// OSRM refused the request.
    #[error("refused the request with {code}{}", quoted(.message))]
    Refused {
        /// OSRM's code, such as `InvalidQuery`.
        code: String,
        /// Its explanation, which may be empty.
        message: String,
    },
    /// Even a request for two stops is refused for its size.
    #[error("refuses even a request for two stops as too big (TooBig)")]
    TooBig,
    /// There is no road within the server's radius of the stop with this index.
    #[error("finds no road near stop {} (NoSegment)", .0 + 1)]
    NoRoad(usize),
    /// The reply is not what OSRM's documentation describes.
    #[error("sent a reply that is not OSRM's: {0}")]
    Malformed(String),
    /// The table would be past the limit on a matrix, or would not fit in memory.
    #[error("was not asked: {0}")]
    TooManyStops(crate::network::NetworkError),
    /// The observer cancelled.
    #[error("was not waited for: interrupted")]
    Interrupted,
}

fn quoted(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!(": {text:?}") }
}

fn repeated(attempts: u32) -> String {
    if attempts > 1 { format!(" (tried {attempts} times)") } else { String::new() }
}
