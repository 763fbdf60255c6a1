//! search/thesis.
