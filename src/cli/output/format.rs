//! The formats that a tour is saved in, chosen by the file's extension.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use tsp3opt::input::Instance;
use tsp3opt::network::{Distance, Network, Node};
use tsp3opt::output;

use crate::cli::exit::UsageError;
use crate::cli::input::is_standard_input;

#[derive(Clone, Copy, PartialEq)]
pub enum TourFormat {
    Tsplib,
    Json,
    Csv,
    Tsv,
    GeoJson,
    Gpx,
    Xlsx,
}

impl TourFormat {
    pub fn of(path: &Path) -> Result<Self, UsageError> {
        if is_standard_input(path) {
            return Err(UsageError("--output takes a file; --json prints the tour".into()));
        }
        match extension(path).as_str() {
            "tour" | "txt" | "out" | "opt" | "" => Ok(Self::Tsplib),
            "json" | "jsonl" => Ok(Self::Json),
            "csv" => Ok(Self::Csv),
            "tsv" => Ok(Self::Tsv),
            "geojson" => Ok(Self::GeoJson),
            "gpx" => Ok(Self::Gpx),
            "xlsx" => Ok(Self::Xlsx),
            other => Err(UsageError(format!(
                "--output cannot write .{other}; use .tour, .json, .csv, .tsv, .xlsx, .geojson \
                 or .gpx, or --plot for .svg or .html"
            ))),
        }
    }

    /// `report` is what a JSON file holds.
    pub fn write(
        self,
        out: &mut dyn Write,
        instance: &Instance,
        order: &[Node],
        report: &impl Serialize,
    ) -> io::Result<()> {
        match self {
            Self::Tsplib => output::write_tsplib_walk(out, instance, order),
            Self::Json => {
                serde_json::to_writer(&mut *out, report)?;
                writeln!(out)
            }
            Self::Csv => output::write_csv(out, instance, order),
            Self::Tsv => output::write_tsv(out, instance, order),
            Self::GeoJson => output::write_geojson(out, instance, order),
            Self::Gpx => output::write_gpx(out, instance, order),
            Self::Xlsx => output::write_xlsx(out, instance, order),
        }
    }

    /// Roughly what writing takes, for each node of a large network.
    pub(super) fn time_per_node(self) -> Duration {
        Duration::from_nanos(match self {
            Self::Tsplib | Self::Json => 150,
            Self::Csv | Self::Tsv => 2500,
            Self::GeoJson | Self::Gpx => 3000,
            Self::Xlsx => 5000,
        })
    }
}

/// The JSON of a tour about which nothing is claimed. `check` and `solve --initial` read it.
#[derive(Serialize)]
pub struct BareTour<'a> {
    name: &'a str,
    length: Distance,
    tour: Numbers<'a>,
    #[serde(flatten)]
    walk: Option<Walk<'a>>,
}

impl<'a> BareTour<'a> {
    pub fn new(instance: &'a Instance, order: &'a [Node], length: Distance) -> Self {
        let (network, walk) = (&instance.network, Walk::of(instance, order));
        BareTour { name: network.name(), length, tour: Numbers(network, order), walk }
    }
}

/// The keys that `--revisit` adds beside a tour.
#[derive(Serialize)]
pub struct Walk<'a> {
    walk: Vec<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    walk_labels: Option<Vec<&'a str>>,
}

impl<'a> Walk<'a> {
    pub fn of(instance: &'a Instance, order: &[Node]) -> Option<Self> {
        let (network, nodes) = (&instance.network, instance.walk(order)?);
        let names =
            |labels: &'a [String]| nodes.iter().map(|node| &*labels[node.index()]).collect();
        let walk = nodes.iter().map(|&node| network.number(node)).collect();
        Some(Walk { walk, walk_labels: network.labels().map(names) })
    }
}

/// The keys that a unit adds beside a length: the tour's seconds and metres, or null if unknown.
#[derive(Serialize)]
pub struct Travelled {
    unit: &'static str,
    travel_time: Option<f64>,
    travel_distance: Option<f64>,
}

impl Travelled {
    pub fn of(instance: &Instance, order: &[Node]) -> Option<Self> {
        let (unit, travel) = (instance.unit()?.symbol(), instance.travel_along(order)?);
        Some(Travelled { unit, travel_time: travel.time, travel_distance: travel.distance })
    }
}

/// A tour by the input's own numbers.
pub struct Numbers<'a>(pub &'a Network, pub &'a [Node]);

impl Serialize for Numbers<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|&node| self.0.number(node)))
    }
}

/// Whether the path ends in `.svg`, or has no extension, as `/dev/stdout` has none.
pub fn suits_svg(path: &Path) -> bool {
    matches!(extension(path).as_str(), "svg" | "") && !is_standard_input(path)
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
