//! The binary as a process: signals, descriptors, its log, being killed, and running out of memory.

#![cfg(target_os = "linux")]

mod checkpoints;
mod desk;
mod destinations;
mod log;
mod memory;
mod signals;
