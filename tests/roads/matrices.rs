//! `--save-matrix` and `--matrix`.

use serde_json::{Value, json};

use crate::desk::{Desk, assert_near, tour};
use crate::server::{Position, Server, metres, seconds};

/// Six stops, with their table in `roads.json`.
fn saved(flags: &str) -> Desk {
    let desk = Desk::with_stops(6);
    desk.run(&format!(
        "solve stops.csv --router {} --save-matrix roads.json {flags}",
        Server::honest().url
    ));
    desk
}

fn table<T>(desk: &Desk, order: &[usize], cell: impl Fn(Position, Position) -> T) -> Vec<Vec<T>> {
    order
        .iter()
        .map(|&from| order.iter().map(|&to| cell(desk.stops[from], desk.stops[to])).collect())
        .collect()
}

/// The times between the stops in this order, headed by these names if there are any.
fn grid(desk: &Desk, order: &[usize], names: &[&str]) -> String {
    let rows = table(desk, order, |from, to| seconds(from, to).to_string()).into_iter().enumerate();
    let rows = rows.map(|(at, row)| {
        names.get(at).map_or(String::new(), |name| format!("{name},")) + &row.join(",") + "\n"
    });
    (!names.is_empty())
        .then(|| format!("from,{}\n", names.join(",")))
        .into_iter()
        .chain(rows)
        .collect()
}

/// Asserts that the stops in `sheet`, which are the desk's in this order, get their fastest round.
#[track_caller]
fn assert_fastest(desk: &Desk, sheet: &str, order: &[usize], matrix: &str) -> Value {
    let report = desk.json(&format!("solve {sheet} --matrix {matrix}"));
    let stops: Vec<Position> =
        tour(&report).into_iter().map(|row| desk.stops[order[row]]).collect();
    let legs = stops.iter().zip(stops.iter().cycle().skip(1)).map(|(&from, &to)| seconds(from, to));
    assert_near(&json!(legs.sum::<f64>()), desk.optimum(seconds));
    assert_near(&report["length"], desk.optimum(seconds));
    report
}

const IN_ORDER: [usize; 6] = [0, 1, 2, 3, 4, 5];
const SHUFFLED: [usize; 6] = [4, 2, 0, 5, 1, 3];

#[test]
fn the_saved_file_says_what_it_holds_and_needs_no_server() {
    let desk = saved("--table distances");
    let file = desk.read_json("roads.json");
    let head = ["format", "version", "table", "units"].map(|key| file[key].clone());
    assert_eq!(
        json!(head),
        json!(["tsp3opt-matrix", 1, "distances", { "durations": "s", "distances": "m" }])
    );
    assert_near(&desk.json("solve stops.csv --matrix roads.json")["length"], desk.optimum(metres));
    assert_near(&desk.json("solve roads.json")["length"], desk.optimum(metres));
    assert_fastest(&desk, "stops.csv", &IN_ORDER, "roads.json --table durations");
}

#[test]
fn a_file_of_version_1_opens() {
    let desk = Desk::with_stops(0);
    desk.write("stops.csv", "name,lat,lon\nInn,48.2,15.3\nMill,48.1,15.2\n");
    desk.write(
        "roads.json",
        r#"{"format":"tsp3opt-matrix","version":1,"table":"durations",
        "units":{"durations":"s","distances":"m"},"profile":"driving","stops":[
        {"name":"Mill","lat":48.1,"lon":15.2,"moved":0.0},{"name":"Inn","lat":48.2,"lon":15.3,"moved":3.5}],
        "durations":[[0.0,1920.5],[2100.0,0.0]],"distances":[[0.0,15000.0],[16400.0,0.0]]}"#,
    );
    assert!(desk.run("solve stops.csv --matrix roads.json").out.contains("1 h 07 min, 31.4 km"));
}

#[test]
fn a_saved_table_follows_its_stops_into_another_order() {
    let desk = saved("");
    desk.write("sorted.csv", &desk.sheet(SHUFFLED));
    assert_fastest(&desk, "sorted.csv", &SHUFFLED, "roads.json");
    let bare = SHUFFLED.map(|stop| format!("{},{}\n", desk.stops[stop][1], desk.stops[stop][0]));
    desk.write("bare.csv", &format!("lat,lon\n{}", bare.concat()));
    assert_fastest(&desk, "bare.csv", &SHUFFLED, "roads.json");

    let one_name = |sheet: String| {
        (1..=6).fold(sheet, |sheet, stop| sheet.replace(&format!("S{stop}"), "Shop"))
    };
    desk.write("shops.csv", &one_name(desk.sheet(SHUFFLED)));
    desk.write("shops.json", &one_name(desk.read("roads.json")));
    assert_fastest(&desk, "shops.csv", &SHUFFLED, "shops.json");
}

#[test]
fn a_saved_table_of_other_stops_is_refused() {
    let desk = saved("");
    let sheet = desk.sheet(0..6);
    for (changed, words) in [
        (desk.sheet(0..5), "it has 6 rows, and there are 5 stops; \"S6\" is not among them"),
        (sheet.clone() + "Farm,48.41,15.61,1\n", "it has no row for the stop \"Farm\""),
        (sheet.replace("S2", "Farm"), "it has no row for the stop \"Farm\""),
        (sheet.replace("S2,48.", "S2,47."), "S2 is 111195 m from where it was"),
    ] {
        desk.write("changed.csv", &changed);
        desk.refuses("solve changed.csv --matrix roads.json", 1, words);
    }
}

#[test]
fn a_damaged_or_later_file_is_refused() {
    let desk = saved("");
    let file = desk.read("roads.json");
    for (changed, words) in [
        (file.replace("\"version\":1", "\"version\":2"), "version 2"),
        (file.replace("\"s\"", "\"min\""), "the unit of its durations"),
        (file.replacen("[0.0,", "[", 1), "another length"),
        (file[..file.len() - 40].into(), "it ends before its table does"),
    ] {
        desk.write("changed.json", &changed);
        desk.refuses("solve stops.csv --matrix changed.json", 1, words);
    }
    desk.refuses("solve stops.csv --matrix stops.csv", 1, "it holds points");
    desk.refuses("solve stops.csv --matrix absent.json", 1, "absent.json: cannot be read");
    desk.refuses("solve stops.csv --matrix roads.json --unit min", 1, "--unit min contradicts");
    desk.refuses("solve stops.csv --matrix roads.json -o roads.json", 1, "is an input");
}

#[test]
fn any_matrix_is_matched_by_name_or_else_by_order() {
    let desk = Desk::with_stops(6);
    desk.write("named.csv", &grid(&desk, &SHUFFLED, &["S5", "s3", "S1", "S6", "S2", "S4"]));
    let report = assert_fastest(&desk, "stops.csv", &IN_ORDER, "named.csv");
    assert!(
        report["input"].as_str().unwrap().ends_with("matched by name")
            && report.get("unit").is_none()
    );

    desk.write("bare.csv", &grid(&desk, &IN_ORDER, &[]));
    assert_fastest(&desk, "stops.csv", &IN_ORDER, "bare.csv");
    assert_eq!(desk.run("solve stops.csv --matrix bare.csv").err, "");

    desk.write("other.csv", &grid(&desk, &IN_ORDER, &["A", "B", "C", "D", "E", "F"]));
    assert!(
        desk.run("solve stops.csv --matrix other.csv").err.contains("\"S1\" is taken for \"A\"")
    );

    desk.write("typo.csv", &desk.read("named.csv").replace("S6", "S66"));
    desk.refuses("solve stops.csv --matrix typo.csv", 1, "no row for the stop \"S6\"");
    desk.write("small.csv", &grid(&desk, &IN_ORDER[..5], &[]));
    desk.refuses("solve stops.csv --matrix small.csv", 1, "5 rows, and there are 6 stops");
}

#[test]
fn ids_serve_as_names_and_stops_need_no_coordinates() {
    let desk = Desk::with_stops(6);
    let rows: String = (1..=6).map(|stop| format!("10{stop},{stop} Mill Lane\n")).collect();
    desk.write("customers.csv", &format!("id,address\n{rows}"));
    desk.write("times.csv", &grid(&desk, &SHUFFLED, &["105", "103", "101", "106", "102", "104"]));
    assert_near(
        &desk.json("solve customers.csv --matrix times.csv -o route.csv")["length"],
        desk.optimum(seconds),
    );
    let route = desk.read("route.csv");
    assert!(
        route
            .starts_with("id,address,visit,node,leg_to_next,running_total\n101,1 Mill Lane,1,101,"),
        "{route}"
    );
    desk.refuses(
        "solve customers.csv --matrix times.csv --plot route.html",
        1,
        "needs coordinates",
    );
}

#[test]
fn a_unit_is_named_and_never_guessed() {
    let desk = Desk::with_stops(0);
    desk.write("stops.csv", "name,x,y\nMill,0,0\nInn,1,1\n");
    desk.write("times.csv", "from,Mill,Inn\nMill,0,32\nInn,35,0\n");
    let solve = "solve stops.csv --matrix times.csv";
    assert!(desk.run(solve).out.contains("length   67\n"));
    assert!(
        desk.run(&format!("{solve} --unit min -o route.csv")).out.contains("length   1 h 07 min")
    );
    assert!(desk.read("route.csv").ends_with("Inn,1,1,2,2,35,67,2100,\n"));
    let report = desk.json(&format!("{solve} --unit mi"));
    assert_eq!((&report["length"], &report["travel_time"]), (&json!(67), &Value::Null));
    assert_near(&report["travel_distance"], 67.0 * 1609.344);
    Desk::with_stops(3).refuses("solve stops.csv --unit min", 1, "great circles are in km");
    assert!(desk.run("solve times.csv --unit km").out.contains("length   67.0 km"));
    desk.refuses(&format!("{solve} --unit km --table durations"), 2, "--unit does not measure");
}

#[test]
fn other_routers_replies_give_both_tables_in_their_own_units() {
    let desk = Desk::with_stops(6);
    let (times, lengths) = (table(&desk, &IN_ORDER, seconds), table(&desk, &IN_ORDER, metres));
    let kilometres = table(&desk, &IN_ORDER, |from, to| metres(from, to) / 1000.0);
    let streets: Vec<_> =
        desk.stops.iter().map(|stop| json!({ "name": "S1", "location": stop })).collect();
    let addresses: Vec<_> = (1..=6).map(|stop| format!("{stop} Mill Lane")).collect();
    let elements = table(
        &desk,
        &IN_ORDER,
        |from, to| json!({ "status": "OK", "duration": { "value": seconds(from, to) }, "distance": { "value": metres(from, to) } }),
    );
    let rows: Vec<_> = elements.iter().map(|row| json!({ "elements": row })).collect();
    let pairs = table(
        &desk,
        &IN_ORDER,
        |from, to| json!({ "time": seconds(from, to), "distance": metres(from, to) / 1000.0 }),
    );
    let osrm = json!({ "code": "Ok", "durations": times, "distances": lengths, "sources": streets, "destinations": streets });
    let cells = |cell: &dyn Fn(f64, f64) -> Value| -> Vec<Value> {
        let indexed = |(from, to): (usize, usize)| {
            let mut cell = cell(times[from][to], lengths[from][to]);
            (cell["originIndex"], cell["destinationIndex"]) = (json!(from), json!(to));
            cell
        };
        (0..36).map(|at| (at / 6, at % 6)).map(indexed).collect()
    };
    let routes = cells(&|s, m| json!({ "duration": format!("{s}s"), "distanceMeters": m }));
    let tomtom =
        cells(&|s, m| json!({ "routeSummary": { "travelTimeInSeconds": s, "lengthInMeters": m } }));
    let here = json!({ "numOrigins": 6, "numDestinations": 6, "travelTimes": times.concat(), "distances": lengths.concat() });
    for reply in [
        &json!(routes),
        &json!({ "data": tomtom }),
        &json!({ "matrix": here }),
        &osrm,
        &json!({ "origin_addresses": addresses, "destination_addresses": addresses, "rows": rows, "status": "OK" }),
        &json!({ "sources_to_targets": pairs, "units": "kilometers" }),
        &json!({ "times": times, "distances": lengths, "info": {} }),
        &json!({ "durations": times, "distances": kilometres, "metadata": { "service": "matrix", "query": { "units": "km" } } }),
    ] {
        desk.write("reply.json", &reply.to_string());
        let report = assert_fastest(&desk, "stops.csv", &IN_ORDER, "reply.json");
        let order = tour(&report);
        assert_near(
            &report["travel_distance"],
            (0..6).map(|at| lengths[order[at]][order[(at + 1) % 6]]).sum(),
        );
        assert_eq!(report["labels"][0], "S1");
    }
    // Bing's units depend on the request.
    let bing = cells(&|s, m| json!({ "travelDuration": s / 60.0, "travelDistance": m / 1000.0 }));
    desk.write(
        "reply.json",
        &json!({ "resourceSets": [{ "resources": [{ "results": bing }] }] }).to_string(),
    );
    assert!(
        desk.json("solve stops.csv --matrix reply.json --table durations").get("unit").is_none()
    );
    let named = desk.json("solve stops.csv --matrix reply.json --unit min");
    assert!((named["travel_time"].as_f64().unwrap() - desk.optimum(seconds)).abs() < 1e-4);

    desk.write("reply.json", &osrm.to_string());
    desk.write("sorted.csv", &desk.sheet(SHUFFLED));
    desk.refuses("solve sorted.csv --matrix reply.json", 1, "in another order");
}

#[test]
fn beside_a_matrix_the_router_is_asked_only_for_streets() {
    let (desk, server) = (saved(""), Server::honest());
    let solve = |matrix| {
        desk.run(&format!("solve stops.csv --matrix {matrix} --router {} -o route.gpx", server.url))
    };
    assert_eq!(solve("roads.json").err, "");
    assert!(desk.read("route.gpx").contains("<trkpt"));
    desk.write("times.csv", &grid(&desk, &IN_ORDER, &[]));
    assert!(solve("times.csv --unit min").err.contains("the streets that are drawn take"));
    assert!(server.requests().iter().all(|request| request.is_route()));
}

#[test]
fn check_and_verify_work_on_road_routes() {
    let (desk, server) =
        (saved("-o route.xlsx --method exact --certificate route.proof"), Server::honest());
    let as_listed: f64 = (0..6).map(|at| seconds(desk.stops[at], desk.stops[(at + 1) % 6])).sum();
    for roads in ["--matrix roads.json".into(), format!("--router {}", server.url)] {
        let checked = desk.json(&format!("check stops.csv route.xlsx --bound {roads}"));
        assert_near(&checked["travel_time"], desk.optimum(seconds));
        let verified = desk.json(&format!("verify stops.csv route.proof {roads}"));
        assert_eq!((&verified["holds"], &verified["unit"]), (&json!(true), &json!("s")));

        let today = desk.attempt(&format!("check stops.csv stops.csv --bound {roads} --json"));
        let report: Value = serde_json::from_str(&today.out).unwrap();
        assert_eq!(today.code, Some(3));
        assert_near(&report["length"], as_listed);
        assert!(report["lower_bound"].as_f64().unwrap() <= desk.optimum(seconds) + 1e-6);
        assert!(
            desk.attempt(&format!("check stops.csv stops.csv --bound {roads}"))
                .out
                .contains("\nwaste ")
        );
    }
    assert_eq!(desk.attempt("verify stops.csv route.proof").code, Some(3));
}
