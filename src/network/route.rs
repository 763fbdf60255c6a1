//! Whether a tour returns, and where it starts and ends.

use super::Node;

/// The shape of the answer wanted. The default is a closed tour from the first node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Route {
    open: bool,
    start: Option<Node>,
    end: Option<Node>,
}

impl Route {
    /// An `end` makes the route open, unless it is also the `start`: that is a closed tour.
    pub fn new(open: bool, start: Option<Node>, end: Option<Node>) -> Self {
        if end.is_some() && end == start {
            return Route { open: false, start, end: None };
        }
        Route { open: open || end.is_some(), start, end }
    }

    /// Whether the route stops at its last node instead of returning to its first.
    pub fn is_open(self) -> bool {
        self.open
    }

    /// The node it must start at.
    pub fn start(self) -> Option<Node> {
        self.start
    }

    /// The node an open route must end at.
    pub fn end(self) -> Option<Node> {
        self.end
    }
}
