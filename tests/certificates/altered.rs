//! The solver's certificates, once altered or given another network, do not hold.

use std::sync::LazyLock;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng as Random;
use tsp3opt::network::random::{Generator, Kind};
use tsp3opt::network::{Metric, Network, Node, Route};
use tsp3opt::verify::Fault::{DoesNotHold, Unreadable};
use tsp3opt::verify::{verify, verify_stated_route};

use crate::fuzz::{cases, holds_rightly, mutate};
use crate::networks::{self, KINDS, network, proof};
use crate::support::{assert_rejected, matrix, optimum};

/// Uniform points, and a certificate for them that has a domino cut and branches.
static BRANCHING: LazyLock<(Network, String)> = LazyLock::new(|| {
    let networks =
        (1..=100).map(|index| Generator::new(Kind::Uniform, 150, 1).unwrap().network(index));
    let mut proofs = networks.map(|network| (network.clone(), proof(&network)));
    proofs.find(|(_, text)| text.contains("\nbranch") && text.contains("\ncut domino")).unwrap()
});

/// The number and the words of each line that starts like this.
fn lines<'a>(text: &'a str, start: &'a str) -> impl Iterator<Item = (usize, Vec<&'a str>)> {
    let lines = (1..).zip(text.lines()).filter(move |(_, line)| line.starts_with(start));
    lines.map(|(number, line)| (number, line.split(' ').collect()))
}

fn with_line(text: &str, number: usize, words: &[&str]) -> String {
    let new = words.join(" ");
    (1..)
        .zip(text.lines())
        .flat_map(|(at, old)| [if at == number { &new } else { old }, "\n"])
        .collect()
}

#[track_caller]
fn assert_fails(network: &Network, text: &str) {
    assert_eq!(verify_stated_route(network, text.as_bytes()).unwrap_err().fault, DoesNotHold);
}

#[test]
fn a_changed_dual_value() {
    let (network, text) = &*BRANCHING;
    // Any line before the first leaf may be the one that closes it, so all of them are changed.
    let leaf = lines(text, "closed").next().unwrap().0;
    let mut failed = 0;
    for vertex in 1..=150 {
        let mut altered = text.clone();
        for (number, mut words) in lines(text, "duals").take_while(|line| line.0 < leaf) {
            let lowered = (words[vertex].parse::<i128>().unwrap() - (1 << 44)).to_string();
            words[vertex] = &lowered;
            altered = with_line(&altered, number, &words);
        }
        failed += usize::from(verify(network, altered.as_bytes()).is_err());
    }
    // A vertex's value cancels out if two of its edges are known to be used.
    assert!(failed > 30, "only {failed} values matter");

    let (number, mut words) = lines(text, "duals").next().unwrap();
    let negative = words[151].replace(':', ":-");
    words[151] = &negative;
    assert_rejected(
        network,
        &with_line(text, number, &words),
        DoesNotHold,
        number as u64,
        "negative",
    );
}

#[test]
fn an_invalid_comb_or_star() {
    let (network, text) = &*BRANCHING;
    let (number, words) = lines(text, "cut domino").find(|line| line.1.len() >= 9).unwrap();
    let [_, _, handle, a, b, c, d, e, f, ..] = words[..] else { unreachable!() };
    let cuts = [
        (words[..words.len() - 2].to_vec(), "not an odd number"),
        (vec!["cut domino", handle, a, a, c, d, e, f], "overlap"),
        (vec!["cut domino", handle, a, b, c, "-", e, f], "empty half"),
        (vec!["cut star", handle, "/ 1", a, "1", a, "1", c], "overlap"),
        (vec!["cut star 0-2 0-2 / 2 0,3 2 1,4 1 2,5"], "steps of at most 1"),
    ];
    for (words, cause) in cuts {
        assert_rejected(
            network,
            &with_line(text, number, &words),
            DoesNotHold,
            number as u64,
            cause,
        );
    }
}

#[test]
fn a_dropped_leaf_or_branch() {
    let (network, text) = &*BRANCHING;
    for (number, _) in lines(text, "closed").chain(lines(text, "branch")) {
        assert_fails(network, &with_line(text, number, &[]));
    }
    let first = lines(text, "branch").next().unwrap().0;
    let root: String = text.lines().take(first - 1).flat_map(|line| [line, "\n"]).collect();
    assert_rejected(network, &(root + "closed\nend\n"), DoesNotHold, first as u64, "not proved");
}

#[test]
fn a_moved_city() {
    let (network, text) = &*BRANCHING;
    let tour = verify(network, text.as_bytes()).unwrap().tour.into_nodes();
    for at in (0..75).step_by(5) {
        let mut points = network.points().unwrap().1.to_vec();
        points[tour[at].index()] = points[tour[at + 75].index()];
        assert_fails(&Network::from_points(Metric::RoundedEuclidean, points).unwrap(), text);
    }
}

#[test]
fn a_longer_tour_or_a_raised_bound() {
    let (network, text) = &*BRANCHING;
    let proved = verify(network, text.as_bytes()).unwrap();
    let with_bound = |text: &str, bound: f64| with_line(text, 5, &["bound", &bound.to_string()]);
    assert_fails(network, &with_bound(text, proved.length.as_f64() + 1.0));
    for at in (1..140).step_by(10) {
        let mut order = proved.tour.nodes().to_vec();
        order.swap(at, at + 1);
        let rows: Vec<String> = order.iter().map(|node| (node.index() + 1).to_string()).collect();
        let longer = with_line(text, 3, &["tour", &rows.join(" ")]);
        assert_rejected(network, &longer, DoesNotHold, 5, "above the bound");
        assert_fails(network, &with_bound(&longer, network.length_of(&order).unwrap().as_f64()));
    }
}

#[test]
fn another_route() {
    let (network, text) = &*BRANCHING;
    assert_fails(network, &with_line(text, 2, &["route open any any"]));
    let open = network.clone().with_route(Route::new(true, None, None)).unwrap();
    assert_rejected(&open, text, DoesNotHold, 2, "it is for a closed tour");

    // With both ends fixed and far apart, the shortest route is longer than with free ends.
    let line = matrix(9, |a, b| a.abs_diff(b) as f64);
    let text = proof(&line.clone().with_route(Route::new(true, Some(Node::new(4)), None)).unwrap());
    verify_stated_route(&line, text.as_bytes()).unwrap();
    assert_fails(&line, &with_line(&text, 2, &["route open any any"]));
}

#[test]
fn a_file_cut_short_at_any_length() {
    let network = Generator::new(Kind::Clustered, 30, 1).unwrap().network(1);
    let text = proof(&network);
    for length in 0..text.trim_end().len() {
        assert_eq!(verify(&network, &text.as_bytes()[..length]).unwrap_err().fault, Unreadable);
    }
}

/// A link that the certificate's tour does not use is shortened until that tour is only just
/// beaten. The certificate is then as nearly right as a wrong one can be.
#[test]
fn no_mutation_proves_a_tour_that_is_not_optimal() {
    let (mut beaten, mut held) = (0, 0);
    for seed in 0..cases(60_000) / 400 {
        let random = &mut Random::seed_from_u64(seed);
        let (kind, size) = (KINDS[seed as usize % KINDS.len()], random.random_range(4..=7));
        let network = network(kind, size, seed);
        let text = proof(&network);
        held += (0..50).filter(|_| holds_rightly(&network, &mutate(&text, random))).count();

        let proved = verify(&network, text.as_bytes()).unwrap();
        let [a, b] = [(); 2].map(|()| Node::new(random.random_range(0..size)));
        let is_link = |link| link == (a, b) || network.is_symmetric() && link == (b, a);
        if a == b || network.legs(proved.tour.nodes()).any(is_link) || kind == networks::Kind::Noisy
        {
            continue;
        }
        let with_link = |length: f64| {
            let cell = |from, to| match (Node::new(from), Node::new(to)) {
                link if is_link(link) => length,
                (from, to) => network.distance(from, to).map_or(f64::INFINITY, |d| d.as_f64()),
            };
            let changed = matrix(size, cell).with_route(network.route()).unwrap();
            changed.with_fixed_links(network.fixed_links().to_vec()).unwrap()
        };
        let rest = optimum(&with_link(-1e6)).1 + 1e6;
        let changed = with_link(proved.length.as_f64() - rest - 1.0);
        if optimum(&changed).1 < proved.length.as_f64() - 0.5 {
            beaten += 1;
            assert!(verify(&changed, text.as_bytes()).is_err(), "{changed:?}\n{text}");
            for bytes in (0..350).map(|_| mutate(&text, random)) {
                holds_rightly(&changed, &bytes);
            }
        }
    }
    assert!(beaten > 20 && held > 20, "{beaten} tours were beaten, and {held} mutations held");
}
