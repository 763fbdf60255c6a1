//! A route as GeoJSON (RFC 7946).

use std::io::{self, Write};

use serde_json::json;

use super::visits::{label, line, on_the_map, visits};
use crate::input::Instance;
use crate::network::Node;

/// Writes a feature collection: a line for the route, then a point for each stop in visiting order.
/// The line follows the [streets](Instance::with_streets), if the instance has them.
///
/// Fails unless the instance [is geographic](Instance::is_geographic).
pub fn write_geojson(mut out: impl Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    if !instance.is_geographic() {
        return Err(io::Error::other("GeoJSON needs latitudes and longitudes"));
    }
    let network = &instance.network;
    let length = network.length_of(order).map_err(io::Error::other)?;
    let (position, path) = (|node| on_the_map(instance, node), instance.path(order));
    let parts =
        cut_at_antimeridian(line(instance, &path).windows(2).map(|step| [step[0], step[1]]));
    let mut gap = "";
    let mut feature = |out: &mut dyn Write, properties, kind: &str, coordinates: String| {
        let geometry = format_args!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#);
        let gap = std::mem::replace(&mut gap, ",");
        write!(
            out,
            "{gap}\n{{\"type\":\"Feature\",\"properties\":{properties},\"geometry\":{geometry}}}"
        )
    };
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    let mut route = json!({ "name": network.name(), "length": length, "stops": order.len() });
    if instance.revisits() {
        route["walk"] = path.iter().map(|&node| network.number(node)).collect();
    }
    if let Some(travel) = instance.travel_along(order) {
        (route["travel_time"], route["travel_distance"]) =
            (json!(travel.time), json!(travel.distance));
    }
    match &parts[..] {
        [] => {}
        [line] => feature(&mut out, route, "LineString", serde_json::to_string(line)?)?,
        lines => feature(&mut out, route, "MultiLineString", serde_json::to_string(lines)?)?,
    }
    for stop in visits(instance, order)? {
        let mut properties = json!({
            "visit": stop.number,
            "node": network.number(stop.node),
            "leg_to_next": stop.leg,
            "running_total": stop.total,
        });
        if instance.unit().is_some() {
            properties["leg_time"] = json!(stop.travel.time);
            properties["leg_distance"] = json!(stop.travel.distance);
        }
        if let Some(name) = label(network, stop.node) {
            properties["name"] = name.into();
        }
        feature(&mut out, properties, "Point", serde_json::to_string(&position(stop.node))?)?;
    }
    writeln!(out, "\n]}}")
}

/// The legs joined into lines, none of which crosses longitude 180 (RFC 7946, section 3.1.9).
fn cut_at_antimeridian(legs: impl Iterator<Item = [[f64; 2]; 2]>) -> Vec<Vec<[f64; 2]>> {
    let (mut parts, mut line) = (Vec::new(), Vec::new());
    for [from, to] in legs {
        if line.is_empty() {
            line.push(from);
        }
        if (to[0] - from[0]).abs() > 180.0 {
            let edge = 180_f64.copysign(from[0]);
            let span = to[0] + 2.0 * edge - from[0];
            let share = if span == 0.0 { 0.0 } else { (edge - from[0]) / span };
            let north = from[1] + share * (to[1] - from[1]);
            line.push([edge, north]);
            parts.push(std::mem::replace(&mut line, vec![[-edge, north]]));
        }
        line.push(to);
    }
    parts.extend((!line.is_empty()).then_some(line));
    parts
}
