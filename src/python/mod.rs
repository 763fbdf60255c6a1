//! `tsp3opt._native`, which the package in `python/` wraps with types and docstrings.
//!
//! The work runs on pools of threads that never touch the interpreter. The calling thread waits
//! without its lock, and wakes to look for signals, to log, to warn and to call the callback.

mod batch;
mod calls;
mod fault;
mod input;
mod keywords;
mod logger;
mod monitor;
mod pool;
mod problem;
mod results;
mod roads;
mod wording;

use pyo3::prelude::*;

// The pools rely on the interpreter's lock to be left alone during a fork.
#[pymodule(gil_used = true)]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    crate::front::keep_freed_blocks();
    crate::front::quieten_workbook_parser();
    logger::install();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("InputWarning", module.py().get_type::<fault::InputWarning>())?;
    module.add("NoTourError", module.py().get_type::<fault::NoTourError>())?;
    module.add_class::<input::Input>()?;
    module.add_class::<results::Picture>()?;
    module.add_function(wrap_pyfunction!(calls::solve, module)?)?;
    module.add_function(wrap_pyfunction!(calls::check, module)?)?;
    module.add_function(wrap_pyfunction!(calls::count, module)?)?;
    module.add_function(wrap_pyfunction!(batch::solve_many, module)?)
}
