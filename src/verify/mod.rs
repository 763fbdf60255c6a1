//! Checks a certificate of optimality, as `docs/certificates.md` defines it.
//!
//! It shares no code with the solver: of a network it asks only the links and their distances, the
//! fixed links, the symmetry, the route and any lost digits.
//! The proof is checked in exact integers, against every edge.
//!
//! ```
//! use tsp3opt::network::{Metric, Network};
//! use tsp3opt::verify::verify;
//!
//! let corners = vec![[0.0, 0.0, 0.0], [5.0, 0.0, 0.0], [5.0, 5.0, 0.0], [0.0, 5.0, 0.0]];
//! let square = Network::from_points(Metric::RoundedEuclidean, corners)?;
//! // Each vertex has half a side, in units of 2⁻²⁴.
//! let proof = "tsp3opt-certificate 1\nroute closed\ntour 1 2 3 4\nscale 0 none\nbound 20\n\
//!              duals 41943040 41943040 41943040 41943040\nclosed\nend\n";
//! assert_eq!(verify(&square, proof.as_bytes())?.length.as_f64(), 20.0);
//! assert!(verify(&square, proof.replace("1 2 3 4", "1 3 2 4").as_bytes()).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod claim;
mod cut;
mod duals;
mod graph;
mod lines;
mod rejection;
mod scale;
mod set;
mod subproblem;
mod tree;

use std::io::BufRead;

use crate::network::{Distance, Network, Route};
use crate::tour::Tour;
use cut::Cut;
use graph::Graph;
use lines::Lines;
use rejection::{Checked, readable};
pub use rejection::{Fault, Rejection};
use scale::Scale;
use tree::Tree;

/// What a certificate that holds has proved.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verified {
    /// The route that the proof is for. A closed one has no start.
    pub route: Route,
    /// The optimal tour.
    pub tour: Tour,
    /// Its length, from the network's own numbers.
    pub length: Distance,
    /// No tour is shorter. It is `length` unless lengths were rounded.
    pub lower_bound: Distance,
    /// Where lengths were rounded, the share of `length` by which a tour might yet be shorter.
    pub share: Option<f64>,
    /// How many cuts the certificate has.
    pub cuts: usize,
    /// How many subproblems its tree has, with the root.
    pub subproblems: u64,
}

/// Checks that a certificate proves its tour optimal for this network, with the network's route.
pub fn verify(network: &Network, certificate: impl BufRead) -> Result<Verified, Rejection> {
    run(network, Some(network.route()), certificate)
}

/// As [`verify`], but for whichever route the certificate states. See [`Verified::route`].
pub fn verify_stated_route(
    network: &Network,
    certificate: impl BufRead,
) -> Result<Verified, Rejection> {
    run(network, None, certificate)
}

fn run(network: &Network, asked: Option<Route>, text: impl BufRead) -> Result<Verified, Rejection> {
    let mut lines = Lines::new(text, network.size());
    let outcome = check(network, asked, &mut lines);
    outcome.map_err(|(fault, cause)| Rejection { fault, line: lines.number(), cause })
}

fn check(
    network: &Network,
    asked: Option<Route>,
    lines: &mut Lines<impl BufRead>,
) -> Checked<Verified> {
    let version: u32 = lines.expect("tsp3opt-certificate")?.only_number("a version")?;
    readable!(version == 1, "this is version {version} of the format, and only 1 is known");
    let network = &claim::read_route(lines.expect("route")?, network, asked)?;
    let (tour, length) = claim::read_tour(lines.expect("tour")?, network)?;
    let scale = Scale::read(lines.expect("scale")?)?;
    let bound = lines.expect("bound")?.only_number("a bound")?;

    let graph = Graph::new(network, tour.nodes(), scale);
    let (lower_bound, share) = claim::follows(&graph, length, bound)?;

    let mut cuts = Vec::new();
    let (mut keyword, mut words) = lines.next()?;
    while keyword == "cut" {
        cuts.push(Cut::read(words, graph.size())?);
        (keyword, words) = lines.next()?;
    }
    let mut tree = Tree::new(&graph, &cuts, bound);
    while keyword != "end" {
        tree.read(keyword, words)?;
        (keyword, words) = lines.next()?;
    }
    words.finish()?;
    let subproblems = tree.finish()?;
    lines.finish()?;
    let (route, cuts) = (network.route(), cuts.len());
    Ok(Verified { route, tour, length, lower_bound, share, cuts, subproblems })
}
