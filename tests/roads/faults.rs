//! Servers that fail. Each failure has an error that names it, and none shows a key.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::json;

use crate::desk::{Desk, assert_near};
use crate::server::{Reply, Request, Server, free_port, seconds};

const SECRETS: [&str; 4] = ["wanda", "zebrafish", "Zq81PathToken", "Xv93Kq7Jw"];

fn with_secrets(url: &str) -> String {
    url.replace("//", "//wanda:zebrafish@") + "/Zq81PathToken?key=Xv93Kq7Jw"
}

#[track_caller]
fn assert_discreet(text: &str) {
    assert!(!SECRETS.iter().any(|secret| text.contains(&secret[..5])), "{text}");
}

/// Asserts that the run fails with these words, after so many requests.
#[track_caller]
fn assert_fails(
    reply: impl Fn(&Request) -> Reply + Send + Sync + 'static,
    words: &str,
    requests: usize,
) {
    let (desk, server) = (Desk::with_stops(5), Server::new(reply));
    let ran = desk.attempt(&format!(
        "solve stops.csv -v -o route.csv --router {}",
        with_secrets(&server.url)
    ));
    let error = ran.err.lines().last().unwrap_or_default();
    assert_eq!((ran.code, ran.out.as_str()), (Some(1), ""), "{}", ran.err);
    assert!(
        error.contains(words) && error.contains(&server.url) && error.len() < 400,
        "{}",
        ran.err
    );
    assert_discreet(&ran.err);
    assert_eq!(server.requests().len(), requests, "{error}");
    assert!(!desk.path("route.csv").exists());
}

#[test]
fn a_dead_server_is_named() {
    let url = format!("http://127.0.0.1:{}", free_port());
    let words = format!("the router at {url} cannot be reached: connection refused\n");
    Desk::with_stops(3).refuses(
        &format!("solve stops.csv --router {}", with_secrets(&url)),
        1,
        &words,
    );
}

#[test]
fn a_server_that_stalls_is_given_up() {
    for opening in ["", "HTTP/1.1 200 OK\r\nContent-Length: 900\r\n\r\n{"] {
        let server = Server::new(move |_| Reply::Stall(opening));
        let solve = format!("solve stops.csv --router {} --router-timeout 0.3", server.url);
        Desk::with_stops(3).refuses(&solve, 1, "did not answer within 0.3 s; --router-timeout");
    }
}

#[test]
fn an_error_page_is_quoted_by_its_title() {
    let page = "<html><head><title>Sign in</title></head><body>\u{1b}[2J</body></html>";
    assert_fails(|_| Reply::page(404, page), "HTTP 404: \"Sign in\"", 1);
    assert_fails(|_| Reply::page(200, page), "an HTML page, not JSON: \"Sign in\"", 1);
    assert_fails(|_| Reply::page(403, &"no ".repeat(99_999)), "HTTP 403: \"no no", 1);
    assert_fails(|_| Reply::Raw(b"SSH-2.0-OpenSSH\r\n\r\n".into()), "not valid HTTP", 1);
}

#[test]
fn retries_are_bounded() {
    assert_fails(|_| Reply::page(500, "Oops"), "HTTP 500: \"Oops\" (tried 4 times)", 4);
}

#[test]
fn a_limit_on_the_rate_is_not_waited_out_for_ever() {
    let wait = |seconds| {
        move |_: &Request| Reply::Status(429, format!("Retry-After: {seconds}\r\n"), String::new())
    };
    assert_fails(wait(0), "HTTP 429 (tried 6 times)", 6);
    assert_fails(wait(3600), "a wait of 3600 s", 1);
}

#[test]
fn a_reply_that_breaks_off_is_no_table() {
    let half = |request: &Request| {
        Reply::Raw(format!("HTTP/1.1 200 OK\r\n\r\n{:.90}", request.answer().to_string()).into())
    };
    assert_fails(half, "before its reply was complete", 4);
}

#[test]
fn a_table_of_another_shape_is_refused() {
    let altered = |alter: fn(&mut serde_json::Value)| {
        move |request: &Request| {
            let mut answer = request.answer();
            alter(&mut answer);
            Reply::Json(answer)
        }
    };
    let short = altered(|table| drop(table["durations"].as_array_mut().unwrap().pop()));
    assert_fails(short, "durations has 4 rows of 5, where 5 rows of 5 were asked for", 1);
    assert_fails(
        altered(|table| table["distances"][2] = json!([1, 2])),
        "distances has 5 rows of 2",
        1,
    );
    assert_fails(altered(|table| table["durations"][2][1] = json!("far")), "invalid type", 1);
    assert_fails(altered(|table| *table = json!({ "code": "Ok" })), "missing field `durations`", 1);
}

#[test]
fn a_huge_reply_is_not_read_to_its_end() {
    assert_fails(|_| Reply::Flood, "too large", 1);
    assert_fails(
        |_| Reply::Stall("HTTP/1.1 200 OK\r\nContent-Length: 99999999999\r\n\r\n"),
        "too large",
        1,
    );
}

#[test]
fn a_packed_reply_is_unpacked_but_only_so_far() {
    let packed = |body: String| {
        let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
        packer.write_all(body.as_bytes()).unwrap();
        Reply::Raw(
            [b"HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n".into(), packer.finish().unwrap()]
                .concat(),
        )
    };
    let (desk, server) =
        (Desk::with_stops(5), Server::new(move |it| packed(it.answer().to_string())));
    assert_near(
        &desk.json(&format!("solve stops.csv --router {}", server.url))["length"],
        desk.optimum(seconds),
    );
    assert_fails(move |_| packed(" ".repeat(3_000_000)), "too large", 1);
}

#[test]
fn a_refusal_is_passed_on() {
    assert_fails(
        |_| Reply::refusal("InvalidOptions", "No such option"),
        "InvalidOptions: \"No such option\"",
        1,
    );
    assert_fails(|_| Reply::Json(json!({ "code": "NoTable" })), "NoTable", 1);
    assert_fails(|_| Reply::refusal("TooBig", ""), "even a request for two stops", 3);
    let no_road = |_: &Request| {
        Reply::refusal("NoSegment", "Could not find a matching segment for coordinate 3")
    };
    assert_fails(no_road, "S4 cannot be reached", 1);
}

#[test]
fn a_redirect_is_not_followed() {
    let other = Server::honest();
    let (url, words) = (other.url.clone(), format!("redirects to {},", other.url));
    assert_fails(
        move |request| {
            Reply::Status(302, format!("Location: {url}{}\r\n", request.target), String::new())
        },
        &words,
        1,
    );
    assert!(other.requests().is_empty());
}

#[test]
fn a_key_that_the_server_echoes_is_hidden() {
    let echo = |request: &Request| {
        format!("{:.12} {} wanda:zebrafish", request.target, request.option("key").unwrap())
    };
    assert_fails(
        move |request| Reply::page(401, &echo(request)),
        "HTTP 401: \"/*** *** ***:***\"",
        1,
    );
    assert_fails(move |request| Reply::refusal("InvalidQuery", &echo(request)), "InvalidQuery", 1);
    assert_fails(
        move |request| Reply::Json(json!({ "durations": echo(request) })),
        "invalid type",
        1,
    );
}

#[test]
fn no_output_holds_a_key() {
    let (desk, server) = (Desk::with_stops(5), Server::honest());
    let url = with_secrets(&server.url);
    for (output, plot) in
        [("a.json", "a.html"), ("a.gpx", "a.svg"), ("a.geojson", "b.html"), ("a.tour", "b.svg")]
    {
        let ran = desk.run(&format!(
            "solve stops.csv -vv --router {url} --save-matrix roads.json -o {output} --plot {plot}"
        ));
        [ran.out, ran.err, desk.read("roads.json"), desk.read(output), desk.read(plot)]
            .iter()
            .for_each(|text| assert_discreet(text));
    }
    for bad in [
        url.replace("http", "ftp"),
        url.replace("zebrafish", "zebra/fish"),
        url.replace("127.0.0.1", "["),
    ] {
        let ran = desk.attempt(&format!("solve stops.csv --router {bad}"));
        assert_eq!(ran.code, Some(2));
        assert_discreet(&ran.err);
    }
}

#[test]
fn a_route_whose_streets_fail_is_still_delivered() {
    let server = Server::new(|request| match request.is_route() {
        true => Reply::refusal("NoRoute", "Impossible route between points"),
        false => Reply::Json(request.answer()),
    });
    let desk = Desk::with_stops(6);
    let ran = desk.attempt(&format!("solve stops.csv --router {} -o route.gpx --json", server.url));
    assert_eq!(ran.code, Some(1));
    assert!(ran.err.contains("straight lines") && ran.err.contains("NoRoute"), "{}", ran.err);
    assert_near(
        &serde_json::from_str::<serde_json::Value>(&ran.out).unwrap()["length"],
        desk.optimum(seconds),
    );
    assert_eq!(desk.read("route.gpx").matches("<wpt").count(), 6);
}

#[cfg(target_os = "linux")]
mod interrupts {
    use std::process::{Command, Output, Stdio};
    use std::time::Duration;

    use super::*;

    /// Sends Ctrl-C to a run that would otherwise wait for an hour, once it has got so far.
    fn interrupted(
        desk: &Desk,
        server: &Server,
        flags: &str,
        is_reached: impl Fn() -> bool,
    ) -> Output {
        let solve =
            format!("solve stops.csv --router {} --router-timeout 3600 {flags}", server.url);
        // `env` undoes the tests' own inheritance of an ignored signal.
        let mut command = Command::new("env");
        command
            .args(["--default-signal", env!("CARGO_BIN_EXE_tsp3opt")])
            .args(solve.split_whitespace());
        let mut child = command
            .current_dir(desk.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        while !is_reached() {
            assert_eq!(child.try_wait().unwrap(), None, "it has ended");
            std::thread::sleep(Duration::from_millis(5));
        }
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -INT {}", child.id())])
                .status()
                .unwrap()
                .success()
        );
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(130), "{}", String::from_utf8_lossy(&output.stderr));
        output
    }

    #[test]
    fn ctrl_c_ends_the_wait_for_a_table() {
        let stalling = Server::new(|_| Reply::Stall(""));
        let throttling =
            Server::new(|_| Reply::Status(429, "Retry-After: 60\r\n".into(), String::new()));
        for server in [stalling, throttling] {
            let desk = Desk::with_stops(5);
            let output = interrupted(&desk, &server, "--save-matrix roads.json", || {
                !server.requests().is_empty()
            });
            assert!(output.stdout.is_empty() && !desk.path("roads.json").exists());
        }
    }

    #[test]
    fn ctrl_c_in_the_search_leaves_the_table_and_a_route_along_the_streets() {
        let (desk, server) = (Desk::with_stops(30), Server::honest());
        let flags = "--method 3opt --trials 1000000000 --save-matrix roads.json -o route.gpx --save-every 0";
        interrupted(&desk, &server, flags, || desk.path("route.gpx").exists());
        assert!(desk.read("route.gpx").contains("<trkpt"));
        assert_eq!(desk.read_json("roads.json")["stops"].as_array().unwrap().len(), 30);
    }

    #[test]
    fn ctrl_c_in_the_wait_for_streets_keeps_the_route() {
        let server = Server::new(|request| {
            if request.is_route() { Reply::Stall("") } else { Reply::Json(request.answer()) }
        });
        let desk = Desk::with_stops(5);
        let output = interrupted(&desk, &server, "-o route.gpx", || server.requests().len() > 1);
        assert!(String::from_utf8_lossy(&output.stdout).contains("optimal (proved)"));
        assert_eq!(desk.read("route.gpx").matches("<wpt").count(), 5);
    }
}
