//! The summary for `awk`: one line a network, with `-` for a value that is absent.

use std::io::{self, Write};

use super::report::Report;
use crate::cli::input::printable;

const COLUMNS: [&str; 12] = [
    "name",
    "nodes",
    "method",
    "length",
    "trials",
    "distinct",
    "stop",
    "optimal",
    "p_optimal",
    "lower_bound",
    "seconds",
    "error",
];
const ABSENT: &str = "-";

pub fn write_header(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}", COLUMNS.join("\t"))
}

pub fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let (network, solution) = (&report.instance.network, &report.solution);
    let cells: [String; COLUMNS.len()] = [
        text(network.name()),
        network.size().to_string(),
        report.options.method.name().into(),
        solution.length.to_string(),
        solution.trials.to_string(),
        solution.distinct.to_string(),
        solution.stop.name().into(),
        solution.optimal.to_string(),
        solution.p_optimal.map_or(ABSENT.into(), |p| p.to_string()),
        solution.lower_bound.map_or(ABSENT.into(), |bound| bound.to_string()),
        format!("{:.6}", report.seconds),
        ABSENT.into(),
    ];
    writeln!(out, "{}", cells.join("\t"))
}

pub fn write_failure(out: &mut impl Write, name: &str, error: &str) -> io::Result<()> {
    writeln!(out, "{}\t{}\t{}", text(name), [ABSENT; COLUMNS.len() - 2].join("\t"), text(error))
}

/// Text that stays in its cell, and that a spreadsheet does not take for a formula.
fn text(text: &str) -> String {
    match printable(text) {
        text if text.is_empty() => ABSENT.into(),
        text if text.starts_with(['=', '+', '-', '@']) => format!("'{text}"),
        text => text.into_owned(),
    }
}
