//! A router's URL, parted into what may be shown and what may not.

use std::net::IpAddr;

use base64::Engine;
use percent_encoding::percent_decode_str;
use ureq::http::Uri;

use super::error::AddressError;
use super::secrets::Secrets;

/// A server serves the profile that its map was prepared with, whatever the path says.
const DEFAULT_PROFILE: &str = "driving";
const SERVICES: [&str; 5] = ["table", "route", "trip", "nearest", "match"];

/// It has no `Debug`, so that it cannot be logged.
#[derive(Clone)]
pub struct Address {
    /// The scheme, host and port: all that a message may show, since a path can hold a key too.
    pub origin: String,
    pub is_loopback: bool,
    pub profile: String,
    /// The value of the header `Authorization`, if the URL has a user.
    pub authorization: Option<String>,
    pub secrets: Secrets,
    prefix: String,
    query: String,
}

impl Address {
    /// A URL that was copied from a request may go on with `/route/v1/PROFILE`.
    pub fn parse(url: &str) -> Result<Self, AddressError> {
        let (scheme, rest) = url.trim().split_once("://").ok_or(AddressError::Scheme)?;
        let scheme = scheme.to_ascii_lowercase();
        if scheme != "http" && scheme != "https" {
            return Err(AddressError::Scheme);
        }
        let (authority, rest) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
        // What was taken for the host may then be the beginning of a password.
        if rest.contains(['@', '#']) {
            return Err(AddressError::Character);
        }
        let (user, host) = authority.rsplit_once('@').unwrap_or(("", authority));
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let origin = format!("{scheme}://{host}");
        let is_loopback = is_loopback(&origin)?;
        format!("{origin}{rest}").parse::<Uri>().map_err(|_| AddressError::Character)?;

        let segments: Vec<&str> = path.split('/').filter(|segment| !segment.is_empty()).collect();
        let service =
            segments.windows(2).position(|two| SERVICES.contains(&two[0]) && two[1] == "v1");
        let prefix = &segments[..service.unwrap_or(segments.len())];
        let profile = service.and_then(|at| segments.get(at + 2)).unwrap_or(&DEFAULT_PROFILE);

        let (name, password) = user.split_once(':').unwrap_or((user, ""));
        let pair: Vec<u8> = percent_decode_str(&format!("{name}:{password}")).collect();
        let token = (!user.is_empty()).then(|| base64::prelude::BASE64_STANDARD.encode(pair));
        let values =
            query.split('&').map(|pair| pair.split_once('=').map_or(pair, |(_, value)| value));
        let mut secrets = Secrets::default();
        let all = [name, password].into_iter().chain(token.as_deref()).chain(values);
        all.chain(prefix.iter().copied()).for_each(|secret| secrets.add(secret));
        Ok(Address {
            origin,
            is_loopback,
            profile: profile.to_string(),
            authorization: token.map(|token| format!("Basic {token}")),
            secrets,
            prefix: prefix.iter().flat_map(|segment| ["/", segment]).collect(),
            query: query.trim_matches('&').into(),
        })
    }

    pub fn set_profile(&mut self, profile: &str) -> Result<(), AddressError> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
        if profile.is_empty() || !profile.chars().all(is_plain) {
            return Err(AddressError::Profile);
        }
        self.profile = profile.into();
        Ok(())
    }

    /// The URL of a request, with the user's own query after ours.
    pub fn url(&self, service: &str, coordinates: &str, options: &str) -> String {
        let Address { origin, prefix, profile, query, .. } = self;
        let and = if query.is_empty() { "" } else { "&" };
        format!("{origin}{prefix}/{service}/v1/{profile}/{coordinates}?{options}{and}{query}")
    }
}

/// Fails unless the origin has a host, and a number for any port.
fn is_loopback(origin: &str) -> Result<bool, AddressError> {
    let uri: Uri = origin.parse().map_err(|_| AddressError::Host)?;
    let host = uri.host().filter(|host| !host.is_empty()).ok_or(AddressError::Host)?;
    if uri.port_u16().is_none() && !origin.ends_with(host) {
        return Err(AddressError::Host);
    }
    Ok(match host.trim_matches(['[', ']']).parse::<IpAddr>() {
        Ok(address) => address.is_loopback() || address.is_unspecified(),
        Err(_) => {
            host.rsplit('.').next().is_some_and(|last| last.eq_ignore_ascii_case("localhost"))
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_request_keeps_the_prefix_and_the_query_and_moves_the_user_to_a_header() {
        let address =
            Address::parse("HTTP://Aladdin:open%20sesame@[::1]:5000/osrm/?key=k").unwrap();
        assert_eq!(
            address.url("table", "1,2;3,4", "a=b"),
            "http://[::1]:5000/osrm/table/v1/driving/1,2;3,4?a=b&key=k"
        );
        // The example of RFC 7617.
        assert_eq!(address.authorization.unwrap(), "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
        assert!(address.is_loopback);
    }

    #[test]
    fn a_copied_request_gives_its_profile() {
        let address = Address::parse("http://localhost/a/route/v1/foot/").unwrap();
        assert_eq!(address.url("table", "1,2", "a=b"), "http://localhost/a/table/v1/foot/1,2?a=b");
    }

    #[test]
    fn a_url_that_could_be_misread_is_refused() {
        for (url, error) in [
            ("localhost:5000", AddressError::Scheme),
            ("ftp://localhost", AddressError::Scheme),
            ("http://", AddressError::Host),
            ("http://localhost:secret", AddressError::Host),
            ("http://localhost:99999", AddressError::Host),
            ("http://user:12/34@localhost", AddressError::Character),
            ("http://localhost/a b", AddressError::Character),
        ] {
            assert_eq!(Address::parse(url).err(), Some(error), "{url}");
        }
    }
}
