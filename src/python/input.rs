//! Copies of Python's values, which the work can read without the interpreter.

use std::path::PathBuf;

use pyo3::buffer::PyBuffer;
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{
    PyBytes, PyComplex, PyDict, PyFloat, PyInt, PyIterator, PyList, PySet, PyString,
};

use crate::input::{Instance, ReadError, ReadOptions, Record, Value, Values};
use crate::network::{LostDigits, MAX_MATRIX_NODES, Network, NetworkError};

/// A network that is not yet read.
pub enum Source {
    File(PathBuf),
    /// One of a file's several.
    Record(Record),
    Given(Given),
}

/// Values that a call was given.
pub struct Given {
    /// What messages call them.
    pub name: String,
    pub values: Values,
    lost: Lost,
}

impl Given {
    pub fn read(self, options: &ReadOptions) -> Result<Instance, ReadError> {
        let mut instance = self.values.read(&self.name, options)?;
        instance.network =
            self.lost.0.into_iter().fold(instance.network, Network::with_lost_digits);
        Ok(instance)
    }
}

/// The least of the integers that changed on becoming doubles.
#[derive(Default)]
struct Lost(Option<LostDigits>);

impl Lost {
    /// Doubles hold every integer below this.
    const EXACT: f64 = (1_u64 << 53) as f64;

    fn note(&mut self, cell: &Bound<PyAny>, number: f64) {
        let is_less = || self.0.as_ref().is_none_or(|lost| number.abs() < lost.value.abs());
        if number.abs() >= Self::EXACT
            && is_less()
            && let Ok(whole) = cell.call_method0("__index__")
        {
            self.0 = LostDigits::of(&whole.to_string(), None).or(self.0.take());
        }
    }
}

/// A [`Source`] on its way through Python to the one call that takes it.
#[pyclass(module = "tsp3opt._native")]
pub struct Input(Option<Source>);

#[pymethods]
impl Input {
    #[staticmethod]
    fn file(path: PathBuf) -> Self {
        Input(Some(Source::File(path)))
    }

    #[staticmethod]
    fn points(name: String, rows: &Bound<PyAny>, names: Vec<String>) -> PyResult<Self> {
        let Rows { width, cells, lost } = Rows::of(&name, rows, None)?;
        if rows.len()? > 0 && !matches!(width, 2 | 3) {
            let is_square = width > 3 && width * width == cells.len();
            let advice = if is_square { "; give a table of distances as matrix=" } else { "" };
            return Err(in_row(&name, 0, &format!("{width} coordinates, not 2 or 3{advice}")));
        }
        let mut points = reserved(cells.len() / width.max(1))?;
        let point = |row: &[f64]| [row[0], row[1], row.get(2).copied().unwrap_or(0.0)];
        points.extend(cells.chunks(width.max(1)).map(point));
        Ok(Input::of(name, Values::Points { points, names }, lost))
    }

    #[staticmethod]
    fn matrix(
        name: String,
        lengths: &Bound<PyAny>,
        rows: Vec<String>,
        columns: Vec<String>,
    ) -> PyResult<Self> {
        let size = lengths.len()?;
        if size > MAX_MATRIX_NODES {
            let error = NetworkError::TooManyNodes { nodes: size, limit: MAX_MATRIX_NODES };
            return Err(PyValueError::new_err(format!("{name}: {error}")));
        }
        let Rows { cells: lengths, lost, .. } = Rows::of(&name, lengths, Some(size))?;
        Ok(Input::of(name, Values::Matrix { size, lengths, rows, columns }, lost))
    }

    #[staticmethod]
    fn table(name: String, rows: &Bound<PyAny>, headings: Vec<String>) -> PyResult<Self> {
        let mut lost = Lost::default();
        let row = |(index, row): (usize, PyResult<Bound<PyAny>>)| {
            rows.py().check_signals()?;
            cells_of(&name, index, &row?)?.map(|cell| value(&cell?, &mut lost)).collect()
        };
        let rows = rows.try_iter()?.enumerate().map(row).collect::<PyResult<_>>()?;
        Ok(Input::of(name, Values::Table { headings, rows }, lost))
    }
}

impl Input {
    fn of(name: String, values: Values, lost: Lost) -> Self {
        Input(Some(Source::Given(Given { name, values, lost })))
    }

    pub fn take(&mut self) -> PyResult<Source> {
        self.0.take().ok_or_else(|| PyRuntimeError::new_err("the input has been used"))
    }
}

/// Rows of numbers, one after another, with NaN for `None`.
struct Rows {
    width: usize,
    cells: Vec<f64>,
    lost: Lost,
}

impl Rows {
    /// From a two-dimensional buffer of doubles or a list of rows. A square has a known `side`.
    fn of(name: &str, rows: &Bound<PyAny>, side: Option<usize>) -> PyResult<Self> {
        let wrong_width = |row: usize, found: usize, width: usize| {
            let model = match side {
                Some(_) => format!("there are {width} rows"),
                None => format!("the first has {width}"),
            };
            in_row(name, row, &format!("it has {found} numbers, and {model}"))
        };
        if !rows.is_instance_of::<PyList>() {
            let buffer = PyBuffer::<f64>::get(rows)?;
            let width = buffer.shape().last().copied().unwrap_or(0);
            if let Some(side) = side.filter(|&side| side != width) {
                return Err(wrong_width(0, width, side));
            }
            let mut cells = reserved(buffer.item_count())?;
            cells.resize(buffer.item_count(), 0.0);
            buffer.copy_to_slice(rows.py(), &mut cells)?;
            return Ok(Rows { width, cells, lost: Lost::default() });
        }
        let (mut width, mut cells) = (side, reserved(rows.len()? * side.unwrap_or(2))?);
        let mut lost = Lost::default();
        for (index, row) in rows.try_iter()?.enumerate() {
            rows.py().check_signals()?;
            let start = cells.len();
            for (column, cell) in cells_of(name, index, &row?)?.enumerate() {
                let cell = cell?;
                let Some(number) = real(&cell) else {
                    let cause = format!("{cell:?} in column {column} is not a real number");
                    return Err(in_row(name, index, &cause));
                };
                lost.note(&cell, number);
                cells.push(number);
            }
            let found = cells.len() - start;
            if *width.get_or_insert(found) != found {
                return Err(wrong_width(index, found, width.unwrap_or(found)));
            }
        }
        Ok(Rows { width: width.unwrap_or(0), cells, lost })
    }
}

fn cells_of<'py>(
    name: &str,
    index: usize,
    row: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyIterator>> {
    // These can be iterated, but not as a row: over letters, keys, or in no order.
    let misleads = row.is_instance_of::<PyString>()
        || row.is_instance_of::<PyBytes>()
        || row.is_instance_of::<PyDict>()
        || row.is_instance_of::<PySet>();
    let cells = row.try_iter().ok().filter(|_| !misleads);
    cells.ok_or_else(|| in_row(name, index, &format!("{row:?} is not a row of numbers")))
}

fn real(cell: &Bound<PyAny>) -> Option<f64> {
    if cell.is_none() {
        Some(f64::NAN)
    } else if let Some(whole) = cell.cast::<PyInt>().ok().and_then(|it| it.extract::<i64>().ok()) {
        Some(whole as f64)
    } else {
        // NumPy's scalars would parse their text, or drop their imaginary part.
        let is_other = |cell: &Bound<PyAny>| {
            cell.is_instance_of::<PyString>() || cell.is_instance_of::<PyComplex>()
        };
        (cell.is_exact_instance_of::<PyFloat>() || !is_other(cell)).then(|| cell.extract().ok())?
    }
}

fn value(cell: &Bound<PyAny>, lost: &mut Lost) -> PyResult<Value> {
    Ok(match real(cell) {
        _ if cell.is_none() => Value::Text(String::new()),
        Some(number) => {
            lost.note(cell, number);
            Value::Number(number)
        }
        None => Value::Text(cell.str()?.to_string_lossy().into_owned()),
    })
}

fn reserved<T>(count: usize) -> PyResult<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(count).map_err(|error| PyMemoryError::new_err(error.to_string()))?;
    Ok(list)
}

fn in_row(name: &str, row: usize, cause: &str) -> PyErr {
    PyValueError::new_err(format!("{name}: row {row}: {cause}"))
}
