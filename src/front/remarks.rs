//! What a front end says beside a result or an error.

use crate::message::{Message, Setting, Warning, WarningKind};
use crate::network::{Network, NetworkError, Node, ShortestPaths};
use crate::solve::{Solution, SolveError};

/// What "p-optimal" means in this network, if its constraints change the meaning.
pub fn proof_note(network: &Network) -> Option<String> {
    let notes = [
        (
            !network.is_symmetric(),
            "links are one-way, so a reversed stretch changes all of its links",
        ),
        (network.route().is_open(), "moving an end of the route counts as changing a link"),
        (!network.fixed_links().is_empty(), "fixed links are never exchanged"),
    ];
    let notes: Vec<_> = notes.iter().filter(|note| note.0).map(|note| note.1).collect();
    (!notes.is_empty()).then(|| notes.join("; "))
}

/// The same, if it bears on this solution.
pub fn solution_note(network: &Network, solution: &Solution) -> Option<String> {
    solution.p_optimal.filter(|_| !solution.optimal).and_then(|_| proof_note(network))
}

/// The error in words. A sparse network often has no tour, and yet a walk through all its nodes.
pub fn with_advice(error: &SolveError, network: &Network) -> Message {
    match error {
        SolveError::Network(NetworkError::NoTourExists(_) | NetworkError::NoTourFound(_))
            if ShortestPaths::would_help(network) =>
        {
            Message::new(format!("{error}; "))
                .then(Setting::switch("revisit"))
                .then(" lets the route pass through nodes again")
        }
        _ => error.to_string().into(),
    }
}

/// If a tour to start from is no route of the network.
pub fn initial_tour_warning(network: &Network, tour: &[Node]) -> Option<Warning> {
    let fault = network.length_of(tour).err()?;
    let message = Message::new(Setting::given("initial"))
        .then(format!(": {fault}; the search starts by mending it"));
    Some(Warning::new(WarningKind::InitialTourMended, message))
}
