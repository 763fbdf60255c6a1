//! The replies of road routers, shaped as their references describe them.

use serde_json::{Value, json};
use tsp3opt::formats::RouterTable;

use super::*;

/// Seconds; metres are ten times as many. The first two places are one, and one pair has no route.
const SECONDS: [f64; 9] = [0., 0., 7., 0., 0., 7., f64::INFINITY, 9., 0.];

fn rows(cell: impl Fn(usize, usize, Option<f64>) -> Value) -> Vec<Vec<Value>> {
    let seconds = |at: usize| Some(SECONDS[at]).filter(|seconds| seconds.is_finite());
    (0..3).map(|from| (0..3).map(|to| cell(from, to, seconds(3 * from + to))).collect()).collect()
}

fn google_routes() -> Value {
    let mut elements = rows(|from, to, seconds| {
        let mut element = match seconds {
            Some(s) => json!({"condition": "ROUTE_EXISTS", "duration": format!("{s}s"), "distanceMeters": 10. * s}),
            None => json!({"condition": "ROUTE_NOT_FOUND"}),
        };
        (element["originIndex"], element["destinationIndex"], element["status"]) = (from.into(), to.into(), json!({}));
        element.as_object_mut().unwrap().retain(|_, value| value.as_f64() != Some(0.0));
        element
    })
    .concat();
    elements.swap(1, 7);
    elements.into()
}

fn replies() -> [Value; 7] {
    let (times, metres) = (rows(|_, _, s| json!(s)), rows(|_, _, s| json!(s.map(|s| 10. * s))));
    let elements = rows(|_, _, seconds| match seconds {
        Some(s) => {
            json!({"status": "OK", "duration": {"text": "", "value": s}, "distance": {"value": 10. * s}})
        }
        None => json!({"status": "ZERO_RESULTS"}),
    });
    let google: Vec<Value> = elements.iter().map(|row| json!({"elements": row})).collect();
    let names = ["A", "B", "C"];
    let valhalla = rows(
        |from, to, s| json!({"from_index": from, "to_index": to, "time": s, "distance": s.map(|s| 10. * s)}),
    );
    let places = json!([{"lat": 1, "lon": 2}, {"lat": 1, "lon": 2}, {"lat": 3, "lon": 4}]);
    [
        json!({"status": "OK", "origin_addresses": names, "destination_addresses": names, "rows": google}),
        google_routes(),
        json!({"sources": places, "targets": places, "sources_to_targets": valhalla, "units": "kilometers"}),
        json!({"sources_to_targets": {"durations": times, "distances": metres}}),
        json!({"times": times, "distances": metres, "weights": times, "hints": [{"point_pairs": [[2, 0]]}]}),
        json!({"status": "finished", "solution": {"times": times, "distances": metres}}),
        json!({"code": "Ok", "durations": times, "distances": metres, "fallback_speed_cells": []}),
    ]
}

#[test]
fn every_router_gives_the_same_tables() {
    for reply in replies() {
        for (table, factor) in [(RouterTable::Durations, 1.0), (RouterTable::Distances, 10.0)] {
            let instance =
                read_with(format!("{reply:#}"), &options(|options| options.table = Some(table)));
            let instance = instance.unwrap_or_else(|error| panic!("{reply}: {error}"));
            assert_eq!(
                lengths(&instance.network),
                SECONDS.map(|seconds| factor * seconds),
                "{reply}"
            );
            assert_eq!(instance.warnings, [""; 0], "{reply}");
        }
        let unchosen = read_with(reply.to_string(), &ReadOptions::default());
        let message =
            unchosen.map_or_else(|error| error.to_string(), |read| read.warnings.concat());
        assert!(message.contains("--table durations"), "{reply}: {message}");
    }
}

#[test]
fn an_error_reply_is_refused_in_its_own_words() {
    let [google, routes, ..] = replies().map(|reply| reply.to_string());
    let part = Value::from(&google_routes().as_array().unwrap()[..5]).to_string();
    assert_refused(&[
        (r#"{"code":"NoTable"}"#, "NoTable"),
        (
            r#"{"origin_addresses":[],"rows":[],"status":"REQUEST_DENIED","error_message":"bad key"}"#,
            "REQUEST_DENIED: bad key",
        ),
        (
            r#"[{"error":{"code":400,"message":"no mask","status":"INVALID_ARGUMENT"}}]"#,
            "INVALID_ARGUMENT: no mask",
        ),
        (
            r#"{"error_code":171,"error":"No suitable edges near location","status_code":400}"#,
            "No suitable edges",
        ),
        (r#"{"message":"Cannot find from_points: 1","hints":[{"message":"x"}]}"#, "Cannot find"),
        (
            &google.replace("ZERO_RESULTS", "NOT_FOUND"),
            "\"NOT_FOUND\" from origin 3 to destination 1",
        ),
        (&google.replacen("\"C\"", "\"D\"", 1), "not its destinations"),
        (&routes.replacen("\"status\":{}", r#""status":{"code":8,"message":"quota"}"#, 1), "quota"),
        (&part, "every pair"),
    ]);
}

#[test]
fn estimated_cells_are_warned_of() {
    assert_warned(&[(
        r#"{"durations":[[0,1],[2,0]],"fallback_speed_cells":[[0,1]]}"#,
        "1 of the lengths are OSRM's estimates",
    )]);
}

#[test]
fn what_a_router_could_not_do_is_passed_on() {
    let lost = r#"{"times":[[0,null],[null,null]],"hints":[{"invalid_from_points":[1]}]}"#;
    let clamped = r#"{"sources_to_targets":{"durations":[[0,1],[2,0]]},"warnings":[{"code":1,"text":"clamped"}]}"#;
    assert_warned(&[(lost, "no road near place 2"), (clamped, "Valhalla warns: clamped")]);
    let long = replies()[0].to_string().replace("ZERO_RESULTS", "MAX_ROUTE_LENGTH_EXCEEDED");
    let instance =
        read_with(long, &options(|options| options.table = Some(RouterTable::Durations))).unwrap();
    assert_eq!(lengths(&instance.network), SECONDS);
    assert!(instance.warnings[0].contains("from origin 3 to destination 1"));
}

/// The Routes reply without some keys, as a narrower field mask gives it.
fn masked(keys: &[&str]) -> String {
    let mut reply = google_routes();
    for element in reply.as_array_mut().unwrap() {
        element.as_object_mut().unwrap().retain(|key, _| !keys.contains(&key.as_str()));
    }
    reply.to_string()
}

#[test]
fn a_failed_element_is_not_taken_for_a_length_or_a_missing_link() {
    let reply = masked(&["status", "distanceMeters"]);
    assert_clean(
        &[&reply, &reply.replace("duration", "staticDuration")],
        lengths,
        SECONDS.to_vec(),
    );
    let failed = "failed to compute the route from origin 3 to destination 1";
    assert_refused(&[
        (&reply.replace("ROUTE_NOT_FOUND", "ROUTE_MATRIX_ELEMENT_CONDITION_UNSPECIFIED"), failed),
        (&reply.replace(r#""condition":"ROUTE_NOT_FOUND","#, ""), failed),
    ]);
    assert_warned(&[(&masked(&["status", "distanceMeters", "condition"]), "taken as no route")]);
}

#[test]
fn valhalla_may_nest_its_places_or_leave_one_null() {
    let table = r#""sources_to_targets":[[{"time":0},{"time":1}],[{"time":2},{"time":0}]]"#;
    let replies = [r#"[[{"lon":2,"lat":1},{"lon":4,"lat":3}]]"#, r#"[{"lon":2,"lat":1},null]"#]
        .map(|places| format!(r#"{{"sources":{places},"targets":{places},{table}}}"#));
    assert_clean(&replies.each_ref().map(String::as_str), lengths, vec![0., 1., 2., 0.]);
}

#[test]
fn a_request_has_its_longitudes_first() {
    let request = read(r#"{"locations":[[13,52],[14,53]],"metrics":["distance"]}"#);
    assert_eq!(points(&request.network)[0], [52., 13., 0.]);
    let metric = options(|options| options.metric = Some(tsp3opt::network::Metric::GreatCircle));
    let unsure = read_with(r#"{"locations":[[13,52],[14,53]]}"#, &metric).unwrap();
    assert!(unsure.warnings[0].contains("--columns 2,1"));
}

#[test]
fn a_saved_matrix_says_which_table_to_use_unless_the_user_does() {
    let saved = r#"{"format": "tsp3opt-matrix", "table": "distances",
        "durations": [[0, 1], [2, 0]], "distances": [[0, 7], [8, 0]]}"#;
    assert_clean(&[saved], lengths, vec![0., 7., 8., 0.]);
    let by_time = options(|options| options.table = Some(RouterTable::Durations));
    assert_eq!(lengths(&read_with(saved, &by_time).unwrap().network), [0., 1., 2., 0.]);
}

fn times(reply: &Value) -> Instance {
    let durations = options(|options| options.table = Some(RouterTable::Durations));
    read_with(reply.to_string(), &durations).unwrap_or_else(|error| panic!("{reply}: {error}"))
}

#[test]
fn flat_tables_are_read_in_any_envelope() {
    let flat: Vec<f64> =
        SECONDS.iter().map(|&time| if time.is_finite() { time } else { 0.0 }).collect();
    let codes = SECONDS.map(|time| u8::from(time.is_infinite()));
    let here = json!({"numOrigins": 3, "numDestinations": 3, "travelTimes": flat, "distances": flat, "errorCodes": codes});
    for reply in [json!({"matrixId": "a", "matrix": here}), json!({"result": {"body": here}}), here]
    {
        let instance = times(&reply);
        assert_eq!(
            (lengths(&instance.network), kinds(&instance)),
            (SECONDS.to_vec(), vec!["missing-routes"])
        );
    }
    for reply in [json!({"durations": SECONDS}), json!({"matrix": {"travelTimes": SECONDS}})] {
        assert_eq!(lengths(&times(&reply).network), SECONDS);
    }
    assert_refused(&[
        (
            r#"{"matrix":{"numOrigins":1,"numDestinations":3,"distances":[1,2,3]}}"#,
            "1 origins and 3",
        ),
        (r#"{"matrix":{"numOrigins":2,"numDestinations":2,"distances":[0,2,3]}}"#, "has 3 numbers"),
    ]);
}

#[test]
fn indexed_cells_are_read_in_any_envelope() {
    let cells = |cell: &dyn Fn(usize, usize, Option<f64>) -> Value| {
        Value::from_iter(rows(cell).concat().into_iter().rev())
    };
    let bing = cells(
        &|a, b, time| json!({"originIndex": a, "destinationIndex": b, "travelDistance": time.unwrap_or(-1.0), "travelDuration": time.unwrap_or(-1.0)}),
    );
    let here = cells(&|a, b, time| match time {
        Some(time) => {
            json!({"startIndex": a, "destinationIndex": b, "summary": {"travelTime": time, "costFactor": 5}})
        }
        None => json!({"startIndex": a, "destinationIndex": b, "status": "failed"}),
    });
    let tomtom = cells(&|a, b, time| match time {
        Some(time) => {
            json!({"originIndex": a, "destinationIndex": b, "routeSummary": {"travelTimeInSeconds": time}})
        }
        None => {
            json!({"originIndex": a, "destinationIndex": b, "detailedError": {"code": "NO_ROUTE_FOUND"}})
        }
    });
    let from_one =
        cells(&|a, b, time| json!({"source_index": a + 1, "target_index": b + 1, "time": time}));
    for reply in [
        json!({"resourceSets": [{"resources": [{"results": bing}]}], "statusCode": 200}),
        json!({"response": {"matrixEntry": here}}),
        json!({"data": tomtom, "statistics": {"totalCount": 9}}),
        json!({"cells": from_one}),
    ] {
        let instance = times(&reply);
        assert_eq!(
            (lengths(&instance.network), kinds(&instance)),
            (SECONDS.to_vec(), vec!["missing-routes"]),
            "{reply}"
        );
    }
}

#[test]
fn googles_nulls_are_zeros_and_no_warning() {
    let element = |a: usize, b: usize, time: Option<f64>| {
        let condition = if time.is_some() { "ROUTE_EXISTS" } else { "ROUTE_NOT_FOUND" };
        let metres = time.filter(|&time| time > 0.0);
        let index = |index: usize| Some(index).filter(|&index| index > 0);
        json!({"originIndex": index(a), "destinationIndex": index(b), "status": null, "condition": condition,
               "distanceMeters": metres, "duration": null, "fallbackInfo": null})
    };
    assert_clean(&[&Value::from(rows(element).concat()).to_string()], lengths, SECONDS.to_vec());
}
