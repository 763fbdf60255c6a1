//! A finished tree, written in the format of `docs/certificates.md`.

use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Formatter};
use std::ops::Range;
use std::sync::Arc;

use super::branching::Branch;
use super::cut::Cut;
use super::label::Label;
use super::tree::Record;
use crate::network::{Graph, Length, Node, NodeMap, Route};

const VERSION: u32 = 1;

/// The proof that no tour of a graph is shorter than a bound, apart from any one tour.
pub(crate) struct Evidence {
    /// The graph's node for each of the tree's.
    pub(super) order: Vec<Node>,
    pub(super) records: Vec<Record>,
    /// With the fixed links at their own lengths.
    pub(super) bound: Length,
}

/// A proof that a tour is optimal, which `tsp3opt verify` or anyone's own checker can
/// check against the network. Displaying it writes the file.
#[derive(Clone)]
pub struct Certificate {
    evidence: Arc<Evidence>,
    route: Route,
    tour: Vec<Node>,
    exponent: i32,
    cap: Option<Length>,
    /// The file's number for each of the tree's nodes.
    vertices: NodeMap<usize>,
}

impl Certificate {
    /// `tour` is an order of the network's nodes.
    pub(crate) fn new(graph: &Graph, evidence: Arc<Evidence>, tour: &[Node]) -> Self {
        let mut places = NodeMap::filled(graph.size(), 0);
        graph.lift(tour).into_iter().enumerate().for_each(|(place, node)| places[node] = place);
        let vertices = evidence.order.iter().map(|&node| places[node]).collect();
        let (route, exponent, cap) = (graph.network().route(), graph.unit_exponent(), graph.cap());
        Certificate { evidence, route, tour: tour.to_vec(), exponent, cap, vertices }
    }

    /// The same proof, for a tour that is no longer.
    pub(crate) fn restated(self, graph: &Graph, tour: &[Node]) -> Self {
        if self.tour == tour { self } else { Certificate::new(graph, self.evidence, tour) }
    }

    fn write_head(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(f, "tsp3opt-certificate {VERSION}")?;
        let row = |node: Option<Node>| {
            node.map_or("any".to_owned(), |node| (node.index() + 1).to_string())
        };
        match self.route.is_open() {
            true => {
                writeln!(f, "route open {} {}", row(self.route.start()), row(self.route.end()))?
            }
            false => writeln!(f, "route closed")?,
        }
        write!(f, "tour")?;
        self.tour.iter().try_for_each(|node| write!(f, " {}", node.index() + 1))?;
        let cap = self.cap.map_or("none".to_owned(), |cap| cap.0.to_string());
        writeln!(f, "\nscale {} {cap}\nbound {}", self.exponent, self.evidence.bound.0)
    }

    /// Writes each cut that is used, and returns their numbers.
    fn write_cuts(&self, f: &mut Formatter) -> Result<HashMap<&Cut, usize>, fmt::Error> {
        let mut numbers = HashMap::new();
        for Record { evidence, branch } in &self.evidence.records {
            let valued = evidence.iter().flat_map(|duals| &duals.cuts).map(|valued| &*valued.cut);
            let branched = match branch {
                Some((Branch::Clique(cut), _)) => Some(&**cut),
                _ => None,
            };
            for cut in valued.chain(branched) {
                if !numbers.contains_key(cut) {
                    numbers.insert(cut, numbers.len());
                    self.write_cut(cut, f)?;
                }
            }
        }
        Ok(numbers)
    }

    fn write_cut(&self, cut: &Cut, f: &mut Formatter) -> fmt::Result {
        let labelled = cut
            .runs()
            .iter()
            .flat_map(|run| run.nodes().map(|node| (self.vertices[Node::new(node)], run.label)));
        let mut labelled: Vec<(usize, Label)> = labelled.collect();
        labelled.sort_unstable();
        let set = |holds: &dyn Fn(Label) -> bool| {
            Ranges::of(
                labelled.iter().filter(|(_, label)| holds(*label)).map(|&(vertex, _)| vertex),
            )
        };
        if let Some(height) = cut.height() {
            write!(f, "cut star")?;
            (1..=height)
                .try_for_each(|level| write!(f, " {}", set(&|label| label.level() >= level)))?;
            write!(f, " /")?;
            let rays: BTreeMap<_, _> = cut
                .runs()
                .iter()
                .filter_map(|run| run.label.ray())
                .map(|ray| (ray.number, ray))
                .collect();
            rays.values().try_for_each(|&ray| {
                write!(f, " {} {}", ray.weight, set(&|label| label.ray() == Some(ray)))
            })?;
        } else {
            let kind = if cut.teeth() == 0 { "subtour" } else { "domino" };
            write!(f, "cut {kind} {}", set(&Label::is_in_handle))?;
            let mut halves =
                (0..cut.teeth()).flat_map(|tooth| [0, 1].map(|side| Label::half(tooth, side)));
            halves.try_for_each(|half| write!(f, " {}", set(&|label| label.meets(half))))?;
        }
        writeln!(f)
    }

    fn write_tree(&self, numbers: &HashMap<&Cut, usize>, f: &mut Formatter) -> fmt::Result {
        let (mut waiting, mut values) = (vec![0], vec![0; self.vertices.len()]);
        while let Some(record) = waiting.pop() {
            let Record { evidence, branch } = &self.evidence.records[record];
            for duals in evidence {
                self.vertices
                    .iter()
                    .zip(duals.nodes.iter())
                    .for_each(|(&vertex, &value)| values[vertex] = value);
                write!(f, "duals")?;
                values.iter().try_for_each(|value| write!(f, " {value}"))?;
                duals.cuts.iter().try_for_each(|valued| {
                    write!(f, " {}:{}", numbers[&*valued.cut], valued.value)
                })?;
                writeln!(f)?;
            }
            match branch {
                Some((Branch::Link([a, b]), _)) => {
                    writeln!(f, "branch edge {} {}", self.vertices[*a], self.vertices[*b])?
                }
                Some((Branch::Clique(cut), _)) => writeln!(f, "branch set {}", numbers[&**cut])?,
                None => writeln!(f, "closed")?,
            }
            waiting.extend(branch.iter().flat_map(|&(_, yes)| [yes + 1, yes]));
        }
        Ok(())
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.write_head(f)?;
        let numbers = self.write_cuts(f)?;
        self.write_tree(&numbers, f)?;
        writeln!(f, "end")
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.debug_struct("Certificate")
            .field("subproblems", &self.evidence.records.len())
            .finish_non_exhaustive()
    }
}

/// Certificates are equal if their files are.
impl PartialEq for Certificate {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

struct Ranges(Vec<Range<usize>>);

impl Ranges {
    fn of(ascending: impl Iterator<Item = usize>) -> Self {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for vertex in ascending {
            match ranges.last_mut().filter(|last| last.end == vertex) {
                Some(last) => last.end += 1,
                None => ranges.push(vertex..vertex + 1),
            }
        }
        Ranges(ranges)
    }
}

impl fmt::Display for Ranges {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for (at, range) in self.0.iter().enumerate() {
            write!(f, "{}{}", if at == 0 { "" } else { "," }, range.start)?;
            if range.len() > 1 {
                write!(f, "-{}", range.end - 1)?;
            }
        }
        f.write_str(if self.0.is_empty() { "-" } else { "" })
    }
}
