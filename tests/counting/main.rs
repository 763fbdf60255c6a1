//! The counts, tests and tours of chapter 2 against brute force and published values.

mod brute_force;
mod commands;
mod counts;
mod p_tests;
mod p_tours;
mod shared;
