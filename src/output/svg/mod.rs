//! A picture of a route.

mod labels;
mod projection;

use std::io::{self, Write};

use super::visits::{label, short_length};
use crate::input::Instance;
use crate::message::printable;
use crate::network::{Distance, Metric, Node};
use labels::FONT_SIZE;
use projection::Map;

/// Past these sizes, names and then dots would hide the route.
const MOST_NAMES: usize = 60;
const MOST_NUMBERS: usize = 30;
const MOST_DOTS: usize = 2000;
/// XML parsers limit the length of an attribute.
const LINKS_PER_PATH: usize = 20_000;
/// A path's whole-numbered units in one pixel.
const FINE: f64 = 50.0;
const CAPTION_HEIGHT: f64 = 52.0;
const ROUTE: &str = "#2563a8";
const INK: &str = "#1f2933";
const START: &str = "#d9480f";

/// Draws a route to scale, north up, with its start marked and its nodes named if they are few.
/// It follows the [streets](Instance::with_streets), if the instance has them.
///
/// Fails unless the instance [has positions](Instance::has_positions).
pub fn write_svg(mut out: impl Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    let network = &instance.network;
    let length = network.length_of(order).map_err(io::Error::other)?;
    let named = order.len() <= if network.labels().is_some() { MOST_NAMES } else { MOST_NUMBERS };
    let map = Map::of(instance, order, if named { 56.0 } else { 24.0 })
        .ok_or_else(|| io::Error::other("a picture needs coordinates"))?;
    let unit = if matches!(network.points(), Some((Metric::GreatCircle, _))) { " km" } else { "" };
    let length = match (instance.travel_along(order), length) {
        (Some(travel), _) => travel.to_string(),
        (None, Distance::Whole(length)) => format!("length {length}"),
        (None, length) => format!("length {}{unit}", short_length(length.as_f64(), false)),
    };
    let name = if network.name().is_empty() {
        String::new()
    } else {
        format!("{}: ", shortened(network.name(), 36))
    };
    let caption = escaped(&format!("{name}{} nodes, {length}", order.len()));
    let (width, height) = (map.width, map.height + CAPTION_HEIGHT);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="{FONT_SIZE}">"#
    )?;
    writeln!(out, "<title>{caption}</title>")?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    let closed = !network.route().is_open();
    let stroke =
        (110.0 / (order.len() as f64).sqrt()).clamp(0.12, 2.0).min(if named { 2.0 } else { 1.2 });
    write_route(&mut out, &map, stroke)?;
    if order.len() <= MOST_DOTS {
        writeln!(out, r#"<g fill="{INK}">"#)?;
        for [x, y] in &map.places {
            writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{:.1}"/>"#, 1.6 * stroke)?;
        }
        writeln!(out, "</g>")?;
    }
    write_ends(&mut out, &map, closed)?;
    let name = |&node: &Node| match label(network, node) {
        Some(name) if !name.is_empty() => shortened(name, 28),
        _ => network.number(node).to_string(),
    };
    if named {
        write_names(&mut out, &map, &order.iter().map(name).collect::<Vec<_>>())?;
    }
    writeln!(
        out,
        r#"<text x="24" y="{}" font-size="14" fill="{INK}">{caption}</text>"#,
        height - 34.0
    )?;
    let mut legend = format!("● start: {}", name(&order[0]));
    if let (false, [_, .., last]) = (closed, order) {
        legend += &format!("\u{2003}■ end: {}", name(last));
    }
    let legend = escaped(&legend);
    writeln!(out, r#"<text x="24" y="{}" fill="{START}">{legend}</text>"#, height - 14.0)?;
    writeln!(out, "</svg>")
}

/// Steps between rounded places keep the file small, and add up to no drift.
fn write_route(out: &mut impl Write, map: &Map, stroke: f64) -> io::Result<()> {
    let path = &map.line;
    writeln!(
        out,
        r#"<g transform="scale({})" fill="none" stroke="{ROUTE}" stroke-width="{:.0}" stroke-linejoin="round">"#,
        1.0 / FINE,
        stroke * FINE
    )?;
    let fine = |place: [f64; 2]| place.map(|x| (x * FINE).round() as i64);
    for start in (0..path.len() - 1).step_by(LINKS_PER_PATH) {
        let [x, y] = fine(path[start]);
        write!(out, r#"<path d="M{x} {y}l"#)?;
        for link in path[start..].windows(2).take(LINKS_PER_PATH) {
            let (from, to) = (fine(link[0]), fine(link[1]));
            let (east, down) = (to[0] - from[0], to[1] - from[1]);
            match map.wrapped(link[0], link[1]).map(|short| (short * FINE) as i64) {
                Some(short) => {
                    write!(out, " {short} {down}m{} {}l{short} {down}", east - 2 * short, -down)?
                }
                None => write!(out, " {east} {down}")?,
            }
        }
        writeln!(out, r#""/>"#)?;
    }
    writeln!(out, "</g>")
}

/// A disc at the start, an arrow on the first link with room for one, and a square at an open end.
fn write_ends(out: &mut impl Write, map: &Map, closed: bool) -> io::Result<()> {
    let step = |link: &[[f64; 2]]| [link[1][0] - link[0][0], link[1][1] - link[0][1]];
    writeln!(out, r#"<g fill="{START}" stroke="white" stroke-width="1.5">"#)?;
    let longer_than = |pixels: f64| {
        map.line.windows(2).find(|link| {
            step(link)[0].hypot(step(link)[1]) > pixels && map.wrapped(link[0], link[1]).is_none()
        })
    };
    // Streets may have only short steps.
    let is_winding = map.line.len() > 2 * map.places.len();
    if let Some(link) = longer_than(30.0).or_else(|| longer_than(8.0).filter(|_| is_winding)) {
        let [dx, dy] = step(link);
        let (x, y, angle) =
            (link[0][0] + dx / 2.0, link[0][1] + dy / 2.0, dy.atan2(dx).to_degrees());
        writeln!(
            out,
            r#"<polygon points="8,0 -6,6 -6,-6" transform="translate({x:.1} {y:.1}) rotate({angle:.0})"/>"#
        )?;
    }
    if let (false, [_, .., [x, y]]) = (closed, &map.places[..]) {
        let (x, y) = (x - 6.0, y - 6.0);
        writeln!(
            out,
            r#"<rect x="{x:.2}" y="{y:.2}" width="12" height="12"><title>end</title></rect>"#
        )?;
    }
    let [x, y] = map.places[0];
    writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="7"><title>start</title></circle>"#)?;
    writeln!(out, "</g>")
}

fn write_names(out: &mut impl Write, map: &Map, names: &[String]) -> io::Result<()> {
    writeln!(
        out,
        r#"<g fill="{INK}" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke">"#
    )?;
    for (name, spot) in names.iter().zip(labels::place(map, names)) {
        if let Some(labels::Spot { x, y, anchor }) = spot {
            writeln!(
                out,
                r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{}</text>"#,
                escaped(name)
            )?;
        }
    }
    writeln!(out, "</g>")
}

fn shortened(name: &str, most: usize) -> String {
    let name = printable(name);
    match name.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.into_owned(),
    }
}

/// Printable text as XML character data.
fn escaped(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
