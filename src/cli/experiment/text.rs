//! An experiment's table as text for people.

use std::io::{self, Write};

use tsp3opt::experiment::{Estimate, Experiment, Figure, Plan, Report};

use crate::cli::wording::three_digits;

pub fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let (plan, rows) = (report.plan(), report.rows());
    writeln!(out, "{}\n{}\n", plan.experiment.title(), settings(plan))?;
    let Some(first) = rows.first() else { return Ok(()) };
    let mut lines = vec![String::new(); rows.len() + 1];
    for (place, (name, _)) in first.columns().iter().enumerate() {
        let figures = rows.iter().map(|row| &row.columns()[place].1);
        lines.iter_mut().zip(column(name, figures)).for_each(|(line, cell)| *line += &cell);
    }
    lines.iter().try_for_each(|line| writeln!(out, "{}", line.trim_end()))?;
    writeln!(out, "\nBrackets hold 95 % confidence intervals.\n{}", plan.experiment.notes())
}

fn settings(plan: &Plan) -> String {
    let Plan { kind, seed, trials, .. } = plan;
    let groups = plan.samples.chunk_by(|a, b| a.networks == b.networks).map(|samples| {
        let sizes: Vec<String> = samples.iter().map(|sample| sample.n.to_string()).collect();
        format!("{} at n = {}", samples[0].networks, sizes.join(", "))
    });
    let search = if plan.literal { "literal" } else { "pruned" };
    let trials = match plan.experiment {
        Experiment::Timing => format!("{trials} trials"),
        Experiment::Skipping => format!("{trials} {search} trials"),
        _ => format!("at most {trials} {search} trials"),
    };
    let samples = groups.collect::<Vec<_>>().join("; ");
    format!("Networks: {samples} ({kind}, seed {seed}, {trials} each)")
}

/// The heading and each figure, padded to one width. Words go left and numbers right.
fn column<'a>(name: &str, figures: impl Iterator<Item = &'a Figure> + Clone) -> Vec<String> {
    let has_words = figures.clone().any(|figure| matches!(figure, Figure::Text(_)));
    let heading = (name.to_owned(), String::new());
    let cells: Vec<(String, String)> = [heading].into_iter().chain(figures.map(shown)).collect();
    let values = cells.iter().map(|cell| cell.0.chars().count()).max().unwrap_or(0);
    let intervals = cells.iter().map(|cell| cell.1.chars().count()).max().unwrap_or(0);
    let pad = |(value, interval): (String, String)| match has_words {
        true => format!("{value:<values$}  "),
        false => format!("{value:>values$}{interval:<intervals$}  "),
    };
    cells.into_iter().map(pad).collect()
}

/// A figure's value and its interval.
fn shown(figure: &Figure) -> (String, String) {
    match figure {
        Figure::Text(text) => (text.clone(), String::new()),
        Figure::Count(count) => (count.to_string(), String::new()),
        Figure::Share(share) => scaled(share, 100.0, " %"),
        Figure::Number(number) => scaled(number, 1.0, ""),
        Figure::Speed(ratio) => scaled(ratio, 1.0, "×"),
        Figure::Seconds(time) if time.value < 1e-3 => scaled(time, 1e6, " µs"),
        Figure::Seconds(time) if time.value < 1.0 => scaled(time, 1e3, " ms"),
        Figure::Seconds(time) => scaled(time, 1.0, " s"),
        _ => ("-".to_owned(), String::new()),
    }
}

fn scaled(estimate: &Estimate, factor: f64, unit: &str) -> (String, String) {
    let digits = |number: f64| three_digits(number * factor);
    let interval =
        estimate.interval.map(|[low, high]| format!(" [{}, {}]", digits(low), digits(high)));
    (digits(estimate.value) + unit, interval.unwrap_or_default())
}
