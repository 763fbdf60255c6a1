//! What the heading of a column, or the key of a JSON object, says that it holds.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Latitude,
    Longitude,
    X,
    Y,
    Z,
    /// Latitude and longitude together.
    Position,
    Name,
    Id,
    /// The ends of a link.
    From,
    To,
    /// The length of a link, whatever it measures.
    Cost,
    Distance,
    Duration,
    /// Numbers that are no coordinates and no lengths.
    Postcode,
}

/// The columns that a written table adds to the user's own.
pub const ROUTE_COLUMNS: [&str; 4] = ["visit", "node", "leg_to_next", "running_total"];
/// The columns that may follow those.
pub const LEG_COLUMNS: [&str; 2] = ["leg_time", "leg_distance"];

/// How many of the last columns were added by writing a route. The first is `visit`.
pub fn added_columns(headings: &[impl AsRef<str>]) -> usize {
    let from_last = headings.iter().rev().map(AsRef::as_ref);
    let legs = from_last.clone().take_while(|heading| LEG_COLUMNS.contains(heading)).count();
    let is_route =
        from_last.skip(legs).take(ROUTE_COLUMNS.len()).eq(ROUTE_COLUMNS.into_iter().rev());
    if is_route { ROUTE_COLUMNS.len() + legs } else { 0 }
}

const LONGEST_HEADING: usize = 200;

impl Role {
    /// The usual headings, the most telling first.
    fn words(self) -> &'static str {
        match self {
            Role::Latitude => {
                "lat latitude lattitude latitute latitud latitudine breite breitengrad широта 纬度 緯度"
            }
            Role::Longitude => {
                "lon lng long longitude longtitude longitute longitud longitudine länge laenge längengrad \
                 долгота 经度 経度"
            }
            Role::X => "x xcoord xcoordinate coordx posx xpos easting rechtswert",
            Role::Y => "y ycoord ycoordinate coordy posy ypos northing hochwert",
            Role::Z => "z zcoord zcoordinate coordz posz zpos",
            Role::Position => {
                "gps latlon latlng latlong lat coordinates coordinate coords coord koordinaten \
                 koordinat koordinate coordenadas coordonnées wkt geometry geom geo location"
            }
            Role::Name => {
                "name label title stop customer client kunde site store city town place location \
                 address adresse nom nombre ort"
            }
            Role::Id => "id node index idx no nr number #",
            Role::From => "from source src origin start u tail von de desde origen fromid fromnode",
            Role::To => {
                "to target destination dest dst end v head nach vers hasta destino toid tonode"
            }
            Role::Cost => "cost weight costs w value kosten gewicht peso costo",
            Role::Distance => {
                "distance dist length len km miles meters metres kilometers kilometres mileage \
                 distanz entfernung distancia d"
            }
            Role::Duration => "duration time minutes mins seconds hours min sec dauer zeit tiempo",
            Role::Postcode => {
                "zip zipcode postcode postal postalcode plz pincode cep phone telephone"
            }
        }
    }

    /// How well a heading fits, lower being better: "lat" before "Lat (deg)" before "stop_lat".
    fn fit(self, heading: &str) -> Option<usize> {
        // A row cut at the wrong separator is one long cell.
        if heading.len() > LONGEST_HEADING {
            return None;
        }
        let (heading, parted) = (heading.to_lowercase(), without_camel_case(heading));
        let rank = |word: &str| self.words().split(' ').position(|known| known == word);
        let mut words = parted.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty());
        let without_unit = heading.split(['(', '[']).next().unwrap_or_default().trim();
        match self {
            Role::Id => rank(without_unit.trim_end_matches('.')),
            Role::Name => rank(without_unit).or(words.any(|word| word == "name").then_some(1)),
            _ if rank(without_unit).is_some() => Some(0),
            _ => words.any(|word| rank(word).is_some()).then_some(1),
        }
    }

    /// The positions of the headings that fit best.
    pub fn find(self, headings: &[impl AsRef<str>]) -> Vec<usize> {
        let fits: Vec<_> = headings.iter().map(|heading| self.fit(heading.as_ref())).collect();
        let best = fits.iter().flatten().min().copied();
        (0..fits.len()).filter(|&column| best.is_some() && fits[column] == best).collect()
    }

    /// The positions of all the headings that fit, the best first.
    pub fn ranked(self, headings: &[impl AsRef<str>]) -> Vec<usize> {
        let fit = |column: usize| Some((self.fit(headings[column].as_ref())?, column));
        let mut fitting: Vec<_> = (0..headings.len()).filter_map(fit).collect();
        fitting.sort_unstable();
        fitting.into_iter().map(|(_, column)| column).collect()
    }

    /// Whether a heading is one of the usual ones, perhaps with a unit.
    pub fn fits_exactly(self, heading: &str) -> bool {
        self.fit(heading) == Some(0)
    }

    pub fn fits(self, heading: &str) -> bool {
        self.fit(heading).is_some()
    }
}

/// A heading in lower case, with "GeoLat" as "geo lat".
fn without_camel_case(heading: &str) -> String {
    let (mut parted, mut after_lower) = (String::new(), false);
    for c in heading.chars() {
        parted.extend((after_lower && c.is_uppercase()).then_some(' '));
        parted.extend(c.to_lowercase());
        after_lower = c.is_lowercase();
    }
    parted
}

/// The coordinates that a set of headings names.
pub enum Axes {
    /// The positions of latitude and longitude.
    Globe(Vec<usize>),
    /// The positions of x, y and perhaps z.
    Plane(Vec<usize>),
    /// Several headings fit one axis equally well.
    Several(Vec<usize>),
}

/// Latitude and longitude come before x and y.
pub fn axes(headings: &[impl AsRef<str>]) -> Option<Axes> {
    let pair = |first: Role, second: Role| {
        let (first, second) = (first.find(headings), second.find(headings));
        (!first.is_empty() && !second.is_empty() && first != second)
            .then(|| [first, second].concat())
    };
    match pair(Role::Latitude, Role::Longitude) {
        Some(found) if found.len() == 2 => Some(Axes::Globe(found)),
        Some(found) => Some(Axes::Several(found)),
        None => pair(Role::X, Role::Y).map(|mut found| {
            if found.len() > 2 {
                return Axes::Several(found);
            }
            found.extend(Role::Z.find(headings).first());
            Axes::Plane(found)
        }),
    }
}

/// The columns that are headed as the two ends: from and to, or from_id and to_id.
pub fn ends(headings: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let is_other = |heading: &str| {
        let roles =
            [Role::Latitude, Role::Longitude, Role::X, Role::Y, Role::Duration, Role::Distance];
        roles.iter().any(|role| role.fits(heading))
    };
    let end = |role: Role| {
        let mut fitting = role.ranked(headings).into_iter();
        fitting.find(|&column| !is_other(headings[column].as_ref()))
    };
    let (from, to) = (end(Role::From)?, end(Role::To)?);
    (from != to).then_some([from, to])
}
