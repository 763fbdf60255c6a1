//! Where a page's street map comes from.

use serde_json::{Value, json};

use super::html::text;

/// OpenFreeMap asks for no key and sets no limit. OpenStreetMap's own servers refuse a page that is
/// opened from a file.
const DEFAULT_STYLE: &str = "https://tiles.openfreemap.org/styles/liberty";
const DEFAULT_CREDIT: &str = r#"<a href="https://openfreemap.org">OpenFreeMap</a> © <a href="https://www.openmaptiles.org/">OpenMapTiles</a>, data from <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a>"#;
const COMMON_CREDIT: &str =
    r#"© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors"#;

/// The street map under a page's route. By default it is OpenFreeMap's.
#[derive(Clone, Debug, Default)]
pub struct Tiles {
    source: Source,
    attribution: Option<String>,
}

#[derive(Clone, Debug, Default)]
enum Source {
    #[default]
    OpenFreeMap,
    Style(String),
    Raster(String),
    None,
}

/// What is wrong with a URL of tiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TilesError {
    /// It has no scheme, or another one.
    #[error("the URL must begin with http:// or https://")]
    Scheme,
    /// It has some of a template's places, but not all.
    #[error("a URL of raster tiles needs each of {{z}}, {{x}} and {{y}}")]
    Template,
}

impl Tiles {
    /// No map, so that the page asks no server for anything.
    pub fn none() -> Self {
        Tiles { source: Source::None, attribution: None }
    }

    /// Raster tiles if the URL has `{z}`, `{x}` and `{y}`, and otherwise a MapLibre style. The URL
    /// is written into the page whole, with any key.
    pub fn new(url: &str) -> Result<Self, TilesError> {
        let scheme = url.split_once("://").map(|(scheme, _)| scheme.to_ascii_lowercase());
        if !matches!(scheme.as_deref(), Some("http" | "https")) {
            return Err(TilesError::Scheme);
        }
        let source = match ["{z}", "{x}", "{y}"].map(|place| url.contains(place)) {
            // Templates for Leaflet also have places for a subdomain and for sharper tiles.
            [true, true, true] => Source::Raster(url.replace("{s}", "a").replace("{r}", "")),
            [false, false, false] => Source::Style(url.into()),
            _ => return Err(TilesError::Template),
        };
        Ok(Tiles { source, attribution: None })
    }

    /// The credit that the map's terms ask for, as plain text. Without it a style's own is shown,
    /// or else OpenStreetMap's.
    pub fn with_attribution(self, attribution: &str) -> Self {
        Tiles { attribution: Some(attribution.into()), ..self }
    }

    /// As HTML. The default map's credit cannot be replaced, only added to.
    pub(super) fn credit(&self) -> String {
        match (&self.source, self.attribution.as_deref().map(text)) {
            (Source::OpenFreeMap, Some(own)) => format!("{own} · {DEFAULT_CREDIT}"),
            (Source::OpenFreeMap, None) => DEFAULT_CREDIT.into(),
            (_, own) => own.unwrap_or(COMMON_CREDIT.into()),
        }
    }

    /// What the script needs to show the map, if there is one.
    pub(super) fn settings(&self, bounds: [[f64; 2]; 2]) -> Option<Value> {
        let url = match &self.source {
            Source::OpenFreeMap => DEFAULT_STYLE,
            Source::Style(url) | Source::Raster(url) => url,
            Source::None => return None,
        };
        Some(json!({
            "tiles": url,
            "isRaster": matches!(self.source, Source::Raster(_)),
            "addsCredits": matches!(self.source, Source::Style(_)) && self.attribution.is_none(),
            "bounds": bounds,
        }))
    }
}
