//! Strong branching: each likely way to split a subproblem is tried for a few pivots, and the best
//! of those for more (Applegate, Bixby, Chvátal and Cook 2006).

use std::sync::Arc;

use rayon::prelude::*;

use super::cut::Cut;
use super::duals::{FixedPoint, Sense};
use super::label::Label;
use super::problem::Usage;
use super::relaxation::Relaxation;
use super::separation::TOLERANCE;
use crate::lp::SolveStatus;
use crate::network::Node;
use crate::work::{Meter, Stopped};

/// The links and the cliques that are tried, and how many of those are tried again.
const LINKS: usize = 8;
const CLIQUES: usize = 8;
const FINALISTS: usize = 4;
/// With few cuts, a subproblem costs less than a wide choice would. Then so many links are tried, once.
const FEW_LINKS: usize = 3;
/// The pivots of a first try: so many, and so many more for each cut. A second has `DEEPER` times that.
const PIVOTS: f64 = 7.0;
const PIVOTS_PER_CUT: f64 = 0.03;
const DEEPER: f64 = 4.0;
/// A branch is scored by the product of its two gains, as shares of the gap, each raised by this.
const LEAST_SHARE: f64 = 0.001;

/// A question that every tour answers with yes or no.
#[derive(Clone)]
pub(super) enum Branch {
    /// Is the link used?
    Link([Node; 2]),
    /// Is the handle of this subtour inequality visited in one stretch?
    Clique(Arc<Cut>),
}

impl Branch {
    pub fn impose(&self, relaxation: &mut Relaxation, answer: bool) {
        match self {
            Branch::Link([a, b]) => {
                let link =
                    relaxation.graph().at(a.index()).iter().find(|link| link.to() == b.index());
                let link = link.expect("only links of the core are branched on").edge();
                relaxation.set_usage(link, if answer { Usage::Always } else { Usage::Never });
            }
            Branch::Clique(cut) => {
                let sense = if answer { Sense::Together } else { Sense::Apart };
                match relaxation.rows().iter().position(|row| Arc::ptr_eq(&row.cut, cut)) {
                    Some(row) => relaxation.set_sense(row, sense),
                    None => relaxation.add_cuts([cut.clone()], sense),
                }
            }
        }
    }
}

#[derive(Clone)]
pub(super) struct Split {
    pub branch: Branch,
    /// To be expected after yes and after no.
    pub objectives: [FixedPoint; 2],
}

/// `None` if the solution uses no link that is free.
pub(super) fn choose(
    relaxation: &Relaxation,
    limit: FixedPoint,
    meter: &mut Meter,
) -> Result<Option<Split>, Stopped> {
    let is_cheap = relaxation.has_few_cuts();
    let mut candidates = links(relaxation, if is_cheap { FEW_LINKS } else { LINKS });
    let cliques = if is_cheap { Vec::new() } else { cliques(relaxation) };
    candidates.extend(cliques.iter().cloned().map(Branch::Clique));
    let mut base = relaxation.clone();
    base.add_cuts(cliques, Sense::Valid);
    base.solve_fully(limit, meter)?;
    let now = base.objective();

    let mut best = None;
    let pivots = PIVOTS + PIVOTS_PER_CUT * relaxation.rows().len() as f64;
    let tries = [(usize::MAX, pivots as usize), (FINALISTS, (DEEPER * pivots) as usize)];
    for (count, pivots) in tries.into_iter().take(if is_cheap { 1 } else { 2 }) {
        candidates.truncate(count);
        let watch = meter.watch();
        let probe = |task: usize| {
            let (mut trial, mut meter) = (base.clone(), Meter::unlimited(watch));
            candidates[task / 2].impose(&mut trial, task.is_multiple_of(2));
            let objective = match trial.solve(limit, pivots, &mut meter)? {
                SolveStatus::AboveLimit => limit,
                _ => trial.objective(),
            };
            Ok((objective, meter.spent() as usize + 2 * trial.program().entries()))
        };
        let probes = (0..2 * candidates.len()).into_par_iter().with_max_len(1).map(probe);
        let probes: Vec<(FixedPoint, usize)> = probes.collect::<Result<_, Stopped>>()?;
        meter.spend(probes.iter().map(|probe| probe.1).sum())?;
        let score = |objectives: [FixedPoint; 2]| {
            let gains = objectives.map(|objective| {
                ((objective - now) as f64 / (limit - now).max(1) as f64).max(0.0) + LEAST_SHARE
            });
            gains[0] * gains[1]
        };
        let objectives = probes.chunks(2).map(|pair| [pair[0].0, pair[1].0]);
        let mut ranked: Vec<Split> = candidates
            .drain(..)
            .zip(objectives)
            .map(|(branch, objectives)| Split { branch, objectives })
            .collect();
        ranked.sort_by(|a, b| score(b.objectives).total_cmp(&score(a.objectives)));
        best = ranked.first().cloned();
        candidates.extend(ranked.into_iter().map(|split| split.branch));
    }
    Ok(best)
}

/// Free links whose values are near ½, the longer first.
fn links(relaxation: &Relaxation, count: usize) -> Vec<Branch> {
    let free = relaxation.used().filter(|(link, _)| link.usage == Usage::Free);
    let mut scored: Vec<(f64, [Node; 2])> = free
        .map(|(link, value)| {
            let fractionality = value.min(1.0 - value).max(TOLERANCE);
            (fractionality * (link.length.0.abs() as f64 + 1.0).sqrt(), link.ends)
        })
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(count).map(|(_, ends)| Branch::Link(ends)).collect()
}

/// Sets of the cuts in hand whose borders weigh about 3, the larger first.
fn cliques(relaxation: &Relaxation) -> Vec<Arc<Cut>> {
    let (size, support) = (relaxation.size(), relaxation.support());
    let mut scored = Vec::new();
    for row in relaxation.rows().iter().filter(|row| row.age == 0) {
        let teeth = (0..row.cut.teeth()).map(|tooth| Label::half(tooth, 0) ^ Label::half(tooth, 1));
        for sets in teeth.chain([Label::HANDLE]) {
            let within = row.cut.as_parity().filter(|(_, label)| label.meets(sets));
            let Some(clique) =
                Cut::parity(size, 0, within.map(|(nodes, _)| (nodes, Label::HANDLE)))
            else {
                continue;
            };
            let mut border = 0.0;
            clique.for_each_edge(&support.graph, |edge, _| border += support.edges[edge].value);
            if (border - 3.0).abs() < 0.7 && clique.extent() > 2 {
                scored.push((
                    (1.0 - (border - 3.0).abs()) * (clique.extent() as f64).sqrt().sqrt().sqrt(),
                    clique,
                ));
            }
        }
    }
    scored.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    scored.dedup_by(|a, b| a.1 == b.1);
    scored.into_iter().take(CLIQUES).map(|(_, clique)| Arc::new(clique)).collect()
}
