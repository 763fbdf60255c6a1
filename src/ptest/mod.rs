//! ptest.
