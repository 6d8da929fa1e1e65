//! Reads types from parsed JSON in as little code as serde allows, for the staff page's sake.
//!
//! serde_json's own readers cost twice as much for each type: they also take a struct from a list, and word every
//! error. Here an error says nothing, since a link that does not read is refused whole.

use std::fmt;

use serde::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde_json::{Value, map};

#[derive(Debug)]
struct Misfit;

type Reading<T> = Result<T, Misfit>;

/// None where the JSON does not fit the type.
pub fn from_json<T: DeserializeOwned>(json: &Value) -> Option<T> {
    T::deserialize(Json(json)).ok()
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the JSON does not fit")
    }
}

impl std::error::Error for Misfit {}

impl de::Error for Misfit {
    fn custom<T>(_: T) -> Self {
        Self
    }
}

#[derive(Clone, Copy)]
struct Json<'a>(&'a Value);

/// The name of a field or of a variant.
struct Name<'a>(&'a str);

struct Items<'a>(std::slice::Iter<'a, Value>);

struct Fields<'a> {
    rest: map::Iter<'a>,
    value: &'a Value,
}

struct Variant<'a>(&'a str, Option<Json<'a>>);

macro_rules! scalars {
    ($visit:ident of $read:ident: $($method:ident)+) => {
        $(fn $method<V: Visitor<'de>>(self, visitor: V) -> Reading<V::Value> {
            visitor.$visit(self.0.$read().ok_or(Misfit)?)
        })+
    };
}

impl<'de> Deserializer<'de> for Json<'_> {
    type Error = Misfit;

    scalars!(visit_bool of as_bool: deserialize_bool);
    scalars!(visit_i64 of as_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64);
    scalars!(visit_u64 of as_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64);
    scalars!(visit_f64 of as_f64: deserialize_f32 deserialize_f64);
    scalars!(visit_str of as_str: deserialize_char deserialize_str deserialize_string deserialize_identifier);
    serde::forward_to_deserialize_any!(bytes byte_buf unit unit_struct tuple_struct ignored_any);

    /// No type in a link leaves its shape to the data.
    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Reading<V::Value> {
        Err(Misfit)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Reading<V::Value> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Reading<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Reading<V::Value> {
        visitor.visit_seq(Items(self.0.as_array().ok_or(Misfit)?.iter()))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Reading<V::Value> {
        visitor.visit_seq(Items(self.0.as_array().filter(|items| items.len() == length).ok_or(Misfit)?.iter()))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Reading<V::Value> {
        visitor.visit_map(Fields { rest: self.0.as_object().ok_or(Misfit)?.iter(), value: self.0 })
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Reading<V::Value> {
        self.deserialize_map(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Reading<V::Value> {
        visitor.visit_enum(Variant::of(self.0).ok_or(Misfit)?)
    }
}

impl<'de> Deserializer<'de> for Name<'_> {
    type Error = Misfit;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Reading<V::Value> {
        visitor.visit_str(self.0)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'de> SeqAccess<'de> for Items<'_> {
    type Error = Misfit;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Reading<Option<S::Value>> {
        self.0.next().map(|item| seed.deserialize(Json(item))).transpose()
    }
}

impl<'de> MapAccess<'de> for Fields<'_> {
    type Error = Misfit;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Reading<Option<S::Value>> {
        let Some((name, value)) = self.rest.next() else { return Ok(None) };
        self.value = value;
        seed.deserialize(Name(name)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Reading<S::Value> {
        seed.deserialize(Json(self.value))
    }
}

impl<'a> Variant<'a> {
    fn of(json: &'a Value) -> Option<Self> {
        match json {
            Value::String(name) => Some(Self(name, None)),
            Value::Object(one) if one.len() == 1 => {
                one.iter().next().map(|(name, value)| Self(name, Some(Json(value))))
            }
            _ => None,
        }
    }
}

impl<'de> EnumAccess<'de> for Variant<'_> {
    type Error = Misfit;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Reading<(S::Value, Self)> {
        Ok((seed.deserialize(Name(self.0))?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_> {
    type Error = Misfit;

    fn unit_variant(self) -> Reading<()> {
        self.1.map_or(Ok(()), |_| Err(Misfit))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Reading<S::Value> {
        seed.deserialize(self.1.ok_or(Misfit)?)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Reading<V::Value> {
        self.1.ok_or(Misfit)?.deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &[&str], visitor: V) -> Reading<V::Value> {
        self.1.ok_or(Misfit)?.deserialize_map(visitor)
    }
}

#[cfg(test)]
mod tests {
    use selfroster_core::{
        model::{Need, Ward},
        rng::seeded,
        testing::random_ward,
    };
    use serde_json::json;

    use super::*;

    #[test]
    fn whole_wards_read_as_they_were_written() {
        for seed in 0..200 {
            let ward = random_ward(&mut seeded(seed), 3, 14);
            assert_eq!(from_json::<Ward>(&json!(ward)), Some(ward));
        }
    }

    #[test]
    fn what_does_not_fit_is_refused() {
        assert!(from_json::<Need>(&json!({ "min": 1, "max": 2 })).is_some());
        for wrong in [json!({ "min": 1 }), json!({ "min": 1, "max": 70_000 }), json!({ "min": 1, "max": 2, "new": 3 })]
        {
            assert_eq!(from_json::<Need>(&wrong), None);
        }
        assert_eq!(from_json::<(u8, u8)>(&json!([1, 2, 3])), None);
    }
}
