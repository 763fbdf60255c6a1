//! The library's errors and warnings as Python's.

use std::ffi::CString;
use std::panic::{self, AssertUnwindSafe};

use pyo3::create_exception;
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;

use super::wording::with_keywords;
use crate::input::{ReadError, ReadErrorKind};
use crate::network::NetworkError;

create_exception!(
    tsp3opt,
    NoTourError,
    PyValueError,
    "No tour exists, or none was found, because links are missing. The message says which."
);
create_exception!(
    tsp3opt,
    InputWarning,
    PyUserWarning,
    "The input was read, but may not mean what it was taken for."
);

pub fn value_error(message: impl ToString) -> PyErr {
    PyValueError::new_err(with_keywords(&message.to_string()))
}

/// The exception for this cause, with a message that may say more.
pub fn network_error(cause: &NetworkError, message: &str) -> PyErr {
    let message = with_keywords(message);
    match cause {
        NetworkError::NoTourExists(_) | NetworkError::NoTourFound(_) => {
            NoTourError::new_err(message)
        }
        NetworkError::OutOfMemory { .. } => PyMemoryError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

pub fn read_error(error: ReadError) -> PyErr {
    match error.kind() {
        ReadErrorKind::Io => PyOSError::new_err(error.to_string()),
        _ => value_error(error),
    }
}

/// Warns at the user's line, which is one frame above the package's own function.
pub fn warn(py: Python, message: &str) -> PyResult<()> {
    let message = CString::new(with_keywords(message).replace('\0', ""))?;
    PyErr::warn(py, &py.get_type::<InputWarning>(), &message, 2)
}

/// Makes a panic an exception. On a pool's thread it would abort the interpreter.
pub fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(PyRuntimeError::new_err(format!("a bug in tsp3opt: {cause}")))
    })
}
