//! From a graph to the search's own numbering, candidates and first tour, and back.

use std::sync::OnceLock;

use super::context::SearchContext;
use super::draft::{draft_matrix, draft_points};
use super::numbering::Numbering;
use super::request::{Aim, Effort, Outcome, Request};
use super::strategy::Strategy;
use crate::network::{Costs, Graph, Network, Node, with_costs};
use crate::search::candidates::{CandidateGraph, CandidateSettings};
use crate::search::construction::{greedy_tour, patched_assignment};
use crate::seed;
use crate::solve::tuning::Tuning;
use crate::tour::Tour;
use crate::watch::{Halt, Relay, Watch};

/// Searches one graph, as often as it is asked. What it has set up serves the next search too.
pub(in crate::solve) struct Engine<'a>(Box<dyn Searches + Send + 'a>);

impl<'a> Engine<'a> {
    /// Costs nothing until the first search.
    pub fn new(graph: &'a Graph<'a>, tuning: &'a Tuning) -> Self {
        with_costs!(graph, costs => Engine(Box::new(Setup { graph, costs, tuning, numbering: None, candidates: None })))
    }

    /// Runs on the current thread pool. Ask the watch and compare with the target to learn why it
    /// stopped.
    pub fn search(&mut self, request: &Request, watch: Watch) -> Outcome {
        self.0.search(request, watch)
    }
}

/// Hides the kind of costs.
trait Searches {
    fn search(&mut self, request: &Request, watch: Watch) -> Outcome;
}

struct Setup<'a, C> {
    graph: &'a Graph<'a>,
    costs: &'a C,
    tuning: &'a Tuning,
    numbering: Option<Numbering>,
    candidates: Option<(CandidateSettings, CandidateGraph<C>)>,
}

impl<C: Costs> Searches for Setup<'_, C> {
    fn search(&mut self, request: &Request, watch: Watch) -> Outcome {
        let Setup { graph, costs, tuning, .. } = *self;
        let numbering = self.numbering.take().unwrap_or_else(|| Numbering::new(costs));
        let drafted = drafted(graph, costs, tuning, &numbering, request, watch);
        let along_curve = || lifted(graph, numbering.order());
        let known = request.initial.as_ref().or(drafted.as_ref());
        match known {
            Some(tour) => watch.keep(tour.nodes()),
            None => watch.keep(along_curve().nodes()),
        }
        // A set effort is to end with the same tour whatever the clock said at the start.
        let start = if request.aim == Aim::Deadline { known } else { request.initial.as_ref() };
        let outcome = match (self.improve(&numbering, request, start, watch), drafted) {
            (Ok(outcome), Some(drafted)) if watch.halt().is_some() => {
                no_longer_than(outcome, &drafted, graph, costs)
            }
            (Ok(outcome), _) => outcome,
            (Err(_), drafted) => Outcome::of(drafted.unwrap_or_else(along_curve)),
        };
        let outcome = match &request.initial {
            Some(initial) => no_longer_than(outcome, initial, graph, costs),
            None => outcome,
        };
        watch.keep(outcome.best.nodes());
        self.numbering = Some(numbering);
        outcome
    }
}

impl<C: Costs> Setup<'_, C> {
    /// Fails if the watch halts before there is a first tour.
    fn improve(
        &mut self,
        numbering: &Numbering,
        request: &Request,
        start: Option<&Tour>,
        watch: Watch,
    ) -> Result<Outcome, Halt> {
        watch.proceed()?;
        let Setup { graph, costs, tuning, .. } = *self;
        let nodes = numbering.representatives();
        if nodes.len() <= 3 {
            return Ok(Outcome::of(
                numbering.expand(&Tour::trusted(Node::all(nodes.len()).collect())),
            ));
        }
        watch.report("preparing", None, None);
        let is_thorough = request.aim == Aim::Effort(Effort::Thorough);
        let settings = if is_thorough { tuning.start.thorough } else { tuning.start.candidates };
        let expand = |order: &[Node]| numbering.expand(&Tour::trusted(order.to_vec())).into_nodes();
        let relay = Relay::new(watch, expand);
        let found = match self.candidates.take().filter(|(kept, _)| *kept == settings) {
            Some((_, found)) => found,
            None => CandidateGraph::new(costs.subset(&nodes), graph.penalty(), settings, watch)?,
        };
        let (_, candidate_graph) = &*self.candidates.insert((settings, found));
        let (start, bound) = match start {
            Some(start) => (numbering.contract(start), None),
            None if graph.is_doubled() && graph.size() <= tuning.start.assignment_nodes => {
                let (tour, bound) = patched_assignment(costs, watch)?;
                (numbering.contract(&tour), Some(bound))
            }
            None => (greedy_tour(candidate_graph, tuning.start.greedy, watch)?, None),
        };
        let hidden = numbering.hidden_length(costs) + candidate_graph.discount();
        let distance = |length| graph.distance(length + hidden);
        let two_way = OnceLock::new();
        let founders = |best: &Tour, size, seed, watch: Watch| {
            let order = graph.order_of(numbering.expand(best).nodes());
            let network = two_way.get_or_init(|| two_way_of(graph.network(), &order, tuning));
            let request = Request { aim: Aim::Founders(size), seed, target: None, initial: None };
            let orders =
                network.as_ref().map(|network| two_way_orders(network, tuning, &request, watch));
            let tour = |order: Vec<Node>| numbering.contract(&Tour::trusted(graph.lift(&order)));
            orders.into_iter().flatten().map(tour).collect()
        };
        let context = SearchContext {
            target: request.target.map(|target| target - hidden),
            distance: Some(&distance),
            founders: graph.is_doubled().then_some(&founders),
            ..SearchContext::new(tuning, relay.watch())
        };
        let found = Strategy::new(candidate_graph, start, seed::stream(request.seed, 0), context)
            .run(request.aim);
        let sample = found.sample.iter().map(|tour| numbering.expand(tour)).collect();
        Ok(Outcome { best: numbering.expand(&found.best), sample, trials: found.trials, bound })
    }
}

/// The graph's tour that visits the network's nodes as they come among these.
fn lifted(graph: &Graph, order: &[Node]) -> Tour {
    let stops = order.iter().filter(|node| node.index() < graph.network().size());
    Tour::trusted(graph.lift(&stops.copied().collect::<Vec<_>>()))
}

fn no_longer_than(outcome: Outcome, tour: &Tour, graph: &Graph, costs: &impl Costs) -> Outcome {
    // Where rounding makes a tie, the input's own numbers decide.
    let precise = |tour: &Tour| graph.lower_precisely(tour.nodes()).ok().map(|(_, sum)| sum);
    let by_input = || precise(tour).cmp(&precise(&outcome.best));
    match tour.length(costs).cmp(&outcome.best.length(costs)).then_with(by_input).is_lt() {
        true => Outcome { best: tour.clone(), ..outcome },
        false => outcome,
    }
}

/// A draft, if the time may not last for a first descent.
fn drafted<C: Costs>(
    graph: &Graph,
    costs: &C,
    tuning: &Tuning,
    numbering: &Numbering,
    request: &Request,
    watch: Watch,
) -> Option<Tour> {
    let left = watch.time_left()?.as_secs_f64();
    let (size, has_places) = (graph.size() as f64, costs.place(Node::new(0)).is_some());
    let is_short = match has_places {
        true => left * (rayon::current_num_threads() as f64) < tuning.draft.seconds_per_node * size,
        false => left < tuning.draft.seconds_per_cell * size * size,
    };
    let needs_none = request.initial.is_some()
        || matches!(request.aim, Aim::Founders(_))
        || graph.network().is_sparse();
    if !is_short || needs_none || graph.size() <= 3 {
        return None;
    }
    watch.report("drafting", None, None);
    let context = SearchContext::new(tuning, watch.muted());
    let fills = request.aim == Aim::Deadline && request.target.is_none();
    if !has_places {
        let random = &mut seed::stream(request.seed, 1);
        // Any order of a matrix is no answer, and a first tour takes a small part of what reading
        // it did. One-way points were never read as one.
        let deadline = watch.deadline.filter(|_| graph.network().points().is_some());
        let patient = Watch { deadline, ..context.watch };
        let tour = draft_matrix(costs, graph.penalty(), patient, fills, random, context).ok()?;
        return Some(lifted(graph, &graph.order_of(tour.nodes())));
    }
    let mut places = numbering.representatives();
    places.retain(|&node| costs.place(node).is_some());
    let order = draft_points(costs, graph.penalty(), &places, fills, context);
    Some(lifted(graph, &numbering.with_equals(order)))
}

/// The two-way network, if a good tour is about as good backwards and memory allows.
fn two_way_of(network: &Network, order: &[Node], tuning: &Tuning) -> Option<Network> {
    (network.asymmetry(order) <= tuning.trials.most_asymmetry).then(|| network.two_way().ok())?
}

/// The individuals of a half-grown population, every other one backwards.
///
/// Crossover cannot match two tours where they run opposite ways, and one-way trials do so in half
/// of all places. Tours that were bred without regard to direction have most of their links in common.
fn two_way_orders(
    network: &Network,
    tuning: &Tuning,
    request: &Request,
    watch: Watch,
) -> Vec<Vec<Node>> {
    let Ok(graph) = Graph::new(network) else { return Vec::new() };
    let route = network.route();
    let may_turn = !route.is_open() || route.start().or(route.end()).is_none();
    let individuals = Engine::new(&graph, tuning).search(request, watch.muted()).sample;
    let mut orders: Vec<_> = individuals.iter().map(|tour| graph.order_of(tour.nodes())).collect();
    orders.iter_mut().step_by(2).filter(|_| may_turn).for_each(|order| order.reverse());
    orders
}
