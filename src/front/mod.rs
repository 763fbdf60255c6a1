//! What the command and the Python module share, so that they give one answer. It is public only
//! for the binary's sake, and is no part of the library's stable interface.

mod count_record;
mod cut_off;
mod flags;
mod limits;
mod logging;
mod names;
mod plot;
mod process;
mod quantity;
mod remarks;
mod roads;
mod warning_record;

pub use count_record::{CountRecord, count_record};
pub use flags::{SolveFlags, check_method, rule};
pub use limits::{MOST_THREADS, deadline, duration};
pub use logging::{is_own_record, log_line};
pub use names::{
    DirectionName, EffortName, EstimateName, FormatName, GoalName, MarkName, MethodName,
    MetricName, SkipName, TableName, UnitName,
};
pub use plot::Plot;
pub use process::{keep_freed_blocks, quieten_workbook_parser};
pub use quantity::{GROUPS, Quantity, Row};
pub use remarks::{initial_tour_warning, proof_note, solution_note, with_advice};
pub use roads::{RoadError, RoadFlags, Roads, Streets};
pub use warning_record::{Spelling, WarningRecord};
