//! The depots of a vehicle router's problem, such as VROOM's. They are stops too, but stand with the
//! vehicles and not with the jobs.

use serde::Deserialize;
use serde::de::DeserializeSeed;
use serde::de::value::SeqDeserializer;
use serde_json::json;

use super::list::List;
use super::tree::{Tree, Value};

const FLEETS: [&str; 4] = ["vehicles", "agents", "drivers", "fleet"];
const ENDS: [&str; 6] =
    ["start", "startlocation", "startaddress", "end", "endlocation", "endaddress"];
const POSITIONS: [&str; 2] = ["location", "address"];

/// The jobs, after each place where a vehicle starts or ends. `None` if there is no such place.
pub fn with_jobs(problem: Value, jobs: Value) -> Option<List> {
    let (fleet, job) = (FLEETS.iter().find_map(|key| problem.field(key))?, jobs.parts().next()?);
    let model = POSITIONS.iter().find_map(|key| job.given(key))?;
    let mut places = Vec::new();
    for place in
        fleet.parts().flat_map(|vehicle| ENDS.iter().filter_map(move |key| vehicle.given(key)))
    {
        let place = Some(place).filter(|place| place.kind() == model.kind());
        let place = place.and_then(|place| serde_json::Value::deserialize(place).ok());
        places.extend(place.filter(|place| !places.contains(place)));
    }
    // A depot's id is 0 if the jobs leave that free, and else follows theirs.
    let ids = || jobs.parts().filter_map(|job| job.given("id")?.number()).map(|id| id as i64);
    let free = (!ids().any(|id| id == 0)).then_some(0).into_iter();
    let last = ids().max().unwrap_or(0).max(0);
    let free = free.chain((1..).map(|step| last.saturating_add(step)));
    let naming =
        ["name", "description"].into_iter().find(|key| job.given(key).is_some()).unwrap_or("name");
    let depots = places.iter().zip(free).zip(1..).map(|((place, id), number)| {
        let name = if number == 1 { "Depot".to_owned() } else { format!("Depot {number}") };
        let mut depot = json!({ naming: name, model.key(): place });
        if job.given("id").is_some() {
            depot["id"] = id.into();
        }
        depot
    });
    let (text, mut tree) = (serde_json::Value::from_iter(depots).to_string(), Tree::default());
    let depots = tree.parse(&text).ok().filter(|_| !places.is_empty())?;
    List::default()
        .deserialize(SeqDeserializer::<_, serde_json::Error>::new(
            depots.parts().chain(jobs.parts()),
        ))
        .ok()?
}
