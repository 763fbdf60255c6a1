//! Against OSRM itself, with its default limits. `TSP3OPT_OSRM` names the folder of the Python
//! package `osrm`, which `.ci/run` installs.

use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;
use tsp3opt::input::{ReadOptions, Records};
use tsp3opt::network::Node;

use crate::desk::{Desk, assert_near, tour};
use crate::server::free_port;

fn package() -> PathBuf {
    std::env::var_os("TSP3OPT_OSRM").expect("TSP3OPT_OSRM is not set; .ci/run sets it").into()
}

fn tool(name: &str, desk: &Desk) -> Command {
    let mut command = Command::new(package().join("bin").join(name));
    command.current_dir(desk.path("")).stdout(Stdio::null());
    command
}

/// A server that is killed when dropped.
struct Osrm {
    url: String,
    process: Child,
}

impl Osrm {
    /// Prepares a map of the desk's, whose name begins with `map.`.
    fn prepare(desk: &Desk, map: &str, flags: &[&str]) {
        let car = package().join("share/profiles/car.lua");
        assert!(
            tool("osrm-extract", desk)
                .arg("-p")
                .arg(car)
                .arg(map)
                .args(flags)
                .status()
                .unwrap()
                .success()
        );
        assert!(tool("osrm-contract", desk).arg("map.osrm").status().unwrap().success());
    }

    fn start(desk: &Desk, flags: &[&str]) -> Self {
        let port = free_port();
        let arguments = ["-i", "127.0.0.1", "-p", &port.to_string(), "map.osrm"];
        let process = tool("osrm-routed", desk).args(arguments).args(flags).spawn().unwrap();
        let mut osrm = Osrm { url: format!("http://127.0.0.1:{port}"), process };
        while TcpStream::connect(("127.0.0.1", port)).is_err() {
            assert_eq!(osrm.process.try_wait().unwrap(), None, "osrm-routed has ended");
            std::thread::sleep(Duration::from_millis(20));
        }
        osrm
    }

    /// The server's own time and line for a closed route, asked for without the crate's client.
    fn route(&self, stops: &[[f64; 2]]) -> (f64, Vec<[f64; 2]>) {
        let places: Vec<String> = stops
            .iter()
            .chain(&stops[..1])
            .map(|[east, north]| format!("{east},{north}"))
            .collect();
        let (mut time, mut line) = (0.0, Vec::new());
        // A short last request could lie wholly on a side road, and be snapped in another way.
        for start in (0..stops.len()).step_by(400) {
            let places = places[start..places.len().min(start + 401)].join(";");
            let url = format!(
                "{}/route/v1/car/{places}?continue_straight=false&overview=by_legs&geometries=geojson",
                self.url
            );
            let agent = ureq::Agent::config_builder().proxy(None).build().new_agent();
            let mut reply: Value =
                serde_json::from_reader(agent.get(url).call().unwrap().into_body().into_reader())
                    .unwrap();
            for leg in reply["routes"][0]["legs"].as_array_mut().unwrap() {
                // It may make a loop between two stops at one point, which nobody would.
                let points = points(leg);
                if points.first() != points.last() {
                    time += leg["duration"].as_f64().unwrap();
                    line.extend(points);
                }
            }
        }
        line.dedup();
        (time, line)
    }

    /// Solves `stops.csv`, and asserts that the drawn route and its time are the server's own.
    fn solve(&self, desk: &Desk, flags: &str) -> Value {
        let report =
            desk.json(&format!("solve stops.csv --router {} -o route.geojson {flags}", self.url));
        let sheet =
            Records::open(&desk.path("stops.csv"), &ReadOptions::default()).single().unwrap();
        let stops: Vec<_> =
            tour(&report).into_iter().map(|row| sheet.position(Node::new(row)).unwrap()).collect();
        let (time, line) = self.route(&stops);
        assert_near(&report["length"], time);
        assert!(points(&mut desk.read_json("route.geojson")["features"][0]) == line);
        report
    }
}

impl Drop for Osrm {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Those of something with a geometry, each once in a row.
fn points(feature: &mut Value) -> Vec<[f64; 2]> {
    let mut points: Vec<[f64; 2]> =
        serde_json::from_value(feature["geometry"]["coordinates"].take()).unwrap();
    points.dedup();
    points
}

/// These need nothing but the server.
mod made_up_town {
    use super::*;

    /// Six by six blocks of 0.01°, with every other street one-way, and one street on an island.
    fn town() -> Desk {
        let node = |id: usize, east: f64, north: f64| {
            format!(r#"<node id="{id}" version="1" lon="{east}" lat="{north}"/>"#)
        };
        let way = |id: usize, nodes: Vec<usize>| {
            let nodes: String = nodes.iter().map(|node| format!(r#"<nd ref="{node}"/>"#)).collect();
            let one_way = if id.is_multiple_of(2) && id < 12 { "yes" } else { "no" };
            format!(
                r#"<way id="{id}" version="1">{nodes}<tag k="highway" v="residential"/><tag k="oneway" v="{one_way}"/></way>"#
            )
        };
        let corners = (0..36)
            .map(|at| node(at + 1, 15.6 + (at % 6) as f64 / 100.0, 48.4 + (at / 6) as f64 / 100.0));
        let island = [node(37, 15.70, 48.4), node(38, 15.71, 48.4)];
        let streets = (0..6).map(|row| way(row + 1, (1..=6).map(|at| 6 * row + at).collect()));
        let avenues =
            (0..6).map(|column| way(column + 7, (0..6).map(|at| 6 * at + column + 1).collect()));
        let parts: String = corners
            .chain(island)
            .chain(streets)
            .chain(avenues)
            .chain([way(13, vec![37, 38])])
            .collect();
        let desk = Desk::with_stops(30);
        desk.write("map.osm", &format!(r#"<?xml version="1.0"?><osm version="0.6">{parts}</osm>"#));
        // Otherwise OSRM would move a stop on so small an island to the mainland.
        Osrm::prepare(&desk, "map.osm", &["--small-component-size", "1"]);
        desk
    }

    #[test]
    #[ignore = "needs OSRM"]
    fn tight_limits_give_the_same_route() {
        let desk = town();
        let usual = Osrm::start(&desk, &[]).solve(&desk, "");
        let tight = Osrm::start(&desk, &["--max-table-size", "7", "--max-viaroute-size", "5"]);
        let report = desk.json(&format!("solve stops.csv --router {} -o tight.geojson", tight.url));
        assert_eq!((&report["length"], &report["optimal"]), (&usual["length"], &Value::Bool(true)));
        assert_eq!(desk.read("tight.geojson"), desk.read("route.geojson"));
    }

    #[test]
    #[ignore = "needs OSRM"]
    fn stops_off_the_roads_are_named() {
        let desk = town();
        let (osrm, strict) =
            (Osrm::start(&desk, &[]), Osrm::start(&desk, &["--default-radius", "900"]));
        desk.write("island.csv", &(desk.sheet(0..5) + "Lighthouse,48.4,15.705,1\n"));
        desk.refuses(
            &format!("solve island.csv --router {}", osrm.url),
            1,
            "Lighthouse cannot be reached or left",
        );
        desk.write("field.csv", &(desk.sheet(0..5) + "Barn,48.38,15.605,1\n"));
        let ran = desk.run(&format!("solve field.csv --router {}", osrm.url));
        assert!(ran.err.contains("Barn was moved 2.2 km"), "{}", ran.err);
        desk.refuses(
            &format!("solve field.csv --router {}", strict.url),
            1,
            "Barn cannot be reached",
        );
    }
}

mod krems {
    use super::*;

    fn shared(name: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/roads").join(name)
    }

    fn serving(stops: &str) -> (Desk, Osrm) {
        let desk = Desk::with_stops(0);
        desk.write("stops.csv", &std::fs::read_to_string(shared(stops)).unwrap());
        std::fs::copy(shared("krems.osm.pbf"), desk.path("map.osm.pbf")).unwrap();
        Osrm::prepare(&desk, "map.osm.pbf", &[]);
        let osrm = Osrm::start(&desk, &[]);
        (desk, osrm)
    }

    #[test]
    #[ignore = "needs OSRM and ../shared"]
    fn two_hundred_stops_get_their_known_optimum() {
        let (desk, osrm) = serving("krems-200-1.csv");
        let best = std::fs::read_to_string(shared("best.tsv")).unwrap();
        let row = best.lines().find(|row| row.starts_with("krems-200-1.")).unwrap();
        let tenths: f64 = row.split('\t').nth(1).unwrap().parse().unwrap();
        let report = osrm.solve(&desk, "--method exact");
        assert_near(&report["length"], tenths / 10.0);
        assert_eq!(report["optimal"], true);
    }

    #[test]
    #[ignore = "needs OSRM and ../shared"]
    fn a_thousand_stops_get_their_known_table() {
        let (desk, osrm) = serving("krems-1000-1.csv");
        osrm.solve(&desk, "--effort quick --save-matrix roads.json");
        let known = Records::open(&shared("krems-1000-1.atsp.gz"), &ReadOptions::default())
            .single()
            .unwrap();
        let saved = desk.read_json("roads.json");
        for (from, to) in Node::all(1000).flat_map(|from| Node::all(1000).map(move |to| (from, to)))
        {
            let tenths = known.network.distance(from, to).unwrap().as_f64();
            assert_near(&saved["durations"][from.index()][to.index()], tenths / 10.0);
        }
    }
}
