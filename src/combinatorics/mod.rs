//! combinatorics.
