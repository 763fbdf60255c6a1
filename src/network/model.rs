//! The network as its user describes it.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::digits::LostDigits;
use super::matrix::Matrix;
use super::sites::{Sites, Unscaled};
use super::{Distance, Metric, NetworkError, Node, Point, Route};

/// Nodes, the lengths of the links between them, and the constraints on a tour.
#[derive(Clone, Debug)]
pub struct Network {
    name: String,
    pub(super) sites: Arc<Sites>,
    numbers: Option<Vec<i64>>,
    labels: Option<Vec<String>>,
    fixed_links: Vec<(Node, Node)>,
    route: Route,
    is_one_way: bool,
    lost_digits: Option<LostDigits>,
}

impl Network {
    /// A network of points.
    pub fn from_points(metric: Metric, points: Vec<Point>) -> Result<Self, NetworkError> {
        Sites::points(metric, points, None).map(Self::new)
    }

    /// Points in the plane whose distances are multiplied by a factor before the metric rounds them.
    pub(crate) fn from_scaled_points(
        metric: Metric,
        points: Vec<Point>,
        factor: f64,
    ) -> Result<Self, NetworkError> {
        let scaled = points.iter().map(|point| point.map(|x| x * factor)).collect();
        Sites::points(metric, scaled, Some(Unscaled { points, factor })).map(Self::new)
    }

    /// A network given by `size` × `size` lengths, row by row; rows are from and columns to.
    ///
    /// Infinity marks a missing link, and the diagonal is ignored. A matrix of real numbers
    /// that is symmetric to one part in 10¹² counts as symmetric, though a tour is still measured
    /// in the direction travelled.
    pub fn from_matrix(size: usize, lengths: Vec<f64>) -> Result<Self, NetworkError> {
        Matrix::dense(size, lengths).map(Sites::Matrix).map(Self::new)
    }

    /// A network of `size` nodes with only these links, each from one node to another with a length.
    ///
    /// Give a link both ways if it may be travelled both ways. Of a link that is given twice, the
    /// shorter counts. Time and memory follow the links, and not the square of the nodes.
    ///
    /// ```
    /// use tsp3opt::network::{Network, Node};
    ///
    /// let next = |k: usize| (Node::new(k), Node::new((k + 1) % 5000), 2.0);
    /// let ring = Network::from_links(5000, &(0..5000).map(next).collect::<Vec<_>>())?;
    /// let solution = tsp3opt::Options::default().solve(&ring)?;
    /// assert_eq!((solution.length.as_f64(), solution.optimal), (10_000.0, true));
    /// # Ok::<(), tsp3opt::SolveError>(())
    /// ```
    pub fn from_links(size: usize, links: &[(Node, Node, f64)]) -> Result<Self, NetworkError> {
        expect_known(size, links.iter().flat_map(|&(from, to, _)| [from, to]))?;
        Matrix::of_links(size, links).map(Sites::Matrix).map(Self::new)
    }

    fn new(sites: Sites) -> Self {
        Network {
            name: String::new(),
            sites: Arc::new(sites),
            numbers: None,
            labels: None,
            fixed_links: Vec::new(),
            route: Route::default(),
            is_one_way: false,
            lost_digits: None,
        }
    }

    /// Names the network.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Network { name: name.into(), ..self }
    }

    /// Numbers the nodes as the input does, in place of 1, 2, 3 and so on.
    pub fn with_numbers(self, numbers: Vec<i64>) -> Result<Self, NetworkError> {
        self.expect_one_each("node numbers", numbers.len())?;
        let plain = numbers.iter().zip(1..).all(|(&number, row)| number == row);
        Ok(Network { numbers: (!plain).then_some(numbers), ..self })
    }

    /// Names the nodes.
    pub fn with_labels(self, labels: Vec<String>) -> Result<Self, NetworkError> {
        self.expect_one_each("names", labels.len())?;
        Ok(Network { labels: Some(labels), ..self })
    }

    /// Tells the two directions of a link apart even where they are equally long, so that the
    /// fixed links set after this must be travelled as they are given.
    pub fn one_way(self) -> Self {
        Network { is_one_way: self.size() > 1, ..self }
    }

    /// Sets the links that every tour must use; in an asymmetric network, in the direction given.
    pub fn with_fixed_links(self, mut links: Vec<(Node, Node)>) -> Result<Self, NetworkError> {
        expect_known(self.size(), links.iter().flat_map(|&(a, b)| [a, b]))?;
        if self.is_symmetric() {
            links.iter_mut().for_each(|link| *link = (link.0.min(link.1), link.0.max(link.1)));
        }
        links.sort_unstable();
        links.dedup();
        Ok(Network { fixed_links: links, ..self })
    }

    /// Sets whether the tour returns, and where it starts and ends.
    pub fn with_route(self, route: Route) -> Result<Self, NetworkError> {
        expect_known(self.size(), route.start().into_iter().chain(route.end()))?;
        Ok(Network { route, ..self })
    }

    /// Says that a number of the input could not be read exactly. Of several, the one nearest to
    /// zero is kept. Nothing is then claimed that its lost digits could make false.
    pub fn with_lost_digits(self, lost: LostDigits) -> Self {
        let earlier = self.lost_digits.clone().filter(|it| it.value.abs() <= lost.value.abs());
        Network { lost_digits: earlier.or(Some(lost)), ..self }
    }

    /// The least number of the input that could not be read exactly, if there is one.
    pub fn lost_digits(&self) -> Option<&LostDigits> {
        self.lost_digits.as_ref()
    }

    /// The network's name, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.sites.size()
    }

    /// The metric and the points, unless the network is a matrix.
    pub fn points(&self) -> Option<(Metric, &[Point])> {
        match &*self.sites {
            Sites::Points { metric, points, .. } => Some((*metric, points)),
            Sites::Matrix(_) => None,
        }
    }

    pub(super) fn matrix(&self) -> Option<&Matrix> {
        match &*self.sites {
            Sites::Points { .. } => None,
            Sites::Matrix(matrix) => Some(matrix),
        }
    }

    /// Whether every link is the same in one direction as in the other.
    pub fn is_symmetric(&self) -> bool {
        !self.is_one_way && self.matrix().is_none_or(|matrix| matrix.symmetric)
    }

    /// Whether no link is missing.
    pub fn is_complete(&self) -> bool {
        self.matrix().is_none_or(|matrix| matrix.complete)
    }

    /// Whether every link has a whole length.
    pub fn is_whole(&self) -> bool {
        match &*self.sites {
            Sites::Points { metric, .. } => metric.is_whole(),
            Sites::Matrix(matrix) => matrix.whole,
        }
    }

    /// The links that every tour must use.
    pub fn fixed_links(&self) -> &[(Node, Node)] {
        &self.fixed_links
    }

    /// Whether the tour returns, and where it starts and ends.
    pub fn route(&self) -> Route {
        self.route
    }

    /// The nodes' names, if they have any.
    pub fn labels(&self) -> Option<&[String]> {
        self.labels.as_deref()
    }

    /// The input's own number for a node: its row, from 1, where the input has no numbers.
    pub fn number(&self, node: Node) -> i64 {
        self.numbers.as_ref().map_or(node.index() as i64 + 1, |numbers| numbers[node.index()])
    }

    /// The length of a link in the input's own numbers, or `None` if it is missing.
    pub fn distance(&self, from: Node, to: Node) -> Option<Distance> {
        let distance = self.sites.distance(from, to);
        let wrap =
            |d: f64| if self.is_whole() { Distance::Whole(d as i64) } else { Distance::Real(d) };
        distance.is_finite().then(|| wrap(distance))
    }

    /// The nodes that a link joins to this one, in either direction, in order.
    pub fn neighbours(&self, node: Node) -> impl Iterator<Item = Node> {
        let listed = self.matrix().and_then(Matrix::sparse).map(|rows| rows.neighbours(node));
        let exists = move |from, to| self.sites.distance(from, to).is_finite();
        let is_joined = move |&other: &Node| {
            other != node && (self.is_complete() || exists(node, other) || exists(other, node))
        };
        let scanned = Node::all(if listed.is_some() { 0 } else { self.size() });
        listed.unwrap_or_default().iter().copied().chain(scanned.filter(is_joined))
    }

    /// Whether it has so few links that only those are kept.
    pub(crate) fn is_sparse(&self) -> bool {
        self.matrix().and_then(Matrix::sparse).is_some()
    }

    /// Finds a node by its exact name, else by its number, else by its name in any letter case and
    /// any Unicode normal form.
    pub fn find(&self, wanted: &str) -> Result<Node, NetworkError> {
        let wanted = wanted.trim();
        let labelled = |fits: &dyn Fn(&str) -> bool| -> Vec<Node> {
            let labels = self.labels().unwrap_or_default();
            Node::all(labels.len()).filter(|node| fits(&labels[node.index()])).collect()
        };
        let mut found = labelled(&|label| label == wanted);
        if let (true, Ok(number)) = (found.is_empty(), wanted.parse::<i64>()) {
            found.extend(Node::all(self.size()).find(|&node| self.number(node) == number));
        }
        if found.is_empty() {
            found = labelled(&|label| label.nfc().eq(wanted.nfc()));
        }
        if found.is_empty() {
            let folded = folded_name(wanted);
            found = labelled(&|label| folded_name(label) == folded);
        }
        let name = format!("{wanted:?}");
        match found[..] {
            [] => Err(NetworkError::UnknownNode(name)),
            [node] => Ok(node),
            _ => {
                let numbers = found.iter().take(10).map(|&node| self.number(node).to_string());
                let numbers = numbers.collect::<Vec<_>>().join(", ");
                Err(NetworkError::AmbiguousName { name, numbers })
            }
        }
    }

    /// A node as a message names it, with control characters escaped.
    pub(crate) fn describe(&self, node: Node) -> String {
        let label = self.labels().map(|labels| &labels[node.index()]).filter(|l| !l.is_empty());
        let escape =
            |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
        match label {
            Some(label) => label.chars().map(escape).collect(),
            None => format!("node {}", self.number(node)),
        }
    }

    fn expect_one_each(&self, what: &'static str, found: usize) -> Result<(), NetworkError> {
        let expected = self.size();
        if found == expected {
            Ok(())
        } else {
            Err(NetworkError::WrongCount { what, expected, found })
        }
    }
}

/// What is left of a name without its letter case and its Unicode normal form.
pub(crate) fn folded_name(name: &str) -> String {
    if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().collect::<String>().to_lowercase()
    }
}

fn expect_known(size: usize, mut nodes: impl Iterator<Item = Node>) -> Result<(), NetworkError> {
    match nodes.find(|node| node.index() >= size) {
        Some(node) => Err(NetworkError::UnknownNode(format!("in row {}", node.index() + 1))),
        None => Ok(()),
    }
}
