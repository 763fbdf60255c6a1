//! How many 3-optimal tours random networks have (section 3.2).

use super::study::{Study, printed};
use crate::experiment::subject::Subject;
use crate::experiment::summaries::{Summaries, Summary};
use crate::experiment::{Estimate, ExperimentError, Figure, Plan, Row};

pub(in crate::experiment) static DISTINCT: Study = Study {
    name: "distinct",
    title: "Networks by their number of distinct 3-optimal tours (section 3.2)",
    notes: "\
Trials run until (3.1) is met at a tolerance of 0.001, as in the thesis, so a rare tour can go unseen.
The thesis's figures are for points in the plane; their intervals follow from its sample sizes.",
    sizes: &[13, 15, 17, 20],
    networks: |_| 10_000,
    trials: 10_000,
    literal: true,
    measure,
    rows,
};

const BINS: [&str; 5] = ["1", "2", "3", "4", "5+"];

/// The thesis's networks in each bin.
const THESIS: [(usize, [u64; 5]); 4] = [
    (13, [184, 11, 5, 0, 0]),
    (15, [123, 30, 10, 2, 0]),
    (17, [52, 17, 8, 1, 0]),
    (20, [23, 11, 4, 2, 0]),
];

fn measure(subject: &Subject, tally: &mut Summaries) -> Result<(), ExperimentError> {
    let found = subject.three_optimal_tours()?.distinct().min(BINS.len() as u64);
    for (bin, tours) in BINS.into_iter().zip(1..) {
        tally.record(bin, subject.index, found == tours);
    }
    Ok(())
}

fn rows(_: &Plan, n: usize, tally: &Summaries) -> Vec<Row> {
    let row = |(place, bin): (usize, &str)| {
        let measured = tally.get(bin);
        let thesis = printed(&THESIS, n).map(|bins| Summary {
            count: bins.iter().sum(),
            sum: bins[place].into(),
            ..Summary::default()
        });
        Row(vec![
            ("n", Figure::Count(n as u64)),
            ("tours", Figure::Text(bin.to_owned())),
            ("networks", Figure::Count(measured.sum as u64)),
            ("share", Figure::Share(Estimate::share(measured))),
            ("thesis_networks", thesis.map(|summary| summary.sum as u64).into()),
            ("thesis_share", thesis.map(Estimate::share).map_or(Figure::Absent, Figure::Share)),
        ])
    };
    BINS.into_iter().enumerate().map(row).collect()
}
