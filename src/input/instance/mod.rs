//! A network together with what else its file said.
//!
//! [`places`], [`grid`] and [`links`] each gather one kind of network and make the instance.
//! [`checks`] refuse what cannot be right, and [`doubts`] warn of what may not be.

pub mod checks;
pub mod doubts;
mod ends;
pub mod grid;
pub mod links;
pub mod places;
pub mod triangle;
pub mod weight_types;

use super::cells::{OwnRows, Style};
use super::error::{ReadError, Result};
use super::options::ReadOptions;
use super::roads::Roads;
use crate::message::{Message, Setting, Warning, printable};
use crate::network::{Metric, Network, Node, Point, RevisitError, ShortestPaths};

const REVISITS: &str = "revisits allowed";

/// A network as it was read.
#[derive(Clone, Debug)]
pub struct Instance {
    /// The problem to solve.
    pub network: Network,
    /// How the input was read, such as "9 stops, lat/lon, great-circle km".
    pub description: String,
    /// What the user should know about the reading: the messages of [`Self::typed_warnings`].
    pub warnings: Vec<String>,
    typed_warnings: Vec<Warning>,
    pub(crate) frame: Frame,
    /// Where to draw the nodes, if not at the network's own points.
    pub(crate) display: Option<Vec<Point>>,
    /// Whether those are the file's own points, which its `SCALE` has multiplied.
    pub(crate) is_scaled: bool,
    /// A table's own rows, if they were asked for.
    pub(crate) rows: Option<OwnRows>,
    pub(crate) style: Style,
    /// Whether the lengths of its links were measured between positions.
    pub(crate) is_measured: bool,
    /// Whether the first coordinate was taken as the latitude for want of anything that says so.
    pub(crate) assumes_latitude_first: bool,
    /// The heading of the column that holds whole positions, if there is one.
    pub(crate) position_heading: Option<String>,
    pub(super) roads: Roads,
    /// The paths that the links stand for, if nodes may be passed again.
    paths: Option<ShortestPaths>,
}

/// What a node's coordinates mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Frame {
    Plane,
    /// Latitude and longitude in decimal degrees.
    Degrees,
    /// Latitude and longitude as TSPLIB's degrees.minutes.
    DegreesMinutes,
}

impl From<Network> for Instance {
    fn from(network: Network) -> Self {
        let frame = match network.points() {
            Some((Metric::GreatCircle | Metric::Geom, _)) => Frame::Degrees,
            Some((Metric::Geo, _)) => Frame::DegreesMinutes,
            _ => Frame::Plane,
        };
        Instance::new(network, frame)
    }
}

impl Instance {
    pub(crate) fn new(network: Network, frame: Frame) -> Self {
        let description = describe(&network, frame, false);
        Instance {
            network,
            description,
            warnings: Vec::new(),
            typed_warnings: Vec::new(),
            frame,
            display: None,
            is_scaled: false,
            rows: None,
            is_measured: false,
            assumes_latitude_first: false,
            position_heading: None,
            roads: Roads::default(),
            paths: None,
            style: Style::default(),
        }
    }

    /// A matrix that is to get fixed links with a direction, so that it is not symmetric even if
    /// its lengths are.
    pub(crate) fn of_directed_matrix(network: Network) -> Self {
        Instance { description: describe(&network, Frame::Plane, true), ..network.into() }
    }

    /// The warnings as values, each with its kind, its place and the option that settles it.
    pub fn typed_warnings(&self) -> &[Warning] {
        &self.typed_warnings
    }

    /// Adds a warning, both as a value and as text.
    pub fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning.to_string());
        self.typed_warnings.push(warning);
    }

    pub(crate) fn warn_of(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        warnings.into_iter().for_each(|warning| self.warn(warning));
    }

    /// Puts warnings before those that it has, as belonging to an earlier step of the reading.
    pub(crate) fn warn_first_of(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        let later = self.take_warnings();
        self.warn_of(warnings.into_iter().chain(later));
    }

    /// Changes each warning, as to say more of its place.
    pub(crate) fn amend_warnings(&mut self, amend: impl FnMut(&mut Warning)) {
        let mut warnings = self.take_warnings();
        warnings.iter_mut().for_each(amend);
        self.warn_of(warnings);
    }

    pub(crate) fn take_warnings(&mut self) -> Vec<Warning> {
        self.warnings.clear();
        std::mem::take(&mut self.typed_warnings)
    }

    /// Whether the nodes have positions, so that a tour can be drawn.
    pub fn has_positions(&self) -> bool {
        self.display.is_some() || self.network.points().is_some()
    }

    /// Whether the nodes have latitudes and longitudes.
    pub fn is_geographic(&self) -> bool {
        self.has_positions() && self.frame != Frame::Plane
    }

    /// A node's place on a map, as east and north: x and y, or longitude and latitude.
    pub fn position(&self, node: Node) -> Option<[f64; 2]> {
        let points = self.display.as_deref().or(self.network.points().map(|(_, points)| points))?;
        let [first, second, _] = *points.get(node.index())?;
        Some(match self.frame {
            Frame::Plane => [first, second],
            Frame::Degrees => [second, first],
            Frame::DegreesMinutes => [second, first].map(weight_types::decimal_degrees),
        })
    }

    /// Lets a route pass through nodes again: each link of the network becomes a shortest path.
    ///
    /// ```
    /// use tsp3opt::input::Instance;
    /// use tsp3opt::network::{Network, Node};
    ///
    /// // A road from 1 through 2 to 3 has no tour, but there is a walk.
    /// let none = f64::INFINITY;
    /// let road = Network::from_matrix(3, vec![0., 4., none, 4., 0., 1., none, 1., 0.])?;
    /// let instance = Instance::from(road).with_revisits()?;
    /// let tour = [0, 1, 2].map(Node::new);
    /// assert_eq!(instance.network.length_of(&tour)?.as_f64(), 10.0);
    /// assert_eq!(instance.walk(&tour), Some([0, 1, 2, 1, 0].map(Node::new).to_vec()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_revisits(mut self) -> std::result::Result<Self, RevisitError> {
        if self.revisits() {
            return Ok(self);
        }
        let paths = ShortestPaths::of(&self.network)?;
        if let (None, None, Some((_, points))) =
            (&self.display, paths.network().points(), self.network.points())
        {
            self.display = Some(points.to_vec());
        }
        (self.network, self.paths) = (paths.network().clone(), Some(paths));
        self.note(REVISITS);
        Ok(self)
    }

    /// Whether a route may pass through nodes again.
    pub fn revisits(&self) -> bool {
        self.paths.is_some()
    }

    /// If it may, every node that a tour passes, in order. A closed walk ends at its start.
    pub fn walk(&self, order: &[Node]) -> Option<Vec<Node>> {
        self.paths.as_ref().map(|paths| paths.walk(order))
    }

    /// The nodes as they are travelled, with the first again at the end of a closed route.
    pub(crate) fn path(&self, order: &[Node]) -> Vec<Node> {
        let ends = self.network.legs(order).map(|(_, to)| to);
        self.walk(order).unwrap_or_else(|| order.iter().copied().take(1).chain(ends).collect())
    }

    /// Puts other lengths between the same nodes. `measure` describes them.
    pub(super) fn with_lengths(mut self, lengths: Network, measure: &str) -> Result<Self> {
        let old = &self.network;
        let fixed = [lengths.fixed_links(), old.fixed_links()].concat();
        let numbers = Node::all(old.size()).map(|node| old.number(node)).collect();
        let mut network = lengths.with_name(old.name()).with_numbers(numbers)?;
        if let Some(labels) = old.labels() {
            network = network.with_labels(labels.to_vec())?;
        }
        let network = network.with_fixed_links(fixed)?.with_route(old.route())?;
        if self.has_positions() {
            self.display = self.display.or(old.points().map(|(_, points)| points.to_vec()));
        }

        let notes = self.description.replace(&format!(", {REVISITS}"), "");
        let notes = notes.strip_prefix(&describe(old, self.frame, false)).unwrap_or_default();
        let stops = counted(network.size(), "stop");
        let frame = if self.is_geographic() { ", lat/lon" } else { "" };
        self.description = format!("{stops}{frame}{notes}");
        self.note(measure);
        self.network = network;
        match self.paths.take() {
            Some(_) => self.with_revisits().map_err(refused_revisits),
            None => Ok(self),
        }
    }

    /// Adds to the description.
    pub(crate) fn note(&mut self, remark: &str) {
        self.description.extend([", ", &printable(remark)]);
    }

    /// Says that the input was not UTF-8.
    pub(crate) fn note_guessed_encoding(&mut self) {
        self.note("read as Windows-1252");
        self.warn_of(doubts::encoding(&self.network));
    }

    /// Applies what holds for every format: the route, and a name where the input has none.
    pub(crate) fn finish(mut self, name: &str, options: &ReadOptions) -> Result<Self> {
        if self.network.name().is_empty() {
            self.network = self.network.with_name(name);
        }
        let name = self.network.name().to_owned();
        if options.metric.is_some() && self.network.points().is_none() && !self.is_measured {
            let cause = Message::new(Setting::named("metric"))
                .then(" measures between points, and this is a matrix of distances");
            return Err(ReadError::unsupported(cause).named(&name));
        }
        self.warn_of(doubts::rounding(&self.network));
        let route = ends::route(&self.network, options).map_err(|error| error.named(&name))?;
        self.network = self.network.with_route(route)?;
        if !options.revisit {
            return Ok(self);
        }
        self.with_revisits().map_err(|error| refused_revisits(error).named(&name))
    }
}

fn refused_revisits(error: RevisitError) -> ReadError {
    match error {
        RevisitError::Network(error) => error.into(),
        _ => ReadError::unsupported(error.to_string()).within(Setting::given("revisit")),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn describe(network: &Network, frame: Frame, is_directed: bool) -> String {
    let noun = if frame == Frame::Degrees { "stop" } else { "node" };
    let mut parts = vec![counted(network.size(), noun)];
    match network.points() {
        Some((metric, points)) => {
            let solid = points.iter().any(|point| point[2] != 0.0);
            let axes = match frame {
                Frame::Plane if solid => "x/y/z",
                Frame::Plane => "x/y",
                Frame::Degrees | Frame::DegreesMinutes => "lat/lon",
            };
            let measure = match metric {
                Metric::Euclidean => "Euclidean".into(),
                Metric::Manhattan => "Manhattan".into(),
                Metric::Chebyshev => "Chebyshev".into(),
                Metric::GreatCircle => "great-circle km".into(),
                _ => format!("TSPLIB {}", weight_types::weight_type(metric, solid)),
            };
            parts.extend([axes.into(), measure]);
        }
        None if network.is_symmetric() && is_directed => parts.push("matrix".into()),
        None if network.is_symmetric() => parts.push("symmetric matrix".into()),
        None => parts.push("asymmetric matrix (rows are from, columns to)".into()),
    }
    if !network.is_complete() {
        parts.push("some links missing".into());
    }
    if !network.fixed_links().is_empty() {
        parts.push(counted(network.fixed_links().len(), "fixed link"));
    }
    parts.join(", ")
}
