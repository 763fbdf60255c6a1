//! The layouts that a report can be printed in.

use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};

use super::args::Args;
use super::report::Report;
use super::{json, text, tsv};

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Text(text::Look),
    Length,
    Json,
    Tsv,
}

impl Layout {
    pub fn of(args: &Args) -> Self {
        match args {
            Args { json: true, .. } => Layout::Json,
            Args { tsv: true, .. } => Layout::Tsv,
            Args { quiet: true, .. } => Layout::Length,
            _ => Layout::Text(text::Look {
                colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
                brief: io::stdout().is_terminal(),
            }),
        }
    }

    pub fn write_header(self, out: &mut impl Write) -> io::Result<()> {
        if self == Layout::Tsv { tsv::write_header(out) } else { Ok(()) }
    }

    pub fn write(self, out: &mut impl Write, report: &Report) -> io::Result<()> {
        match self {
            Layout::Text(look) => text::write(out, report, look),
            Layout::Length => writeln!(out, "{}", report.solution.length),
            Layout::Json => json::write(out, &json::Record::new(report)),
            Layout::Tsv => tsv::write(out, report),
        }
    }

    /// Keeps the place of a batch's network that has no tour.
    pub fn write_failure(self, out: &mut impl Write, failure: &json::Failure) -> io::Result<()> {
        match self {
            Layout::Text(_) => Ok(()),
            Layout::Length => writeln!(out, "error"),
            Layout::Json => json::write(out, failure),
            Layout::Tsv => tsv::write_failure(out, failure.name, failure.error),
        }
    }
}
