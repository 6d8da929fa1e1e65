//! Values on their way from and to JavaScript.

use selfroster_core::{Error, message::Worded};
use selfroster_links::from_json;
use serde::{Serialize, de::DeserializeOwned};
use tsify::{Ts, Tsify};
use wasm_bindgen::{JsError, JsValue};

pub type Outcome<T> = Result<T, Refusal>;

/// A `Worded` where it can be translated, and otherwise an `Error`.
pub struct Refusal(JsValue);

/// Through JSON, so that it shares its code with the reading of links.
pub fn to_rust<T: Tsify + DeserializeOwned>(value: &Ts<T>) -> Outcome<T> {
    let text = js_sys::JSON::stringify(&value.js_value()).ok().and_then(|text| text.as_string());
    let json = text.and_then(|text| serde_json::from_slice(text.as_bytes()).ok());
    json.as_ref().and_then(from_json).ok_or_else(unfit)
}

fn unfit() -> Refusal {
    Refusal(JsError::new("The page and its calculator do not agree. Reload the page.").into())
}

pub fn to_js<T: Tsify + Serialize>(value: &T) -> Outcome<Ts<T>> {
    Ts::from_rust(value).map_err(|_| unfit())
}

pub fn all_to_js<T: Tsify + Serialize>(values: &[T]) -> Outcome<Vec<Ts<T>>> {
    values.iter().map(to_js).collect()
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let worded = error.message.as_ref().and_then(|message| to_js(&Worded::from(*message.clone())).ok());
        worded.map_or_else(|| Self(JsError::from(error).into()), |worded| Self(worded.js_value()))
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        refusal.0
    }
}
