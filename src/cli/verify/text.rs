//! The report for a person.

use std::io::{self, IsTerminal, Write};

use tsp3opt::input::Instance;
use tsp3opt::network::{Network, Route};

use super::report::Report;
use crate::cli::input::printable;
use crate::cli::wording::{MARGIN, open_route, rounded_up, tour_length, write_tour};

pub fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Report { instance: Instance { network, description, .. }, file, outcome, seconds } = report;
    writeln!(out, "{}: {}", printable(network.name()), printable(description))?;
    let proved = match outcome {
        Ok(proved) => proved,
        Err(rejection) => {
            return writeln!(out, "{:MARGIN$}does not hold: {file}, {rejection}", "verdict");
        }
    };
    let verdict = match proved.share {
        None => "holds: the tour is optimal".into(),
        Some(share) => format!(
            "holds on rounded lengths: no tour is shorter by more than {} of the length",
            rounded_up(share)
        ),
    };
    let routed = report.routed(proved.route);
    let (cuts, subproblems) = (proved.cuts, proved.subproblems);
    let rows = [
        ("route", route(network, proved.route)),
        ("length", tour_length(&routed, proved.tour.nodes(), proved.length)),
        ("verdict", verdict),
        ("checked", format!("cuts: {cuts}, subproblems: {subproblems}, {seconds:.3} s")),
    ];
    rows.iter().try_for_each(|(heading, text)| writeln!(out, "{heading:MARGIN$}{text}"))?;
    write_tour(out, &routed.network, proved.tour.nodes(), io::stdout().is_terminal())
}

fn route(network: &Network, route: Route) -> String {
    let whose = if network.route() == route { "" } else { " (as the certificate states)" };
    open_route(network, route).map_or("closed".into(), |open| open + whose)
}
