//! A stand-in for OSRM on the loopback. Its streets run east and north, and eastward is slower.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use serde_json::{Value, json};

pub type Position = [f64; 2];

pub fn metres(from: Position, to: Position) -> f64 {
    (1e5 * ((to[0] - from[0]).abs() + (to[1] - from[1]).abs())).round()
}

pub fn seconds(from: Position, to: Position) -> f64 {
    // Whoever goes north-east also waits at a light, so the two ways round a tour differ.
    let light = if to[0] > from[0] && to[1] > from[1] { 450.0 } else { 0.0 };
    (metres(from, to) + (1e5 * (to[0] - from[0]).max(0.0)).round() + light) / 10.0
}

#[derive(Clone, Debug)]
pub struct Request {
    /// How many came before it.
    pub number: usize,
    pub time: Instant,
    pub target: String,
    pub headers: String,
}

impl Request {
    pub fn is_route(&self) -> bool {
        self.target.contains("/route/v1/")
    }

    pub fn stops(&self) -> Vec<Position> {
        let list = self.target.split('?').next().unwrap().rsplit('/').next().unwrap();
        let pairs = list.split(';').map(|pair| pair.split_once(',').unwrap());
        pairs.map(|(east, north)| [east, north].map(|x| x.parse().unwrap())).collect()
    }

    pub fn option(&self, name: &str) -> Option<&str> {
        self.target.split(['?', '&']).find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
    }

    /// The sources or the destinations.
    pub fn side(&self, name: &str) -> Vec<Position> {
        let stops = self.stops();
        let chosen =
            |list: &str| list.split(';').map(|at| stops[at.parse::<usize>().unwrap()]).collect();
        self.option(name).map_or(stops.clone(), chosen)
    }

    /// The true answer.
    pub fn answer(&self) -> Value {
        let waypoints = |stops: &[Position]| -> Vec<Value> {
            stops.iter().map(|stop| json!({ "name": "Main Street", "location": stop })).collect()
        };
        if self.is_route() {
            let stops = self.stops();
            let leg = |leg: &[Position]| json!({ "duration": seconds(leg[0], leg[1]), "distance": metres(leg[0], leg[1]) });
            let corners = stops.windows(2).flat_map(|leg| [[leg[1][0], leg[0][1]], leg[1]]);
            let line: Vec<Position> = [stops[0]].into_iter().chain(corners).collect();
            let legs: Vec<Value> = stops.windows(2).map(leg).collect();
            let route =
                json!({ "geometry": { "type": "LineString", "coordinates": line }, "legs": legs });
            return json!({ "code": "Ok", "routes": [route], "waypoints": waypoints(&stops) });
        }
        let (sources, destinations) = (self.side("sources"), self.side("destinations"));
        let table = |length: fn(Position, Position) -> f64| -> Vec<Vec<f64>> {
            sources
                .iter()
                .map(|&from| destinations.iter().map(|&to| length(from, to)).collect())
                .collect()
        };
        json!({
            "code": "Ok",
            "durations": table(seconds),
            "distances": table(metres),
            "sources": waypoints(&sources),
            "destinations": waypoints(&destinations),
        })
    }
}

pub enum Reply {
    Json(Value),
    /// A status, headers that each end their line, and a body.
    Status(u16, String, String),
    /// These bytes, and then the connection is closed.
    Raw(Vec<u8>),
    /// These bytes, and then nothing until the client goes.
    Stall(&'static str),
    /// A body without end.
    Flood,
}

impl Reply {
    pub fn refusal(code: &str, message: &str) -> Self {
        Reply::Status(400, String::new(), json!({ "code": code, "message": message }).to_string())
    }

    pub fn page(status: u16, body: &str) -> Self {
        Reply::Status(status, "Content-Type: text/html\r\n".into(), body.into())
    }
}

#[derive(Default)]
struct Log {
    requests: Mutex<Vec<Request>>,
    busy: AtomicUsize,
    busiest: AtomicUsize,
}

/// It serves until the tests end.
pub struct Server {
    pub url: String,
    log: Arc<Log>,
}

impl Server {
    pub fn honest() -> Self {
        Server::new(|request| Reply::Json(request.answer()))
    }

    /// One that changes each true table.
    pub fn altering(alter: impl Fn(&Request, &mut Value) + Send + Sync + 'static) -> Self {
        Server::new(move |request| {
            let mut answer = request.answer();
            if !request.is_route() {
                alter(request, &mut answer);
            }
            Reply::Json(answer)
        })
    }

    pub fn new(reply: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Server {
            url: format!("http://{}", listener.local_addr().unwrap()),
            log: Arc::default(),
        };
        let (log, reply) = (server.log.clone(), Arc::new(reply));
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (log, reply) = (log.clone(), reply.clone());
                std::thread::spawn(move || serve(&stream, &log, &*reply));
            }
        });
        server
    }

    pub fn requests(&self) -> Vec<Request> {
        self.log.requests.lock().unwrap().clone()
    }

    /// The most requests that were being answered at once.
    pub fn busiest(&self) -> usize {
        self.log.busiest.load(SeqCst)
    }
}

/// A port on the loopback that was free a moment ago.
pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

fn serve(mut stream: &TcpStream, log: &Log, reply: &dyn Fn(&Request) -> Reply) -> Option<()> {
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    loop {
        let target = lines.next()?.split(' ').nth(1)?.to_owned();
        let headers: Vec<String> = lines.by_ref().take_while(|line| !line.is_empty()).collect();
        let request = {
            let mut requests = log.requests.lock().unwrap();
            let (number, time, headers) = (requests.len(), Instant::now(), headers.join("\n"));
            requests.push(Request { number, time, target, headers });
            requests[number].clone()
        };
        log.busiest.fetch_max(log.busy.fetch_add(1, SeqCst) + 1, SeqCst);
        let reply = reply(&request);
        log.busy.fetch_sub(1, SeqCst);
        let (status, headers, body) = match reply {
            Reply::Json(body) => (200, String::new(), body.to_string()),
            Reply::Status(status, headers, body) => (status, headers, body),
            Reply::Raw(bytes) => return stream.write_all(&bytes).ok(),
            Reply::Stall(opening) => {
                stream.write_all(opening.as_bytes()).ok()?;
                return lines.next().map(drop);
            }
            Reply::Flood => {
                stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n{\"durations\":[[").ok()?;
                loop {
                    stream.write_all("0,".repeat(1 << 15).as_bytes()).ok()?;
                }
            }
        };
        let whole =
            format!("HTTP/1.1 {status} X\r\n{headers}Content-Length: {}\r\n\r\n{body}", body.len());
        stream.write_all(whole.as_bytes()).ok()?;
    }
}
