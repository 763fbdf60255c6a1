//! p′, the least p for which every p-optimal tour of a network is optimal (section 1.4).

use std::collections::HashSet;

use super::study::{Study, printed};
use super::two_optimal::two_optimal_tours;
use crate::experiment::subject::Subject;
use crate::experiment::summaries::Summaries;
use crate::experiment::{Estimate, ExperimentError, Figure, Plan, Row};
use crate::network::with_costs;
use crate::tour::Tour;

pub(in crate::experiment) static P_PRIME: Study = Study {
    name: "p-prime",
    title: "The least p for which p-optimal implies optimal (section 1.4)",
    notes: "\
exact: from every 2-optimal tour, for n ≤ 12, counting p′ as at least 2.
bound: the most links by which a 3-optimal tour differs from the optimum, and at least 3. It holds
  only if the trials found every 3-optimal tour.
thesis: it met no network past this figure. beyond_thesis: the networks here that are past it.
first_largest: the first network with the largest figure, as `generate` numbers them.",
    sizes: &[6, 7, 8, 10, 20, 30, 50],
    networks: |n| match n {
        ..=7 => 1_000_000,
        8 => 100_000,
        9..=20 => 2000,
        _ => 100,
    },
    trials: 2000,
    literal: false,
    measure,
    rows,
};

/// Up to this size, every 2-optimal tour is listed in about a millisecond.
const LISTED_NODES: usize = 12;

/// The largest p′ that the thesis observed or, in general, the half of n that it suggests.
fn thesis_limit(n: usize) -> Option<u64> {
    let observed = printed(&[(6, 3), (7, 4)], n);
    observed.or((n > 7).then_some(n as u64 / 2))
}

fn measure(subject: &Subject, tally: &mut Summaries) -> Result<(), ExperimentError> {
    let n = subject.graph.size();
    let p_prime = if n <= LISTED_NODES { exact(subject) } else { bound(subject)? } as u64;
    tally.record("p", subject.index, p_prime);
    tally.record("above 3", subject.index, p_prime > 3);
    tally.record("beyond", subject.index, thesis_limit(n).is_some_and(|limit| p_prime > limit));
    Ok(())
}

fn exact(subject: &Subject) -> usize {
    let mut traps = with_costs!(subject.graph, costs => two_optimal_tours(costs));
    let optimum = traps.iter().map(|tour| subject.length(tour)).min();
    traps.retain(|tour| Some(subject.length(tour)) > optimum);
    if traps.is_empty() {
        return 2;
    }
    subject.with_optimality_test(|is_p_optimal| {
        let mut p = 3;
        for trap in &traps {
            while is_p_optimal(trap, p) {
                p += 1;
            }
        }
        p
    })
}

fn bound(subject: &Subject) -> Result<usize, ExperimentError> {
    let found: Vec<Tour> =
        subject.three_optimal_tours()?.into_shortest().map(|(_, tour)| tour).collect();
    let optimum = subject.optimum(found[0].clone())?;
    let optimal_links: HashSet<_> = optimum.links().flat_map(|(a, b)| [(a, b), (b, a)]).collect();
    let traps = found.iter().filter(|tour| subject.length(tour) > subject.length(&optimum));
    let differences = traps.map(|tour| tour.links().filter(|l| !optimal_links.contains(l)).count());
    Ok(differences.fold(3, usize::max))
}

fn rows(_: &Plan, n: usize, tally: &Summaries) -> Vec<Row> {
    let (p, beyond) = (tally.get("p"), tally.get("beyond"));
    vec![Row(vec![
        ("n", Figure::Count(n as u64)),
        ("networks", Figure::Count(p.count)),
        ("figure", Figure::Text(if n <= LISTED_NODES { "exact" } else { "bound" }.to_owned())),
        ("mean", Figure::Number(Estimate::mean(p, 1.0))),
        ("above_3", Figure::Share(Estimate::share(tally.get("above 3")))),
        ("largest", Figure::Count(p.max)),
        ("first_largest", p.witness().into()),
        ("thesis", thesis_limit(n).into()),
        ("beyond_thesis", thesis_limit(n).map(|_| beyond.sum as u64).into()),
    ])]
}
