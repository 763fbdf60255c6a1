//! What the files of a road route hold.

use crate::desk::{Desk, assert_near, tour};
use crate::server::{Server, metres, seconds};

#[test]
fn the_rows_keep_their_own_columns_and_gain_each_legs_time_and_distance() {
    let (desk, server) = (Desk::with_stops(7), Server::honest());
    let order =
        tour(&desk.json(&format!(
            "solve stops.csv --router {} --start S3 --open -o route.csv",
            server.url
        )));
    let route = desk.read("route.csv");
    let rows: Vec<Vec<&str>> = route.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(
        rows[0].join(","),
        "name,lat,lon,parcels,visit,node,leg_to_next,running_total,leg_time,leg_distance"
    );
    for (row, leg) in rows[1..].iter().zip(order.windows(2)) {
        let (from, to) = (desk.stops[leg[0]], desk.stops[leg[1]]);
        assert_eq!(row[3], (70 + leg[0]).to_string());
        assert_eq!(row[8..], [seconds(from, to).to_string(), metres(from, to).to_string()]);
    }
    assert_eq!((rows[1][0], &rows[7][8..]), ("S3", &["", ""][..]));
}

#[test]
fn every_file_reads_back_as_the_tour_and_as_the_stops() {
    let (desk, server) = (Desk::with_stops(7), Server::honest());
    let router = format!("--router {}", server.url);
    for file in [
        "route.csv",
        "route.tsv",
        "route.xlsx",
        "route.gpx",
        "route.geojson",
        "route.json",
        "route.tour",
    ] {
        desk.run(&format!("solve stops.csv {router} --save-matrix roads.json -o {file}"));
        assert_near(
            &desk.json(&format!("check stops.csv {file} --matrix roads.json"))["length"],
            desk.optimum(seconds),
        );
    }
    for file in ["route.csv", "route.xlsx", "route.gpx"] {
        let again = desk.json(&format!("solve {file} --matrix roads.json -o again.csv"));
        assert_near(&again["length"], desk.optimum(seconds));
        assert_eq!(desk.read("again.csv").matches("leg_time").count(), 1);
    }
}

#[test]
fn a_track_and_the_pictures_follow_the_streets() {
    let (desk, server) = (Desk::with_stops(5), Server::honest());
    let solve = format!("solve stops.csv --router {}", server.url);
    let order = tour(&desk.json(&format!("{solve} -o route.gpx --plot route.svg")));
    // Each leg turns one corner.
    let (gpx, [east, north]) =
        (desk.read("route.gpx"), [desk.stops[order[1]][0], desk.stops[order[0]][1]]);
    assert_eq!(["<wpt", "<rtept", "<trkpt"].map(|tag| gpx.matches(tag).count()), [5, 6, 11]);
    let corner = format!("<trkpt lat=\"{north}\" lon=\"{east}\"/>");
    assert!(gpx.contains(&corner), "{gpx}");

    let svg = desk.read("route.svg");
    let steps: Vec<&str> = svg
        .split_once("<path d=")
        .unwrap()
        .1
        .split(['l', '"'])
        .nth(2)
        .unwrap()
        .split_whitespace()
        .collect();
    assert!(steps.len() == 20 && steps.chunks(2).all(|step| step.contains(&"0")), "{steps:?}");
    assert!(svg.contains(" min, ") && svg.contains(" km</title>"), "{svg}");

    desk.run(&format!("{solve} --plot route.html"));
    let page = desk.read("route.html");
    assert!(
        page.contains(&format!("[{east},{north}]"))
            && page.contains("OpenStreetMap</a> contributors")
    );
}

#[test]
fn a_walk_by_road_lists_the_stops_that_it_passes() {
    let desk = Desk::with_stops(3);
    desk.write("links.csv", "from,to,minutes\nS1,S2,5\nS2,S3,7\n");
    let ran = desk.run("solve stops.csv --matrix links.csv --unit min --revisit --plot route.html");
    assert!(
        ran.out.contains("length   24 min") && ran.out.matches("revisits").count() == 1,
        "{}",
        ran.out
    );
    assert!(desk.read("route.html").contains("12 min, via S2"));
}

#[test]
fn a_page_asks_only_for_the_map_that_was_chosen() {
    let desk = Desk::with_stops(5);
    desk.write("plane.csv", "x,y\n0,0\n3,4\n");
    let page = |arguments: &str| {
        desk.run(&format!("solve {arguments} --plot route.html"));
        desk.read("route.html")
    };
    let usual = page("stops.csv");
    assert!(
        usual.contains("integrity=\"sha384-")
            && usual.contains("OpenMapTiles")
            && usual.contains("as the crow flies")
    );
    for bare in [page("stops.csv --tiles none"), page("plane.csv")] {
        assert!(!bare.contains("src=\"") && !bare.contains("openfreemap"));
    }
    let own =
        page("stops.csv --tiles https://{s}.tiles.example/{z}/{x}/{y}.png --attribution <Acme>");
    assert!(
        own.contains("https://a.tiles.example/{z}/{x}/{y}.png") && own.contains("&lt;Acme&gt;")
    );
    assert!(!own.contains("openfreemap"));
}
