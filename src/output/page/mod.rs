//! One web page with a route's picture and its list of stops, for a phone or a printer.
//!
//! The drawing and the list are plain HTML, so they need no network, nor even scripts, which the
//! previews of phones do not run. `page.js` lays the route on a street map if it can load one.

mod drawing;
mod html;
mod itinerary;
mod list;
mod tiles;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufWriter, Write};

use serde_json::{Value, json};

use crate::input::Instance;
use crate::network::Node;
use drawing::Drawing;
use html::text;
use itinerary::Itinerary;
pub use tiles::{Tiles, TilesError};

/// The most stops on a page. A browser would labour under a longer list.
pub const MAX_PAGE_STOPS: usize = 20_000;

/// MapLibre GL JS. Release 5 is one file, so one hash covers all of it; release 6 loads its worker
/// apart, unchecked.
const LIBRARY: &str = "https://cdn.jsdelivr.net/npm/maplibre-gl@5.24.2/dist/maplibre-gl.js";
const LIBRARY_HASH: &str =
    "sha384-X6kbdejl82fAIaiA17OIV7LfhWyT6rQvwuUjE6h1+vcrMM+DMjVkzy6lgHDrNksF";

const CONTROLS: &str = r#"<div id="controls" hidden>
<button id="closer" aria-label="Zoom in">+</button>
<button id="farther" aria-label="Zoom out">−</button>
<button id="all" aria-label="Show the whole route">All</button>
</div>"#;
const APPS: &str =
    r#"<p id="apps" hidden><small><label>Navigate with <select></select></label></small></p>"#;
const ROAD_CREDIT: &str = r#"<p>Streets of the route © <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors</p>"#;

/// Writes a page with the route's drawing, its numbered stops, and a list of them with their legs
/// and the input's [own rows](crate::input::ReadOptions::keep_rows). Stops on the globe also get
/// a map from these `tiles`, and links to a navigation app.
///
/// Fails unless the instance [has positions](Instance::has_positions), and past [`MAX_PAGE_STOPS`].
pub fn write_html(
    out: impl Write,
    instance: &Instance,
    order: &[Node],
    tiles: &Tiles,
) -> io::Result<()> {
    if !instance.has_positions() {
        return Err(io::Error::other("a page needs coordinates"));
    } else if order.len() > MAX_PAGE_STOPS {
        return Err(io::Error::other(format!("a page lists at most {MAX_PAGE_STOPS} stops")));
    }
    let routes = [Itinerary::of(instance, order)?];
    write(&mut BufWriter::new(out), instance, &routes, tiles)
}

fn write(
    out: &mut dyn Write,
    instance: &Instance,
    routes: &[Itinerary],
    tiles: &Tiles,
) -> io::Result<()> {
    let (network, is_geographic) = (&instance.network, instance.is_geographic());
    let title = text(if network.name().is_empty() { "Route" } else { network.name() });
    let drawing = Drawing::of(routes, is_geographic);
    let map = tiles.settings(drawing.bounds()).filter(|_| is_geographic);
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="tsp3opt">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{}</style>
</head>
<body>
<header>
<h1 dir="auto">{title}</h1>"#,
        include_str!("page.css")
    )?;
    for route in routes {
        writeln!(out, r#"<p class="summary">{}</p>"#, text(&route.summary))?;
    }
    writeln!(out, "{}\n</header>\n<figure>", if is_geographic { APPS } else { "" })?;
    drawing.write(out, routes)?;
    if map.is_some() {
        writeln!(
            out,
            r#"<div id="map"></div><figcaption id="credit">{}</figcaption>"#,
            tiles.credit()
        )?;
    }
    writeln!(out, "{CONTROLS}\n</figure>\n<main>")?;
    list::write(out, routes, is_geographic)?;
    writeln!(
        out,
        "</main>\n<footer>{}</footer>",
        if instance.has_streets() { ROAD_CREDIT } else { "" }
    )?;
    if map.is_some() {
        // It is loaded beside the page, which therefore does not wait for a network that stalls.
        let checked = format!(r#"integrity="{LIBRARY_HASH}" crossorigin="anonymous""#);
        writeln!(out, r#"<script id="library" async src="{LIBRARY}" {checked}></script>"#)?;
    }
    let data = html::json(&data(routes, &drawing, map));
    writeln!(out, r#"<script id="data" type="application/json">{data}</script>"#)?;
    writeln!(out, "<script>\n{}</script>\n</body>\n</html>", include_str!("page.js"))?;
    out.flush()
}

/// What the script needs: each route's rows with their pins, and on a map their positions and legs.
fn data(routes: &[Itinerary], drawing: &Drawing, map: Option<Value>) -> Value {
    let mut key = DefaultHasher::new();
    let route = |(r, route): (usize, &Itinerary)| {
        let stops = route.stops.iter().enumerate().map(|(s, stop)| {
            (&stop.name, stop.position.map(f64::to_bits)).hash(&mut key);
            let mut entry = json!({ "pin": drawing.pin_of(r, s) });
            if map.is_some() {
                entry["position"] = json!(drawing.unwrapped(stop.position));
                entry["gap"] = json!(stop.gap().map(|gap| drawing.unwrapped_line(&gap)));
                entry["leg"] =
                    json!(stop.leg.as_ref().map(|leg| drawing.unwrapped_line(&leg.line)));
            }
            entry
        });
        json!({ "colour": html::colour(r), "stops": stops.collect::<Vec<_>>() })
    };
    let routes: Vec<Value> = routes.iter().enumerate().map(route).collect();
    json!({ "key": format!("{:x}", key.finish()), "map": map, "routes": routes })
}
