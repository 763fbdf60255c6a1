//! The library's errors and warnings as Python's.

use std::panic::{self, AssertUnwindSafe};

use pyo3::create_exception;
use pyo3::exceptions::{
    PyMemoryError, PyOSError, PyRuntimeError, PyTypeError, PyUserWarning, PyValueError,
};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::wording::{AsKeywords, worded};
use crate::front::WarningRecord;
use crate::input::{ReadError, ReadErrorKind};
use crate::message::{Message, Warning};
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
    "The input was read, but may not mean what it was taken for. Its `kind`, `place` and \
     `option` are those of a `WarningRecord`."
);

pub fn value_error(error: impl std::error::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The exception for a message that may name options.
pub fn refusal(message: Message) -> PyErr {
    PyValueError::new_err(worded(&message))
}

/// The exception for this cause, with a message that may say more.
pub fn network_error(cause: &NetworkError, message: impl Into<Message>) -> PyErr {
    let message = worded(&message.into());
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
        ReadErrorKind::Io => PyOSError::new_err(worded(&error.message())),
        _ => refusal(error.message()),
    }
}

/// Names the keyword in an error about its value.
pub fn about(py: Python, key: &str, error: PyErr) -> PyErr {
    let message = format!("{key}: {}", error.value(py));
    if error.is_instance_of::<PyTypeError>(py) {
        PyTypeError::new_err(message)
    } else if error.is_instance_of::<PyValueError>(py) {
        PyValueError::new_err(message)
    } else {
        error
    }
}

/// A warning as a dictionary, with the keys of the command's JSON.
pub fn warning_fields<'py>(py: Python<'py>, warning: &Warning) -> PyResult<Bound<'py, PyDict>> {
    let record =
        serde_json::to_string(&WarningRecord::new(warning, &AsKeywords)).map_err(value_error)?;
    Ok(py.import("json")?.call_method1("loads", (record,))?.cast_into()?)
}

/// Warns at the user's line, which is one frame above the package's own function. In a batch the
/// message begins with its network's title.
pub fn warn(py: Python, warning: &Warning, title: Option<&str>) -> PyResult<()> {
    let (fields, message) = (warning_fields(py, warning)?, worded(warning.message()));
    let title = title.map(|title| format!("{title}: ")).unwrap_or_default();
    let category = py.get_type::<InputWarning>();
    let raised = category.call1((title + &message,))?;
    for key in ["kind", "place", "option"] {
        raised.setattr(key, fields.get_item(key)?)?;
    }
    py.import("warnings")?.call_method1("warn", (raised, category, 2)).map(drop)
}

/// Makes a panic an exception. On a pool's thread it would abort the interpreter.
pub fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(PyRuntimeError::new_err(format!("a bug in tsp3opt: {cause}")))
    })
}
