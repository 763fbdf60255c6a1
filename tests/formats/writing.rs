use std::io;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use tsp3opt::formats::{self, printable, read_tour};
use tsp3opt::network::{Metric, Route};

use super::*;

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn in_order(instance: &Instance) -> Vec<Node> {
    Node::all(instance.network.size()).collect()
}

fn csv(instance: &Instance, order: &[Node]) -> String {
    written(|out| formats::write_csv(out, instance, order))
}

fn svg(text: &str) -> String {
    let instance = read(text);
    written(|out| formats::write_svg(out, &instance, &in_order(&instance)))
}

/// The centres of a picture's dots.
fn dots(svg: &str) -> Vec<[f64; 2]> {
    let value = |line: &str, at: usize| line.split('"').nth(at).unwrap().parse().unwrap();
    let circles = svg.lines().filter(|line| line.starts_with("<circle") && line.ends_with("/>"));
    circles.map(|line| [value(line, 1), value(line, 3)]).collect()
}

#[test]
fn a_running_total_may_pass_the_range_of_whole_numbers() {
    let instance = read("0,6e18,1,1\n1,0,6e18,1\n1,1,0,6e18\n6e18,1,1,0\n");
    let table = csv(&instance, &in_order(&instance));
    let total = |row: &str| row.rsplit(',').next().unwrap().parse().unwrap();
    let totals: Vec<f64> = table.lines().skip(1).map(total).collect();
    assert_eq!(totals, [6e18, 12e18, 18e18, 24e18]);
}

#[test]
fn csv_holds_the_users_rows_in_their_own_style() {
    let order = [2, 0, 1].map(Node::new);
    let plain = read("y,note,x\n0,=1+1,0\n0,\"a,b\",-3\n4,@home,0\n");
    let expected = "y,note,x,visit,node,leg_to_next,running_total\n\
        4,'@home,0,1,3,4,4\n0,'=1+1,0,2,1,3,7\n0,\"a,b\",-3,3,2,5,12\n";
    assert_eq!(csv(&plain, &order), expected);
    assert_eq!(csv(&read(expected), &in_order(&plain)), expected);

    let mut european = read(b"Name;X;Y\nS\xfcd;0;0\nB;1,5;0\nC;0;2\n");
    european.network = european.network.with_route(Route::new(true, None, None)).unwrap();
    let expected = "\u{feff}Name;X;Y;visit;node;leg_to_next;running_total\n\
        C;0;2;1;3;2;2\nSüd;0;0;2;1;1,5;3,5\nB;1,5;0;3;2;;3,5\n";
    assert_eq!(csv(&european, &order), expected);
}

#[test]
fn no_separator_makes_a_cell_a_formula() {
    let names =
        ["a;=1+1", "b,@SUM(1)", "c\t+A1", "d; \"=1", "e|-A1", "＝1+1", "f =A1", "g\n=1", "h;-5"];
    let quoted = names.map(|name| format!("\"{}\",0,1\n", name.replace('"', "\"\"")));
    let instance = read(format!("name,x,y\n{}", quoted.concat()));
    let table = csv(&instance, &in_order(&instance));
    assert!(table.contains("\"a;'=1+1\",0") && table.contains("\"h;-5\""), "{table}");
    for cell in table.replace("-5", "5").split([',', ';', '\t', '|', ' ', '\n']) {
        assert!(!cell.trim_start_matches('"').starts_with(['=', '+', '-', '@', '＝']), "{cell}");
    }
    assert_eq!(labels(&read(table).network), names.join("|"));
}

#[test]
fn the_written_formats_are_pinned() {
    let mut instance = read("id,name,lat,lon\n7,Null,0,0\n9,Pole,90,0\n");
    let order = [1, 0].map(Node::new);
    let tour = written(|out| formats::write_tsplib_tour(out, &instance.network, &order));
    assert_eq!(
        tour,
        "NAME : sample.tour\nTYPE : TOUR\nCOMMENT : Length = 20015.1144\nDIMENSION : 2\n\
         TOUR_SECTION\n9\n7\n-1\nEOF\n"
    );
    assert_eq!(
        written(|out| formats::write_tsv(out, &instance, &order)),
        "id\tname\tlat\tlon\tvisit\tnode\tleg_to_next\trunning_total\n\
         9\tPole\t90\t0\t1\t9\t10007.5572\t10007.5572\n7\tNull\t0\t0\t2\t7\t10007.5572\t20015.1144\n"
    );

    instance = read(
        r#"{"durations":[[0,3],[4,0]],"stops":[{"name":"A","lat":1,"lon":2},{"name":"B","lat":5,"lon":6}]}"#,
    );
    let feature = |properties, kind, coordinates| {
        let geometry = json!({ "type": kind, "coordinates": coordinates });
        json!({ "type": "Feature", "properties": properties, "geometry": geometry })
    };
    let stop = |visit, node, name, leg, total| json!({ "visit": visit, "node": node, "name": name, "leg_to_next": leg, "running_total": total });
    let route = json!({ "name": "sample", "length": 7, "stops": 2 });
    let features = [
        feature(route, "LineString", json!([[6., 5.], [2., 1.], [6., 5.]])),
        feature(stop(1, 2, "B", 4, 4), "Point", json!([6., 5.])),
        feature(stop(2, 1, "A", 3, 7), "Point", json!([2., 1.])),
    ];
    let map = written(|out| formats::write_geojson(out, &instance, &order));
    assert_eq!(
        map.parse::<Value>().unwrap(),
        json!({ "type": "FeatureCollection", "features": features })
    );
    assert_eq!(
        csv(&instance, &order),
        "name,lat,lon,visit,node,leg_to_next,running_total\nB,5,6,1,2,4,4\nA,1,2,2,1,3,7\n"
    );
    assert_eq!(
        written(|out| formats::write_tsplib(out, &instance.network, "")),
        "NAME : sample\nTYPE : ATSP\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EXPLICIT\n\
         EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 3\n4 0\nEOF\n"
    );
}

#[test]
fn a_node_numbered_minus_one_does_not_end_a_tour() {
    let network = read("id,x,y\n-1,0,0\n1,3,0\n2,3,4\n").network;
    let order = [1, 2, 0].map(Node::new);
    let tour = written(|out| formats::write_tsplib_tour(out, &network, &order));
    assert!(tour.ends_with("(nodes by row)\nDIMENSION : 3\nTOUR_SECTION\n2\n3\n1\n-1\nEOF\n"));
    for file in [tour, "1 2 -1".into()] {
        assert_eq!(read_tour(Cursor::new(file), "tour", &network).unwrap().nodes(), order);
    }
}

#[test]
fn geojson_is_cut_at_longitude_180() {
    let instance = read("lat,lon\n0,179\n2,-179\n");
    let text = written(|out| formats::write_geojson(out, &instance, &in_order(&instance)));
    let line = &serde_json::from_str::<Value>(&text).unwrap()["features"][0]["geometry"];
    assert_eq!(line["type"], "MultiLineString");
    assert_eq!(line["coordinates"][0], json!([[179.0, 0.0], [180.0, 1.0]]));
}

#[test]
fn pictures_are_to_scale_with_north_up() {
    // At latitude 60 a degree of longitude is half as long as one of latitude.
    for text in ["x,y\n0,0\n2,0\n0,1\n", "lat,lon\n59.5,178\n59.5,-178\n60.5,178\n"] {
        let [origin, east, north] = dots(&svg(text))[..] else { panic!("three dots") };
        assert!(((east[0] - origin[0]) / (origin[1] - north[1]) - 2.0).abs() < 1e-3, "{text:?}");
    }
    assert!(dots(&svg("x,y\n2,2\n2,2\n")).concat().iter().all(|x| x.is_finite()));
}

#[test]
fn a_link_round_the_back_of_the_globe_leaves_the_picture_at_its_side() {
    let lifts = |text| {
        let picture = svg(text);
        picture.lines().find(|line| line.starts_with("<path")).unwrap().matches('m').count()
    };
    assert_eq!(lifts("lat,lon\n0,-110\n10,0\n0,110\n"), 1);
    assert_eq!(lifts("x,y\n-110,0\n0,10\n110,0\n"), 0);
}

#[test]
fn names_stay_text() {
    let picture = svg("name,x,y\n<b>&\u{1b}[2J,0,0\nB,5,5\n");
    assert!(
        picture.contains(">&lt;b&gt;&amp;\\u{1b}[2J</text>") && picture.contains("<title>start")
    );
    assert_eq!(printable("Süd\u{1b}[0m\n\u{202e}"), "Süd\\u{1b}[0m\\n\\u{202e}");
}

#[test]
fn a_large_picture_stays_small() {
    let text: String = (0..100_000).map(|at| format!("{} {}\n", at % 316, at / 316)).collect();
    assert!(svg(&text).len() < 1_000_000);
}

fn stops() -> impl Strategy<Value = (Vec<(String, f64, f64)>, Vec<Node>)> {
    let name = "[=+@#\"a-cü€<0-9-][ ,;\t\n\"'a-c|]{0,4}[a-c\"]";
    prop::collection::vec((name, -90.0..90.0, -180.0..180.0), 1..9).prop_flat_map(|stops| {
        let order = Just(Node::all(stops.len()).collect::<Vec<_>>()).prop_shuffle();
        (Just(stops), order)
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1968),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_written_route_reads_back_as_its_stops_and_its_tour((stops, order) in stops()) {
        let names = stops.iter().map(|stop| stop.0.clone()).collect();
        let places = stops.iter().map(|stop| [stop.1, stop.2, 0.0]).collect();
        let network = Network::from_points(Metric::GreatCircle, places).unwrap();
        let instance = Instance::from(network.with_labels(names).unwrap());
        let files = [
            csv(&instance, &order),
            written(|out| formats::write_tsv(out, &instance, &order)),
            written(|out| formats::write_geojson(out, &instance, &order)),
            written(|out| formats::write_tsplib_tour(out, &instance.network, &order)),
        ];
        for file in &files {
            let tour = read_tour(Cursor::new(file.clone()), "tour", &instance.network).unwrap();
            prop_assert_eq!(tour.nodes(), &order[..]);
        }
        for file in &files[..3] {
            let again = read(file);
            prop_assert_eq!(again.network.size(), order.len());
            for (row, node) in order.iter().enumerate() {
                let (name, latitude, longitude) = &stops[node.index()];
                prop_assert_eq!(&again.network.labels().unwrap()[row], name);
                prop_assert_eq!(points(&again.network)[row], [*latitude, *longitude, 0.0]);
                prop_assert_eq!(numbers(&again.network)[row], node.index() as i64 + 1);
            }
        }
    }

    #[test]
    fn written_tsplib_reads_back(
        size in 2..6_usize,
        values in prop::collection::vec(prop_oneof![9 => -1e4..1e4, 1 => Just(7.0)], 25),
        kind in 0..6_usize,
    ) {
        use Metric::*;
        let network = match [RoundedEuclidean, RoundedManhattan, Xray2, Att, Geo].get(kind) {
            Some(&metric) => {
                let height = |z: f64| if kind < 3 { z } else { 0.0 };
                let places = values.chunks(3).take(size).map(|p| [p[0], p[1], height(p[2])]);
                Network::from_points(metric, places.collect())
            }
            None => {
                let cells = values.iter().map(|&x| if x == 7.0 { f64::INFINITY } else { x });
                Network::from_matrix(size, cells.take(size * size).collect())
            }
        };
        let fixed = vec![(Node::new(1), Node::new(0))];
        let network = network.unwrap().with_name("n 1").with_fixed_links(fixed).unwrap();
        let again = read(written(|out| formats::write_tsplib(out, &network, "a\nb"))).network;
        prop_assert_eq!(lengths(&again), lengths(&network));
        prop_assert_eq!((again.name(), again.fixed_links()), (network.name(), network.fixed_links()));
    }
}

#[test]
fn a_scale_leaves_the_written_coordinates_as_they_were() {
    let text =
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXACT_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 0\n";
    let mut table = Vec::new();
    tsp3opt::formats::write_csv(&mut table, &read(text), &[0, 1, 2].map(Node::new)).unwrap();
    assert!(String::from_utf8(table).unwrap().contains("\n3,4,2,2,5000,10000\n"));
}

#[test]
fn a_misprint_never_drops_a_row_silently() {
    const ROWS: &str = "Ash,1.5,20.25\nBay,3.5,4\nCove,50,6.75\nDale,7.5,8\nElm,9,10.5\n";
    let misprints = ["", " ", ",", ";", "#", "\"", "'", "x", "e", "0", ".", "-"];
    let places = (0..ROWS.len()).filter(|&at| &ROWS[at..=at] != "\n");
    let tables =
        places.flat_map(|at| misprints.map(|slip| [&ROWS[..at], slip, &ROWS[at + 1..]].concat()));
    let (mut whole, mut told, mut refused) = (0, 0, 0);
    for rows in tables {
        for header in ["", "name,lat,lon\n", "Round 3\nstop,x,y\n"] {
            for separator in [",", ";", "\t", " "] {
                let text = format!("{header}{rows}").replace(',', separator);
                match read_with(&text, &ReadOptions::default()) {
                    Ok(instance) if instance.network.size() == 5 => whole += 1,
                    Ok(instance) => {
                        let is_told = |kind| ["skipped-row", "left-out"].contains(kind);
                        assert!(kinds(&instance).iter().any(is_told), "{text:?}");
                        told += 1;
                    }
                    Err(_) => refused += 1,
                }
            }
        }
    }
    assert!(whole > 2000 && told > 20 && refused > 2000, "{whole}, {told}, {refused}");
}
