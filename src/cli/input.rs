//! The flags that say how to read a network, and the reading of files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tsp3opt::front::{self, DirectionName, FormatName, MarkName, MetricName};
pub use tsp3opt::input::Record as Pending;
use tsp3opt::input::{self, Instance, ReadOptions, Records};
pub use tsp3opt::message::printable;
use tsp3opt::tour::Tour;

use super::exit::UsageError;
use super::roads;

const STANDARD_INPUT: &str = "stdin";
const PROBLEM: &str = "Problem";
const READING: &str = "Reading (needed only where the content leaves doubt)";

#[derive(Clone, clap::Args)]
#[group(id = "input-flags")]
pub struct Args {
    /// Measure between points in this way, with real distances
    #[arg(long, value_name = "M", ignore_case = true, help_heading = PROBLEM)]
    metric: Option<MetricName>,
    /// Do not return to the first node
    #[arg(long, help_heading = PROBLEM)]
    open: bool,
    /// Start at this node, given by name or number
    #[arg(long, value_name = "NODE", help_heading = PROBLEM)]
    start: Option<String>,
    /// End at this node; the route is then open, unless it also starts there
    #[arg(long, value_name = "NODE", help_heading = PROBLEM)]
    end: Option<String>,
    /// Let the route pass through nodes again, by shortest paths, and give the whole walk
    #[arg(long, help_heading = PROBLEM)]
    revisit: bool,
    #[command(flatten)]
    pub roads: roads::Args,
    /// What the input holds
    #[arg(long, value_name = "F", ignore_case = true, help_heading = READING)]
    format: Option<FormatName>,
    /// Columns by heading or number from 1: x,y or x,y,z or latitude,longitude, or one with both;
    /// of links, from,to,length or the length alone
    #[arg(long, value_name = "A,B", value_parser = columns, help_heading = READING)]
    columns: Option<Columns>,
    /// The sheet of a workbook, or the key of a list in JSON
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// The block of cells to read, such as B3:I10
    #[arg(long, value_name = "CELLS", help_heading = READING)]
    range: Option<String>,
    /// The number or word that stands for no link; "" for an empty cell
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, help_heading = READING)]
    missing: Option<String>,
    /// Which way a link goes that a list gives once
    #[arg(long, value_name = "WAY", help_heading = READING)]
    direction: Option<DirectionName>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<MarkName>,
    /// The encoding, such as windows-1250 or shift_jis [default: UTF-8, UTF-16 or Windows-1252]
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
}

#[derive(Clone)]
struct Columns(Vec<String>);

fn columns(list: &str) -> Result<Columns, &'static str> {
    let names: Vec<String> = list.split(',').map(|name| name.trim().into()).collect();
    if names.len() <= 3 { Ok(Columns(names)) } else { Err("give up to three columns") }
}

impl Args {
    /// The networks of a file or of `-`. Each is parsed, on any thread, by [`Pending::load`].
    pub fn networks(&self, path: &Path, keep_rows: bool) -> Records {
        front::quieten_workbook_parser();
        let options = self.options(keep_rows);
        if is_standard_input(path) {
            Records::new(io::stdin(), STANDARD_INPUT, &options)
        } else {
            Records::open(path, &options)
        }
    }

    /// The one network of a file or of `-`.
    pub fn network(&self, path: &Path, keep_rows: bool) -> anyhow::Result<Instance> {
        Ok(self.networks(path, keep_rows).single()?)
    }

    /// Checks the flags for roads, and reads any matrix.
    pub fn open_roads(&self) -> anyhow::Result<roads::Roads> {
        front::quieten_workbook_parser();
        self.roads.open(&self.options(false))
    }

    /// These files, and any that a flag names.
    pub fn files<'a>(&'a self, named: impl IntoIterator<Item = &'a PathBuf>) -> Vec<&'a Path> {
        named.into_iter().chain(&self.roads.matrix).map(PathBuf::as_path).collect()
    }

    fn options(&self, keep_rows: bool) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.metric = self.metric.map(Into::into);
        options.format = self.format.map(Into::into);
        options.decimal = self.decimal.map(Into::into);
        options.table = self.roads.table();
        options.positions_optional = self.roads.matrix.is_some();
        options.columns = self.columns.clone().map(|columns| columns.0).unwrap_or_default();
        options.direction = self.direction.map(Into::into);
        (options.sheet, options.missing) = (self.sheet.clone(), self.missing.clone());
        (options.encoding, options.range) = (self.encoding.clone(), self.range.clone());
        (options.keep_rows, options.revisit) = (keep_rows, self.revisit);
        (options.open, options.start, options.end) =
            (self.open, self.start.clone(), self.end.clone());
        options
    }
}

/// Reads a tour of the network from a file or from `-`.
pub fn tour(path: &Path, instance: &Instance) -> anyhow::Result<Tour> {
    let (bytes, file): (Box<dyn Read + Send>, String) = if is_standard_input(path) {
        (Box::new(io::stdin()), STANDARD_INPUT.into())
    } else {
        let file = path.display().to_string();
        let unreadable = || format!("{}: cannot be read", printable(&file));
        (Box::new(File::open(path).with_context(unreadable)?), file)
    };
    Ok(input::read_walk(bytes, &file, instance)?)
}

/// Refuses a second `-` among the files that a command reads.
pub fn check_standard_input(paths: &[&Path]) -> Result<(), UsageError> {
    match paths.iter().filter(|path| is_standard_input(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(UsageError("standard input can be read only once".into())),
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}
