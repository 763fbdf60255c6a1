//! What `plot`, `tiles` and `attribution` ask for.

use std::io::{self, Write};
use std::path::Path;

use crate::input::Instance;
use crate::message::{Message, Setting};
use crate::network::Node;
use crate::output::{MAX_PAGE_STOPS, Tiles, write_html, write_svg};

#[derive(Clone, Debug)]
pub enum Plot {
    Picture,
    Page(Tiles),
}

impl Plot {
    /// By the file's extension. A path without one, such as `/dev/stdout`, gets a picture.
    pub fn of(
        path: Option<&Path>,
        tiles: Option<&str>,
        attribution: Option<&str>,
    ) -> Result<Option<Self>, Message> {
        let plot = || Message::new(Setting::named("plot"));
        let extension =
            path.map(|path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase());
        match extension.as_deref() {
            Some("html" | "htm") => Ok(Some(Plot::Page(map(tiles, attribution)?))),
            _ if tiles.is_some() || attribution.is_some() => {
                let flag = Setting::named(if tiles.is_some() { "tiles" } else { "attribution" });
                Err(Message::new(flag)
                    .then(" is for a page; give ")
                    .then(plot())
                    .then(" a file name that ends in .html"))
            }
            Some("svg" | "") if path != Some(Path::new("-")) => Ok(Some(Plot::Picture)),
            Some(_) => {
                Err(plot()
                    .then(" draws SVG or a page; give a file name that ends in .svg or .html"))
            }
            None => Ok(None),
        }
    }

    /// Refuses, before any search, what could not be drawn after it.
    pub fn check(&self, instance: &Instance) -> Result<(), Message> {
        let plot = Message::new(Setting::named("plot"));
        match self {
            _ if !instance.has_positions() => {
                Err(plot.then(" needs coordinates, and this matrix has none"))
            }
            Plot::Page(_) if instance.network.size() > MAX_PAGE_STOPS => Err(plot.then(format!(
                " lists at most {MAX_PAGE_STOPS} stops on a page; .svg draws any number"
            ))),
            _ => Ok(()),
        }
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        instance: &Instance,
        order: &[Node],
    ) -> io::Result<()> {
        match self {
            Plot::Picture => write_svg(out, instance, order),
            Plot::Page(tiles) => write_html(out, instance, order, tiles),
        }
    }
}

fn map(url: Option<&str>, attribution: Option<&str>) -> Result<Tiles, Message> {
    let tiles = match url {
        None => Tiles::default(),
        Some("none") => Tiles::none(),
        Some(url) => Tiles::new(url)
            .map_err(|error| Message::new(Setting::given("tiles")).then(format!(": {error}")))?,
    };
    Ok(attribution.into_iter().fold(tiles, Tiles::with_attribution))
}
