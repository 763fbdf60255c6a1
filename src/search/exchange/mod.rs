//! search/exchange.
