//! Reads a tour that any solver wrote.

mod layouts;
mod listing;
mod numbering;
mod tabular;

use std::io::Read;

use super::bytes::{Bytes, Opened, Source, Text, open};
use super::error::{ReadError, Result};
use super::instance::Instance;
use crate::network::Network;
use crate::tour::Tour;

/// Reads a tour of a network; `file` is what messages call the input.
///
/// The input may be a TSPLIB tour, Concorde's `.sol`, linkern's edge list, a list of names or of
/// numbers from 0 or 1, a table of the places in visiting order, a GPX route, or anything that
/// this crate writes. Each node must come once; fixed links, missing links and the route are left to
/// [`Network::length_of`].
pub fn read_tour(bytes: impl Read + Send + 'static, file: &str, network: &Network) -> Result<Tour> {
    read(Box::new(bytes), file, network, false)
}

/// Reads a tour as [`read_tour`] does. If the instance [revisits](Instance::revisits), the input
/// may be a whole walk: each node then counts where it first comes, but an open route's end last.
pub fn read_walk(
    bytes: impl Read + Send + 'static,
    file: &str,
    instance: &Instance,
) -> Result<Tour> {
    read(Box::new(bytes), file, &instance.network, instance.revisits())
}

fn read(bytes: Bytes, file: &str, network: &Network, may_repeat: bool) -> Result<Tour> {
    log::info!("reading the tour in {file}");
    let read = || {
        let (mut text, file);
        let listing = match open(bytes, None)? {
            Opened::Text(bytes, _) => {
                text = Vec::new();
                Source::new(bytes, None).append_rest(&mut text)?;
                file = Text::from(text).content;
                layouts::list(&file, network)?
            }
            Opened::Binary(bytes, container) => layouts::binary(bytes, container, network)?,
        };
        if listing.visits.is_empty() {
            return Err(ReadError::malformed("there is no tour in it"));
        }
        numbering::resolve(listing, network, may_repeat)
    };
    read().map_err(|error| error.named(network.name()).in_file(file))
}
