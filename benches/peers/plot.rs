//! Excess against time as an SVG picture, with a panel for each of three instances.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;

use crate::bench::Bench;
use crate::solver::{LKH_DEFAULTS, Solver};

const INSTANCES: [&str; 3] = ["pr1002", "pr2392", "fnl4461"];
const LIMITS: [f64; 6] = [0.03, 0.06, 0.2, 0.6, 2.0, 5.0];
const PANEL_WIDTH: f64 = 270.0;
const PANEL_STRIDE: f64 = 295.0;
const LEFT: f64 = 60.0;
const TOP: f64 = 55.0;
const BOTTOM: f64 = 295.0;
/// Worse tours are drawn at the top edge.
const MOST_EXCESS: f64 = 1.5;

pub fn excess_against_time(bench: &mut Bench) -> Result<()> {
    let series = [
        ("tsp3opt", "#0072b2", LIMITS.map(|seconds| Solver::ours_for(1, seconds)).to_vec()),
        ("linkern", "#d55e00", vec![Solver::Linkern("")]),
        ("fast-tsp", "#009e73", vec![Solver::FastTsp(0.2), Solver::FastTsp(2.0)]),
        ("LKH", "#cc79a7", vec![Solver::Lkh(LKH_DEFAULTS)]),
        ("GA-EAX", "#000000", vec![Solver::Eax]),
    ];
    let mut svg = String::from(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 940 345" font-family="sans-serif" font-size="13" text-anchor="middle">
<rect width="940" height="345" fill="white"/>
<text transform="translate(16 175) rotate(-90)">% above the optimum</text>
<text x="490" y="335">seconds, one thread</text>
"#,
    );
    for (index, (name, colour, _)) in series.iter().enumerate() {
        writeln!(svg, r#"<text x="{}" y="20" fill="{colour}">● {name}</text>"#, 290 + 100 * index)?;
    }
    for (panel, name) in INSTANCES.into_iter().enumerate() {
        let problem = bench.published(&format!("{name}.tsp"))?;
        writeln!(svg, r#"<g transform="translate({} 0)">"#, LEFT + PANEL_STRIDE * panel as f64)?;
        draw_axes(&mut svg, name, panel == 0)?;
        for (_, colour, solvers) in &series {
            let mut line = String::new();
            for solver in solvers {
                let Some(run) = bench.median(solver, &problem)? else { continue };
                let (x, y) = (across(run.seconds), down(problem.excess(run.length)));
                writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="4" fill="{colour}"/>"#)?;
                write!(line, "{x:.1},{y:.1} ")?;
            }
            writeln!(svg, r#"<polyline points="{line}" fill="none" stroke="{colour}"/>"#)?;
        }
        svg.push_str("</g>\n");
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("excess.svg");
    std::fs::write(&path, svg + "</svg>\n")?;
    println!("The plot is in {}.\n", path.display());
    Ok(())
}

fn draw_axes(svg: &mut String, title: &str, labelled: bool) -> std::fmt::Result {
    writeln!(svg, r#"<text x="{}" y="45" font-weight="bold">{title}</text>"#, PANEL_WIDTH / 2.0)?;
    for seconds in [0.1, 1.0, 10.0, 100.0] {
        let x = across(seconds);
        writeln!(svg, r#"<path d="M{x:.1} {TOP}V{BOTTOM}" stroke="gainsboro"/>"#)?;
        writeln!(svg, r#"<text x="{x:.1}" y="{}">{seconds}</text>"#, BOTTOM + 19.0)?;
    }
    for excess in [0.0, 0.01, 0.05, 0.2, 0.5, 1.0] {
        let y = down(excess);
        writeln!(svg, r#"<path d="M0 {y:.1}H{PANEL_WIDTH}" stroke="gainsboro"/>"#)?;
        if labelled {
            writeln!(svg, r#"<text x="-6" y="{:.1}" text-anchor="end">{excess}</text>"#, y + 4.0)?;
        }
    }
    Ok(())
}

/// A logarithmic scale from 0.02 s to 200 s.
fn across(seconds: f64) -> f64 {
    PANEL_WIDTH * ((seconds / 0.02).log10() / 4.0).clamp(0.0, 1.0)
}

/// A square-root scale, which spreads the small excesses and still has a zero.
fn down(excess: f64) -> f64 {
    BOTTOM - (BOTTOM - TOP) * (excess / MOST_EXCESS).clamp(0.0, 1.0).sqrt()
}
