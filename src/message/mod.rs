//! What the library has to say to a user, as values.
//!
//! A [`Warning`] has a [kind](WarningKind), a [`Place`], a [`Message`], and often the option that
//! settles it. A message keeps each option that it names as a [`Setting`], apart from its words. So
//! each front end spells options in its own way, and nobody needs to search a sentence.
//!
//! ```
//! use tsp3opt::input::{ReadOptions, Records};
//! use tsp3opt::message::WarningKind;
//!
//! let table = "52.52,13.41\n52.51,13.38\n52.53,13.39\n";
//! let instance = Records::new(table.as_bytes(), "stops", &ReadOptions::default()).single()?;
//! let warning = &instance.typed_warnings()[0];
//! assert_eq!(warning.kind(), WarningKind::DegreesAsPlane);
//! assert_eq!(warning.option().unwrap().to_string(), "--metric great-circle");
//!
//! let worded = warning.message().worded(|setting| format!("another {}", setting.name()));
//! assert!(worded.ends_with("give another metric"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod kind;
mod place;
mod printable;
mod setting;
mod text;
mod warning;

pub use kind::WarningKind;
pub use place::Place;
pub use printable::printable;
pub(crate) use printable::quoted;
pub use setting::{Setting, SettingValue};
pub use text::Message;
pub use warning::Warning;
