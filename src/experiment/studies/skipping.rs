//! Speed against the share of 3-optimal tours, for each skipping rule and flag count (section 3.3).

use super::study::{NANOSECONDS, Study};
use crate::experiment::subject::{Subject, systematic};
use crate::experiment::summaries::Summaries;
use crate::experiment::{Estimate, ExperimentError, Figure, Plan, Row};
use crate::solve::{Search, Skip};

pub(in crate::experiment) static SKIPPING: Study = Study {
    name: "skipping",
    title: "Speed and share of 3-optimal tours under each skipping rule (section 3.3)",
    notes: "\
flag: how many of the shortest links at each node are flagged. speedup: over no skipping.
The thesis compared the rules on networks of 48 nodes, and found a flag count of 3 the best.",
    sizes: &[48],
    networks: |_| 200,
    trials: 20,
    literal: true,
    measure,
    rows,
};

/// A skipping rule, and its flag count if it uses flags.
#[derive(Clone, Copy)]
struct Variant(Option<Skip>, Option<usize>);

const NO_SKIPPING: Variant = Variant(None, None);

fn variants() -> impl Iterator<Item = Variant> {
    let flagged = |skip| [1, 2, 3, 4, 5, 8].map(|flag| Variant(Some(skip), Some(flag)));
    let with_flags = [Skip::Inserted, Skip::Deleted].into_iter().flat_map(flagged);
    [NO_SKIPPING].into_iter().chain(with_flags).chain([Variant(Some(Skip::Seen), None)])
}

impl Variant {
    fn name(self) -> &'static str {
        self.0.map_or("none", Skip::name)
    }

    fn key(self, measurement: &str) -> String {
        format!("{} {} {measurement}", self.name(), self.1.unwrap_or(0))
    }

    fn search(self, literal: bool) -> Search {
        let flag = self.1.unwrap_or(1);
        self.0.map_or(systematic(literal), |skip| Search::Accelerated { flag, skip, literal })
    }

    fn in_thesis(self) -> Option<&'static str> {
        match self {
            Variant(Some(Skip::Inserted), Some(3)) => Some("8 to 14 times as fast; a high share"),
            Variant(Some(Skip::Deleted), Some(3)) => {
                Some("3 times inserted's speed, 1/3 its share")
            }
            _ => None,
        }
    }
}

fn measure(subject: &Subject, tally: &mut Summaries) -> Result<(), ExperimentError> {
    subject.with_optimality_test(|is_p_optimal| {
        for variant in variants() {
            let (tours, nanoseconds) =
                subject.timed_trials(variant.search(subject.plan.literal))?;
            let three_optimal = tours.iter().filter(|tour| is_p_optimal(tour, 3)).count();
            tally.record(&variant.key("nanoseconds"), subject.index, nanoseconds);
            tally.record(&variant.key("3-optimal"), subject.index, three_optimal as u64);
        }
        Ok(())
    })
}

fn rows(plan: &Plan, n: usize, tally: &Summaries) -> Vec<Row> {
    let time =
        |variant: Variant| Estimate::mean(tally.get(&variant.key("nanoseconds")), NANOSECONDS);
    let row = |variant: Variant| {
        let share = Estimate::mean(tally.get(&variant.key("3-optimal")), plan.trials as f64);
        let speedup = time(NO_SKIPPING).value / time(variant).value;
        Row(vec![
            ("n", Figure::Count(n as u64)),
            ("skip", Figure::Text(variant.name().to_owned())),
            ("flag", variant.1.map(|flag| flag as u64).into()),
            ("time", Figure::Seconds(time(variant))),
            ("speedup", Figure::Speed(Estimate::bare(speedup))),
            ("three_optimal", Figure::Share(share.at_most(1.0))),
            (
                "thesis",
                variant.in_thesis().map_or(Figure::Absent, |said| Figure::Text(said.into())),
            ),
        ])
    };
    variants().map(row).collect()
}
