//! First help: a `-h` that fits a screen, and a tip for a file given without a subcommand.

use std::path::Path;

use clap::Arg;
use clap::error::{ContextKind, ContextValue, Error};

/// A flag's field, and the few words that `-h` has for it.
pub type Brief = (&'static str, &'static str);

pub const OUTPUT: Brief = ("output", "Save the tour: .csv, .xlsx, .gpx, .json, .tour");
pub const PLOT: Brief = ("plot", "Draw the tour: .svg, or .html with a map");
pub const ROUTER: Brief = ("router", "Go by road, with this OSRM server");
pub const START: Brief = ("start", "Start at this node, by name or number");
pub const END: Brief = ("end", "End at this node, and do not return");
pub const OPEN: Brief = ("open", "End anywhere, and do not return");
pub const JSON: Brief = ("json", "Print JSON");

/// For `mut_args`: puts these flags first, in this order, and leaves the others to `--help`.
pub fn lead_with(briefs: &'static [Brief]) -> impl FnMut(Arg) -> Arg {
    move |arg| match briefs.iter().position(|(field, _)| arg.get_id() == field) {
        Some(place) => {
            let whole = arg.get_help().cloned().unwrap_or_default();
            arg.long_help(whole).help(briefs[place].1).help_heading(None).display_order(place)
        }
        None if arg.is_positional() => arg,
        None => arg.hide_short_help(true),
    }
}

/// Suggests `solve` if a file stands in the place of the subcommand.
pub fn with_file_tip(mut error: Error) -> Error {
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && Path::new(word).is_file()
    {
        let tip = format!("to find its tour, run 'tsp3opt solve {word}'");
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}
