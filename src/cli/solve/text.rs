//! The report for a person.

use std::io::{self, Write};

use anstyle::Style;
use tsp3opt::network::{Network, Node};
use tsp3opt::solve::{Effort, Enumerate, Goal, Limit, Method, Options, Search, Skip, Stop};

use super::report::Report;
use crate::cli::input::printable;
use crate::cli::rule::probability;

const MARGIN: usize = 9;
const WIDTH: usize = 80;
/// How much a terminal is shown: lines of the tour, listed tours, and nodes of each of those.
const BRIEF_LINES: usize = 12;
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
    let rows = [
        ("route", route(network)),
        ("length", Some(format!("{bold}{}{bold:#}", solution.length))),
        ("quality", Some(quality(report))),
        ("", report.proof_note()),
        ("bound", bound(report)),
        ("method", Some(method(&report.options))),
        ("search", Some(search(report))),
        ("stopped", Some(stop(report))),
        ("estimate", estimate(report)),
    ];
    for (heading, text) in rows {
        text.map_or(Ok(()), |text| writeln!(out, "{heading:MARGIN$}{text}"))?;
    }
    write_tour(out, network, &solution.tour, look.brief)?;
    write_list(out, report, look.brief)
}

fn route(network: &Network) -> Option<String> {
    let route = network.route();
    let end = |node: Option<Node>| node.map_or("any node".into(), |node| name(network, node));
    route.is_open().then(|| format!("open, from {} to {}", end(route.start()), end(route.end())))
}

fn quality(report: &Report) -> String {
    match report.solution.p_optimal {
        _ if report.solution.optimal => "optimal (proved)".into(),
        Some(p) => format!("{p}-optimal (proved): no exchange of up to {p} links shortens it"),
        None => "nothing proved; `tsp3opt check` can test the tour".into(),
    }
}

fn bound(report: &Report) -> Option<String> {
    let solution = &report.solution;
    match (solution.lower_bound, solution.gap()) {
        _ if solution.optimal => report
            .options
            .bound
            .then(|| format!("{}, so the tour is at most 0 % above the optimum", solution.length)),
        (Some(bound), Some(gap)) => {
            // Rounded up, so that "at most" stays true.
            let percent = (gap * 1e4).ceil() / 100.0;
            Some(format!("{bound}, so the tour is at most {percent:.2} % above the optimum"))
        }
        (Some(bound), None) => Some(format!("no tour is shorter than {bound}")),
        (None, _) => {
            report.options.bound.then(|| "none: the run ended before one was found".into())
        }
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
    let reason = match (solution.stop, options.limit) {
        (Stop::Rule, _) => return "the stopping rule was met".into(),
        (Stop::Proved, _) => "nothing shorter exists",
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
    let needed = options.rule.trials_needed(solution.distinct);
    if !matches!(options.method, Method::Thesis(_)) || solution.trials >= needed {
        return reason.into();
    }
    let lack = match solution.trials {
        0 => "no trial was finished".into(),
        _ => format!("it needs at least {needed} trials"),
    };
    format!("{reason}\n{:MARGIN$}the stopping rule was not met: {lack}", "")
}

fn estimate(report: &Report) -> Option<String> {
    let miss = probability(report.solution.miss_probability?);
    let missed = if report.options.rule.goal() == Goal::All { "a tour" } else { "the optimum" };
    Some(format!("{miss} that {missed} was missed (the thesis's estimate, not a guarantee)"))
}

fn write_tour(
    out: &mut impl Write,
    network: &Network,
    tour: &[Node],
    brief: bool,
) -> io::Result<()> {
    let named = network.labels().is_some();
    // Names read as an itinerary, which ends where it began.
    let back = tour.first().filter(|_| named && !network.route().is_open() && tour.len() > 1);
    let (mut column, mut lines) = (MARGIN, 1);
    write!(out, "{:MARGIN$}", "tour")?;
    for (index, &node) in tour.iter().chain(back).enumerate() {
        let arrow = if named && index > 0 { "→ " } else { "" };
        let word = name(network, node);
        let width = arrow.chars().count() + word.chars().count();
        if index > 0 && column + width >= WIDTH {
            write!(out, "\n{:MARGIN$}", "")?;
            (column, lines) = (MARGIN, lines + 1);
            if brief && lines > BRIEF_LINES && index < tour.len() {
                let left = tour.len() - index;
                return writeln!(out, "… and {left} more; --output or --json gives them all");
            }
        } else if index > 0 {
            write!(out, " ")?;
            column += 1;
        }
        write!(out, "{arrow}{word}")?;
        column += width;
    }
    writeln!(out)
}

fn write_list(out: &mut impl Write, report: &Report, brief: bool) -> io::Result<()> {
    let (network, tours) = (&report.instance.network, &report.solution.tours);
    let Some(width) = tours.iter().map(|listed| listed.length.to_string().len().max(6)).max()
    else {
        return Ok(());
    };
    let (rows, nodes) = if brief { (BRIEF_TOURS, BRIEF_NODES) } else { (usize::MAX, usize::MAX) };
    writeln!(out, "\nrank  {:>width$}   count  tour", "length")?;
    for (listed, rank) in tours.iter().take(rows).zip(1..) {
        write!(out, "{rank:>4}  {:>width$}  {:>6} ", listed.length.to_string(), listed.count)?;
        for &node in listed.tour.iter().take(nodes) {
            write!(out, " {}", network.number(node))?;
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

fn name(network: &Network, node: Node) -> String {
    match network.labels().map(|labels| &labels[node.index()]) {
        Some(label) if !label.is_empty() => printable(label).into_owned(),
        _ => network.number(node).to_string(),
    }
}

fn counted(count: u64, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
