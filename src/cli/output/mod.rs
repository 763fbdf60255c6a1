//! The flags that save a tour to files.

mod file;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::bail;
use serde::Serialize;
use tsp3opt::formats::{self, Instance};
use tsp3opt::network::Node;

use super::exit::UsageError;
use super::input::is_standard_input;
pub use file::write_atomically;

#[derive(Clone, clap::Args)]
#[group(id = "output-flags")]
pub struct Args {
    /// Save the tour, in the format of the extension: .tour (TSPLIB), .json, .csv, .tsv, .geojson
    #[arg(short, long, value_name = "FILE", help_heading = "Results")]
    output: Option<PathBuf>,
    /// Draw the tour
    #[arg(long, value_name = "FILE.svg", help_heading = "Results")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Tour,
    Json,
    Csv,
    Tsv,
    GeoJson,
}

impl Args {
    pub fn is_wanted(&self) -> bool {
        self.output.is_some() || self.plot.is_some()
    }

    /// Whether the input's own rows must be kept, to be written in visiting order.
    pub fn needs_rows(&self) -> bool {
        matches!(self.output.as_deref().map(kind), Some(Ok(Kind::Csv | Kind::Tsv)))
    }

    /// Refuses, before any search, what could not be written after it.
    pub fn check(
        &self,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
        instance: &Instance,
    ) -> anyhow::Result<()> {
        if self.output.as_deref().map(kind).transpose()? == Some(Kind::GeoJson)
            && !instance.is_geographic()
        {
            bail!("GeoJSON needs latitudes and longitudes, and this network has none");
        }
        if let Some(plot) = &self.plot {
            if !matches!(extension(plot).as_str(), "svg" | "") || is_standard_input(plot) {
                bail!(UsageError("--plot draws SVG; give a file name that ends in .svg".into()));
            }
            if !instance.has_positions() {
                bail!("--plot needs coordinates, and this matrix has none");
            }
            if self.output.as_ref() == Some(plot) {
                bail!(UsageError("--output and --plot name the same file".into()));
            }
        }
        for input in inputs {
            let input = input.as_ref();
            let input = if is_standard_input(input) { Path::new("/dev/stdin") } else { input };
            if let Some(path) = self.paths().find(|path| file::is_same(path, input)) {
                bail!(
                    "{} is an input, and is not overwritten; choose another name",
                    path.display()
                );
            }
        }
        self.paths().try_for_each(file::check_writable)
    }

    /// Writes the files asked for. `report` is what a `.json` file holds.
    pub fn write(
        &self,
        instance: &Instance,
        order: &[Node],
        report: &impl Serialize,
    ) -> anyhow::Result<()> {
        let saved = self.output.as_deref().map_or(Ok(()), |path| {
            let kind = kind(path)?;
            write_atomically(path, |out| match kind {
                Kind::Tour => formats::write_tsplib_tour(out, &instance.network, order),
                Kind::Json => write_json(out, report),
                Kind::Csv => formats::write_csv(out, instance, order),
                Kind::Tsv => formats::write_tsv(out, instance, order),
                Kind::GeoJson => formats::write_geojson(out, instance, order),
            })
        });
        let drawn = self.plot.as_deref().map_or(Ok(()), |path| {
            write_atomically(path, |out| formats::write_svg(out, instance, order))
        });
        saved.and(drawn)
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.output.iter().chain(&self.plot).map(PathBuf::as_path)
    }
}

fn write_json(out: &mut dyn Write, report: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, report)?;
    writeln!(out)
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn kind(path: &Path) -> Result<Kind, UsageError> {
    if is_standard_input(path) {
        return Err(UsageError("--output takes a file; --json prints the tour".into()));
    }
    match extension(path).as_str() {
        "tour" | "txt" | "out" | "opt" | "" => Ok(Kind::Tour),
        "json" | "jsonl" => Ok(Kind::Json),
        "csv" => Ok(Kind::Csv),
        "tsv" => Ok(Kind::Tsv),
        "geojson" => Ok(Kind::GeoJson),
        other => Err(UsageError(format!(
            "--output cannot write .{other}; use .tour, .json, .csv, .tsv or .geojson, \
             or --plot for .svg"
        ))),
    }
}
