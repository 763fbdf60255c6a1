//! Networks from values that a program holds, with the checks and warnings that a file gets.

use crate::input::cells::{Header, Sheet, Table};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::grid::Grid;
use crate::input::instance::places::Places;
use crate::input::options::ReadOptions;
use crate::input::readings;
use crate::message::Warning;
use crate::network::{LARGEST_NUMBER, NetworkError, Point};

/// Values in memory. Their rows are numbered from 0, in messages too.
#[derive(Clone, Debug)]
pub enum Values {
    /// Coordinates.
    Points {
        /// One for each node.
        points: Vec<Point>,
        /// One for each node, or none.
        names: Vec<String>,
    },
    /// A square matrix, in which infinity and NaN are missing links.
    Matrix {
        /// The number of rows.
        size: usize,
        /// Row after row.
        lengths: Vec<f64>,
        /// The names of the rows, or none.
        rows: Vec<String>,
        /// The names of the columns, or none. They may be in another order than the rows.
        columns: Vec<String>,
    },
    /// Points, a matrix or links, as the cells show.
    Table {
        /// One for each column, or none. With them, the first column is a frame's index.
        headings: Vec<String>,
        /// The cells.
        rows: Vec<Vec<Value>>,
    },
}

/// A cell of [`Values::Table`].
#[derive(Clone, Debug)]
pub enum Value {
    /// A number. One that is not finite is a missing link or coordinate.
    Number(f64),
    /// Text, which may be empty.
    Text(String),
}

impl Values {
    /// The network that the values make; `source` is what messages call them.
    pub fn read(self, source: &str, options: &ReadOptions) -> Result<Instance> {
        let instance = match self {
            Values::Points { points, names } => of_points(points, names, options),
            Values::Matrix { size, lengths, rows, columns } => {
                of_matrix(size, lengths, [rows, columns], options)
            }
            Values::Table { headings, rows } => of_table(headings, rows, options),
        };
        instance.and_then(|read| read.finish("", options)).map_err(|error| error.in_file(source))
    }
}

fn in_row(error: ReadError, row: usize) -> ReadError {
    error.in_row("row", row)
}

fn of_points(points: Vec<Point>, names: Vec<String>, options: &ReadOptions) -> Result<Instance> {
    let coordinates = points.as_flattened();
    if let Some(at) = coordinates.iter().position(|x| x.is_nan() || x.abs() > LARGEST_NUMBER) {
        let cause = format!("{:e} is not a coordinate within ±1e100", coordinates[at]);
        return Err(in_row(ReadError::malformed(cause), at / 3));
    }
    let mut places = Places::default();
    places.points.try_reserve_exact(points.len())?;
    for (row, point) in points.into_iter().enumerate() {
        places.push(point, names.get(row).map_or("", String::as_str), Some(row as i64))?;
    }
    places.into_instance(options.metric, in_row)
}

fn of_matrix(
    size: usize,
    mut lengths: Vec<f64>,
    [rows, columns]: [Vec<String>; 2],
    options: &ReadOptions,
) -> Result<Instance> {
    let (expected, found) = (size.saturating_mul(size), lengths.len());
    if size == 0 {
        return Err(NetworkError::Empty.into());
    } else if found != expected {
        return Err(NetworkError::WrongCount { what: "lengths", expected, found }.into());
    } else if let Some(found) =
        [rows.len(), columns.len()].into_iter().find(|&n| n != size && n > 0)
    {
        return Err(NetworkError::WrongCount { what: "names", expected: size, found }.into());
    }
    let missing = options.missing_number();
    // Counting compiles to vector instructions, and most rows have only ordinary lengths.
    let is_ordinary =
        |row: &[f64]| row.iter().filter(|cell| cell.abs() <= LARGEST_NUMBER).count() == size;
    for (row, cells) in lengths.chunks_mut(size).enumerate().filter(|(_, row)| !is_ordinary(row)) {
        for (column, length) in cells.iter_mut().enumerate() {
            let is_missing = *length == f64::INFINITY || Some(*length) == missing;
            if length.is_nan() {
                *length = f64::INFINITY;
            } else if length.abs() > LARGEST_NUMBER && !is_missing && row != column {
                let cause = format!("{length:e} in column {column} is not a length within ±1e100");
                return Err(in_row(ReadError::malformed(cause), row));
            }
        }
    }
    let mut grid = Grid::of_rows(lengths, vec![size; size]);
    // A program means its missing links, even if they fill one half.
    grid.has_infinity = true;
    let is_unnamed = rows.is_empty() && columns.is_empty();
    grid.labels = if is_unnamed { (0..size).map(|row| row.to_string()).collect() } else { rows };
    grid.headings = columns;
    grid.into_instance(options)
}

fn of_table(
    headings: Vec<String>,
    rows: Vec<Vec<Value>>,
    options: &ReadOptions,
) -> Result<Instance> {
    if rows.is_empty() {
        return Err(NetworkError::Empty.into());
    }
    // Whoever counts a frame's columns does not count its index.
    let past_index = |name: &String| match name.parse::<usize>() {
        Ok(number) if (1..headings.len()).contains(&number) => (number + 1).to_string(),
        _ => name.clone(),
    };
    let columns = options.columns.iter().map(past_index).collect();
    let (mut sheet, options) = (Sheet::new("row"), &ReadOptions { columns, ..options.clone() });
    let has_index = !headings.is_empty();
    sheet.header = has_index.then_some(Header { names: headings, geometry: None });
    for (number, row) in rows.into_iter().enumerate() {
        for value in row {
            match value {
                Value::Number(number) => sheet.push_number(number),
                Value::Text(text) => sheet.push_word(&text),
            }
        }
        sheet.end_row(number)?;
    }
    let mut outcome = readings::read(Table::Stored(sheet), options);
    match &mut outcome {
        _ if !has_index => {}
        Ok(instance) => instance.amend_warnings(Warning::drop_first_column),
        Err(error) => error.drop_first_column(),
    }
    outcome
}
