//! A route as GPX 1.1, for a phone or a GPS unit.

use std::io::{self, BufWriter, Write};

use quick_xml::escape::escape;

use super::visits::{self, label, on_the_map, visits};
use crate::input::Instance;
use crate::message::printable;
use crate::network::Node;

/// Writes a waypoint for each stop in visiting order, and a route through them that returns to
/// the first unless it is open. If the instance has [streets](Instance::with_streets), a track follows them.
///
/// Fails unless the instance [is geographic](Instance::is_geographic).
pub fn write_gpx(out: impl Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    if !instance.is_geographic() {
        return Err(io::Error::other("GPX needs latitudes and longitudes"));
    }
    write(&mut BufWriter::new(out), instance, order)
}

fn write(out: &mut dyn Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    let network = &instance.network;
    let mut path: Vec<_> =
        visits(instance, order)?.map(|visit| (visit.number, visit.node)).collect();
    let stops = path.clone();
    path.extend(path.first().filter(|_| !network.route().is_open() && order.len() > 1).copied());
    let text =
        |name: &str| escape(printable(name).replace(['\u{fffe}', '\u{ffff}'], "")).into_owned();
    let point = |out: &mut dyn Write, tag: &str, (visit, node): (Option<usize>, Node)| {
        let (place, number) = (attributes(on_the_map(instance, node)), network.number(node));
        let name =
            label(network, node).filter(|name| !name.is_empty()).map_or(number.to_string(), text);
        let visit =
            visit.map(|visit| format!("<tsp:visit>{visit}</tsp:visit>")).unwrap_or_default();
        write!(out, "<{tag} {place}><name>{name}</name>")?;
        writeln!(out, "<extensions>{visit}<tsp:node>{number}</tsp:node></extensions></{tag}>")
    };
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<gpx version="1.1" creator="tsp3opt" xmlns="http://www.topografix.com/GPX/1/1" xmlns:tsp="urn:tsp3opt:route:1">"#
    )?;
    stops
        .into_iter()
        .filter(|stop| stop.0.is_some())
        .try_for_each(|stop| point(out, "wpt", stop))?;
    writeln!(out, "<rte><name>{}</name>", text(network.name()))?;
    path.into_iter().try_for_each(|stop| point(out, "rtept", stop))?;
    writeln!(out, "</rte>")?;
    if instance.has_streets() {
        writeln!(out, "<trk><name>{}</name><trkseg>", text(network.name()))?;
        for point in visits::line(instance, &instance.path(order)) {
            writeln!(out, "<trkpt {}/>", attributes(point))?;
        }
        writeln!(out, "</trkseg></trk>")?;
    }
    writeln!(out, "</gpx>")?;
    out.flush()
}

fn attributes([east, north]: [f64; 2]) -> String {
    // The schema's longitudes stop short of 180.
    format!(r#"lat="{north}" lon="{}""#, if east == 180.0 { -east } else { east })
}
