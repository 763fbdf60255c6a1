//! Circle diagrams of tests as SVG, after Figures 2.1 and 2.2.

use std::f64::consts::TAU;
use std::io::{self, Write};

use super::{Link, PTest};

const CELL_WIDTH: usize = 230;
const CELL_HEIGHT: usize = 280;
const LEGEND_HEIGHT: usize = 34;
const RADIUS: f64 = 80.0;

/// The share of the circle that the deleted links take.
const GAP_SHARE: f64 = 0.4;

/// A colour for each alternating cycle, from Okabe and Ito's palette for colour-blind readers.
const CYCLE_COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

const SEGMENT_STYLE: &str = r##"stroke="#222" stroke-width="4""##;
const DELETED_STYLE: &str = r##"stroke="#999" stroke-width="1.5" stroke-dasharray="3 3""##;

/// Draws `tests` in a grid as one SVG picture.
///
/// Segments are heavy arcs, numbered outside the circle, and their ends carry the node labels of
/// [`Link`]. Deleted links are dashed, and inserted links are chords coloured by alternating cycle.
pub fn circle_diagrams(tests: &[PTest], mut out: impl Write) -> io::Result<()> {
    let columns = if tests.len() <= 4 { tests.len() } else { (tests.len() - 1).isqrt() + 1 };
    let rows = tests.len().div_ceil(columns.max(1));
    let (width, height) = (columns.max(2) * CELL_WIDTH, rows * CELL_HEIGHT + LEGEND_HEIGHT);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" text-anchor="middle">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
    let margin = (width - columns * CELL_WIDTH) / 2;
    for (cell, test) in tests.iter().enumerate() {
        let x = margin + cell % columns * CELL_WIDTH + CELL_WIDTH / 2;
        let y = cell / columns * CELL_HEIGHT + CELL_WIDTH / 2;
        writeln!(out, r#"<g class="test" transform="translate({x} {y})">"#)?;
        draw_test(test, &mut out)?;
        writeln!(out, "</g>")?;
    }
    draw_legend(width / 2, height - LEGEND_HEIGHT / 2, &mut out)?;
    writeln!(out, "</svg>")
}

fn draw_test(test: &PTest, out: &mut impl Write) -> io::Result<()> {
    let p = test.p();
    // Segment 1 is centred at the top, and the labels run clockwise.
    let angle = |node: usize| {
        let half_segment = (1.0 - GAP_SHARE) / 2.0;
        let side = if node % 2 == 1 { half_segment } else { -half_segment };
        ((node / 2) as f64 + side) * TAU / p as f64
    };
    for node in 1..=2 * p {
        let style = if node % 2 == 1 { DELETED_STYLE } else { SEGMENT_STYLE };
        let [(x1, y1), (x2, y2)] = [node, node + 1].map(|node| polar(RADIUS, angle(node)));
        let arc = format!("M{x1:.1} {y1:.1}A{RADIUS} {RADIUS} 0 0 1 {x2:.1} {y2:.1}");
        writeln!(out, r#"<path d="{arc}" fill="none" {style}/>"#)?;
    }
    for (cycle, colour) in test.alternating_cycles().iter().zip(CYCLE_COLOURS.iter().cycle()) {
        for &link in &cycle.inserted {
            draw_chord(link, angle, colour, out)?;
        }
    }
    for node in 1..=2 * p {
        let (x, y) = polar(RADIUS, angle(node));
        writeln!(out, r##"<circle cx="{x:.1}" cy="{y:.1}" r="3.2" fill="#222"/>"##)?;
        draw_text(polar(RADIUS + 11.0, angle(node)), 8, "#777", &node.to_string(), out)?;
    }
    for index in 0..p {
        let place = polar(RADIUS + 22.0, index as f64 * TAU / p as f64);
        draw_text(place, 13, "#222", &(index + 1).to_string(), out)?;
    }
    let kind = match (test.is_degenerate(), test.is_sequential()) {
        (true, _) => ", degenerate",
        (_, true) => ", sequential",
        _ => "",
    };
    let caption_size = (110 / p.max(1)).clamp(7, 14);
    draw_text((0.0, RADIUS + 43.0), caption_size, "#222", &test.to_string(), out)?;
    draw_text(
        (0.0, RADIUS + 59.0),
        10,
        "#666",
        &format!("class of {}{kind}", test.class_size()),
        out,
    )
}

/// Chords bend toward the centre, so that short ones stand clear of the circle.
fn draw_chord(
    (from, to): Link,
    angle: impl Fn(usize) -> f64,
    colour: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    let [(x1, y1), (x2, y2)] = [from, to].map(|node| polar(RADIUS, angle(node)));
    let (x, y) = (0.3 * (x1 + x2), 0.3 * (y1 + y2));
    let curve = format!("M{x1:.1} {y1:.1}Q{x:.1} {y:.1} {x2:.1} {y2:.1}");
    writeln!(
        out,
        r#"<path class="inserted" d="{curve}" fill="none" stroke="{colour}" stroke-width="2"/>"#
    )
}

fn draw_legend(x: usize, y: usize, out: &mut impl Write) -> io::Result<()> {
    let inserted_style = format!(r#"stroke="{}" stroke-width="2""#, CYCLE_COLOURS[0]);
    let entries = [
        (-215.0, SEGMENT_STYLE, "segment"),
        (-115.0, DELETED_STYLE, "deleted link"),
        (5.0, &inserted_style, "inserted link, coloured by cycle"),
    ];
    writeln!(out, r#"<g transform="translate({x} {y})" text-anchor="start">"#)?;
    for (left, style, meaning) in entries {
        writeln!(out, r#"<path d="M{left} 0h24" {style}/>"#)?;
        draw_text((left + 30.0, 0.0), 11, "#222", meaning, out)?;
    }
    writeln!(out, "</g>")
}

fn draw_text(
    (x, y): (f64, f64),
    size: usize,
    colour: &str,
    text: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    let baseline = y + 0.35 * size as f64;
    writeln!(
        out,
        r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size}" fill="{colour}">{text}</text>"#
    )
}

/// The point at `angle` clockwise from the top.
fn polar(radius: f64, angle: f64) -> (f64, f64) {
    (radius * angle.sin(), -radius * angle.cos())
}
