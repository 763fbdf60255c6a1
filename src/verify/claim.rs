//! What a certificate claims: its route, its tour, and that the bound makes the tour optimal.

use super::graph::Graph;
use super::lines::{Words, quoted};
use super::rejection::{Checked, require, unreadable, wrong};
use crate::network::{Distance, Network, Node, Route};
use crate::tour::Tour;

/// The network with the certificate's route, which must be the one `asked` for, if any is.
pub fn read_route(mut words: Words, network: &Network, asked: Option<Route>) -> Checked<Network> {
    let end = |words: &mut Words| match words.skip("any") {
        true => Ok(None),
        false => read_row(words, network).map(Some),
    };
    let stated = match words.word("`closed` or `open`")? {
        "closed" => Route::default(),
        "open" => {
            let route = Route::new(true, end(&mut words)?, end(&mut words)?);
            require!(route.is_open(), "an open route cannot end where it starts");
            route
        }
        word => return Err(unreadable(format!("{} is not a kind of route", quoted(word)))),
    };
    words.finish()?;
    let asked =
        asked.map_or(stated, |asked| if asked.is_open() { asked } else { Route::default() });
    require!(asked == stated, "it is for {}, not for {}", describe(stated), describe(asked));
    network.clone().with_route(stated).map_err(wrong)
}

fn describe(route: Route) -> String {
    let end =
        |end: Option<Node>| end.map_or("any node".into(), |n| format!("row {}", n.index() + 1));
    match route.is_open() {
        true => format!("an open route from {} to {}", end(route.start()), end(route.end())),
        false => "a closed tour".into(),
    }
}

/// The tour and its length. It meets the route and the fixed links, and has no missing link.
pub fn read_tour(mut words: Words, network: &Network) -> Checked<(Tour, Distance)> {
    let mut order = Vec::new();
    while words.peek().is_some() {
        order.push(read_row(&mut words, network)?);
    }
    let length = network.length_of(&order).map_err(wrong)?;
    Ok((Tour::new(order).map_err(wrong)?, length))
}

fn read_row(words: &mut Words, network: &Network) -> Checked<Node> {
    let (row, rows): (usize, _) = (words.number("a row")?, network.size());
    require!((1..=rows).contains(&row), "there is no row {row} in a network of {rows} nodes");
    Ok(Node::new(row - 1))
}

/// Checks that the tour, which is `length` long, is optimal if no tour of the graph is below
/// `bound`. Returns the lower bound, and the share by which it falls short where it is rounded.
pub fn follows(graph: &Graph, length: Distance, bound: i64) -> Checked<(Distance, Option<f64>)> {
    let Graph { network, tour, scale, .. } = *graph;
    let distance = |(from, to)| network.distance(from, to).map(Distance::as_f64);
    let links = |from| network.neighbours(from).map(move |to| (from, to));
    let distances = || tour.iter().copied().flat_map(links).filter_map(distance);
    let (own, exactly) = (length.as_f64(), Ok((length, None)));

    let (stops, mut misread) = (network.size() as f64, 0.0);
    if let Some(lost) = network.lost_digits().filter(|_| graph.size() > 3) {
        // No tour with such a link is as short, even if all its other links are the lowest.
        let is_idle =
            || own - 2.0 * stops * distances().fold(0.0, f64::min) < 0.999 * lost.value.abs();
        match network.points().filter(|_| !network.is_whole()) {
            Some((_, points)) => {
                let farthest = points.iter().flatten().fold(0.0, |most, x| x.abs().max(most));
                misread = 8.0 * f64::EPSILON * farthest * stops;
            }
            None => {
                require!(
                    network.points().is_none() && is_idle(),
                    "{lost} cannot be read exactly, and its lost digits could decide"
                );
            }
        }
    }
    if graph.size() <= 3 {
        let back: Vec<Node> = tour.iter().rev().copied().collect();
        let is_beaten = network.length_of(&back).is_ok_and(|back| back.as_f64() < own);
        require!(!is_beaten, "the tour is shorter the other way round");
        return exactly;
    } else if own == 0.0 && misread == 0.0 && distances().all(|d| d >= 0.0) {
        return exactly;
    }

    let legs = || network.legs(tour).filter_map(distance);
    let scaled = legs().map(|d| scale.length(d).map(i128::from)).sum::<Checked<i128>>()?;
    let is_exact = misread == 0.0
        && !legs().any(|d| scale.caps(d))
        && (network.is_whole() && scale.exponent == 0
            || distances().all(|d| scale.caps(d) || scale.keeps(d)));
    if is_exact && scaled <= i128::from(bound) {
        return exactly;
    } else if network.is_whole() {
        require!(is_exact, "the distances are whole, but the scale rounds them or caps the tour");
        return Err(wrong(format!("the tour's length {scaled} is above the bound {bound}")));
    }

    let lower =
        (4 * i128::from(bound) - 3 * graph.stops() as i128) as f64 / 4.0 / scale.units - misread;
    let allowed = if network.size() <= 100 { 1e-8 } else { 1e-6 };
    require!(
        own - lower <= allowed * own.abs(),
        "the tour's length {own} is above the lower bound {lower} by more than {allowed:e} of itself"
    );
    Ok((Distance::Real(lower), Some(((own - lower) / own.abs()).max(0.0))))
}
