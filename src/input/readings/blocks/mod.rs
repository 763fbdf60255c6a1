//! Finds the block of cells that holds the network, among notes, totals and other tables.
//!
//! Most tables are nothing but the network, and are read whole. If that fails or leaves a doubt,
//! the table is cut into blocks by its layout alone: [`strips`] at empty columns, and [`stack`] where
//! the rows change their shape. The best supported block is read. If it is at fault, that is the
//! error, so that a small table beside a faulty one is never read in its place. Whatever is left
//! out is named in a warning.

mod block;
mod choice;
mod outside;
mod shape;
mod stack;
mod strips;

pub use choice::read;
