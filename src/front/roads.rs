//! What the flags for roads mean: where the lengths come from, and where the streets do.

use std::time::{Duration, Instant};

use super::cut_off;
use crate::Observer;
use crate::input::{Instance, Matrix, ReadError, RouterTable, Travel, Unit};
use crate::message::{Message, Setting, Warning, WarningKind};
use crate::network::{Metric, Node};
use crate::router::{Fault, Position, Router, RouterError};

/// The share by which a drawn route's time may differ from the table's without a warning.
const TOLERANCE: f64 = 0.01;
/// How long a search that was cancelled waits for its streets.
const GRACE: Duration = Duration::from_secs(1);

/// The flags, as either front end has parsed them. It has no `Debug`, since the URL may hold a key.
#[derive(Clone, Default)]
pub struct RoadFlags {
    pub router: Option<String>,
    pub profile: Option<String>,
    pub timeout: Option<Duration>,
    pub table: Option<RouterTable>,
    pub unit: Option<Unit>,
    pub has_matrix: bool,
    pub saves_matrix: bool,
}

/// Why stops cannot be measured by road.
#[derive(Debug, thiserror::Error)]
pub enum RoadError {
    /// The flags are at fault.
    #[error("{0}")]
    Usage(Message),
    /// The stops are.
    #[error("{0}")]
    Stops(Message),
    /// Some cannot be reached or left.
    #[error("{0}")]
    CutOff(Message),
    /// The matrix is.
    #[error(transparent)]
    Matrix(#[from] ReadError),
    /// The router is.
    #[error("{1}")]
    Router(Fault, Message),
}

impl RoadError {
    pub fn message(&self) -> Message {
        match self {
            RoadError::Usage(message)
            | RoadError::Stops(message)
            | RoadError::CutOff(message)
            | RoadError::Router(_, message) => message.clone(),
            RoadError::Matrix(error) => error.message(),
        }
    }
}

/// What came of asking for a tour's streets. A failure must not cost the tour, so it is only noted.
#[derive(Debug, Default)]
pub struct Streets {
    /// The instance with them.
    pub drawn: Option<Instance>,
    /// If they failed, or are not those that the table was of.
    pub warning: Option<Warning>,
    pub error: Option<RoadError>,
}

/// The router and the matrix of a run, of which there may be neither.
#[derive(Debug, Default)]
pub struct Roads {
    router: Option<Router>,
    matrix: Option<Matrix>,
    table: Option<RouterTable>,
    unit: Option<Unit>,
}

impl RoadFlags {
    /// The table to use. A unit tells it too.
    pub fn table(&self) -> Option<RouterTable> {
        self.table.or(self.unit.map(Unit::table))
    }

    /// Checks the flags, and sends nothing. A matrix is added by [`Roads::with_matrix`].
    pub fn roads(&self) -> Result<Roads, RoadError> {
        let usage = |flag, words: &str, other| {
            Err(RoadError::Usage(
                Message::new(Setting::named(flag)).then(words).then(Setting::named(other)),
            ))
        };
        let routers_own = [
            ("profile", self.profile.is_some()),
            ("router-timeout", self.timeout.is_some()),
            ("save-matrix", self.saves_matrix),
        ];
        if let Some((flag, _)) =
            routers_own.into_iter().find(|flag| flag.1 && self.router.is_none())
        {
            return usage(flag, " needs ", "router");
        } else if self.saves_matrix && self.has_matrix {
            return usage(
                "save-matrix",
                " keeps a router's table, and none is asked for beside ",
                "matrix",
            );
        } else if self.unit.is_some() && self.router.is_some() && !self.has_matrix {
            return usage("unit", " is for a matrix; seconds and metres come from ", "router");
        } else if self.unit.is_some_and(|unit| Some(unit.table()) != self.table()) {
            return usage("unit", " does not measure the table that is chosen by ", "table");
        }
        let router = self.router.as_deref().map(|url| self.router(url)).transpose()?;
        Ok(Roads { router, matrix: None, table: self.table, unit: self.unit })
    }

    fn router(&self, url: &str) -> Result<Router, RoadError> {
        let mut router = Router::new(url).map_err(|error| about("router", error))?;
        if let Some(profile) = &self.profile {
            router = router.with_profile(profile).map_err(|error| about("profile", error))?;
        }
        Ok(router.with_timeout(self.timeout.unwrap_or(Router::DEFAULT_TIMEOUT)))
    }
}

fn about(flag: &'static str, error: impl ToString) -> RoadError {
    RoadError::Usage(Message::new(Setting::given(flag)).then(": ").then(error.to_string()))
}

impl Roads {
    pub fn with_matrix(self, matrix: Matrix) -> Result<Self, RoadError> {
        let matrix = self.unit.into_iter().try_fold(matrix, Matrix::with_unit)?;
        Ok(Roads { matrix: Some(matrix), ..self })
    }

    pub fn has_router(&self) -> bool {
        self.router.is_some()
    }

    /// Asks the router for the table between the stops, unless there is no router or no need.
    pub fn fetch(
        &self,
        stops: &Instance,
        observer: &dyn Observer,
    ) -> Result<Option<Matrix>, RoadError> {
        let Some(router) = &self.router else { return Ok(None) };
        let nodes: Vec<Node> = Node::all(stops.network.size()).collect();
        let positions = positions(stops, &nodes)?;
        if self.matrix.is_some() {
            return Ok(None);
        }
        let table =
            router.table(&positions, observer).map_err(|error| explained(error, stops, &nodes))?;
        let (tables, chosen) =
            ((table.durations, table.distances), self.table.unwrap_or(RouterTable::Durations));
        Ok(Some(Matrix::of_router(stops, tables, table.moved, router.profile(), chosen)?))
    }

    /// The stops with their lengths from the table that was `fetched`, or from the matrix. Fails if
    /// some of them are then cut off from the rest.
    pub fn measure(&self, stops: Instance, fetched: Option<Matrix>) -> Result<Instance, RoadError> {
        let Some(matrix) = fetched.as_ref().or(self.matrix.as_ref()) else {
            return self.unit.into_iter().try_fold(stops, with_unit);
        };
        let instance = stops.with_matrix(matrix)?;
        match cut_off::find(&instance.network) {
            Some(fault) => Err(RoadError::CutOff(format!("no tour exists: {fault}").into())),
            None => Ok(instance),
        }
    }

    /// The streets of a tour, if there is a router.
    pub fn streets(&self, instance: &Instance, order: &[Node], observer: &dyn Observer) -> Streets {
        let Some(router) = &self.router else { return Streets::default() };
        let (path, grace) = (instance.path(order), Grace(Instant::now()));
        let observer = if observer.cancelled() { &grace } else { observer };
        let legs = positions(instance, &path).and_then(|positions| {
            router.route(&positions, observer).map_err(|error| explained(error, instance, &path))
        });
        let mut legs = match legs {
            Ok(legs) => legs,
            Err(error) => {
                let message =
                    Message::new("the route is drawn with straight lines: ").then(error.message());
                let warning = Some(Warning::new(WarningKind::Streets, message));
                return Streets { drawn: None, warning, error: Some(error) };
            }
        };
        let links = || path.windows(2).map(|link| (link[0], link[1]));
        // Between two stops at one point of a road, OSRM's route can make a loop, though its
        // table rightly stays put.
        for ((from, to), leg) in links().zip(&mut legs) {
            if instance.network.exact_distance(from, to) == 0.0
                && leg.line.first() == leg.line.last()
            {
                (leg.duration, leg.line) = (0.0, vec![leg.line[0]; 2]);
            }
        }
        let drawn: f64 = legs.iter().map(|leg| leg.duration).sum();
        log::info!("the router's own time for the drawn route is {drawn:.1} s");
        let solved = instance.travel_along(order).and_then(|travel| travel.time);
        let warning = solved
            .filter(|solved| (drawn - solved).abs() > 1.0 + TOLERANCE * solved)
            .map(|solved| {
                let [drawn, solved] = [drawn, solved].map(|time| Travel::of(time, Unit::Seconds));
                let message = format!(
                    "the streets that are drawn take {drawn}, where the table has {solved}"
                );
                Warning::new(WarningKind::Streets, message)
            });
        let drawn =
            instance.clone().with_streets(links().zip(legs.into_iter().map(|leg| leg.line)));
        Streets { drawn: Some(drawn), warning, error: None }
    }
}

fn with_unit(instance: Instance, unit: Unit) -> Result<Instance, RoadError> {
    if matches!(instance.network.points(), Some((Metric::GreatCircle, _)))
        && unit != Unit::Kilometres
    {
        let cause = Message::new("great circles are in km, which ")
            .then(Setting::choice("unit", unit.symbol()));
        return Err(RoadError::Stops(cause.then(" contradicts")));
    }
    Ok(instance.with_unit(unit))
}

/// Lets a run that was cancelled wait a moment longer, from this time on.
struct Grace(Instant);

impl Observer for Grace {
    fn cancelled(&self) -> bool {
        self.0.elapsed() > GRACE
    }
}

fn positions(stops: &Instance, nodes: &[Node]) -> Result<Vec<Position>, RoadError> {
    if stops.is_geographic() {
        return Ok(nodes.iter().filter_map(|&node| stops.position(node)).collect());
    }
    let needs =
        Message::new(Setting::named("router")).then(" needs latitudes and longitudes, and ");
    Err(RoadError::Stops(match stops.network.points() {
        Some(_) if stops.has_positions() => needs
            .then("these are x and y; if they are degrees, head the columns lat and lon, or give ")
            .then(Setting::choice("metric", "great-circle")),
        _ => needs.then("this network has none"),
    }))
}

/// The error with a stop's name in place of its index, or with the option that may help.
fn explained(error: RouterError, stops: &Instance, asked: &[Node]) -> RoadError {
    let message = match &error.fault {
        Fault::NoRoad(index) => {
            let name = stops.network.describe(asked[*index]);
            format!(
                "{name} cannot be reached: the router at {} finds no road near it (NoSegment)",
                error.server
            )
            .into()
        }
        Fault::Timeout(_) => Message::new(format!("{error}; "))
            .then(Setting::named("router-timeout"))
            .then(" allows longer"),
        Fault::Refused { code, .. } if code == "InvalidUrl" || code == "InvalidQuery" => {
            Message::new(format!("{error}; check what follows the port in "))
                .then(Setting::given("router"))
        }
        Fault::Interrupted => "interrupted while waiting for the router".into(),
        _ => error.to_string().into(),
    };
    RoadError::Router(error.fault, message)
}
