//! The time for one tour, systematic against accelerated (sections 3.2 and 3.3).

use super::study::{NANOSECONDS, Study, printed};
use crate::experiment::subject::{Subject, accelerated, systematic};
use crate::experiment::summaries::Summaries;
use crate::experiment::{Estimate, ExperimentError, Figure, Plan, Row};
use crate::solve::Search;

pub(in crate::experiment) static TIMING: Study = Study {
    name: "timing",
    title: "Time for one tour, systematic against accelerated (sections 3.2 and 3.3)",
    notes: "\
literal: the thesis's own loops. pruned: the search that `solve` runs, with the same guarantee.
speedup: over the literal systematic search. The thesis ran FORTRAN on a Control Data 6400.",
    sizes: &[10, 15, 20, 30, 40, 48, 50, 100],
    networks: |n| if n <= 50 { 100 } else { 20 },
    trials: 20,
    literal: true,
    measure,
    rows,
};

struct Method {
    name: &'static str,
    search: fn(bool) -> Search,
    /// The thesis's milliseconds by n.
    thesis: &'static [(usize, u32)],
}

#[rustfmt::skip]
const METHODS: [Method; 2] = [
    Method {
        name: "systematic",
        search: systematic,
        thesis: &[
            (8, 22), (10, 50), (12, 99), (13, 132), (14, 159), (15, 223), (16, 277), (18, 432),
            (20, 620), (22, 854), (24, 1200), (30, 2410), (36, 5010), (42, 8160), (48, 11300),
        ],
    },
    Method {
        name: "accelerated",
        search: accelerated,
        thesis: &[
            (10, 25), (15, 85), (20, 190), (25, 330), (30, 550), (35, 830), (40, 1100), (45, 1200),
            (50, 1400),
        ],
    },
];

impl Method {
    fn key(&self, literal: bool) -> String {
        format!("{} {} nanoseconds", self.name, if literal { "literal" } else { "pruned" })
    }

    fn time(&self, literal: bool, tally: &Summaries) -> Estimate {
        Estimate::mean(tally.get(&self.key(literal)), NANOSECONDS)
    }

    fn thesis_seconds(&self, n: usize) -> Option<f64> {
        printed(self.thesis, n).map(|milliseconds| f64::from(milliseconds) / 1e3)
    }
}

fn measure(subject: &Subject, tally: &mut Summaries) -> Result<(), ExperimentError> {
    for method in &METHODS {
        for literal in [true, false] {
            let (_, nanoseconds) = subject.timed_trials((method.search)(literal))?;
            tally.record(&method.key(literal), subject.index, nanoseconds);
        }
    }
    Ok(())
}

fn rows(_: &Plan, n: usize, tally: &Summaries) -> Vec<Row> {
    let baseline = &METHODS[0];
    let row = |method: &Method| {
        let literal = method.time(true, tally);
        let thesis = method.thesis_seconds(n);
        let thesis_speedup = baseline.thesis_seconds(n).zip(thesis).map(|(slow, fast)| slow / fast);
        Row(vec![
            ("n", Figure::Count(n as u64)),
            ("method", Figure::Text(method.name.to_owned())),
            ("literal", Figure::Seconds(literal)),
            (
                "speedup",
                Figure::Speed(Estimate::bare(baseline.time(true, tally).value / literal.value)),
            ),
            ("pruned", Figure::Seconds(method.time(false, tally))),
            ("thesis", thesis.map(Estimate::bare).map_or(Figure::Absent, Figure::Seconds)),
            (
                "thesis_speedup",
                thesis_speedup.map(Estimate::bare).map_or(Figure::Absent, Figure::Speed),
            ),
        ])
    };
    METHODS.iter().map(row).collect()
}
