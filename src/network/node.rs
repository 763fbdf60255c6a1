//! Nodes, and tables with one entry for each.

use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A node of a network, by its position in the input, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    /// The node at this position. Networks have far fewer than 2³² nodes.
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        debug_assert!(index <= u32::MAX as usize);
        Node(index as u32)
    }

    /// The node's position, counted from 0.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The nodes of a network of `size` nodes, in order.
    pub fn all(size: usize) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator + Clone {
        (0..size).map(Node::new)
    }

    /// Where its scan of `count` others starts. Each node starts elsewhere, or among equal lengths
    /// all would prefer the same few.
    pub(super) fn turn(self, count: usize) -> usize {
        self.index().wrapping_mul(0x9E37_79B9) % count.max(1)
    }
}

/// One value for each node.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct NodeMap<T>(Vec<T>);

impl<T> NodeMap<T> {
    pub fn filled(size: usize, value: T) -> Self
    where
        T: Clone,
    {
        NodeMap(vec![value; size])
    }

    pub fn from_fn(size: usize, value: impl FnMut(Node) -> T) -> Self {
        Node::all(size).map(value).collect()
    }
}

impl<T> From<Vec<T>> for NodeMap<T> {
    fn from(values: Vec<T>) -> Self {
        NodeMap(values)
    }
}

impl<T> FromIterator<T> for NodeMap<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        NodeMap(values.into_iter().collect())
    }
}

impl<T> Index<Node> for NodeMap<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, node: Node) -> &T {
        &self.0[node.index()]
    }
}

impl<T> IndexMut<Node> for NodeMap<T> {
    #[inline(always)]
    fn index_mut(&mut self, node: Node) -> &mut T {
        &mut self.0[node.index()]
    }
}

impl<T> Deref for NodeMap<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for NodeMap<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
