//! The first stage: the graph, in a unit of length that suits the network.

use std::time::Instant;

use super::engine::{Aim, Engine, Request};
use super::tuning::Tuning;
use super::{Effort, Method, Options, SolveError};
use crate::network::{Graph, Length, Network, Node, Withheld};
use crate::tour::{BestShown, Keeper, Tour};
use crate::watch::Watch;

pub(super) struct Prepared<'a> {
    pub graph: Graph<'a>,
    /// The order of the network's nodes to start from.
    pub initial: Option<Vec<Node>>,
    /// Whether a proof is known to need a second attempt, in another unit.
    pub expects_refit: bool,
}

pub(super) fn prepare<'a>(
    network: &'a Network,
    options: &Options,
    tuning: &Tuning,
    watch: Watch,
    shown: &BestShown,
) -> Result<Prepared<'a>, SolveError> {
    let (began, size, initial) = (Instant::now(), network.size(), options.initial.clone());
    let graph = Graph::new(network)?;
    if initial
        .as_ref()
        .is_some_and(|order| order.len() != size || Tour::new(order.clone()).is_err())
    {
        return Err(SolveError::BadInitialTour(size));
    }
    let mut prepared = Prepared { graph, initial, expects_refit: false };
    if prepared.graph.cap().is_some() {
        prepared.fit_to_pilot(options, tuning, watch, shown)?;
    }
    let graph = &prepared.graph;
    log::info!(
        "prepared a graph of {} nodes in {:.3} s: lengths are {} in a unit of 1e{}",
        graph.size(),
        began.elapsed().as_secs_f64(),
        if graph.is_rounded() { "rounded" } else { "exact" },
        -graph.unit_exponent(),
    );
    Ok(prepared)
}

impl Prepared<'_> {
    /// Where huge links are capped, one local optimum shows whether a good tour needs them.
    fn fit_to_pilot(
        &mut self,
        options: &Options,
        tuning: &Tuning,
        watch: Watch,
        shown: &BestShown,
    ) -> Result<(), SolveError> {
        let (began, graph) = (Instant::now(), &self.graph);
        let keeper = Keeper::new(graph, watch.observer, shown);
        let request = Job::new(graph, options, tuning, self.initial.as_deref()).quick_request();
        let pilot = Engine::new(graph, tuning).search(&request, keeper.watch(watch.deadline)).best;
        let pilot = graph.order_of(pilot.nodes());
        let is_late = watch.time_left().is_some_and(|left| left < began.elapsed());

        let fitted = Graph::fitted(graph.network(), &pilot)?;
        // If a huge link is needed, only the capped graph can tell the other links apart.
        self.expects_refit =
            graph.withholds(&pilot, 0) == Some(Withheld::HugeLink) && fitted.is_blurred();
        if !self.expects_refit {
            self.graph = fitted;
        }
        // There may be no time to find as good a tour again.
        let is_short = is_late && options.effort.is_none() || watch.halt().is_some();
        if is_short && !matches!(options.method, Method::Thesis(_)) {
            self.initial.get_or_insert(pilot);
        }
        Ok(())
    }
}

/// What is asked of the later stages, in one graph's nodes and lengths.
pub(super) struct Job<'a> {
    pub graph: &'a Graph<'a>,
    pub options: &'a Options,
    pub tuning: &'a Tuning,
    /// The result is no longer than this tour.
    pub initial: Option<Tour>,
    /// The run ends with a tour this short.
    pub target: Option<Length>,
}

impl<'a> Job<'a> {
    pub fn new(
        graph: &'a Graph<'a>,
        options: &'a Options,
        tuning: &'a Tuning,
        initial: Option<&[Node]>,
    ) -> Self {
        let target = options.target.filter(|_| options.method == Method::Auto);
        Job {
            graph,
            options,
            tuning,
            initial: initial.map(|order| Tour::trusted(graph.lift(order))),
            target: target.map(|target| graph.length_within(target)),
        }
    }

    /// For one local optimum, which only guides other work.
    pub fn quick_request(&self) -> Request {
        let (seed, initial) = (self.options.seed, self.initial.clone());
        Request { aim: Aim::Effort(Effort::Quick), seed, target: None, initial }
    }

    pub fn is_thesis(&self) -> bool {
        matches!(self.options.method, Method::Thesis(_))
    }
}
