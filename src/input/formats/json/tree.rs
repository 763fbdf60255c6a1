//! A JSON value, such as one object of a long list, as a flat tree that borrows its text and reuses its memory.
//!
//! Building a `serde_json::Value` for each of a million points takes longer than parsing them.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, SeqAccess, Visitor};

use crate::input::options::DecimalMark;
use crate::input::text::{number, trim};

/// Each value is followed by those inside it.
#[derive(Default)]
pub struct Tree<'text>(Vec<Entry<'text>>);

struct Entry<'text> {
    key: Cow<'text, str>,
    kind: Kind<'text>,
    /// How many entries it takes, with those inside it.
    span: usize,
}

#[derive(PartialEq)]
pub enum Kind<'text> {
    Whole(i64),
    Real(f64),
    Text(Cow<'text, str>),
    List,
    Object,
    Truth(bool),
    Null,
}

/// A value in a tree.
#[derive(Clone, Copy)]
pub struct Value<'a>(&'a [Entry<'a>]);

impl<'text> Tree<'text> {
    /// Replaces the tree by an object.
    pub fn read<A: MapAccess<'text>>(&mut self, members: A) -> Result<Value<'_>, A::Error> {
        self.0.clear();
        Branch { tree: self, key: Cow::default() }.visit_map(members)?;
        Ok(Value(&self.0))
    }

    /// Replaces the tree by any value.
    pub fn read_any<D: Deserializer<'text>>(&mut self, parser: D) -> Result<Value<'_>, D::Error> {
        self.0.clear();
        Branch { tree: self, key: Cow::default() }.deserialize(parser)?;
        Ok(Value(&self.0))
    }

    pub fn parse(&mut self, text: &'text str) -> serde_json::Result<Value<'_>> {
        self.read_any(&mut serde_json::Deserializer::from_str(text))
    }
}

impl<'a> Value<'a> {
    pub fn key(self) -> &'a str {
        &self.0[0].key
    }

    pub fn kind(self) -> &'a Kind<'a> {
        &self.0[0].kind
    }

    /// The members of an object, or the items of a list.
    pub fn parts(self) -> impl Iterator<Item = Value<'a>> + Clone {
        let mut rest = &self.0[1..];
        std::iter::from_fn(move || rest.split_off(..rest.first()?.span).map(Value))
    }

    /// A member by its key in any letter case.
    #[inline]
    pub fn member(self, key: &str) -> Option<Value<'a>> {
        self.parts().find(|part| part.key().eq_ignore_ascii_case(key))
    }

    /// A member by its key as [`plain_key`] spells it.
    pub fn field(self, key: &str) -> Option<Value<'a>> {
        let letters = |part: &Value<'a>| part.key().bytes().filter(|byte| !b"_- ".contains(byte));
        self.parts()
            .find(|part| letters(part).map(|byte| byte.to_ascii_lowercase()).eq(key.bytes()))
    }

    /// The same, unless it is null.
    pub fn given(self, key: &str) -> Option<Value<'a>> {
        self.field(key).filter(|value| *value.kind() != Kind::Null)
    }

    pub fn is_list(self) -> bool {
        matches!(self.kind(), Kind::List)
    }

    pub fn is_object(self) -> bool {
        matches!(self.kind(), Kind::Object)
    }

    /// A number, perhaps in a string.
    pub fn number(self) -> Option<f64> {
        match self.kind() {
            Kind::Whole(whole) => Some(*whole as f64),
            Kind::Real(real) => Some(*real),
            Kind::Text(word) if !word.contains(',') => number(trim(word), DecimalMark::Point),
            _ => None,
        }
    }

    /// A string or a number as text; anything else is empty.
    pub fn text(self) -> Cow<'a, str> {
        match self.kind() {
            Kind::Whole(whole) => whole.to_string().into(),
            Kind::Real(real) => real.to_string().into(),
            Kind::Text(text) => trim(text).into(),
            _ => Cow::default(),
        }
    }

    /// Whether it is anything but null, false, zero or empty.
    pub fn says_anything(self) -> bool {
        match self.kind() {
            Kind::List | Kind::Object => self.parts().next().is_some(),
            Kind::Truth(truth) => *truth,
            _ => !self.text().is_empty() && self.number() != Some(0.0),
        }
    }
}

/// A key in lower case, without what parts its words.
pub fn plain_key(key: &str) -> String {
    key.trim().to_lowercase().replace(['_', '-', ' '], "")
}

/// Lets what reads a text read a part of a tree as well.
impl<'a> Deserializer<'a> for Value<'a> {
    type Error = serde_json::Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> serde_json::Result<V::Value> {
        match self.kind() {
            Kind::Whole(whole) => visitor.visit_i64(*whole),
            Kind::Real(real) => visitor.visit_f64(*real),
            Kind::Text(text) => visitor.visit_borrowed_str(text),
            Kind::List => visitor.visit_seq(SeqDeserializer::new(self.parts())),
            Kind::Object => {
                visitor.visit_map(MapDeserializer::new(self.parts().map(|part| (part.key(), part))))
            }
            Kind::Truth(truth) => visitor.visit_bool(*truth),
            Kind::Null => visitor.visit_unit(),
        }
    }

    serde::forward_to_deserialize_any! {
        <V: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'a> IntoDeserializer<'a, serde_json::Error> for Value<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// Adds a value to a tree.
struct Branch<'a, 'text> {
    tree: &'a mut Tree<'text>,
    key: Cow<'text, str>,
}

impl<'text> Branch<'_, 'text> {
    #[inline]
    fn leaf<E>(self, kind: Kind<'text>) -> Result<(), E> {
        self.fork(kind, |_| Ok(()))
    }

    #[inline]
    fn fork<E>(
        self,
        kind: Kind<'text>,
        add_parts: impl FnOnce(&mut Tree<'text>) -> Result<(), E>,
    ) -> Result<(), E> {
        let start = self.tree.0.len();
        self.tree.0.push(Entry { key: self.key, kind, span: 1 });
        add_parts(self.tree)?;
        self.tree.0[start].span = self.tree.0.len() - start;
        Ok(())
    }
}

impl<'text> DeserializeSeed<'text> for Branch<'_, 'text> {
    type Value = ();

    fn deserialize<D: Deserializer<'text>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'text> Visitor<'text> for Branch<'_, 'text> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_map<A: MapAccess<'text>>(self, mut members: A) -> Result<(), A::Error> {
        #[derive(Deserialize)]
        #[serde(transparent)]
        struct Key<'text>(#[serde(borrow)] Cow<'text, str>);
        self.fork(Kind::Object, |tree| {
            while let Some(Key(key)) = members.next_key()? {
                members.next_value_seed(Branch { tree, key })?;
            }
            Ok(())
        })
    }

    fn visit_seq<A: SeqAccess<'text>>(self, mut items: A) -> Result<(), A::Error> {
        self.fork(Kind::List, |tree| {
            while items.next_element_seed(Branch { tree, key: Cow::default() })?.is_some() {}
            Ok(())
        })
    }

    fn visit_borrowed_str<E>(self, text: &'text str) -> Result<(), E> {
        self.leaf(Kind::Text(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.leaf(Kind::Text(text.to_owned().into()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<(), E> {
        self.leaf(value.try_into().map_or(Kind::Real(value as f64), Kind::Whole))
    }

    fn visit_i64<E>(self, value: i64) -> Result<(), E> {
        self.leaf(Kind::Whole(value))
    }

    fn visit_f64<E>(self, value: f64) -> Result<(), E> {
        self.leaf(Kind::Real(value))
    }

    fn visit_bool<E>(self, truth: bool) -> Result<(), E> {
        self.leaf(Kind::Truth(truth))
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.leaf(Kind::Null)
    }
}
