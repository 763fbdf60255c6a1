//! One table among others.

use crate::input::cells::Window;

/// A table among others: perhaps a title and a header, and then rows of one shape.
#[derive(Clone, Debug)]
pub struct Block {
    pub window: Window,
    /// Its rows of data, and the cells that they fill.
    pub rows: usize,
    pub cells: usize,
    /// If it has a diagonal, the matrix without what touches its sides.
    pub square: Option<Square>,
}

#[derive(Clone, Debug)]
pub struct Square {
    pub window: Window,
    /// Whether the next column could not be that of a node whose row is missing.
    pub is_sure: bool,
}
