//! Reading and writing, through the library and through the binary.

mod arrays;
mod blocks;
mod command_line;
mod fuzz;
mod json;
mod layouts;
mod limits;
mod links;
mod published;
mod revisits;
mod routers;
mod routes;
mod tables;
mod tours;
mod tsplib;
mod untidy;
mod warnings;
mod waypoints;
mod weighing;
mod workbooks;
mod writing;

use std::io::Cursor;

use tsp3opt::formats::{Instance, ReadError, ReadOptions, Records};
use tsp3opt::network::{Network, Node, Point};

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Instance, ReadError> {
    Records::new(Cursor::new(bytes.as_ref().to_vec()), "sample", options).single()
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Instance {
    match read_with(&bytes, &options(|options| options.keep_rows = true)) {
        Ok(instance) => instance,
        Err(error) => panic!("{:?}: {error}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

/// Each input must be refused with a message that holds the given words.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    assert_all(cases.iter().map(|(text, words)| match read_with(text, &ReadOptions::default()) {
        Err(error) if error.to_string().contains(words) => Ok(()),
        Err(error) => Err(format!("{text:?}: {error}")),
        Ok(instance) => Err(format!("{text:?}: read as {}", instance.description)),
    }));
}

/// Each input must give the same value.
#[track_caller]
fn assert_read_as<T: PartialEq + std::fmt::Debug>(
    texts: &[&str],
    view: impl Fn(&Network) -> T,
    expected: T,
) {
    assert_all(texts.iter().map(|text| match read_with(text, &ReadOptions::default()) {
        Ok(instance) if view(&instance.network) == expected => Ok(()),
        Ok(instance) => Err(format!("{text:?}: read as {:?}", view(&instance.network))),
        Err(error) => Err(format!("{text:?}: {error}")),
    }));
}

#[track_caller]
fn assert_all(outcomes: impl Iterator<Item = Result<(), String>>) {
    let failures: Vec<String> = outcomes.filter_map(Result::err).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn points(network: &Network) -> Vec<Point> {
    network.points().map(|(_, points)| points.to_vec()).unwrap_or_default()
}

fn kinds(instance: &Instance) -> Vec<&'static str> {
    instance.typed_warnings().iter().map(|warning| warning.kind().name()).collect()
}

fn labels(network: &Network) -> String {
    network.labels().unwrap_or_default().join("|")
}

fn numbers(network: &Network) -> Vec<i64> {
    Node::all(network.size()).map(|node| network.number(node)).collect()
}

/// Every length, row by row; a missing link is infinite.
fn lengths(network: &Network) -> Vec<f64> {
    let nodes = Node::all(network.size());
    let length = |from, to| network.distance(from, to).map_or(f64::INFINITY, |d| d.as_f64());
    nodes.clone().flat_map(|from| nodes.clone().map(move |to| length(from, to))).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, bytes).unwrap();
    packer.finish().unwrap()
}

/// A zip archive of these files, stored as they are.
fn zipped(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in files {
        archive.start_file(name.as_ref(), stored).unwrap();
        std::io::Write::write_all(&mut archive, content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// What `numpy.save` writes, for a type such as `<f8` and a shape such as `3, 2`.
fn npy(descr: &str, by_columns: bool, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let order = if by_columns { "True" } else { "False" };
    let header = format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({shape}), }}");
    b"\x93NUMPY\x01\0\x76\0"
        .iter()
        .copied()
        .chain(format!("{header:117}\n").bytes())
        .chain(data)
        .collect()
}

/// Each input must be read without a warning, and give the same value.
#[track_caller]
fn assert_clean<T: PartialEq + std::fmt::Debug>(
    texts: &[&str],
    view: impl Fn(&Network) -> T,
    expected: T,
) {
    assert_read_as(texts, view, expected);
    assert_all(texts.iter().map(|text| match &read(text).warnings[..] {
        [] => Ok(()),
        warnings => Err(format!("{text:?}: {warnings:?}")),
    }));
}

/// Each input must be read with a warning that holds the given words.
#[track_caller]
fn assert_warned(cases: &[(&str, &str)]) {
    assert_all(cases.iter().map(|(text, words)| match read_with(text, &ReadOptions::default()) {
        Ok(instance) if instance.warnings.concat().contains(words) => Ok(()),
        Ok(instance) => Err(format!("{text:?}: {}: {:?}", instance.description, instance.warnings)),
        Err(error) => Err(format!("{text:?}: {error}")),
    }));
}

/// The length of the shortest closed tour, by dynamic programming over sets of nodes.
fn optimum(lengths: &[f64]) -> f64 {
    let size = lengths.len().isqrt();
    let mut best = vec![vec![f64::INFINITY; size]; 1 << size];
    best[1][0] = 0.0;
    for (set, last, next) in
        (1..1 << size).flat_map(|set| (0..size * size).map(move |at| (set, at / size, at % size)))
    {
        if set & 1 << next == 0 {
            let length = best[set][last] + lengths[last * size + next];
            best[set | 1 << next][next] = length.min(best[set | 1 << next][next]);
        }
    }
    (0..size)
        .map(|last| best[(1 << size) - 1][last] + lengths[last * size])
        .fold(f64::INFINITY, f64::min)
}
