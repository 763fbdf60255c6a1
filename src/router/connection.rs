//! One request over HTTP, and what its reply calls for.

use std::io::{self, ErrorKind, Read};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use ureq::http::{HeaderMap, StatusCode};
use ureq::tls::{PemItem, RootCerts, TlsConfig};
use ureq::{Agent, Timeout};

use super::address::Address;
use super::error::Fault;

const USER_AGENT: &str = concat!("tsp3opt/", env!("CARGO_PKG_VERSION"));
const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// As much of an error page as is read.
const PAGE_BYTES: u64 = 1 << 16;

pub struct Request {
    pub service: &'static str,
    pub coordinates: String,
    pub options: String,
    /// No true reply is longer.
    pub most_bytes: u64,
}

/// A request that failed, by what may mend it.
pub enum Failure {
    /// A smaller request.
    TooBig,
    /// Fewer requests, after the wait that the server names.
    Throttled(Fault, Option<Duration>),
    /// Asking again.
    Passing(Fault),
    /// Nothing.
    Final(Fault),
}

/// The keys that every reply of OSRM's has, or that a gateway's error may.
#[derive(Default, Deserialize)]
struct Verdict {
    code: Option<String>,
    message: Option<String>,
}

/// Its clones share their sockets, which are kept open between requests.
#[derive(Clone)]
pub struct Connection {
    pub address: Address,
    pub timeout: Duration,
    agent: Agent,
}

impl Connection {
    pub fn new(address: Address, timeout: Duration) -> Self {
        #[allow(deprecated, reason = "it has no post-quantum keys, but builds in seconds")]
        let provider = rustls::crypto::ring::default_provider();
        let tls = TlsConfig::builder()
            .unversioned_rustls_crypto_provider(Arc::new(provider))
            .root_certs(own_roots().unwrap_or(RootCerts::WebPki));
        let mut config = Agent::config_builder()
            .http_status_as_error(false)
            .max_redirects(0)
            .user_agent(USER_AGENT)
            .timeout_connect(Some(CONNECT_TIMEOUT))
            .tls_config(tls.build());
        if address.is_loopback {
            // A proxy cannot reach this machine's loopback, and compression would only cost time.
            config = config.proxy(None).accept_encoding("identity");
        }
        Connection { address, timeout, agent: config.build().new_agent() }
    }

    pub fn get<T: DeserializeOwned>(&self, request: &Request) -> Result<T, Failure> {
        let url = self.address.url(request.service, &request.coordinates, &request.options);
        let mut call = self.agent.get(url).config().timeout_global(Some(self.timeout)).build();
        if let Some(authorization) = &self.address.authorization {
            call = call.header("Authorization", authorization);
        }
        let (head, body) = call.call().map_err(|error| self.broken(error))?.into_parts();
        let mut bytes = Vec::new();
        if !head.status.is_success() {
            // The status says enough, even if the page breaks off.
            let _ = body.into_reader().take(PAGE_BYTES).read_to_end(&mut bytes);
            return Err(self.refusal(head.status, &head.headers, &bytes));
        }
        let limit = request.most_bytes;
        let is_said_to_fit = body.content_length().is_none_or(|length| length <= limit);
        if is_said_to_fit {
            let read = body.into_reader().take(limit + 1).read_to_end(&mut bytes);
            read.map_err(|error| self.broken(error.into()))?;
        }
        if !is_said_to_fit || bytes.len() as u64 > limit {
            return Err(Failure::Final(Fault::TooLarge { limit }));
        }
        serde_json::from_slice(&bytes).map_err(|error| self.unexpected(&error, &bytes))
    }

    fn broken(&self, error: ureq::Error) -> Failure {
        let quote = |cause: &dyn ToString| self.address.secrets.quote(&cause.to_string());
        let unreachable = |cause: &str| Failure::Final(Fault::Unreachable(cause.into()));
        match error {
            ureq::Error::Timeout(Timeout::Connect) => unreachable("the connection timed out"),
            ureq::Error::Timeout(_) => Failure::Final(Fault::Timeout(self.timeout)),
            ureq::Error::HostNotFound => unreachable("its name is unknown"),
            ureq::Error::Rustls(cause) => Failure::Final(Fault::Tls(quote(&cause))),
            ureq::Error::Io(cause) if is_tls(&cause) => Failure::Final(Fault::Tls(quote(&cause))),
            ureq::Error::Io(cause) => Failure::Passing(match cause.kind() {
                ErrorKind::UnexpectedEof
                | ErrorKind::ConnectionReset
                | ErrorKind::ConnectionAborted
                | ErrorKind::BrokenPipe => Fault::CutShort,
                ErrorKind::ConnectionRefused => Fault::Unreachable("connection refused".into()),
                _ => Fault::Unreachable(quote(&cause)),
            }),
            ureq::Error::Protocol(_) | ureq::Error::LargeResponseHeader(..) => {
                Failure::Final(Fault::Malformed("it is not valid HTTP".into()))
            }
            ureq::Error::Decompress(..) => Failure::Passing(Fault::CutShort),
            other => unreachable(&quote(&other)),
        }
    }

    fn refusal(&self, status: StatusCode, headers: &HeaderMap, body: &[u8]) -> Failure {
        let header = |name: &str| headers.get(name)?.to_str().ok();
        let verdict: Verdict = serde_json::from_slice(body).unwrap_or_default();
        let text =
            self.address.secrets.quote(&verdict.message.clone().unwrap_or_else(|| gist(body)));
        let (fault, wait) = (Fault::Status { status: status.as_u16(), text }, retry_after(headers));
        match status.as_u16() {
            300..=399 => {
                let target = header("location").and_then(|url| Address::parse(url).ok());
                Failure::Final(Fault::Redirect(target.map(|target| target.origin)))
            }
            413 | 414 | 431 => Failure::TooBig,
            429 => Failure::Throttled(fault, wait),
            408 | 500 | 502..=504 if wait.is_some() => Failure::Throttled(fault, wait),
            408 | 500 | 502..=504 => Failure::Passing(fault),
            401 | 403 => Failure::Final(fault),
            _ => self.stated(verdict).unwrap_or(Failure::Final(fault)),
        }
    }

    /// The failure that a reply of OSRM's states, if it does.
    fn stated(&self, verdict: Verdict) -> Option<Failure> {
        let (code, message) = (verdict.code?, verdict.message.unwrap_or_default());
        let index = message.rsplit_once("coordinate ").and_then(|(_, index)| index.parse().ok());
        let quote = |text: &str| self.address.secrets.quote(text);
        Some(match (code.as_str(), index) {
            ("Ok", _) => return None,
            ("TooBig", _) => Failure::TooBig,
            ("NoSegment", Some(index)) => Failure::Final(Fault::NoRoad(index)),
            // Its message is a piece of the URL, which may be too short to be known for a secret.
            ("InvalidUrl", _) => Failure::Final(Fault::Refused { code, message: String::new() }),
            _ => Failure::Final(Fault::Refused { code: quote(&code), message: quote(&message) }),
        })
    }

    /// A reply that came with a status of success, and is not the answer.
    fn unexpected(&self, error: &serde_json::Error, body: &[u8]) -> Failure {
        if error.is_eof() {
            return Failure::Passing(Fault::CutShort);
        }
        let stated = serde_json::from_slice(body).ok().and_then(|verdict| self.stated(verdict));
        let quote = |text: &str| self.address.secrets.quote(text);
        stated.unwrap_or_else(|| {
            Failure::Final(Fault::Malformed(match body.trim_ascii_start().first() {
                Some(b'{') => quote(&error.to_string()),
                Some(b'<') => format!("it is an HTML page, not JSON: {:?}", quote(&gist(body))),
                _ => format!("it is not JSON: {:?}", quote(&gist(body))),
            }))
        })
    }
}

/// The certificates that `SSL_CERT_FILE` names, as it does for OpenSSL.
fn own_roots() -> Option<RootCerts> {
    let pem = std::fs::read(std::env::var_os("SSL_CERT_FILE")?).ok()?;
    let certificates = ureq::tls::parse_pem(&pem).filter_map(|item| match item {
        Ok(PemItem::Certificate(certificate)) => Some(certificate),
        _ => None,
    });
    Some(certificates.collect::<Vec<_>>().into())
}

fn is_tls(error: &io::Error) -> bool {
    error.get_ref().is_some_and(|cause| cause.is::<rustls::Error>())
}

/// A number of seconds or a date (RFC 9110, section 10.2.3). A date is read by the server's clock.
fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let header = |name: &str| headers.get(name)?.to_str().ok().map(str::trim);
    let date = |name: &str| httpdate::parse_http_date(header(name)?).ok();
    match header("retry-after")?.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => {
            date("retry-after")?.duration_since(date("date").unwrap_or_else(SystemTime::now)).ok()
        }
    }
}

/// The title of a page, or else its text without the tags.
fn gist(body: &[u8]) -> String {
    let page = String::from_utf8_lossy(&body[..body.len().min(PAGE_BYTES as usize)]);
    let title = page.split_once("<title>").and_then(|(_, rest)| rest.split_once("</title>"));
    let pieces = title.map_or(&*page, |(title, _)| title).split('<');
    pieces
        .map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text))
        .collect::<Vec<_>>()
        .join(" ")
}
