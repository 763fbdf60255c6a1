//! The list of stops.

use std::io::{self, Write};

use super::html::{colour, text};
use super::itinerary::{Itinerary, Role, Stop};

/// It opens the app where that is installed, and the site elsewhere. The script offers others.
const NAVIGATION: &str = "https://www.google.com/maps/dir/?api=1&amp;destination=";

pub fn write(out: &mut dyn Write, routes: &[Itinerary], is_geographic: bool) -> io::Result<()> {
    for (r, route) in routes.iter().enumerate() {
        writeln!(out, r#"<ol style="--colour:{}">"#, colour(r))?;
        for (s, stop) in route.stops.iter().enumerate() {
            let class = if stop.role == Role::Call { "" } else { r#" class="end""# };
            write!(out, r#"<li id="stop-{r}-{s}"{class}>"#)?;
            write_stop(out, stop, is_geographic)?;
            writeln!(out, "</li>")?;
        }
        writeln!(out, "</ol>")?;
    }
    Ok(())
}

fn write_stop(out: &mut dyn Write, stop: &Stop, is_geographic: bool) -> io::Result<()> {
    if let Some(leg) = &stop.leg {
        let via = if leg.via.is_empty() {
            String::new()
        } else {
            format!(", via {}", leg.via.join(", "))
        };
        write!(out, r#"<p class="leg">{}{}</p>"#, leg.length, text(&via))?;
    }
    let (number, name) = (stop.number, text(&stop.name));
    write!(out, r#"<div class="stop"><span class="number">{number}</span>"#)?;
    write!(out, r#"<div class="about"><b><bdi>{name}</bdi></b>"#)?;
    if !stop.details.is_empty() {
        write!(out, "<dl>")?;
        for (heading, cell) in &stop.details {
            write!(
                out,
                "<div><dt>{}</dt> <dd><bdi>{}</bdi></dd></div>",
                text(heading),
                text(cell)
            )?;
        }
        write!(out, "</dl>")?;
    }
    let so_far = stop.leg.as_ref().map_or("", |leg| &leg.so_far);
    let when = match stop.role {
        Role::Start => "start",
        Role::Call => "after ",
        Role::End => "end, after ",
        Role::Return => "back after ",
    };
    write!(out, "<small>{when}{so_far}</small></div>")?;
    if is_geographic {
        let place = format!("{:.6},{:.6}", stop.position[1], stop.position[0]);
        let link = format!(r#"href="{NAVIGATION}{place}" data-place="{place}""#);
        write!(out, r#"<a class="go" {link} target="_blank" rel="noreferrer">Navigate</a>"#)?;
    }
    write!(out, r#"<input type="checkbox" aria-label="Done: {name}"></div>"#)
}
