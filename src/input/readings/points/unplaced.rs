//! A table of stops without coordinates, such as a list of addresses, whose lengths a matrix gives.

use super::columns::{Columns, propose};
use super::kept::Kept;
use crate::input::cells::Row;
use crate::input::cells::headings::{self, Role};
use crate::input::error::Result;
use crate::input::instance::places::Places;
use crate::input::instance::{Frame, Instance};
use crate::input::options::ReadOptions;
use crate::input::readings::body::Body;
use crate::input::readings::head::Head;
use crate::input::readings::support;
use crate::input::text::unguarded;
use crate::network::{Network, Node};

/// The body, if coordinates may be absent, nothing announces any, and a heading announces names or
/// ids. Other columns of numbers are then parcels or postcodes, and not x and y.
pub fn recognise<'a>(head: &Head<'a>, options: &ReadOptions) -> Option<Result<Body<'a>>> {
    let is_free =
        options.positions_optional && options.columns.is_empty() && options.metric.is_none();
    let has_axes = || {
        propose(head, options).support >= support::SHAPE
            || head.below_header(|row| headings::axes(&row.cells).is_some()).is_some()
    };
    (is_free && !has_axes()).then_some(())?;
    // A stop may be called "Customer name" too, so the header is the first row that fits.
    let names_stops =
        |row: &&Row| row.cells.iter().any(|cell| Role::Name.fits(cell) || Role::Id.fits(cell));
    let header = head.sample.iter().find(names_stops)?;
    head.below_header(|row| row.line == header.line)
}

pub fn read(body: &Body, options: &ReadOptions) -> Result<(Instance, Option<Kept>)> {
    let (columns, mut rows, mut row) =
        (Columns::without_axes(body), body.rows.unspelled(), Row::default());
    let (mut places, mut offsets, mut widest) = (Places::default(), Vec::new(), 0);
    while rows.next_into(&mut row)? {
        if rows.is_laid_out() && row.is_comment() {
            continue;
        }
        columns.spacing.rejoin(&mut row.cells);
        let label = columns.label.map(|column| row.text(column)).unwrap_or_default();
        let id = columns.id.and_then(|column| row.whole_number(column));
        places.push([0.0; 3], &unguarded(&label), id)?;
        offsets.push(row.offset);
        widest = widest.max(row.width());
    }
    let mut named = places.into_instance(None, |error, _| error)?;
    let size = named.network.size();
    let numbers = Node::all(size).map(|node| named.network.number(node)).collect();
    let mut network = Network::from_fn(size, |_, _| 0.0)?.with_numbers(numbers)?;
    if let Some(labels) = named.network.labels() {
        network = network.with_labels(labels.to_vec())?;
    }
    let mut instance = Instance::new(network, Frame::Plane);
    instance.warn_of(named.take_warnings());
    let is_kept = options.keep_rows && rows.is_laid_out();
    Ok((instance, is_kept.then_some(Kept { offsets, columns, widest })))
}
