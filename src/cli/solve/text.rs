//! The report for a person.

use std::io::{self, Write};

use anstyle::Style;
use tsp3opt::solve::{Effort, Enumerate, Goal, Limit, Method, Options, Search, Skip, Stop};

use super::certificate::Saved;
use super::report::Report;
use crate::cli::input::printable;
use crate::cli::wording::{
    MARGIN, bound_sentence, name, open_route, proved, three_digits, tour_length, unit_suffix,
    write_route,
};

/// How much a terminal is shown of a list: tours, and nodes of each.
const BRIEF_TOURS: usize = 20;
const BRIEF_NODES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub colour: bool,
    /// Whether to cut long tours short.
    pub brief: bool,
}

pub fn write(out: &mut impl Write, report: &Report, look: Look) -> io::Result<()> {
    let (network, solution) = (&report.instance.network, &report.solution);
    let bold = if look.colour { Style::new().bold() } else { Style::new() };
    let (name, description) = (printable(network.name()), printable(&report.instance.description));
    writeln!(out, "{bold}{name}{bold:#}: {description}")?;
    let unit =
        if report.instance.unit().is_none() { unit_suffix(report.instance) } else { String::new() };
    let length = tour_length(report.instance, &solution.tour, solution.length);
    let rows = [
        ("route", open_route(network, network.route())),
        ("length", Some(format!("{bold}{length}{bold:#}{unit}"))),
        ("quality", Some(quality(report))),
        ("", report.proof_note()),
        ("bound", bound(report)),
        ("proof", report.certificate.as_ref().map(Saved::sentence)),
        ("method", Some(method(&report.options))),
        ("search", Some(search(report))),
        ("stopped", Some(stop(report))),
        ("estimate", estimate(report)),
    ];
    for (heading, text) in rows {
        text.map_or(Ok(()), |text| writeln!(out, "{heading:MARGIN$}{text}"))?;
    }
    write_route(out, report.instance, &solution.tour, look.brief)?;
    write_list(out, report, look.brief)
}

fn quality(report: &Report) -> String {
    let proved = |p| proved(report.instance, p, report.solution.within);
    match report.solution.p_optimal {
        _ if report.solution.optimal => proved(None),
        Some(p) => format!("{}: no exchange of up to {p} links shortens it", proved(Some(p))),
        None => match report.solution.withheld {
            Some(reason) => format!("nothing proved: {reason}"),
            None if report.solution.lower_bound.is_some() => {
                "only the bound is proved; `tsp3opt check` can test the tour".into()
            }
            None => "nothing proved; `tsp3opt check` can test the tour".into(),
        },
    }
}

fn bound(report: &Report) -> Option<String> {
    let solution = &report.solution;
    let asked = report.options.bound;
    match solution.lower_bound {
        Some(bound) => (asked || !solution.optimal)
            .then(|| bound_sentence(report.instance, solution.length, bound, solution.optimal)),
        None => asked.then(|| "none: the run ended before one was found".into()),
    }
}

fn method(options: &Options) -> String {
    let mut parts = vec![options.method.name().to_owned()];
    match (options.method, options.effort) {
        (Method::Auto, Some(Effort::Quick)) => parts.push("quick".into()),
        (Method::Auto, Some(Effort::Thorough)) => parts.push("thorough".into()),
        (Method::Thesis(search), _) => {
            match search {
                Search::Accelerated { skip: Skip::Seen, .. } => parts.push("skip seen".into()),
                Search::Accelerated { flag, skip, .. } => {
                    parts.push(format!("flag {flag}, skip {}", skip.name()));
                }
                Search::POpt { p, enumerate: Enumerate::Congruence } => {
                    parts.push(format!("p = {p}, congruence"));
                }
                Search::POpt { p, .. } => parts.push(format!("p = {p}")),
                _ => {}
            }
            parts.extend(search.is_literal().then(|| "literal".into()));
        }
        _ => {}
    }
    format!("{}, seed {}", parts.join(", "), options.seed)
}

fn search(report: &Report) -> String {
    let trials = counted(report.solution.trials, "trial");
    let distinct = counted(report.solution.distinct, "distinct tour");
    format!("{trials}, {distinct}, {:.3} s", report.seconds)
}

fn stop(report: &Report) -> String {
    let Report { options, solution, .. } = report;
    let unproved = solution.unproved.map(|cause| format!("not proved: {cause}"));
    let reason = match (solution.stop, options.limit) {
        (Stop::Rule, _) => return "the stopping rule was met".into(),
        (Stop::Proved, _) => "nothing shorter exists",
        (Stop::Effort, _) if solution.withheld.is_some() => "the search ended without a proof",
        (Stop::Effort, _) if options.method == Method::Exact => {
            unproved.as_deref().unwrap_or("the search ended without a proof")
        }
        (Stop::Effort, _) if options.target.is_some() => "the effort was spent short of the target",
        (Stop::Effort, _) if options.effort == Some(Effort::Thorough) => "the effort was spent",
        (Stop::Effort, _) => "the effort was spent; --effort thorough tries harder",
        (Stop::Target, _) => "the target was reached",
        (Stop::Time, _) => "at the time limit",
        (Stop::Interrupt, _) => "interrupted",
        (Stop::Trials, Limit::Exactly(_)) => "after the trials asked for",
        (Stop::Trials, Limit::AtMost(_)) => "at --max-trials",
        _ => "at the default cap on work, which --max-trials or --time-limit lifts",
    };
    let Some(needed) = solution.trials_needed.filter(|&needed| solution.trials < needed) else {
        return reason.into();
    };
    let lack = match solution.trials {
        0 => "no trial was finished".into(),
        _ => format!("it now calls for {needed} trials"),
    };
    format!("{reason}\n{:MARGIN$}the stopping rule was not met: {lack}", "")
}

fn estimate(report: &Report) -> Option<String> {
    let miss = three_digits(report.solution.miss_probability?);
    let missed = match report.options.rule.goal() {
        Goal::All => "a tour",
        _ if report.solution.optimal => return None,
        _ => "the optimum",
    };
    let whose = if report.options.rule.is_by_frequency() { "a frequency" } else { "the thesis's" };
    Some(format!("{miss} that {missed} was missed ({whose} estimate, not a guarantee)"))
}

fn write_list(out: &mut impl Write, report: &Report, brief: bool) -> io::Result<()> {
    let (network, tours) = (&report.instance.network, &report.solution.tours);
    let Some(width) = tours.iter().map(|listed| listed.length.to_string().len().max(6)).max()
    else {
        return Ok(());
    };
    let (rows, nodes) = if brief { (BRIEF_TOURS, BRIEF_NODES) } else { (usize::MAX, usize::MAX) };
    let between = if network.labels().is_some() { " → " } else { " " };
    writeln!(out, "\nrank  {:>width$}   count  tour", "length")?;
    for (listed, rank) in tours.iter().take(rows).zip(1..) {
        write!(out, "{rank:>4}  {:>width$}  {:>6} ", listed.length.to_string(), listed.count)?;
        for (place, &node) in listed.tour.iter().take(nodes).enumerate() {
            write!(out, "{}{}", if place == 0 { " " } else { between }, name(network, node))?;
        }
        writeln!(out, "{}", if listed.tour.len() > nodes { " …" } else { "" })?;
    }
    if tours.len() > rows {
        writeln!(out, "… and {} more; --json gives them all", tours.len() - rows)?;
    }
    if (tours.len() as u64) < report.solution.distinct.min(report.options.top as u64) {
        writeln!(out, "The other tours need a missing link, or were too many to keep.")?;
    }
    Ok(())
}

fn counted(count: u64, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
