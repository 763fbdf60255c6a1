//! Progress on a terminal, and signals.
