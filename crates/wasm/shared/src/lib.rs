//! What the three WebAssembly bundles in `src/bin` share. The bundles only convert values and call the core.

use selfroster_core::{Error, Problem, model::Ward};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::JsError;

/// An error becomes a JavaScript `Error` whose message is fit to show.
pub type JsResult<T> = Result<T, JsError>;

/// Checks and compiles a ward from JavaScript.
pub fn problem(ward: &Ts<Ward>) -> JsResult<Problem> {
    Ok(Problem::new(ward.to_rust()?)?)
}

pub fn to_js<T: Tsify + Serialize>(value: &T) -> JsResult<Ts<T>> {
    Ok(Ts::from_rust(value)?)
}

pub fn all_to_js<T: Tsify + Serialize>(values: &[T]) -> JsResult<Vec<Ts<T>>> {
    values.iter().map(to_js).collect()
}

/// Bytes from the browser's secure generator, for ids and keys.
pub fn random_bytes<const N: usize>() -> selfroster_core::Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|error| Error::new("random numbers", error.to_string(), "Try again."))?;
    Ok(bytes)
}

/// Seconds since 1970.
pub fn now() -> u32 {
    (js_sys::Date::now() / 1000.0) as u32
}
