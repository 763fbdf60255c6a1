//! The waypoints of GPX and the placemarks of KML, as cells.
//!
//! No entity is expanded but XML's own five, so a file can neither refer to another nor grow.

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use crate::input::cells::headings::ROUTE_COLUMNS;
use crate::input::cells::{Header, Sheet, Table};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::limits::MAX_NESTING;
use crate::input::options::ReadOptions;
use crate::input::readings;
use crate::input::text::trim;
use crate::message::{self, Warning, WarningKind, quoted};

/// Which points to take from a GPX file that has several kinds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Places,
    Route,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Waypoint,
    RoutePoint,
    TrackPoint,
}

#[derive(Clone)]
struct Place {
    kind: Kind,
    line: usize,
    /// Latitude and longitude as written; none for a placemark that is no point.
    positions: Vec<[String; 2]>,
    name: String,
    /// The `visit` and `node` of a route that this crate wrote.
    route: [String; 2],
}

pub fn recognises(text: &str) -> bool {
    let opening = trim(text).as_bytes();
    ["<?xml", "<!doctype", "<html", "<gpx", "<kml", "<!--"].iter().any(|tag| {
        opening.get(..tag.len()).is_some_and(|head| head.eq_ignore_ascii_case(tag.as_bytes()))
    })
}

pub fn read(text: &str, options: &ReadOptions) -> Result<Instance> {
    let (sheet, warnings) = cells(text, Wanted::Places)?;
    let mut instance = readings::read(Table::Stored(sheet), options)?;
    instance.warn_of(warnings);
    Ok(instance)
}

/// The points of one kind, and warnings about what that leaves out.
pub fn cells(text: &str, wanted: Wanted) -> Result<(Sheet, Vec<Warning>)> {
    let (all, links) = places(text)?;
    let unfollowed = links.first().map(|(line, target)| {
        // What follows a question mark may be a key.
        let target = quoted(target.split('?').next().unwrap_or_default());
        let more = if links.len() > 1 { format!(" and {} more", links.len() - 1) } else { String::new() };
        let message = format!("the places behind the NetworkLink to {target}{more} were left out, since nothing is fetched; export the map itself");
        (*line, message)
    });
    let kinds = match wanted {
        Wanted::Places => [Kind::Waypoint, Kind::RoutePoint, Kind::TrackPoint],
        Wanted::Route => [Kind::RoutePoint, Kind::Waypoint, Kind::TrackPoint],
    };
    let of_kind =
        |kind| all.iter().filter(move |place| place.kind == kind && !place.positions.is_empty());
    let kind = kinds.into_iter().find(|&kind| of_kind(kind).next().is_some());
    let kind = kind.ok_or_else(|| match &unfollowed {
        Some((line, message)) => {
            ReadError::malformed(format!("it has no places of its own: {message}")).at(*line)
        }
        None => ReadError::malformed(
            "it has no waypoints, and no placemarks with a point (addresses are not looked up)",
        ),
    })?;
    let mut taken: Vec<&Place> = of_kind(kind).collect();
    let mut warnings = Vec::from_iter(unfollowed.map(|(line, message)| {
        Warning::new(WarningKind::SkippedFeatures, message).at(message::Place::line(line))
    }));
    if let [first, _, .., last] = taken[..]
        && kind != Kind::Waypoint
        && first.positions == last.positions
    {
        taken.pop();
    }
    let shapes = all.iter().filter(|place| place.positions.is_empty()).count();
    let skipped = |what: &str, count: usize| {
        (count > 0).then(|| {
            Warning::new(WarningKind::SkippedFeatures, format!("{what} were skipped: {count}"))
        })
    };
    warnings.extend(skipped("placemarks that are not points", shapes));
    if kind == Kind::TrackPoint {
        let message = "there are no waypoints, so the points of the track were taken as the places";
        warnings.push(Warning::new(WarningKind::TrackAsPlaces, message));
    } else if kind == Kind::Waypoint {
        let known: std::collections::HashSet<_> =
            taken.iter().map(|place| &place.positions).collect();
        let others =
            of_kind(Kind::RoutePoint).filter(|place| !known.contains(&place.positions)).count();
        warnings.extend(skipped("points of a route that are not waypoints", others));
    }
    let is_own = taken.iter().all(|place| !place.route[1].is_empty());
    let mut sheet = Sheet::new("line");
    for place in taken {
        for position in &place.positions {
            let route = place.route.iter().filter(|_| is_own);
            [&place.name]
                .into_iter()
                .chain(position)
                .chain(route)
                .for_each(|cell| sheet.push_word(cell));
            sheet.end_row(place.line)?;
        }
    }
    let route = ROUTE_COLUMNS.into_iter().take(if is_own { 2 } else { 0 });
    let names = ["name", "lat", "lon"].into_iter().chain(route).map(String::from).collect();
    sheet.header = Some(Header { names, geometry: Some(([2, 1], true)) });
    Ok((sheet, warnings))
}

/// A link to another map: its line, and where it leads.
type NetworkLink = (usize, String);

fn places(text: &str) -> Result<(Vec<Place>, Vec<NetworkLink>)> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut path, mut places) = (Vec::<String>::new(), Vec::new());
    let mut links = Vec::new();
    let (mut open, mut content): (Option<(Place, usize)>, _) = (None, String::new());
    let (mut counted, mut line) = (0, 1);
    loop {
        let event = reader.read_event();
        let offset = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..offset]).count();
        counted = offset;
        let fault = |cause: String| ReadError::malformed(cause).at(line);
        let not_read = || {
            ReadError::unsupported(
                "of XML and HTML, only GPX and KML are read; save the table as CSV",
            )
        };
        match event.map_err(|error| {
            if path.is_empty() { not_read() } else { fault(format!("not valid XML: {error}")) }
        })? {
            Event::Start(tag) => {
                let name = tag.local_name().into_inner().to_ascii_lowercase();
                if path.is_empty() && !["gpx", "kml", "document"].contains(&&*name) {
                    return Err(not_read());
                } else if path.len() == MAX_NESTING {
                    return Err(
                        ReadError::past_limit("the nesting", MAX_NESTING, "levels").at(line)
                    );
                }
                if open.is_none() {
                    open =
                        begin(&name, &tag, line).map_err(fault)?.map(|place| (place, path.len()));
                }
                path.push(name);
                content.clear();
            }
            Event::End(_) => {
                let name = path.pop().unwrap_or_default();
                if name == "href" && path.iter().any(|outer| outer == "networklink") {
                    links.push((line, trim(&content).to_owned()));
                }
                let Some((place, depth)) = &mut open else { continue };
                match &*name {
                    "name" if path.len() == *depth + 1 => place.name = trim(&content).into(),
                    "coordinates" if path.last().is_some_and(|parent| parent == "point") => {
                        let mut numbers = content.split(',').map(|number| trim(number).to_owned());
                        let [east, north] = [(); 2].map(|()| numbers.next().unwrap_or_default());
                        place.positions.push([north, east]);
                    }
                    "visit" => place.route[0] = content.clone(),
                    "node" => place.route[1] = content.clone(),
                    _ => {}
                }
                places.try_reserve(1)?;
                places.extend(
                    open.take_if(|(_, depth)| *depth == path.len()).map(|(place, _)| place),
                );
            }
            Event::Text(piece) => content.push_str(&piece),
            Event::CData(piece) => content.push_str(&piece),
            Event::GeneralRef(entity) => {
                match (entity.resolve_char_ref(), resolve_xml_entity(&entity)) {
                    (Ok(Some(c)), _) => content.push(c),
                    (_, Some(piece)) => content.push_str(piece),
                    _ => {
                        return Err(fault(format!(
                            "the entity {} is not expanded; write its text instead",
                            quoted(&entity)
                        )));
                    }
                }
            }
            Event::Eof if path.is_empty() => return Ok((places, links)),
            Event::Eof => return Err(fault("the XML is cut short".into())),
            _ => {}
        }
    }
}

/// The place that an element begins, if it begins one.
fn begin(name: &str, tag: &BytesStart, line: usize) -> std::result::Result<Option<Place>, String> {
    let kind = match name {
        "wpt" | "placemark" => Kind::Waypoint,
        "rtept" => Kind::RoutePoint,
        "trkpt" => Kind::TrackPoint,
        _ => return Ok(None),
    };
    let attribute = |key: &str| match tag.try_get_attribute(key) {
        Ok(Some(attribute)) => Ok(attribute.value.into_owned()),
        _ => Err(format!("this <{name}> has no {key}")),
    };
    let positions =
        if name == "placemark" { Vec::new() } else { vec![[attribute("lat")?, attribute("lon")?]] };
    Ok(Some(Place { kind, line, positions, name: String::new(), route: Default::default() }))
}
