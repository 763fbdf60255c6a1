//! Reads a TSP, ATSP or HCP problem.

use std::collections::HashMap;

use super::sections::{Document, Entry, words};
use super::{edges, weights};
use crate::input::error::{ReadError, Result};
use crate::input::instance::weight_types::{decimal_degrees, metric_named};
use crate::input::instance::{Frame, Instance, checks, doubts};
use crate::input::options::ReadOptions;
use crate::input::text::{Numbers, length_before};
use crate::message::{Message, Place, Setting, Warning, WarningKind, quoted};
use crate::network::{MAX_NODES, Metric, Network, Node, Point};

/// How many of other programs' keywords are named.
const MOST_SETTINGS: usize = 12;

pub fn read(text: &str, options: &ReadOptions) -> Result<Instance> {
    let document = Document::parse(text)?;
    let name = document.get("NAME").map_or("", |entry| entry.value);
    let outcome = Numbers::with(options.decimal, |numbers| problem(&document, options, numbers));
    let (mut instance, _) = outcome.map_err(|error| error.named(name))?;
    instance.network = instance.network.with_name(name);
    Ok(instance)
}

fn problem(document: &Document, options: &ReadOptions, numbers: &mut Numbers) -> Result<Instance> {
    check_type(document)?;
    let complete = complete(document, options, numbers)?;
    let mut instance = match (document.get("EDGE_DATA_SECTION"), complete) {
        (Some(section), None) => edges::read(document, section, None, options, numbers)?,
        (Some(section), Some(mut complete)) => {
            let mut sparse =
                edges::read(document, section, Some(&complete.network), options, numbers)?;
            let points = complete.network.points().map(|(_, points)| points.to_vec());
            sparse.is_measured = points.is_some();
            sparse.warn_of(complete.take_warnings());
            sparse.warn_of(doubts::rounding(&complete.network));
            (sparse.frame, sparse.display) = (complete.frame, complete.display.or(points));
            sparse
        }
        (None, Some(complete)) => complete,
        (None, None) if document.has_type("HCP") => {
            return Err(ReadError::malformed("EDGE_DATA_SECTION is missing"));
        }
        (None, None) => return Err(ReadError::malformed("NODE_COORD_SECTION is missing")),
    };
    if let Some(section) = document.get("FIXED_EDGES_SECTION") {
        let is_directed = document.has_directed_fixed_edges();
        let network = if is_directed { instance.network.one_way() } else { instance.network };
        instance.network = with_fixed_links(network, section)?;
        let count = instance.network.fixed_links().len();
        if count > 0 {
            instance.note(&format!("{count} fixed link{}", if count == 1 { "" } else { "s" }));
        }
    }
    if let Some(lost) = numbers.lost.take() {
        instance.network = instance.network.with_lost_digits(lost);
    }
    for &(line, setting) in document.settings.iter().take(MOST_SETTINGS) {
        let message =
            format!("{} was not used: this is one tour through all the nodes", quoted(setting));
        instance.warn(Warning::new(WarningKind::UnusedData, message).at(Place::line(line)));
    }
    if document.has_type("TSP") && !instance.network.is_symmetric() {
        let warning = "TYPE is TSP, but the matrix is not symmetric; it is solved as ATSP";
        instance.warn(Warning::new(WarningKind::NotSymmetric, warning));
    }
    Ok(instance)
}

/// The network of the coordinates or the weights, if there are any.
fn complete(
    document: &Document,
    options: &ReadOptions,
    numbers: &mut Numbers,
) -> Result<Option<Instance>> {
    let weight_type = document.get("EDGE_WEIGHT_TYPE");
    let explicit = weight_type.is_none_or(|entry| entry.word().eq_ignore_ascii_case("EXPLICIT"));
    let (coordinates, has_edges) =
        (document.get("NODE_COORD_SECTION"), document.get("EDGE_DATA_SECTION").is_some());
    let mut drawn = document.get("DISPLAY_DATA_SECTION");
    let mut instance = match (document.get("EDGE_WEIGHT_SECTION"), coordinates) {
        (Some(section), _) if explicit => {
            drawn = drawn.or(coordinates);
            weights::read(document, section, options, numbers)?
        }
        _ if explicit && has_edges => return Ok(None),
        _ if explicit && weight_type.is_some() => {
            return Err(ReadError::malformed("EDGE_WEIGHT_SECTION is missing"));
        }
        (_, Some(section)) => points(document, section, options.metric, numbers)?,
        (_, None) => return Ok(None),
    };
    // Where the nodes are drawn does not count.
    let lost = numbers.lost.clone();
    if let Some(section) = drawn {
        instance.is_scaled = false;
        (instance.frame, instance.display) =
            (Frame::Plane, Some(display(section, &instance.network, numbers)?));
    }
    numbers.lost = lost;
    Ok(Some(instance))
}

fn check_type(document: &Document) -> Result<()> {
    let refuse = |entry: Entry, cause: String| Err(ReadError::unsupported(cause).at(entry.line));
    if let Some(entry) = document.get("TYPE") {
        match entry.word().to_ascii_uppercase().as_str() {
            "TSP" | "ATSP" | "STSP" | "HCP" | "" => {}
            "TOUR" => return refuse(entry, "TYPE is TOUR: this is a tour, not a network".into()),
            other => {
                return refuse(
                    entry,
                    format!("TYPE {other} is not supported, only TSP, ATSP and HCP"),
                );
            }
        }
    }
    let foreign = ["DEMAND_SECTION", "DEPOT_SECTION"];
    match foreign.into_iter().find_map(|keyword| document.get(keyword)) {
        Some(entry) => refuse(entry, format!("{} is not part of a plain TSP", entry.keyword)),
        None => Ok(()),
    }
}

fn points(
    document: &Document,
    section: Entry,
    chosen: Option<Metric>,
    numbers: &mut Numbers,
) -> Result<Instance> {
    let own = document.get("EDGE_WEIGHT_TYPE").map(|entry| {
        let is_exact = entry.word().eq_ignore_ascii_case("EXACT_2D");
        metric_named(if is_exact { "EUC_2D" } else { entry.word() }).ok_or_else(|| {
            let cause = format!("EDGE_WEIGHT_TYPE {} is not supported; give ", entry.word());
            ReadError::unsupported(Message::new(cause).then(Setting::named("metric")))
                .at(entry.line)
        })
    });
    let own = if chosen.is_some() { own.and_then(Result::ok) } else { own.transpose()? };
    let metric = chosen.or(own.map(|(metric, _)| metric)).ok_or_else(|| {
        let cause = Message::new("EDGE_WEIGHT_TYPE is missing; add it, or give ");
        ReadError::ambiguous(cause.then(Setting::named("metric")))
    })?;
    let (ids, mut points) = nodes(section, own.map(|(_, axes)| axes), numbers)?;
    if let Some(size) = document.dimension()?.filter(|&size| size != points.len()) {
        return Err(
            section.fault(format!("DIMENSION is {size} and {} nodes were found", points.len()))
        );
    }
    let was_geo = matches!(own, Some((Metric::Geo, _)));
    let are_decimal = was_geo && doubts::has_too_many_minutes(&points);
    if was_geo && metric != Metric::Geo && !are_decimal {
        points.iter_mut().for_each(|point| *point = point.map(decimal_degrees));
    }
    let line_of = |index| section.lines().nth(index).map_or(section.line, |(line, _)| line);
    if let Some(index) = checks::first_repeat(&ids) {
        return Err(
            ReadError::malformed(format!("node {} is given twice", ids[index])).at(line_of(index))
        );
    }
    let frame = match metric {
        Metric::Geo => Frame::DegreesMinutes,
        Metric::GreatCircle | Metric::Geom => {
            checks::on_the_globe(&points).map_err(|(index, error)| error.at(line_of(index)))?;
            Frame::Degrees
        }
        _ if was_geo || matches!(own, Some((Metric::Geom, _))) => Frame::Degrees,
        _ => Frame::Plane,
    };
    let is_scalable = frame == Frame::Plane && !matches!(metric, Metric::Xray1 | Metric::Xray2);
    let scale = document.scale()?.filter(|_| chosen.is_none());
    let factor = scale.filter(|_| is_scalable);
    let display = factor.map(|_| points.clone());
    let network = match factor {
        Some(factor) => Network::from_scaled_points(metric, points, factor)?,
        None => Network::from_points(metric, points)?,
    };
    let mut instance = Instance::new(network.with_numbers(ids)?, frame);
    (instance.is_scaled, instance.display) = (display.is_some(), display);
    factor.into_iter().for_each(|factor| instance.note(&format!("SCALE {factor}")));
    if scale != factor {
        let warning =
            "SCALE was not applied: as in LKH, GEO, GEOM and XRAY distances are not scaled";
        instance.warn(Warning::new(WarningKind::UnusedData, warning));
    }
    if are_decimal && metric == Metric::Geo {
        let words = "GEO takes the decimals as minutes, but many are past 59; \
                     if these are decimal degrees, give ";
        let message = Message::new(words).then(Setting::choice("metric", "great-circle"));
        instance.warn(Warning::new(WarningKind::DegreesAsMinutes, message));
    } else if are_decimal {
        instance.note("decimal degrees");
    }
    Ok(instance)
}

/// The lines of a section of coordinates, each a node's number and `axes` coordinates.
fn nodes(
    section: Entry,
    mut axes: Option<usize>,
    numbers: &mut Numbers,
) -> Result<(Vec<i64>, Vec<Point>)> {
    let (mut ids, mut points) = (Vec::new(), Vec::new());
    for (line, content) in section.lines() {
        let fault = |cause: String| ReadError::malformed(cause).at(line);
        let (mut values, mut count) = ([0.0; 4], 0);
        let mut take = |word: &str| {
            let value = numbers.read(word, line);
            values[count.min(3)] =
                value.ok_or_else(|| fault(format!("{} is not a number", quoted(word))))?;
            count += 1;
            Ok::<(), ReadError>(())
        };
        if length_before(content.as_bytes(), [b',']) < content.len()
            && words(content).nth(1).is_none()
        {
            content.split(',').filter(|word| !word.is_empty()).try_for_each(&mut take)?;
        } else {
            words(content).try_for_each(&mut take)?;
        }
        if count == 0 || (count == 1 && values[0] == -1.0) {
            continue;
        }
        let axes = *axes.get_or_insert(count.clamp(3, 4) - 1);
        if count != axes + 1 || values[0] as i64 as f64 != values[0] {
            let found = quoted(content);
            return Err(fault(format!(
                "expected a node's number and {axes} coordinates, found {found}"
            )));
        }
        if points.len() == MAX_NODES {
            return Err(ReadError::past_limit("the network", MAX_NODES, "nodes").at(line));
        }
        ids.try_reserve(1).and_then(|()| points.try_reserve(1))?;
        ids.push(values[0] as i64);
        points.push([values[1], values[2], values[3]]);
    }
    points.shrink_to_fit();
    Ok((ids, points))
}

/// The places to draw the nodes at, matched with them by number.
fn display(section: Entry, network: &Network, numbers: &mut Numbers) -> Result<Vec<Point>> {
    let (ids, points) = nodes(section, None, numbers)?;
    let size = network.size();
    if points.len() != size {
        let found = points.len();
        return Err(section.fault(format!("{} has {found} of the {size} nodes", section.keyword)));
    }
    if let Some(index) = checks::first_repeat(&ids) {
        return Err(section.fault(format!("{} gives node {} twice", section.keyword, ids[index])));
    }
    let mut numbered: Vec<_> = ids.into_iter().zip(points).collect();
    numbered.sort_by_key(|&(id, _)| id);
    // The rows of a matrix have no numbers of their own, so they take the places in order.
    if network.points().is_none() {
        return Ok(numbered.into_iter().map(|(_, point)| point).collect());
    }
    let place = |node| {
        let number = network.number(node);
        let found = numbered.binary_search_by_key(&number, |&(id, _)| id);
        let lack = |_| section.fault(format!("{} lacks node {number}", section.keyword));
        found.map(|at| numbered[at].1).map_err(lack)
    };
    Node::all(size).map(place).collect()
}

fn with_fixed_links(network: Network, section: Entry) -> Result<Network> {
    let by_number: HashMap<i64, Node> =
        Node::all(network.size()).map(|node| (network.number(node), node)).collect();
    let mut ends = Vec::new();
    for (line, word) in section.words().filter(|&(_, word)| word != "-1") {
        let node = word.parse().ok().and_then(|number| by_number.get(&number));
        ends.push(*node.ok_or_else(|| {
            ReadError::malformed(format!("a fixed edge names {}, which is no node", quoted(word)))
                .at(line)
        })?);
    }
    let (pairs, []) = ends.as_chunks() else {
        return Err(section.fault("the last fixed edge has one end only"));
    };
    Ok(network.with_fixed_links(pairs.iter().map(|&[a, b]| (a, b)).collect())?)
}
