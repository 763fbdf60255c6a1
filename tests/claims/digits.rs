//! Matrices with more digits than a double holds, read from text. The oracle works from that text.

use std::io::Cursor;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng as Random;
use tsp3opt::formats::{ReadOptions, Records};
use tsp3opt::network::{Distance, Network, NetworkError, Withheld};
use tsp3opt::proof::{CheckOptions, Checker};
use tsp3opt::solve::{Method, Options, SolveError};
use tsp3opt::tour::Tour;
use tsp3opt::verify::verify;

use crate::exact::{Exact, Problem, indices};

/// What is added to some of the lengths, and the step in which they differ, in millionths.
const FAMILIES: [(i128, i128); 9] = [
    (9_007_199_254_740_990 * ONE, ONE),
    (4_000_000_000_000_000 * ONE, ONE),
    (99_999_999_999_999_990 * ONE, ONE),
    (i64::MAX as i128 * ONE - 9 * ONE, ONE),
    (100_000_000_000_000_000_000 * ONE, ONE),
    (1_000_000_000 * ONE, 1),
    (100_000_000_000 * ONE, 1),
    (10_000_000_000_000 * ONE, 10_000),
    (100_000_000 * ONE, 1),
];
const ONE: i128 = 1_000_000;

fn spelled(millionths: i128) -> String {
    match millionths % ONE {
        0 => (millionths / ONE).to_string(),
        part => format!("{}.{part:06}", millionths / ONE),
    }
}

/// The same matrix as a table, as JSON, as a Python list, as TSPLIB and as links.
fn files(cells: &[Vec<i128>]) -> [String; 5] {
    let rows = |gap: &str| -> Vec<String> {
        cells
            .iter()
            .map(|row| row.iter().copied().map(spelled).collect::<Vec<_>>().join(gap))
            .collect()
    };
    let size = cells.len();
    let pairs = (0..size).flat_map(|a| (0..size).map(move |b| (a, b))).filter(|(a, b)| a != b);
    let links: String =
        pairs.map(|(a, b)| format!("n{a},n{b},{}\n", spelled(cells[a][b]))).collect();
    [
        rows(" ").join("\n"),
        format!("{{\"matrix\":[[{}]]}}", rows(",").join("],[")),
        format!("matrix = [({})]", rows(", ").join("), (")),
        format!(
            "DIMENSION: {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n{}",
            rows(" ").join("\n")
        ),
        format!("from,to,length\n{links}"),
    ]
}

fn read(text: &str) -> Network {
    let records = Records::new(Cursor::new(text.to_owned()), "long", &ReadOptions::default());
    records.single().unwrap_or_else(|error| panic!("{error}: {text}")).network
}

#[test]
fn a_proof_is_exact_for_the_text_or_is_not_made() {
    let (mut proved, mut withheld, mut refused) = (0, 0, 0);
    for seed in 0..180 {
        let random = &mut Random::seed_from_u64(seed);
        let ((base, step), size) =
            (FAMILIES[seed as usize % FAMILIES.len()], random.random_range(4..=7));
        // The long numbers fill a row, the whole matrix, or one cell that no good tour needs.
        let (reach, is_symmetric) = (*[1, size, 0].choose(random).unwrap(), random.random());
        let mut cells = vec![vec![0; size]; size];
        for (a, b) in (0..size).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let long = if b < reach || (a, b) == (1, 0) { base } else { ONE };
            cells[a][b] = long + step * random.random_range(0..9);
            cells[b][a] =
                if is_symmetric { cells[a][b] } else { long + step * random.random_range(0..9) };
        }
        let lengths = cells
            .iter()
            .map(|row| row.iter().map(|&cell| Some(Exact::from(cell))).collect())
            .collect();
        let problem = Problem {
            lengths,
            is_one_way: true,
            is_open: false,
            start: None,
            end: None,
            fixed: Vec::new(),
        };
        let optimum = problem.optimum().unwrap();

        for text in files(&cells) {
            let (network, mut options) = (read(&text), Options::new(Method::Exact));
            (options.certificate, options.top) = (true, random.random_range(0..2));
            let solution = match options.solve(&network) {
                Err(SolveError::Network(NetworkError::LostDigits(_))) if reach > 0 => {
                    refused += 1;
                    continue;
                }
                outcome => outcome.unwrap_or_else(|error| panic!("{error}: {text}")),
            };
            let length = problem.length(&indices(&solution.tour)).unwrap();
            assert!(solution.optimal || reach > 0, "a stand-in spoils the proof: {text}");
            assert!(!solution.optimal || length == optimum && solution.within.is_none(), "{text}");
            if let (Distance::Whole(whole), ONE) = (solution.length, step) {
                assert_eq!(Exact::from(whole) * ONE, length, "{text}");
            }
            if let Some(Distance::Whole(bound)) = solution.lower_bound {
                assert!(Exact::from(bound) * ONE <= optimum, "{text}");
            }
            let mut all_links = CheckOptions::default();
            all_links.p = size;
            let check =
                Checker::new(all_links).check(&network, &Tour::new(solution.tour).unwrap(), &());
            assert!(!check.unwrap().optimal || length == optimum, "{text}");
            if let Some(certificate) = solution.certificate {
                verify(&network, certificate.to_string().as_bytes()).expect(&text);
            }
            *if solution.optimal { &mut proved } else { &mut withheld } += 1;
        }
    }
    assert!(proved > 280 && withheld > 130 && refused > 60, "{proved}, {withheld}, {refused}");
}

#[test]
fn a_certificate_for_the_doubles_does_not_hold_for_the_text() {
    let text =
        |first: &str| format!("0\n{first} 0\n9007199254740992 1 0\n9007199254740992 1 1 0\n");
    let mut options = Options::new(Method::Exact);
    options.certificate = true;
    let solution = options.solve(&read(&text("9007199254740992"))).unwrap();
    let certificate = solution.certificate.unwrap().to_string();
    assert!(verify(&read(&text("9007199254740993")), certificate.as_bytes()).is_err());
}

#[test]
fn numbers_that_are_read_exactly_but_cannot_be_summed_so_are_not_proved() {
    let solution =
        Options::new(Method::Exact).solve(&read("0\n1e20 0\n2e20 2 0\n2e20 6 9 0\n")).unwrap();
    assert_eq!((solution.optimal, solution.withheld), (false, Some(Withheld::Magnitude)));
}

#[test]
fn a_proof_on_rounded_lengths_says_how_closely_it_holds() {
    let within = |text| Options::default().solve(&read(text)).unwrap().within;
    assert_eq!(within("0\n1.5 0\n2.25 1 0\n2 6 9.000001 0\n"), None);
    assert!((1e-14..1e-7).contains(&within("x,y\n0,0\n1,2\n5,3\n4,0\n2,-1\n").unwrap()));
}
