//! An instance's side of roads: taking a matrix, and telling times, distances and streets.

use super::matching::{self, Sides};
use super::matrix::{Asked, Matrix, word};
use super::travel::{Roads, Travel};
use super::unit::Unit;
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::options::RouterTable;
use crate::message::{Message, Place, Warning, WarningKind};
use crate::network::{Network, Node};

/// A stop that is this many metres from its road is more than a driveway away.
const FAR_FROM_ROAD: f64 = 100.0;
/// This many such stops get a warning each, and this many more are listed in one.
const MOST_LINES: usize = 10;
const MOST_LISTED: usize = 200;

impl Instance {
    /// Takes the lengths between the stops from a matrix. Their names, positions, own rows and
    /// route stay. Fails unless the matrix is of just these stops.
    ///
    /// ```
    /// use tsp3opt::input::{Matrix, ReadOptions, Records, Unit};
    /// use tsp3opt::network::Node;
    ///
    /// let options = ReadOptions::default();
    /// let stops = "name,lat,lon\nMill,48.1,15.2\nInn,48.2,15.3\n".as_bytes();
    /// let times = "from,Inn,Mill\nInn,0,35\nMill,32,0\n".as_bytes();
    /// let matrix = Matrix::read(times, "times.csv", &options)?.with_unit(Unit::Minutes)?;
    /// let instance = Records::new(stops, "stops.csv", &options).single()?.with_matrix(&matrix)?;
    /// let round = instance.travel_along(&[0, 1].map(Node::new)).unwrap();
    /// assert_eq!(round.to_string(), "1 h 07 min");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_matrix(self, matrix: &Matrix) -> Result<Self> {
        let name = self.network.name().to_owned();
        self.take_matrix(matrix).map_err(|error| error.named(&name).in_file(&matrix.source))
    }

    fn take_matrix(mut self, matrix: &Matrix) -> Result<Self> {
        let matching = matching::find(&self, matrix)?;
        let rows = &matching.rows;
        let far = far_from_roads(Sides { stops: &self, matrix }, rows);
        let of_matrix = matrix.warnings.iter().map(|warning| {
            let message = Message::new(format!("{}: ", matrix.source));
            Warning::new(warning.kind(), message.then(warning.message().clone()))
        });
        self.warn_of(of_matrix.chain(matching.warning).chain(far));

        let other = matrix
            .other
            .as_ref()
            .map(|(other, unit)| Ok::<_, ReadError>((in_order(other, rows)?, *unit)));
        self.roads = Roads { unit: matrix.unit, other: other.transpose()?, ..Roads::default() };
        let measure = matrix.unit.map_or("lengths", |unit| word(unit.table()));
        let measure = match &matrix.asked {
            Some(Asked { was_saved: false, .. }) => format!("{measure} by road"),
            _ => format!("{measure} from {}, matched by {}", matrix.source, matching.by),
        };
        let mut stop_of = vec![Node::default(); rows.len()];
        Node::all(rows.len()).zip(rows).for_each(|(stop, row)| stop_of[row.index()] = stop);
        let fixed = matrix
            .lengths
            .fixed_links()
            .iter()
            .map(|&(a, b)| (stop_of[a.index()], stop_of[b.index()]));
        let mut lengths = in_order(&matrix.lengths, rows)?;
        if !matrix.lengths.is_symmetric() {
            lengths = lengths.one_way();
        }
        self.with_lengths(lengths.with_fixed_links(fixed.collect())?, &measure)
    }

    /// Names the unit of the network's lengths, so that routes are also told as a [`Travel`].
    #[must_use]
    pub fn with_unit(mut self, unit: Unit) -> Self {
        (self.roads.unit, self.roads.other) = (Some(unit), None);
        self
    }

    /// The unit of the network's lengths, if a router, a matrix or the user has named it.
    pub fn unit(&self) -> Option<Unit> {
        self.roads.unit
    }

    /// The time and the distance of a link, as far as they are known.
    pub fn travel(&self, from: Node, to: Node) -> Travel {
        let of =
            |network: &Network, unit| Some(Travel::of(network.distance(from, to)?.as_f64(), unit));
        let own = self.roads.unit.and_then(|unit| of(&self.network, unit));
        let other = self.roads.other.as_ref().and_then(|(other, unit)| of(other, *unit));
        own.unwrap_or_default().or(other.unwrap_or_default())
    }

    /// The time and the distance of a tour, if the lengths have a unit.
    pub fn travel_along(&self, order: &[Node]) -> Option<Travel> {
        self.unit().map(|_| self.travel_through(&self.path(order)))
    }

    /// The sum over a path, which has at least one node.
    pub(crate) fn travel_through(&self, path: &[Node]) -> Travel {
        let links = path.windows(2).map(|link| self.travel(link[0], link[1]));
        links.fold(self.travel(path[0], path[0]), |sum, link| sum + link)
    }

    /// Gives links their lines on the map, as longitudes and latitudes. Pictures, GPX and GeoJSON
    /// then follow those.
    #[must_use]
    pub fn with_streets(
        mut self,
        streets: impl IntoIterator<Item = ((Node, Node), Vec<[f64; 2]>)>,
    ) -> Self {
        self.roads.streets.extend(streets.into_iter().filter(|(_, line)| line.len() > 1));
        self
    }

    /// A link's line, if it has been given one.
    pub fn street(&self, from: Node, to: Node) -> Option<&[[f64; 2]]> {
        self.roads.streets.get(&(from, to)).map(Vec::as_slice)
    }

    pub(crate) fn has_streets(&self) -> bool {
        !self.roads.streets.is_empty()
    }
}

impl Matrix {
    /// What a router answered for these stops: seconds and perhaps metres, row by row, and how many
    /// metres it moved each stop. The lengths are the `chosen`.
    pub fn of_router(
        stops: &Instance,
        (durations, distances): (Vec<f64>, Option<Vec<f64>>),
        moved: Vec<f64>,
        profile: &str,
        chosen: RouterTable,
    ) -> Result<Self> {
        let (source, size) = ("the router's table", stops.network.size());
        let tables = Matrix::of_tables(source, size, [Some(durations), distances], chosen);
        Ok(Matrix {
            names: stops.network.labels().map(<[String]>::to_vec),
            positions: Node::all(size).map(|stop| stops.position(stop)).collect(),
            asked: Some(Asked { profile: profile.into(), moved, was_saved: false }),
            ..tables.map_err(|error| error.in_file(source))?
        })
    }
}

/// A matrix's lengths alone, in the order of these rows.
fn in_order(lengths: &Network, rows: &[Node]) -> Result<Network> {
    if rows.is_sorted() && lengths.labels().is_none() {
        return Ok(lengths.clone());
    }
    let sorted =
        Network::from_fn(rows.len(), |from, to| lengths.exact_distance(rows[from], rows[to]))?;
    Ok(lengths.lost_digits().cloned().into_iter().fold(sorted, Network::with_lost_digits))
}

/// The farthest first.
fn far_from_roads(sides: Sides, rows: &[Node]) -> Vec<Warning> {
    let moved = |(stop, &row): (Node, &Node)| match &sides.matrix.asked {
        Some(asked) => Some((stop, *asked.moved.get(row.index())?)),
        None => Some((stop, sides.distance(stop, row)?)),
    };
    let mut far: Vec<_> = Node::all(rows.len()).zip(rows).filter_map(moved).collect();
    far.retain(|&(_, metres)| metres > FAR_FROM_ROAD);
    far.sort_by(|a, b| b.1.total_cmp(&a.1));
    let warning = |message: String| Warning::new(WarningKind::FarFromRoad, message);
    let words = |metres| Travel::of(metres, Unit::Metres);
    let name = |stop| sides.stops.network.describe(stop);
    let named = far.iter().take(MOST_LINES).map(|&(stop, metres)| {
        warning(format!("{} was moved {} to reach a road", name(stop), words(metres)))
            .at(Place::node(stop))
    });
    let rest = far.get(MOST_LINES..).filter(|rest| !rest.is_empty()).map(|rest| {
        let listed = rest
            .iter()
            .take(MOST_LISTED)
            .map(|&(stop, metres)| format!("{} ({})", name(stop), words(metres)));
        let listed: Vec<_> = listed.chain((rest.len() > MOST_LISTED).then(|| "…".into())).collect();
        let place = Place { nodes: rest.iter().map(|far| far.0).collect(), ..Place::default() };
        warning(format!("{} more were moved: {}", rest.len(), listed.join(", "))).at(place)
    });
    let is_off_the_map =
        far.get(rows.len() / 2).is_some_and(|&(_, metres)| metres > 20.0 * FAR_FROM_ROAD);
    let hint = "most stops are far from any road: the router's map may not cover them, or latitude and longitude may be swapped";
    named.chain(rest).chain(is_off_the_map.then(|| warning(hint.into()))).collect()
}
