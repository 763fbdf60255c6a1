//! How often a method stops without the optimum (sections 1.4 and 3.2).

use std::ops::ControlFlow;

use super::stopping::Estimator;
use super::study::Study;
use crate::experiment::subject::{Subject, accelerated, systematic};
use crate::experiment::summaries::Summaries;
use crate::experiment::{Calibrated, Estimate, ExperimentError, Figure, Plan, Row};
use crate::network::Length;
use crate::solve::{Method, Options, Search, Tally, solve};
use crate::tour::Tour;

pub(in crate::experiment) static CALIBRATION: Study = Study {
    name: "calibration",
    title: "How often a method stops without the proved optimum (sections 1.4 and 3.2)",
    notes: "\
nominal: the tolerance, which the rule takes for its chance of a miss. The thesis's is 0.001.
thesis: (3.2). frequency: an unseen optimum is as likely as the shortest tour seen. good-turing: the
  unseen share of all tours. The rules of a method read the same trials.
capped: the networks on which the limit on trials came before the rule.",
    sizes: &[13, 20, 50],
    networks: |n| if n <= 20 { 2000 } else { 200 },
    trials: 2000,
    literal: false,
    measure,
    rows,
};

/// Each estimate at several tolerances, so that the rules can be compared at equal cost.
const RULES: [(Estimator, f64); 7] = [
    (Estimator::Thesis, 1e-3),
    (Estimator::Thesis, 1e-6),
    (Estimator::Frequency, 1e-3),
    (Estimator::Frequency, 1e-6),
    (Estimator::Frequency, 1e-9),
    (Estimator::GoodTuring, 0.05),
    (Estimator::GoodTuring, 0.02),
];

/// A row of the table: a method, and its stopping rule if it has one.
#[derive(Clone, Copy)]
struct Arm(Calibrated, Option<(Estimator, f64)>);

/// Where an arm stopped on one network.
#[derive(Clone, Copy)]
struct Ending {
    best: Length,
    trials: u64,
    capped: bool,
}

impl Calibrated {
    fn search(self, literal: bool) -> Option<Search> {
        match self {
            Self::ThreeOpt => Some(systematic(literal)),
            Self::Accelerated => Some(accelerated(literal)),
            Self::Auto => None,
        }
    }

    fn name(self) -> &'static str {
        self.search(false).map_or(Method::Auto, Method::Thesis).name()
    }

    fn arms(self) -> Vec<Arm> {
        match self {
            Self::Auto => vec![Arm(self, None)],
            _ => RULES.map(|rule| Arm(self, Some(rule))).to_vec(),
        }
    }
}

impl Arm {
    fn key(self, measurement: &str) -> String {
        let rule =
            self.1.map(|(estimator, tolerance)| format!(" {} {tolerance:e}", estimator.name()));
        format!("{}{} {measurement}", self.0.name(), rule.unwrap_or_default())
    }
}

/// A method's shortest tour, whether it proved that optimal, and the ending of each of its arms.
struct Run {
    best: Tour,
    proved: bool,
    endings: Vec<Ending>,
}

fn measure(subject: &Subject, tally: &mut Summaries) -> Result<(), ExperimentError> {
    let Plan { methods, literal, .. } = subject.plan;
    let run = |method: &Calibrated| match method.search(*literal) {
        Some(search) => run_under_every_rule(subject, search),
        None => run_default(subject),
    };
    let runs: Vec<Run> = methods.iter().map(run).collect::<Result<_, _>>()?;
    let lead = runs.iter().min_by_key(|run| (subject.length(&run.best), !run.proved));
    let lead = lead.expect("the plan has a method");
    let optimum =
        if lead.proved { lead.best.clone() } else { subject.optimum(lead.best.clone())? };
    let optimum = subject.length(&optimum);

    let arms = methods.iter().flat_map(|method| method.arms());
    for (arm, ending) in arms.zip(runs.iter().flat_map(|run| &run.endings)) {
        tally.record(&arm.key("missed"), subject.index, ending.best > optimum);
        tally.record(&arm.key("trials"), subject.index, ending.trials);
        tally.record(&arm.key("capped"), subject.index, ending.capped);
    }
    Ok(())
}

fn run_default(subject: &Subject) -> Result<Run, ExperimentError> {
    let options = Options { seed: subject.plan.seed, ..Options::default() };
    let solution = solve(subject.graph.network(), &options, subject.watch.observer)?;
    let best = Tour::trusted(solution.tour);
    let ending = Ending { best: subject.length(&best), trials: solution.trials, capped: false };
    Ok(Run { best, proved: solution.optimal, endings: vec![ending] })
}

fn run_under_every_rule(subject: &Subject, search: Search) -> Result<Run, ExperimentError> {
    let (mut sample, mut singletons) = (Tally::new(1, subject.graph.size()), 0);
    let mut endings = [None; RULES.len()];
    subject.trials(search, |trial| {
        match sample.add(trial.key, trial.tour) {
            1 => singletons += 1,
            2 => singletons -= 1,
            _ => {}
        }
        let (best, ..) = sample.shortest().next().expect("a trial was just added");
        let trials = sample.trials();
        for (ending, (estimator, tolerance)) in endings.iter_mut().zip(RULES) {
            let is_met = ending.is_none() && estimator.is_met(&sample, singletons, tolerance);
            if is_met || trials == subject.plan.trials {
                ending.get_or_insert(Ending { best, trials, capped: !is_met });
            }
        }
        match endings.iter().all(Option::is_some) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })?;
    let (_, best) = sample.into_shortest().next().expect("the plan has a trial");
    Ok(Run { best, proved: false, endings: endings.into_iter().flatten().collect() })
}

fn rows(plan: &Plan, n: usize, tally: &Summaries) -> Vec<Row> {
    let row = |arm @ Arm(method, rule): Arm| {
        let [missed, trials, capped] =
            ["missed", "trials", "capped"].map(|m| tally.get(&arm.key(m)));
        Row(vec![
            ("n", Figure::Count(n as u64)),
            ("method", Figure::Text(method.name().to_owned())),
            ("rule", rule.map_or(Figure::Absent, |rule| Figure::Text(rule.0.name().to_owned()))),
            ("nominal", rule.map_or(Figure::Absent, |rule| Figure::Number(Estimate::bare(rule.1)))),
            ("misses", Figure::Count(missed.sum as u64)),
            ("miss_rate", Figure::Share(Estimate::share(missed))),
            ("trials", Figure::Number(Estimate::mean(trials, 1.0))),
            ("capped", rule.map(|_| capped.sum as u64).into()),
            ("first_miss", missed.witness().into()),
        ])
    };
    plan.methods.iter().flat_map(|method| method.arms()).map(row).collect()
}
