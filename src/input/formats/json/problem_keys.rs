//! Keys that ask for more than one route through all places, and so must not be dropped in silence.

use super::tree::{Kind, Value};
use crate::message::{Message, Setting, Warning, WarningKind};

/// As [`super::tree::plain_key`] spells them.
const OF_A_PROBLEM: &str = "vehicles vehicle numvehicles vehiclecount nvehicles vehicletypes fleet \
    trucks drivers agents salesmen numsalesmen capacity capacities vehiclecapacity vehiclecapacities \
    demand demands timewindow timewindows tw shipments pickupsdeliveries pickups deliveries jobs \
    services servicetimes precedence precedences constraints relations fixededges fixedlinks \
    forbidden depot depots warehouse warehouses start end starts ends startindex endindex \
    startlocation endlocation origin destination roundtrip returntostart open prizes penalties \
    maxdistance maxduration adjacency";
const OF_A_PLACE: &str = "demand demands timewindow timewindows tw readytime duetime duedate \
    earliest latest deadline pickup delivery amount skills prize";

pub fn concerns_the_problem(key: &str) -> bool {
    OF_A_PROBLEM.split(' ').any(|known| known == key)
}

pub fn concerns_a_place(key: &str) -> bool {
    OF_A_PLACE.split(' ').any(|known| known == key)
}

/// Whether the value of such a key asks for anything that a plain tour does not give.
pub fn changes_it(key: &str, value: Value) -> bool {
    match key {
        "roundtrip" | "returntostart" => matches!(value.kind(), Kind::Truth(false)),
        "numvehicles" | "vehiclecount" | "nvehicles" | "numsalesmen" | "vehicles"
            if value.number() == Some(1.0) =>
        {
            false
        }
        // A closed tour is the same wherever it starts.
        "depot" | "start" | "startindex" | "origin" => value.is_list() || value.is_object(),
        "end" | "endindex" | "destination" => !matches!(value.kind(), Kind::Null),
        _ => value.says_anything(),
    }
}

pub fn warning(keys: &[String]) -> Option<Warning> {
    let names: Vec<String> = keys.iter().take(12).map(|key| format!("{key:?}")).collect();
    let verb = if names.len() == 1 { "was" } else { "were" };
    (!names.is_empty()).then(|| {
        let words = format!(
            "{} {verb} not used: this is one route through all the places listed, whose ends only ",
            names.join(", ")
        );
        let message = Message::new(words)
            .then(Setting::named("start"))
            .then(", ")
            .then(Setting::named("end"))
            .then(" and ")
            .then(Setting::switch("open"))
            .then(" set");
        Warning::new(WarningKind::UnusedData, message).settled_by(None)
    })
}
