//! The routes to scale, with a numbered pin at each stop. It needs no map, and fits over one.

use std::collections::HashMap;
use std::f64::consts::FRAC_PI_4;
use std::io::{self, Write};

use super::html::colour;
use super::itinerary::{Itinerary, Role, Stop};
use crate::output::visits::seam;

/// The drawing's width in its paths' whole units.
const WIDTH: f64 = 100_000.0;
/// The margin, as a share of the routes' longer side, and the limits of width over height.
const MARGIN: f64 = 0.07;
const ASPECTS: [f64; 2] = [0.7, 1.8];
/// The side of a drawing of one place: about 300 m on a map.
const LEAST_SIDE: f64 = 0.003;
/// Web maps end at this latitude.
const POLAR: f64 = 85.05;
/// The pixels that pins of two digits need between their middles, and that each further digit adds.
const PIN_ROOM: f64 = 22.0;
const DIGIT_ROOM: f64 = 8.0;

pub struct Drawing {
    /// On the globe, the longitude at which the map begins.
    seam: Option<f64>,
    /// The corners, projected.
    low: [f64; 2],
    high: [f64; 2],
    pins: Vec<Pin>,
    /// For each row of each route. Rows in one place share a pin.
    pin_of: Vec<Vec<usize>>,
}

struct Pin {
    /// The route and the row that it leads to.
    row: (usize, usize),
    numbers: Vec<usize>,
    is_end: bool,
    place: [f64; 2],
}

impl Drawing {
    pub fn of(routes: &[Itinerary], is_geographic: bool) -> Self {
        let stops = || routes.iter().flat_map(|route| &route.stops);
        let seam = is_geographic.then(|| seam(stops().map(|stop| stop.position[0])));
        let (pins, pin_of) = Default::default();
        let mut drawing = Drawing { seam, low: [f64::MAX; 2], high: [f64::MIN; 2], pins, pin_of };
        let lines = stops().flat_map(|stop| &stop.leg).flat_map(|leg| &leg.line);
        for &point in stops().map(|stop| &stop.position).chain(lines) {
            let point = drawing.projected(drawing.unwrapped(point));
            drawing.low = [0, 1].map(|axis| drawing.low[axis].min(point[axis]));
            drawing.high = [0, 1].map(|axis| drawing.high[axis].max(point[axis]));
        }
        drawing.widen();
        drawing.add_pins(routes);
        drawing
    }

    fn widen(&mut self) {
        let [width, height] = [0, 1].map(|axis| self.high[axis] - self.low[axis]);
        let margin = match width.max(height) {
            side if self.seam.is_some() => (MARGIN * side).max((LEAST_SIDE - side) / 2.0),
            0.0 => 1.0 + self.low[0].abs().max(self.low[1].abs()),
            side => MARGIN * side,
        };
        let (width, height) = (width + 2.0 * margin, height + 2.0 * margin);
        let sides = [width.max(height * ASPECTS[0]), height.max(width / ASPECTS[1])];
        for (axis, side) in sides.into_iter().enumerate() {
            let middle = self.low[axis].midpoint(self.high[axis]);
            (self.low[axis], self.high[axis]) = (middle - side / 2.0, middle + side / 2.0);
        }
    }

    fn add_pins(&mut self, routes: &[Itinerary]) {
        let mut by_position = HashMap::new();
        for (r, route) in routes.iter().enumerate() {
            self.pin_of.push(Vec::new());
            for (s, stop) in route.stops.iter().enumerate() {
                let index =
                    *by_position.entry(stop.position.map(f64::to_bits)).or_insert(self.pins.len());
                if index == self.pins.len() {
                    let place = self.place(self.unwrapped(stop.position));
                    self.pins.push(Pin { row: (r, s), numbers: Vec::new(), is_end: false, place });
                }
                let pin = &mut self.pins[index];
                pin.is_end |= stop.role != Role::Call;
                if !pin.numbers.contains(&stop.number) {
                    pin.numbers.push(stop.number);
                }
                self.pin_of[r].push(index);
            }
        }
    }

    /// A position whose longitude counts on past 180, if the routes cross it.
    pub fn unwrapped(&self, [east, north]: [f64; 2]) -> [f64; 2] {
        [self.seam.map_or(east, |seam| east - 360.0 * ((east - seam) / 360.0).floor()), north]
    }

    /// A line in which each step goes the short way round, even if that leaves the drawing.
    pub fn unwrapped_line(&self, line: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let mut line: Vec<_> = line.iter().map(|&point| self.unwrapped(point)).collect();
        for at in (1..line.len()).filter(|_| self.seam.is_some()) {
            line[at][0] -= 360.0 * ((line[at][0] - line[at - 1][0]) / 360.0).round();
        }
        line
    }

    /// On the globe this is Mercator's projection, as on a web map, in degrees of longitude.
    fn projected(&self, [east, north]: [f64; 2]) -> [f64; 2] {
        let stretched = || (FRAC_PI_4 + north.clamp(-POLAR, POLAR).to_radians() / 2.0).tan().ln();
        [east, self.seam.map_or(north, |_| stretched().to_degrees())]
    }

    /// In the paths' units, with y growing downwards.
    fn place(&self, position: [f64; 2]) -> [f64; 2] {
        let ([x, y], width) = (self.projected(position), self.high[0] - self.low[0]);
        [x - self.low[0], self.high[1] - y].map(|distance| distance / width * WIDTH)
    }

    /// The south-west and north-east corners on the globe.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        [self.low, self.high].map(|[east, y]| [east, y.to_radians().sinh().atan().to_degrees()])
    }

    /// The id of a row's pin.
    pub fn pin_of(&self, route: usize, row: usize) -> String {
        format!("pin-{}", self.pin_of[route][row])
    }

    /// A line as SVG's path data.
    fn path(&self, line: &[[f64; 2]]) -> String {
        let places = self.unwrapped_line(line).into_iter().map(|point| self.place(point));
        ["M".into()]
            .into_iter()
            .chain(places.map(|[x, y]| format!(" {} {}", x.round() as i64, y.round() as i64)))
            .collect()
    }

    pub fn write(&self, out: &mut dyn Write, routes: &[Itinerary]) -> io::Result<()> {
        let aspect = (self.high[0] - self.low[0]) / (self.high[1] - self.low[1]);
        let height = WIDTH / aspect;
        writeln!(out, r#"<div id="view"><div id="drawing" style="--aspect:{aspect:.5}">"#)?;
        writeln!(
            out,
            r#"<svg viewBox="0 0 {WIDTH} {height:.0}" role="img" aria-label="The route, to scale">"#
        )?;
        for (r, route) in routes.iter().enumerate() {
            writeln!(out, r#"<g style="--colour:{}">"#, colour(r))?;
            for (s, leg) in
                route.stops.iter().enumerate().filter_map(|(s, stop)| Some((s, stop.leg.as_ref()?)))
            {
                writeln!(out, r#"<path id="leg-{r}-{s}" d="{}"/>"#, self.path(&leg.line))?;
            }
            writeln!(out, "</g>")?;
        }
        let gaps = routes.iter().flat_map(|route| &route.stops).filter_map(Stop::gap);
        let gaps: String = gaps.map(|gap| self.path(&gap)).collect();
        write!(
            out,
            r#"<path class="gaps" d="{gaps}"/><path id="chosen-leg"/><path class="dots" d=""#
        )?;
        self.pins
            .iter()
            .try_for_each(|Pin { place: [x, y], .. }| write!(out, "M{x:.0} {y:.0}h1"))?;
        writeln!(out, r#""/></svg>"#)?;
        let digits = self.pins.len().to_string().len().max(2);
        let needed = PIN_ROOM + DIGIT_ROOM * (digits - 2) as f64;
        for (index, (pin, room)) in self.pins.iter().zip(room(&self.pins)).enumerate() {
            let (left, top) = (100.0 * pin.place[0] / WIDTH, 100.0 * pin.place[1] / height);
            let (from, (r, s)) = ((needed * WIDTH / room).min(1e9), pin.row);
            let style =
                format!("left:{left:.3}%;top:{top:.3}%;--from:{from:.0}px;--colour:{}", colour(r));
            let class = if pin.is_end { "pin end" } else { "pin" };
            let label = match pin.numbers[..] {
                [first, second] => format!("{first}, {second}"),
                [first, _, _, ..] => format!("{first}, …"),
                _ => pin.numbers[0].to_string(),
            };
            writeln!(
                out,
                r##"<a id="pin-{index}" class="{class}" href="#stop-{r}-{s}" style="{style}">{label}</a>"##
            )?;
        }
        writeln!(out, "</div></div>")
    }
}

/// Each pin's distance from the nearest that comes before it in a farthest-first traversal
/// (Gonzalez 1985). At any scale, the pins with enough room are then apart, and every other is
/// close to one of them. The ends of routes always have room.
fn room(pins: &[Pin]) -> Vec<f64> {
    let mut room = vec![0.0; pins.len()];
    let mut waiting: Vec<(usize, f64)> = (0..pins.len()).map(|pin| (pin, f64::INFINITY)).collect();
    let mut next = 0;
    while !waiting.is_empty() {
        let (pin, squared) = waiting.swap_remove(next);
        room[pin] = squared.sqrt();
        let ([x, y], mut farthest) = (pins[pin].place, -1.0);
        for (at, (other, nearest)) in waiting.iter_mut().enumerate() {
            let Pin { place, is_end, .. } = &pins[*other];
            if !is_end {
                *nearest = nearest.min((place[0] - x).powi(2) + (place[1] - y).powi(2));
            }
            if *nearest > farthest {
                (next, farthest) = (at, *nearest);
            }
        }
    }
    room
}
