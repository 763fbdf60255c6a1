//! Proofs, held against brute force, dynamic programming and published optima.

mod bound;
mod command;
mod exact;
mod networks;
mod oracle;
mod p_optimality;
mod shared;
