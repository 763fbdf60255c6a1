//! The inverse of a basis, as a dense matrix: with a few hundred rows nothing is faster.

/// Room for this many more rows is made at a time.
const GROWTH: usize = 16;
/// Rows are updated this many at a time. It divides the stride.
const BLOCK: usize = 4;
/// Smaller entries are rounding errors.
const NOISE: f64 = 1e-11;

/// The entries of a vector that are not 0, by index.
pub(super) type Sparse = Vec<(usize, f64)>;

pub(super) fn gather(vector: &[f64], sparse: &mut Sparse) {
    sparse.resize(vector.len() + 1, (0, 0.0));
    let mut count = 0;
    for (index, &entry) in vector.iter().enumerate() {
        sparse[count] = (index, entry);
        count += usize::from(entry.abs() > NOISE);
    }
    sparse.truncate(count);
}

#[derive(Clone)]
pub(super) struct Inverse {
    stride: usize,
    /// A column at a time.
    cells: Vec<f64>,
    /// The squared norm of each row.
    pub norms: Vec<f64>,
}

impl Inverse {
    /// For a basis of slacks.
    pub fn negative_identity(size: usize) -> Self {
        let stride = size.next_multiple_of(BLOCK) + 2 * GROWTH;
        let mut cells = vec![0.0; stride * size];
        (0..size).for_each(|row| cells[row * stride + row] = -1.0);
        Inverse { stride, cells, norms: vec![1.0; size] }
    }

    /// Adds a row and a column of zeros.
    pub fn grow(&mut self) {
        let size = self.norms.len();
        if size == self.stride {
            let columns = self.cells.chunks(self.stride);
            self.cells =
                columns.flat_map(|column| [column, &[0.0; GROWTH]]).collect::<Vec<_>>().concat();
            self.stride += GROWTH;
        }
        self.cells.resize(self.stride * (size + 1), 0.0);
        self.norms.push(0.0);
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = f64> {
        self.cells.chunks_exact(self.stride).map(move |column| column[row])
    }

    pub fn column(&self, column: usize) -> &[f64] {
        &self.cells[column * self.stride..][..self.norms.len()]
    }

    /// Adds a multiple of a column to `sum`.
    #[inline]
    pub fn add_column_to(&self, sum: &mut [f64], column: usize, factor: f64) {
        sum.iter_mut().zip(self.column(column)).for_each(|(sum, cell)| *sum += factor * cell);
    }

    /// Makes the row of a new basic slack: a weighted sum of other rows, and −1 in its own column.
    pub fn set_slack_row(&mut self, row: usize, own: usize, weights: &Sparse) {
        for column in self.cells.chunks_exact_mut(self.stride) {
            column[row] = weights.iter().map(|&(other, weight)| weight * column[other]).sum();
        }
        self.cells[own * self.stride + row] = -1.0;
        self.norms[row] = self.row(row).map(|cell| cell * cell).sum();
    }

    /// Subtracts from each row its factor times the vector `entries`.
    pub fn subtract(&mut self, factors: &[f64], entries: &Sparse) {
        // Each block with a factor: its number, its factors, and its products with the vector.
        let mut blocks = Vec::with_capacity(factors.len().div_ceil(BLOCK));
        for (number, some) in factors.chunks(BLOCK).enumerate() {
            let padded: [f64; BLOCK] = std::array::from_fn(|i| some.get(i).copied().unwrap_or(0.0));
            if padded.iter().fold(false, |any, factor| any | (factor.abs() > NOISE)) {
                blocks.push((number, padded, [0.0; BLOCK]));
            }
        }
        for &(column, entry) in entries {
            let (cells, _) =
                self.cells[column * self.stride..][..self.stride].as_chunks_mut::<BLOCK>();
            for (number, factors, overlaps) in &mut blocks {
                let old = cells[*number];
                *overlaps = std::array::from_fn(|i| overlaps[i] + entry * old[i]);
                cells[*number] = std::array::from_fn(|i| old[i] - factors[i] * entry);
            }
        }
        let own: f64 = entries.iter().map(|(_, entry)| entry * entry).sum();
        for (number, factors, overlaps) in blocks {
            let norms = self.norms[number * BLOCK..].iter_mut();
            for ((norm, factor), overlap) in norms.zip(factors).zip(overlaps) {
                *norm = (*norm + factor * (factor * own - 2.0 * overlap)).max(0.01);
            }
        }
    }
}
