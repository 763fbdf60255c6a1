//! Checks a given tour: proves it p-optimal, or finds an exchange that shortens it.

use std::time::{Duration, Instant};

use super::branch_and_cut::Limits;
use super::error::ProofError;
use super::lower_bound::bound_below;
use super::optimum::prove_optimum;
use super::verdict::{Check, Improvement, Verdict};
use crate::network::{Costs, Graph, NeighbourLists, Network, Node, Withheld, with_costs};
use crate::search::exchange::{Enumeration, Exchange, ExchangeSearch};
use crate::tour::Tour;
use crate::watch::{Halt, Observer, Watch};
use crate::work::{Meter, Stopped};

/// From this many links on, proving the tour optimal is often the quicker way.
const DEEP: usize = 7;
const OPTIMUM_TRIED_NODES: usize = 3000;
/// A gain too small for a proof of the optimum to mind could still be that of a short exchange.
const STRICT: Limits = Limits { is_strict: true, ..Limits::UNLIMITED };

/// How p-optimality is decided. Each gives the same verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CheckMethod {
    /// The complete gain-pruned search, on all threads.
    #[default]
    Pruned,
    /// Section 2.6 of the thesis: every strict test that is not degenerate, on every partition.
    Literal,
    /// The same with one test from each congruence class, on every rotation of each partition.
    Congruence,
}

/// What to check.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The most links that an exchange may replace. In a one-way network a link that is
    /// reversed is replaced, and on an open route moving an end counts as replacing a link.
    pub p: usize,
    /// How to search.
    pub method: CheckMethod,
    /// Whether to compute a lower bound too. It gets at most half of a time limit.
    pub bound: bool,
    /// When to give up and report the largest p proved.
    pub time_limit: Option<Duration>,
}

impl Default for CheckOptions {
    fn default() -> Self {
        CheckOptions { p: 3, method: CheckMethod::Pruned, bound: false, time_limit: None }
    }
}

/// Checks any number of tours. A literal method lists its tests only once.
pub struct Checker {
    options: CheckOptions,
    enumeration: Option<Enumeration>,
}

/// An improving exchange, and the graph's order after it.
type FoundExchange = Option<(Exchange, Vec<Node>)>;

impl Checker {
    /// A checker with these options.
    pub fn new(options: CheckOptions) -> Self {
        let congruence = options.method == CheckMethod::Congruence;
        let enumeration = Enumeration::new(Enumeration::MAX_P, congruence).ok();
        Checker {
            options,
            enumeration: enumeration.filter(|_| options.method != CheckMethod::Pruned),
        }
    }

    /// Fails if the tour is not a valid one of this network, or the method does not suit it.
    pub fn check(
        &self,
        network: &Network,
        tour: &Tour,
        observer: &dyn Observer,
    ) -> Result<Check, ProofError> {
        let started = Instant::now();
        let watch = |share: u32| {
            let limit = self.options.time_limit;
            Watch::new(observer, limit.and_then(|limit| started.checked_add(limit / share)))
        };
        let length = network.length_of(tour.nodes())?;
        // No exchange replaces more links than the tour has.
        let links = network.size() + usize::from(network.route().is_open());
        let p = self.options.p.min(links);
        match self.enumeration {
            Some(_) if !network.is_symmetric() => return Err(ProofError::NotSymmetric),
            Some(_) if p > Enumeration::MAX_P => return Err(ProofError::TooManyTests(p)),
            _ => {}
        }
        let order = tour.nodes();
        let graph = Graph::fitted(network, order)?;
        let tour = Tour::trusted(graph.lift(order));
        let graph_length = with_costs!(graph, costs => tour.length(costs));
        let bound = self
            .options
            .bound
            .then(|| bound_below(&graph, tour.clone(), STRICT, false, watch(2)).bound)
            .flatten();

        let mut optimal = bound == Some(graph_length);
        let (mut proved, mut meter) = (1, Meter::unlimited(watch(1)));
        let outcome = with_costs!(graph, costs => match &self.enumeration {
            Some(tests) => enumerate(&graph, costs, tests, tour, p, &mut proved, &mut meter),
            None if optimal => Ok(None),
            None => search(&graph, costs, &tour, p, (&mut proved, &mut optimal), watch(1)),
        });
        let mut verdict = match outcome {
            Ok(None) => Verdict::POptimal,
            Ok(Some((exchange, after))) => {
                Verdict::Improvable(Improvement::new(&graph, order, &exchange, &after)?)
            }
            Err(_) if optimal => Verdict::POptimal,
            Err(_) => Verdict::Undecided,
        };
        if verdict == Verdict::POptimal {
            (proved, optimal) = (self.options.p, optimal || p == links);
        }
        // An exchange is measured in the input's own numbers, so it stands whatever the unit.
        let gains = matches!(&verdict, Verdict::Improvable(found) if found.gain.as_f64() > 0.0);
        let is_false_gain = matches!(verdict, Verdict::Improvable(_)) && !gains;
        let withheld = graph.withholds(order, p).or(is_false_gain.then_some(Withheld::Resolution));
        if withheld.is_some() {
            proved = 1;
            verdict = if gains { verdict } else { Verdict::Undecided };
        }
        optimal &= withheld.is_none() && graph.withholds(order, links).is_none();
        Ok(Check {
            length,
            verdict,
            p_proved: (proved >= 2).then_some(proved),
            optimal,
            within: graph
                .within(order, if optimal { links } else { proved })
                .filter(|_| proved >= 2),
            lower_bound: bound.map(|bound| graph.bound_beside(bound, length, optimal)),
            withheld: withheld.filter(|_| !gains),
            trials: self.enumeration.as_ref().map(|_| meter.spent()),
        })
    }
}

fn search<C: Costs>(
    graph: &Graph,
    costs: &C,
    tour: &Tour,
    p: usize,
    (proved, optimal): (&mut usize, &mut bool),
    watch: Watch,
) -> Result<FoundExchange, Halt> {
    // A deeper search reaches farther, and without coordinates each link past the lists is dear.
    let width = match p {
        _ if graph.network().points().is_none() && !graph.network().is_sparse() => 64,
        ..=3 => 8,
        _ => 32,
    };
    let neighbours = NeighbourLists::watched(costs, width, || watch.proceed())?;
    let mut search = ExchangeSearch::new(&neighbours).ignoring(graph.rounding());
    search.load(tour.nodes());
    let mut is_beaten = false;
    for links in 2..=p {
        if links >= DEEP && graph.size() <= OPTIMUM_TRIED_NODES && !is_beaten {
            // Its steps are shorter, so it takes about a quarter of the time that the pass will.
            let limits = Limits { work: search.forecast(), ..STRICT };
            let proof = prove_optimum(graph, tour.clone(), limits, None, watch);
            is_beaten = proof.tour.length(costs) < tour.length(costs);
            *optimal = proof.optimal && !is_beaten;
            if *optimal {
                break;
            }
        }
        if let Some(exchange) = search.improve_once(links, watch)? {
            return Ok(Some((exchange, search.nodes().to_vec())));
        }
        *proved = links;
    }
    Ok(None)
}

fn enumerate<C: Costs>(
    graph: &Graph,
    costs: &C,
    tests: &Enumeration,
    tour: Tour,
    p: usize,
    proved: &mut usize,
    meter: &mut Meter,
) -> Result<FoundExchange, Halt> {
    let mut order = tour.into_nodes();
    for q in 2..=p {
        meter.watch().report("proving", None, None);
        let found = tests.improve_once(costs, &mut order, q, graph.rounding(), meter);
        if let Some(exchange) = found.map_err(Stopped::into_halt)? {
            return Ok(Some((exchange, order)));
        }
        *proved = q;
    }
    Ok(None)
}
