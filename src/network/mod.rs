//! Nodes, metrics and constraints: the problem to solve.

mod build;
mod costs;
mod error;
mod extent;
mod graph;
mod kdtree;
mod layout;
mod length;
mod measure;
mod memory;
mod metric;
mod model;
mod neighbour_lists;
mod node;
mod obstacle;
pub mod random;
mod refit;
mod route;
mod row_ranking;
mod scale;
mod shortest_paths;
mod sites;
mod spatial_index;
mod sum;
mod ties;
mod two_way;
mod walk;
mod withheld;

pub use error::NetworkError;
pub use length::Distance;
pub use metric::{Metric, Point};
pub use model::Network;
pub use node::Node;
pub use route::Route;
pub use shortest_paths::RevisitError;
pub use sites::{MAX_MATRIX_NODES, MAX_NODES};
pub use withheld::Withheld;

pub(crate) use costs::{Costs, Kernel, with_costs};
pub(crate) use graph::Graph;
pub(crate) use kdtree::{Bounds, Cell};
pub(crate) use length::Length;
pub(crate) use neighbour_lists::NeighbourLists;
pub(crate) use node::NodeMap;
pub(crate) use refit::{Attempt, with_refits};
pub(crate) use row_ranking::RowRanking;
pub(crate) use shortest_paths::ShortestPaths;
#[cfg(feature = "python")]
pub(crate) use sites::LARGEST_NUMBER;
pub(crate) use spatial_index::{Neighbour, Probe, SpatialIndex};
pub(crate) use sum::PreciseSum;
pub(crate) use ties::Partners;
pub(crate) use walk::{beyond, walk};
