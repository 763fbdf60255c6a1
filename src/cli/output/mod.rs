//! The flags that save a tour to files.

mod destination;
mod file;
mod format;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{anyhow, bail};
use serde::Serialize;
use tsp3opt::front::Plot;
use tsp3opt::input::Instance;
use tsp3opt::network::Node;
use tsp3opt::output;

use super::exit::{UsageError, despite_closed_pipe};
use super::input::is_standard_input;
pub use destination::create_folder;
pub use file::write_atomically;
pub use format::{BareTour, Numbers, TourFormat, Travelled, Walk, suits_svg};

/// A flag that names a file to be written, and the file if it was given.
pub type Target<'a> = (&'static str, Option<&'a Path>);

#[derive(Clone, clap::Args)]
#[group(id = "output-flags")]
pub struct Args {
    /// Save the tour, in the format of the extension: .tour (TSPLIB), .json, .csv, .tsv, .xlsx,
    /// .geojson, .gpx
    #[arg(short, long, value_name = "FILE", help_heading = "Results")]
    output: Option<PathBuf>,
    /// Draw the tour: .svg for a picture, or .html for a page with a map and the list of stops
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    plot: Option<PathBuf>,
    /// The page's map: tiles with {z}, {x} and {y}, a MapLibre style, or none [default: OpenFreeMap]
    #[arg(long, value_name = "URL", help_heading = "Results")]
    tiles: Option<String>,
    /// The credit that those tiles call for
    #[arg(long, value_name = "TEXT", help_heading = "Results")]
    attribution: Option<String>,
}

impl Args {
    pub fn is_wanted(&self) -> bool {
        self.output.is_some() || self.plot.is_some() || self.plot().is_err()
    }

    /// Whether the input's own rows must be kept, to be written in visiting order.
    pub fn needs_rows(&self) -> bool {
        matches!(self.format(), Ok(Some(TourFormat::Csv | TourFormat::Tsv | TourFormat::Xlsx)))
            || matches!(self.plot(), Ok(Some(Plot::Page(_))))
    }

    /// Whether a file would show the streets of a route by road.
    pub fn draws_streets(&self) -> bool {
        self.plot.is_some()
            || matches!(self.format(), Ok(Some(TourFormat::GeoJson | TourFormat::Gpx)))
    }

    /// Refuses, before any search, what could not be written after it. `others` are more files to
    /// be written, with their flags.
    pub fn check(
        &self,
        inputs: &[&Path],
        others: &[Target],
        instance: &Instance,
    ) -> anyhow::Result<()> {
        match self.format()? {
            Some(TourFormat::GeoJson) if !instance.is_geographic() => {
                bail!("GeoJSON needs latitudes and longitudes, and this network has none")
            }
            Some(TourFormat::Gpx) if !instance.is_geographic() => {
                bail!("GPX needs latitudes and longitudes, and this network has none")
            }
            Some(TourFormat::Xlsx) if instance.network.size() >= output::MAX_XLSX_ROWS => {
                bail!("a sheet of Excel's has too few rows for this network; write .csv")
            }
            _ => {}
        }
        if let Some(plot) = self.plot()? {
            plot.check(instance).map_err(|fault| anyhow!(fault))?;
        }
        let own = [("--output", self.output.as_deref()), ("--plot", self.plot.as_deref())];
        check_targets(&[&own, others].concat(), inputs)
    }

    /// Writes the files asked for. `report` is what a `.json` file holds.
    pub fn write(
        &self,
        instance: &Instance,
        order: &[Node],
        report: &impl Serialize,
    ) -> anyhow::Result<()> {
        let saved = self.output.as_deref().zip(self.format()?).map_or(Ok(()), |(path, format)| {
            write_atomically(path, |out| format.write(out, instance, order, report))
        });
        let drawn = self.plot.as_deref().zip(self.plot()?).map_or(Ok(()), |(path, plot)| {
            write_atomically(path, |out| plot.write(out, instance, order))
        });
        despite_closed_pipe(saved).and(despite_closed_pipe(drawn))
    }

    /// The tour's file and format, if it is a regular file, which can be saved more than once.
    pub fn regular_file(&self) -> Option<(&Path, TourFormat)> {
        self.output.as_deref().filter(|path| file::is_replaced(path)).zip(self.format().ok()?)
    }

    /// Roughly what saving a tour of the network takes.
    pub fn time_to_save(&self, instance: &Instance) -> Duration {
        let format = self.format().ok().flatten();
        format.map_or(Duration::ZERO, TourFormat::time_per_node) * instance.network.size() as u32
    }

    fn format(&self) -> Result<Option<TourFormat>, UsageError> {
        self.output.as_deref().map(TourFormat::of).transpose()
    }

    fn plot(&self) -> Result<Option<Plot>, UsageError> {
        Plot::of(self.plot.as_deref(), self.tiles.as_deref(), self.attribution.as_deref())
            .map_err(|fault| UsageError(fault.to_string()))
    }
}

/// Refuses a file that is named twice, is an input, or cannot be written.
pub fn check_targets(targets: &[Target], inputs: &[&Path]) -> anyhow::Result<()> {
    let targets: Vec<_> = targets.iter().filter_map(|&(flag, path)| Some((flag, path?))).collect();
    for (at, &(flag, path)) in targets.iter().enumerate() {
        if is_standard_input(path) {
            bail!(UsageError(format!("{flag} needs a file; /dev/stdout is standard output")));
        } else if let Some((other, _)) = targets[..at].iter().find(|it| file::collide(path, it.1)) {
            bail!(UsageError(format!("{other} and {flag} name the same file")));
        }
    }
    for &input in inputs {
        let input = if is_standard_input(input) { Path::new("/dev/stdin") } else { input };
        if let Some((_, path)) = targets.iter().find(|(_, path)| file::is_same(path, input)) {
            bail!("{} is an input, and is not overwritten; choose another name", path.display());
        }
    }
    targets.iter().try_for_each(|(_, path)| file::check_writable(path))
}
