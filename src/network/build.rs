//! Networks from the values that a program is likely to have at hand.

use super::error::NetworkError;
use super::limits::{MAX_MATRIX_NODES, MAX_NODES, check_size};
use super::memory;
use super::metric::Metric;
use super::model::Network;

impl Network {
    /// Points in the plane, with straight lines between them.
    pub fn from_xy(points: &[[f64; 2]]) -> Result<Self, NetworkError> {
        check_size(points.len(), MAX_NODES)?;
        let points = memory::collect(points.iter().map(|&[x, y]| [x, y, 0.0]))?;
        Network::from_points(Metric::Euclidean, points)
    }

    /// The rows of a square matrix, read as by [`Self::from_matrix`].
    ///
    /// ```
    /// let network = tsp3opt::Network::from_rows(&[[0., 1., 9.], [9., 0., 1.], [1., 9., 0.]])?;
    /// let solution = tsp3opt::solve_within(&network, std::time::Duration::from_secs(1))?;
    /// assert_eq!(solution.order(), [0, 1, 2]);
    /// # Ok::<(), tsp3opt::SolveError>(())
    /// ```
    pub fn from_rows(rows: &[impl AsRef<[f64]>]) -> Result<Self, NetworkError> {
        let expected = rows.len();
        match rows.iter().map(|row| row.as_ref().len()).find(|&found| found != expected) {
            Some(found) => {
                Err(NetworkError::WrongCount { what: "lengths in a row", expected, found })
            }
            None => Network::from_fn(expected, |from, to| rows[from].as_ref()[to]),
        }
    }

    /// `size` nodes, counted from 0, with `distance(from, to)` between them. It is called once for
    /// each ordered pair of different nodes, and the results are read as by [`Self::from_matrix`].
    ///
    /// ```
    /// let network = tsp3opt::Network::from_fn(6, |from, to| from.abs_diff(to) as f64)?;
    /// let solution = tsp3opt::solve_within(&network, std::time::Duration::from_secs(1))?;
    /// assert_eq!(solution.length.as_f64(), 10.0);
    /// # Ok::<(), tsp3opt::SolveError>(())
    /// ```
    pub fn from_fn(
        size: usize,
        mut distance: impl FnMut(usize, usize) -> f64,
    ) -> Result<Self, NetworkError> {
        check_size(size, MAX_MATRIX_NODES)?;
        let mut lengths = memory::reserve(size * size)?;
        for from in 0..size {
            lengths.extend((0..size).map(|to| if from == to { 0.0 } else { distance(from, to) }));
        }
        Network::from_matrix(size, lengths)
    }
}
