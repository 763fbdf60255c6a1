//! How a report for a person puts a tour, a bound and a proof.

use std::io::{self, Write};

use tsp3opt::input::{Instance, Travel, Unit};
use tsp3opt::network::{Distance, Metric, Network, Node, Route};

use crate::cli::input::printable;

/// The width of a report's headings.
pub const MARGIN: usize = 9;
const WIDTH: usize = 80;
/// The most lines of a tour that a terminal is shown.
const BRIEF_LINES: usize = 12;
/// A tour of up to this many nodes, such as a day's round, is shown whole however long its names.
const WHOLE_NODES: usize = 100;

/// A node's name, or its number if it has none.
pub fn name(network: &Network, node: Node) -> String {
    match network.labels().map(|labels| &labels[node.index()]) {
        Some(label) if !label.is_empty() => printable(label).into_owned(),
        _ => network.number(node).to_string(),
    }
}

/// Writes the row `tour`, wrapped, and cut short if it is to be `brief`.
pub fn write_tour(
    out: &mut impl Write,
    network: &Network,
    tour: &[Node],
    brief: bool,
) -> io::Result<()> {
    // Names read as an itinerary, which ends where it began.
    let returns = network.labels().is_some() && !network.route().is_open() && tour.len() > 1;
    write_nodes(out, "tour", network, tour, tour.first().filter(|_| returns), brief)
}

/// Writes the row `tour` and, if nodes may be passed again, the row `walk`.
pub fn write_route(
    out: &mut impl Write,
    instance: &Instance,
    tour: &[Node],
    brief: bool,
) -> io::Result<()> {
    write_tour(out, &instance.network, tour, brief)?;
    let walk = instance.walk(tour);
    walk.map_or(Ok(()), |walk| write_nodes(out, "walk", &instance.network, &walk, None, brief))
}

fn write_nodes(
    out: &mut impl Write,
    heading: &str,
    network: &Network,
    tour: &[Node],
    back: Option<&Node>,
    brief: bool,
) -> io::Result<()> {
    let (brief, named) = (brief && tour.len() > WHOLE_NODES, network.labels().is_some());
    let (mut column, mut lines) = (MARGIN, 1);
    write!(out, "{heading:MARGIN$}")?;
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

/// A tour's length. If that has a unit, it comes after the time and distance as a driver reads them.
pub fn tour_length(instance: &Instance, tour: &[Node], length: Distance) -> String {
    for_a_driver(instance, instance.travel_along(tour), length)
}

/// The same for any other length, such as a bound or a gain.
pub fn amount(instance: &Instance, length: Distance) -> String {
    for_a_driver(instance, instance.unit().map(|unit| Travel::of(length.as_f64(), unit)), length)
}

fn for_a_driver(instance: &Instance, travel: Option<Travel>, length: Distance) -> String {
    let Some((travel, unit)) = travel.zip(instance.unit()) else { return length.to_string() };
    let (rounded, exact) = (travel.to_string(), format!("{length} {}", unit.symbol()));
    if rounded == exact { exact } else { format!("{rounded} ({exact})") }
}

/// What a lower bound says about a tour of this length.
pub fn bound_sentence(
    instance: &Instance,
    length: Distance,
    bound: Distance,
    is_optimal: bool,
) -> String {
    let (gap, bound) = (gap_percent(length, bound), amount(instance, bound));
    match gap {
        // A bound on real lengths is lowered by their rounding, even beside a proof.
        _ if is_optimal => format!("{bound}, and the tour is optimal"),
        Some(gap) => format!("{bound}, so the tour is at most {gap:.2} % above the optimum"),
        None => format!("no tour is shorter than {bound}"),
    }
}

/// How far a length is above a bound, rounded up to two decimals so that "at most" stays true.
/// There is no share of a bound that is not positive.
pub fn gap_percent(length: Distance, bound: Distance) -> Option<f64> {
    let excess = length.as_f64() - bound.as_f64();
    if excess <= 0.0 {
        return Some(0.0);
    }
    (bound.as_f64() > 0.0).then(|| (excess / bound.as_f64() * 1e4).ceil() / 100.0)
}

/// `None` if the route is closed.
pub fn open_route(network: &Network, route: Route) -> Option<String> {
    let end = |node: Option<Node>| node.map_or("any node".into(), |node| name(network, node));
    route.is_open().then(|| format!("open, from {} to {}", end(route.start()), end(route.end())))
}

/// A number to three significant digits.
pub fn three_digits(value: f64) -> String {
    let rounded: f64 = format!("{value:.2e}").parse().unwrap_or(value);
    if rounded > 0.0 && rounded < 1e-5 { format!("{rounded:e}") } else { rounded.to_string() }
}

/// To two digits, and no less than it is.
pub fn rounded_up(value: f64) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let unit = 10_f64.powf(value.log10().floor() - 1.0);
    format!("{:.1e}", (value / unit).ceil() * unit)
}

/// The unit that is known to follow a length, with a space before it.
pub fn unit_suffix(instance: &Instance) -> String {
    let is_km = matches!(instance.network.points(), Some((Metric::GreatCircle, _)));
    let unit = instance.unit().or(is_km.then_some(Unit::Kilometres));
    unit.map(|unit| format!(" {}", unit.symbol())).unwrap_or_default()
}

/// Such as "3-optimal (proved)", and to within how much, if the proof is on rounded lengths.
pub fn proved(instance: &Instance, p: Option<usize>, within: Option<f64>) -> String {
    let p = p.map(|p| format!("{p}-")).unwrap_or_default();
    let within =
        within.map(|most| format!(" to within {}{}", rounded_up(most), unit_suffix(instance)));
    format!("{p}optimal (proved){}", within.unwrap_or_default())
}
