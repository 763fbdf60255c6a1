//! Finds the block of cells that holds the network, among notes, totals and other tables.
//!
//! Most tables are nothing but the network, and are read whole. If that fails or leaves a doubt,
//! the table is cut into blocks by its layout alone: [`strips`] at empty columns, and [`stack`] where
//! the rows change their shape. The best supported block is read. If it is at fault, that is the
//! error, so that a small table beside a faulty one is never read in its place. Whatever is left
//! out is named in a warning.

mod choice;
mod outside;
mod shape;
mod stack;
mod strips;

pub use choice::read;

use crate::input::cells::Window;

/// A table among others: perhaps a title and a header, and then rows of one shape.
#[derive(Clone, Debug)]
struct Block {
    window: Window,
    /// Its rows of data, and the cells that they fill.
    rows: usize,
    cells: usize,
    /// If it has a diagonal, the matrix without what touches its sides.
    square: Option<Square>,
}

#[derive(Clone, Debug)]
struct Square {
    window: Window,
    /// Whether the next column could not be that of a node whose row is missing.
    is_sure: bool,
}
