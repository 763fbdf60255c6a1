//! Something that the user should know, though the work goes on.

use std::fmt;

use super::kind::WarningKind;
use super::place::Place;
use super::setting::Setting;
use super::text::Message;

/// A warning. It prints as its message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: Message,
    pub(crate) place: Place,
    option: Option<Setting>,
}

impl Warning {
    /// A warning about the input as a whole, which the first option in its message settles.
    pub fn new(kind: WarningKind, message: impl Into<Message>) -> Self {
        let message = message.into();
        let option = message.first_setting().cloned();
        Warning { kind, message, place: Place::default(), option }
    }

    /// Gives it a place.
    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Warning { place, ..self }
    }

    /// Says which option settles it, if any, where that is not the first in its message.
    #[must_use]
    pub fn settled_by(self, option: Option<Setting>) -> Self {
        Warning { option, ..self }
    }

    /// Adds to its message, and leaves its option as it is.
    pub(crate) fn add_remark(&mut self, remark: Message) {
        self.message = self.message.clone().then(remark);
    }

    /// What it is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// What to tell the user. It names the place too, so it can be shown alone.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// Where it points.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The option that settles it, by confirming what was done or by asking for something else.
    pub fn option(&self) -> Option<&Setting> {
        self.option.as_ref()
    }

    /// Numbers its columns without the first, which the user does not count.
    #[cfg(feature = "python")]
    pub(crate) fn drop_first_column(&mut self) {
        self.message.drop_first_column();
        self.place.drop_first_column();
        self.option.iter_mut().for_each(Setting::drop_first_column);
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}
