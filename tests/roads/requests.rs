//! What is asked of a server that works, and what is made of its answers.

use std::time::Duration;

use serde_json::{Value, json};

use crate::desk::{Desk, assert_near, shortest, tour};
use crate::server::{Reply, Server, metres, seconds};

#[test]
fn the_route_is_the_fastest_or_else_the_shortest() {
    let (desk, server) = (Desk::with_stops(8), Server::honest());
    let fastest = desk.json(&format!("solve stops.csv --router {}", server.url));
    assert_near(&fastest["length"], desk.optimum(seconds));
    assert_eq!((&fastest["optimal"], &fastest["unit"]), (&json!(true), &json!("s")));
    let order = tour(&fastest);
    let legs = (0..8).map(|at| metres(desk.stops[order[at]], desk.stops[order[(at + 1) % 8]]));
    assert_near(&fastest["travel_distance"], legs.sum());
    assert_near(&fastest["travel_time"], desk.optimum(seconds));

    let shortest = desk.json(&format!("solve stops.csv --router {} --table distances", server.url));
    assert_near(&shortest["length"], desk.optimum(metres));
    assert_eq!(shortest["unit"], "m");
    // No file needs the streets.
    assert!(
        server.requests().iter().all(|request| request.target.starts_with("/table/v1/driving/"))
    );
}

#[test]
fn an_open_route_keeps_its_ends() {
    let (desk, server) = (Desk::with_stops(7), Server::honest());
    let solve =
        |flags| desk.json(&format!("solve stops.csv --router {} --start S1 {flags}", server.url));
    let stops = &desk.stops;
    assert_near(&solve("--open")["length"], shortest(stops[0], &stops[1..], None, seconds));
    assert_near(
        &solve("--end S7")["length"],
        shortest(stops[0], &stops[1..6], Some(stops[6]), seconds),
    );
}

#[test]
fn one_stop_two_stops_and_stops_in_one_place_are_routes() {
    let (desk, server) = (Desk::with_stops(2), Server::honest());
    for (rows, length) in
        [(vec![0], 0.0), (vec![0, 0], 0.0), (vec![0, 1, 0, 1], desk.optimum(seconds))]
    {
        desk.write("few.csv", &desk.sheet(rows));
        let flags = "--save-matrix roads.json --output route.gpx --plot route.html";
        assert_near(
            &desk.json(&format!("solve few.csv --router {} {flags}", server.url))["length"],
            length,
        );
        assert_near(&desk.json("solve few.csv --matrix roads.json")["length"], length);
    }
    assert!(server.requests().iter().all(|request| request.stops().len() >= 2));
}

/// Saves the table and draws the route, and compares each cell and the whole line with the truth.
fn assert_whole(desk: &Desk, server: &Server) {
    let flags = "--save-matrix roads.json --effort quick --output route.geojson";
    let order = tour(&desk.json(&format!("solve stops.csv --router {} {flags}", server.url)));
    let (saved, stops) = (desk.read_json("roads.json"), &desk.stops);
    for (from, to) in (0..stops.len()).flat_map(|from| (0..stops.len()).map(move |to| (from, to))) {
        assert_near(&saved["durations"][from][to], seconds(stops[from], stops[to]));
        assert_near(&saved["distances"][from][to], metres(stops[from], stops[to]));
    }
    let legs = order.iter().zip(order.iter().cycle().skip(1));
    let corners = legs.flat_map(|(&from, &to)| [[stops[to][0], stops[from][1]], stops[to]]);
    let mut line: Vec<_> = [stops[order[0]]].into_iter().chain(corners).collect();
    let drawn = desk.read_json("route.geojson")["features"][0]["geometry"]["coordinates"].take();
    let mut drawn: Vec<[f64; 2]> = serde_json::from_value(drawn).unwrap();
    line.dedup();
    drawn.dedup();
    assert_eq!(drawn, line);
}

#[test]
fn blocks_fit_a_default_server_and_a_common_limit_on_urls() {
    let server = Server::honest();
    assert_whole(&Desk::with_stops(260), &server);
    let (routes, tables): (Vec<_>, Vec<_>) =
        server.requests().into_iter().partition(|it| it.is_route());
    assert_eq!((tables.len(), routes.len()), (9, 2));
    assert!(
        tables.iter().all(|it| it.side("sources").len().max(it.side("destinations").len()) <= 100)
    );
    assert!(routes.iter().all(|it| it.option("continue_straight") == Some("false")));
    assert!(server.requests().iter().all(|request| request.target.len() < 8000));
    assert!(server.busiest() <= 2);
}

#[test]
fn requests_shrink_until_the_server_takes_them() {
    let by_count = Server::new(|request| match request.stops().len() {
        ..=25 => Reply::Json(request.answer()),
        _ => Reply::refusal("TooBig", "Too many table coordinates"),
    });
    let by_length = Server::new(|request| match request.target.len() {
        ..=700 => Reply::Json(request.answer()),
        _ => Reply::page(414, "<h1>Request-URI Too Large</h1>"),
    });
    for server in [by_count, by_length] {
        assert_whole(&Desk::with_stops(61), &server);
    }
}

#[test]
fn a_wait_that_the_server_names_is_kept() {
    let date =
        "Date: Wed, 21 Oct 2015 07:28:00 GMT\r\nRetry-After: Wed, 21 Oct 2015 07:28:01 GMT\r\n";
    for (status, headers) in [(429, "Retry-After: 1\r\n"), (503, date)] {
        let server = Server::new(move |request| match request.number {
            0 => Reply::Status(status, headers.into(), String::new()),
            _ => Reply::Json(request.answer()),
        });
        Desk::with_stops(5).run(&format!("solve stops.csv --router {}", server.url));
        let requests = server.requests();
        assert!(requests[1].time - requests[0].time >= Duration::from_secs(1));
    }
}

#[test]
fn a_passing_failure_is_outlasted() {
    let server = Server::new(|request| match request.number {
        0 => Reply::page(502, "Bad Gateway"),
        2 => Reply::Raw(Vec::new()),
        4 => Reply::Raw(b"HTTP/1.1 200 OK\r\nContent-Length: 900\r\n\r\n{\"code\":".into()),
        _ => Reply::Json(request.answer()),
    });
    assert_whole(&Desk::with_stops(101), &server);
}

#[test]
fn a_server_without_distances_still_gives_times() {
    let server = Server::new(|request| {
        let mut answer = request.answer();
        answer.as_object_mut().unwrap().remove("distances");
        match request.option("annotations") {
            Some("duration") => Reply::Json(answer),
            _ => Reply::refusal("NotImplemented", "The distance annotations are not implemented"),
        }
    });
    let (desk, solve) = (Desk::with_stops(6), format!("solve stops.csv --router {}", server.url));
    let report = desk.json(&solve);
    assert_near(&report["length"], desk.optimum(seconds));
    assert_eq!(report["travel_distance"], Value::Null);
    desk.refuses(&format!("{solve} --table distances"), 1, "no distances");
}

#[test]
fn a_negative_length_counts_as_none_or_as_the_straight_line() {
    let server = Server::altering(|_, table| {
        (table["durations"][0][1], table["distances"][0][1]) = (json!(-0.1), json!(-86.8));
    });
    let desk = Desk::with_stops(0);
    desk.write("stops.csv", "lat,lon\n0,10\n0.001,10\n");
    desk.run(&format!("solve stops.csv --router {} --save-matrix roads.json", server.url));
    let saved = desk.read_json("roads.json");
    assert_eq!(
        (&saved["durations"][0][1], &saved["distances"][0][1]),
        (&json!(0.0), &json!(111.2))
    );
}

#[test]
fn a_stop_that_was_moved_far_is_named_with_the_distance() {
    let server = Server::altering(|_, table| {
        for (side, stop, north) in ["sources", "destinations"]
            .into_iter()
            .flat_map(|side| [(side, 2, 0.01), (side, 3, 0.0003)])
        {
            let latitude = &mut table[side][stop]["location"][1];
            *latitude = json!(latitude.as_f64().unwrap() + north);
        }
    });
    let desk = Desk::with_stops(5);
    let asked =
        desk.run(&format!("solve stops.csv --router {} --save-matrix roads.json", server.url));
    assert_eq!(asked.err, "warning: S3 was moved 1.1 km to reach a road\n");
    assert_eq!(desk.run("solve stops.csv --matrix roads.json").err, asked.err);
}

#[test]
fn stops_that_cannot_be_reached_or_left_are_named() {
    let cut = |is_cut: fn(usize, usize) -> bool| {
        Server::altering(move |_, table| {
            for (from, to) in
                (0..49).map(|cell| (cell / 7, cell % 7)).filter(|&(a, b)| a != b && is_cut(a, b))
            {
                (table["durations"][from][to], table["distances"][from][to]) =
                    (Value::Null, Value::Null);
            }
        })
    };
    let desk = Desk::with_stops(7);
    let solve =
        |server: &Server, flags: &str| format!("solve stops.csv --router {} {flags}", server.url);
    let (unreached, stuck) = (cut(|_, to| to == 3), cut(|from, _| from == 0));
    desk.refuses(&solve(&unreached, "--save-matrix roads.json"), 1, "S4 cannot be reached\n");
    desk.refuses("solve stops.csv --matrix roads.json", 1, "S4 cannot be reached\n");
    desk.refuses(&solve(&unreached, "--start S1 --open"), 1, "S4 cannot be reached\n");
    desk.refuses(&solve(&stuck, "--revisit"), 1, "S1");
    desk.refuses(&solve(&stuck, ""), 1, "S1 cannot be left\n");
    let island = cut(|from, to| (from < 3) != (to < 3));
    desk.refuses(&solve(&island, "--open"), 1, "S1, S2 and S3 cannot be reached or left\n");

    assert_eq!(tour(&desk.json(&solve(&unreached, "--open")))[0], 3);
    assert_eq!(tour(&desk.json(&solve(&stuck, "--end S1")))[6], 0);
}

#[test]
fn a_prefix_a_query_a_user_and_a_profile_reach_the_server_past_any_proxy() {
    let (desk, server, proxy) = (Desk::with_stops(4), Server::honest(), Server::honest());
    let url =
        server.url.replace("//", "//Aladdin:open%20sesame@") + "/maps/eu/?key=k1&exclude=toll";
    let mut command =
        desk.command(&format!("solve stops.csv --router {url} --profile foot -o route.gpx"));
    let variables = ["ALL_PROXY", "HTTP_PROXY", "http_proxy"].map(|name| (name, &proxy.url));
    assert!(
        command
            .envs(variables)
            .env_remove("NO_PROXY")
            .env_remove("no_proxy")
            .output()
            .unwrap()
            .status
            .success()
    );
    assert_eq!((server.requests().len(), proxy.requests().len()), (2, 0));
    for (request, service) in server.requests().iter().zip(["table", "route"]) {
        assert!(request.target.starts_with(&format!("/maps/eu/{service}/v1/foot/")), "{request:?}");
        assert!(request.target.ends_with("&key=k1&exclude=toll"), "{request:?}");
        assert!(request.headers.contains("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=="), "{request:?}");
        assert!(request.headers.contains("tsp3opt/"), "{request:?}");
    }
}

#[test]
fn each_network_of_a_batch_gets_its_own_table() {
    let (desk, server) = (Desk::with_stops(6), Server::honest());
    desk.write("plane.csv", "x,y\n0,0\n3,4\n");
    let batch = format!("solve stops.csv plane.csv stops.csv --router {}", server.url);
    let ran = desk.attempt(&format!("{batch} --json"));
    let lines: Vec<Value> =
        ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((ran.code, lines.len()), (Some(1), 3));
    assert_near(&lines[2]["length"], desk.optimum(seconds));
    assert!(lines[1]["error"].as_str().unwrap().contains("latitudes and longitudes"));
    desk.refuses(&format!("{batch} --save-matrix roads.json"), 2, "for one network");
}

#[test]
fn nothing_is_sent_for_a_run_that_cannot_work() {
    let (desk, server) = (Desk::with_stops(4), Server::honest());
    desk.write("plane.csv", "x,y\n0,0\n3,4\n");
    desk.write("short.tour", "1\n2\n");
    for (arguments, code, words) in [
        ("solve plane.csv", 1, "these are x and y"),
        ("solve stops.csv --start Nowhere", 1, "Nowhere"),
        ("solve stops.csv --output absent/route.csv", 1, "cannot be written"),
        ("solve stops.csv --save-matrix absent/roads.json", 1, "cannot be written"),
        ("solve stops.csv --save-matrix stops.csv", 1, "is an input"),
        ("solve stops.csv --save-matrix a.json --output a.json", 2, "the same file"),
        ("solve stops.csv --save-matrix a.json --certificate a.json", 2, "the same file"),
        ("solve stops.csv --unit min", 2, "--unit is for a matrix"),
        ("solve stops.csv --profile a/b", 2, "--profile: a profile is one word"),
        ("solve stops.csv --plot route.html --tiles tiles.png", 2, "--tiles: the URL must begin"),
        ("solve stops.csv --plot route.svg --tiles none", 2, ".html"),
        ("check stops.csv short.tour", 1, "short.tour"),
        ("verify stops.csv absent.proof", 1, "absent.proof"),
    ] {
        desk.refuses(&format!("{arguments} --router {}", server.url), code, words);
    }
    desk.refuses("solve stops.csv --profile foot", 2, "--profile needs --router");
    desk.refuses("solve stops.csv --save-matrix roads.json", 2, "--save-matrix needs --router");
    desk.refuses(&format!("solve stops.csv --router {}", &server.url[7..]), 2, "http://");
    assert!(server.requests().is_empty());
}

#[test]
fn the_readmes_commands_for_a_router_run() {
    let (desk, server) = (Desk::with_stops(0), Server::honest());
    std::fs::create_dir(desk.path("data")).unwrap();
    desk.write("data/stops.csv", include_str!("../../data/stops.csv"));
    let readme = include_str!("../../README.md").lines();
    let lines = readme
        .filter_map(|line| line.strip_prefix("tsp3opt "))
        .filter(|line| line.contains("--router"));
    for line in lines {
        desk.run(&line.replace("http://localhost:5000", &server.url));
    }
    assert!(server.requests().iter().any(|request| request.is_route()));
}
