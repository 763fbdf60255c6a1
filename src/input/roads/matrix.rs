//! Lengths that wait for their stops.

use super::unit::Unit;
use crate::input::error::{ReadError, Result};
use crate::input::options::RouterTable;
use crate::message::{Message, Setting, Warning};
use crate::network::Network;

/// The lengths between some stops, for [`Instance::with_matrix`](crate::input::Instance::with_matrix).
#[derive(Clone, Debug)]
pub struct Matrix {
    /// What messages call it.
    pub(super) source: String,
    pub(crate) lengths: Network,
    pub(crate) unit: Option<Unit>,
    /// The distances if the lengths are times, or the times if they are distances.
    pub(crate) other: Option<(Network, Unit)>,
    /// What its rows are called: by names, or by numbers that do not merely count them.
    pub(crate) names: Option<Vec<String>>,
    /// Longitudes and latitudes.
    pub(crate) positions: Option<Vec<[f64; 2]>>,
    /// Only if this crate asked the router. The positions are then the stops' own, where another
    /// reply has those of the nearest roads.
    pub(crate) asked: Option<Asked>,
    pub(super) warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub struct Asked {
    pub profile: String,
    /// How many metres each stop was moved to reach a road.
    pub moved: Vec<f64>,
    /// Whether it has been in a file since.
    pub was_saved: bool,
}

impl Matrix {
    /// A router's seconds and metres, of which the lengths are the `chosen`.
    pub(crate) fn of_tables(
        source: &str,
        size: usize,
        [durations, distances]: [Option<Vec<f64>>; 2],
        chosen: RouterTable,
    ) -> Result<Self> {
        let table = |cells: Option<Vec<f64>>, unit| {
            let network = cells.map(|cells| Network::from_matrix(size, cells)).transpose();
            network.map(|network| network.map(|network| (network, unit)))
        };
        let (times, distances) =
            (table(durations, Unit::Seconds)?, table(distances, Unit::Metres)?);
        let (lengths, other) =
            if chosen == RouterTable::Durations { (times, distances) } else { (distances, times) };
        let (lengths, unit) = lengths.ok_or_else(|| {
            let cause = Message::new(format!("it has no {}; give ", word(chosen)));
            ReadError::unsupported(cause.then(Setting::choice("table", word(opposite(chosen)))))
        })?;
        let (source, unit, (names, positions, asked, warnings)) =
            (source.into(), Some(unit), Default::default());
        Ok(Matrix { source, lengths, unit, other, names, positions, asked, warnings })
    }

    /// Names the unit of the lengths. Fails if the matrix itself names another.
    pub fn with_unit(self, unit: Unit) -> Result<Self> {
        match self.unit {
            Some(own) if own != unit => {
                let cause = Message::new(format!(
                    "its {} are in {}, which ",
                    word(own.table()),
                    own.symbol()
                ));
                let cause = cause.then(Setting::choice("unit", unit.symbol())).then(" contradicts");
                Err(ReadError::malformed(cause).in_file(&self.source))
            }
            _ => Ok(Matrix { unit: Some(unit), ..self }),
        }
    }
}

pub fn word(table: RouterTable) -> &'static str {
    match table {
        RouterTable::Durations => "durations",
        RouterTable::Distances => "distances",
    }
}

pub fn opposite(table: RouterTable) -> RouterTable {
    match table {
        RouterTable::Durations => RouterTable::Distances,
        RouterTable::Distances => RouterTable::Durations,
    }
}
