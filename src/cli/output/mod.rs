//! The flags that save a tour to files.

mod destination;
mod file;
mod format;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::bail;
use serde::Serialize;
use tsp3opt::input::Instance;
use tsp3opt::network::Node;
use tsp3opt::output;

use super::exit::{UsageError, despite_closed_pipe};
use super::input::is_standard_input;
pub use destination::create_folder;
pub use file::write_atomically;
pub use format::{BareTour, Numbers, TourFormat, Walk, suits_svg};

#[derive(Clone, clap::Args)]
#[group(id = "output-flags")]
pub struct Args {
    /// Save the tour, in the format of the extension: .tour (TSPLIB), .json, .csv, .tsv, .xlsx,
    /// .geojson, .gpx
    #[arg(short, long, value_name = "FILE", help_heading = "Results")]
    output: Option<PathBuf>,
    /// Draw the tour
    #[arg(long, value_name = "FILE.svg", help_heading = "Results")]
    plot: Option<PathBuf>,
}

impl Args {
    pub fn is_wanted(&self) -> bool {
        self.output.is_some() || self.plot.is_some()
    }

    /// Whether the input's own rows must be kept, to be written in visiting order.
    pub fn needs_rows(&self) -> bool {
        matches!(self.format(), Ok(Some(TourFormat::Csv | TourFormat::Tsv | TourFormat::Xlsx)))
    }

    /// Refuses, before any search, what could not be written after it.
    pub fn check(
        &self,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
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
        if let Some(plot) = &self.plot {
            if !suits_svg(plot) {
                bail!(UsageError("--plot draws SVG; give a file name that ends in .svg".into()));
            }
            if !instance.has_positions() {
                bail!("--plot needs coordinates, and this matrix has none");
            }
            if self.output.as_deref().is_some_and(|output| file::collide(output, plot)) {
                bail!(UsageError("--output and --plot name the same file".into()));
            }
        }
        check_targets(&self.paths().collect::<Vec<_>>(), inputs)
    }

    /// As [`Self::check`], for one more file, which this flag names.
    pub fn check_beside(
        &self,
        flag: &str,
        path: &Path,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> anyhow::Result<()> {
        if is_standard_input(path) {
            bail!(UsageError(format!("{flag} needs a file; /dev/stdout is standard output")));
        } else if self.paths().any(|other| file::collide(path, other)) {
            bail!(UsageError(format!("{flag} names the same file as --output or --plot")));
        }
        check_targets(&[path], inputs)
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
        let drawn = self.plot.as_deref().map_or(Ok(()), |path| {
            write_atomically(path, |out| output::write_svg(out, instance, order))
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

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.output.iter().chain(&self.plot).map(PathBuf::as_path)
    }
}

/// Refuses a path that is an input or cannot be written.
fn check_targets(
    paths: &[&Path],
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
) -> anyhow::Result<()> {
    for input in inputs {
        let input = input.as_ref();
        let input = if is_standard_input(input) { Path::new("/dev/stdin") } else { input };
        if let Some(path) = paths.iter().find(|path| file::is_same(path, input)) {
            bail!("{} is an input, and is not overwritten; choose another name", path.display());
        }
    }
    paths.iter().try_for_each(|path| file::check_writable(path))
}
