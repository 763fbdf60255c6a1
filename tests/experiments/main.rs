//! Random networks, the experiments and their shards.

mod command;
mod generate;
mod p_prime;
mod shards;
mod studies;
mod tours;
