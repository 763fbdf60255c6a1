//! Branch and cut on a graph, in the graph's own nodes and lengths.

use super::certificate::Evidence;
use super::duals::{FixedPoint, round_up};
use super::heartbeat::{Heartbeat, TreeCensus};
use super::limits::Limits;
use super::problem::{Problem, Renumbered};
use super::tree::Tree;
use crate::network::{Costs, Distance, Graph, Length, Node, with_costs};
use crate::tour::Tour;
use crate::watch::Watch;
use crate::work::{Meter, Stopped};

pub(crate) struct Conclusion {
    /// No longer than the tour that it began with.
    pub tour: Tour,
    /// Without an error, the tour is optimal; if it breaks a constraint, no tour meets them.
    pub ending: Result<(), Stopped>,
    /// No valid tour is shorter, but for what rounding could account for.
    pub bound: Option<Length>,
    pub evidence: Option<Evidence>,
}

/// Is called between batches with the best tour and the work so far, and may return a shorter tour.
pub(crate) type PrimalHeuristic<'a> = &'a mut (dyn FnMut(&Tour, u64, Watch) -> Option<Tour> + Send);

/// Searches for the shortest tour. Any order that uses the fixed links will do as a start, but a
/// short one is far faster. Unless halted, the result is the same on any number of threads.
pub(crate) fn branch_and_cut(
    graph: &Graph,
    tour: Tour,
    limits: Limits,
    heuristic: Option<PrimalHeuristic>,
    watch: Watch,
) -> Conclusion {
    let order = tour.nodes().to_vec();
    let problem: Box<dyn Problem + '_> =
        with_costs!(graph, costs => Box::new(Renumbered::new(costs, &order, graph.penalty())));
    let fixed = with_costs!(graph, costs => {
        let ends: usize = order.iter().map(|&node| costs.partners(node).iter().flatten().count()).sum();
        -graph.penalty() * (ends / 2) as i64
    });
    // Parallel steps are many and short, so they start from a thread of the pool.
    rayon::scope(|_| {
        Prover { graph, problem: &*problem, order, fixed, limits, watch }.run(tour, heuristic)
    })
}

struct Prover<'a> {
    graph: &'a Graph<'a>,
    problem: &'a dyn Problem,
    /// The graph's node for each of the problem's.
    order: Vec<Node>,
    /// What the graph counts for the fixed links, which the problem counts as nothing.
    fixed: Length,
    limits: Limits,
    watch: Watch<'a>,
}

impl Prover<'_> {
    fn run(self, mut tour: Tour, heuristic: Option<PrimalHeuristic>) -> Conclusion {
        let (graph, Limits { keeps_evidence, is_strict, .. }) = (self.graph, self.limits);
        // Half the rounding is all that a lower bound needs, and the other half is spent here.
        let slack = if is_strict {
            Length::ZERO
        } else {
            graph.rounding() * graph.network().size() as i64 / 2
        };
        let (records, ending, bound, upper_bound);
        if graph.size() <= 3 {
            (records, ending, upper_bound) =
                (vec![Default::default()], Ok(()), self.length(&tour) - self.fixed);
            bound = Some(upper_bound);
        } else {
            let mut tree =
                Tree::new(self.problem, self.upper_bound(&tour), slack + Length(1), self.limits);
            let heartbeat = Heartbeat::new(self.watch, self.distance(self.length(&tour)));
            ending = self.grow(&mut tree, &mut tour, heuristic, &heartbeat);
            heartbeat.log(log::Level::Info);
            (bound, upper_bound, records) =
                (tree.bound().map(round_up), tree.upper_bound, tree.records);
        }
        let evidence = Evidence {
            order: self.order,
            records,
            bound: graph.in_own_lengths(upper_bound - slack + self.fixed),
        };
        let bound = bound.map(|bound| bound + self.fixed);
        Conclusion {
            tour,
            ending,
            bound,
            evidence: (keeps_evidence && ending.is_ok()).then_some(evidence),
        }
    }

    fn grow(
        &self,
        tree: &mut Tree,
        tour: &mut Tour,
        mut heuristic: Option<PrimalHeuristic>,
        heartbeat: &Heartbeat,
    ) -> Result<(), Stopped> {
        let watch = heartbeat.watch();
        let mut meter = Meter::new(self.limits.work, watch);
        loop {
            let length = self.length(tour);
            let on_root_bound = |bound, cuts| {
                self.report("cutting", length, bound, watch);
                heartbeat.note(TreeCensus { waiting: 1, cuts, ..TreeCensus::default() });
                heartbeat.log(log::Level::Debug);
            };
            let outcome = tree.advance(&on_root_bound, &mut meter);
            if let Some(found) = tree.tour.take() {
                *tour = Tour::trusted(
                    found.nodes().iter().map(|node| self.order[node.index()]).collect(),
                );
                watch.keep(tour.nodes());
            }
            let census = tree.census();
            if census.done > 0 {
                heartbeat.note(census);
            }
            let stage = if census.done > 1 || census.waiting > 1 { "branching" } else { "cutting" };
            tree.bound().inspect(|&bound| self.report(stage, self.length(tour), bound, watch));
            outcome?;
            if census.waiting == 0 {
                return Ok(());
            }
            heartbeat.log(log::Level::Debug);
            let found = heuristic.as_mut().and_then(|search| search(tour, meter.spent(), watch));
            if let Some(shorter) = found.filter(|found| self.upper_bound(found) < tree.upper_bound)
            {
                (tree.upper_bound, *tour) = (self.upper_bound(&shorter), shorter);
            }
        }
    }

    fn length(&self, tour: &Tour) -> Length {
        with_costs!(self.graph, costs => tour.length(costs))
    }

    /// Any valid tour beats one that breaks a constraint.
    fn upper_bound(&self, tour: &Tour) -> Length {
        let length = self.length(tour);
        if self.graph.breaks_constraints(length) {
            self.graph.penalty()
        } else {
            length - self.fixed
        }
    }

    fn distance(&self, length: Length) -> Option<Distance> {
        (!self.graph.breaks_constraints(length)).then(|| self.graph.distance(length))
    }

    fn report(&self, stage: &'static str, length: Length, bound: FixedPoint, watch: Watch) {
        let bound = (round_up(bound) + self.fixed).min(length);
        watch.report_bound(stage, self.distance(length), self.graph.lower_bound(bound));
    }
}
