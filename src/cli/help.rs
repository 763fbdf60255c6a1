//! The short help, which fits a screen. `--help` keeps every flag and its whole text.

use clap::Arg;

/// A flag's field, and the few words that `-h` has for it.
pub type Brief = (&'static str, &'static str);

pub const OUTPUT: Brief = ("output", "Save the tour: .csv, .xlsx, .gpx, .json, .tour");
pub const PLOT: Brief = ("plot", "Draw the tour");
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
