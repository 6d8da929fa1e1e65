//! Time zones from the browser's `Intl`.

use std::cell::RefCell;

use js_sys::{Object, Reflect};
use rustc_hash::FxHashMap;
use wasm_bindgen::prelude::*;

/// No zone changes its clocks twice within this many minutes.
const STRIDE: i64 = 7 * 24 * 60;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Intl)]
    type DateTimeFormat;

    #[wasm_bindgen(constructor, catch, js_namespace = Intl)]
    fn new(locale: &str, options: &Object) -> Result<DateTimeFormat, JsValue>;

    #[wasm_bindgen(method, catch)]
    fn format(this: &DateTimeFormat, milliseconds: f64) -> Result<String, JsValue>;
}

/// One zone, with its answers so far: a year of history asks thousands of times for each tap.
struct Known {
    zone: String,
    format: DateTimeFormat,
    offsets: FxHashMap<i64, Option<i64>>,
}

thread_local! {
    static LAST: RefCell<Option<Known>> = const { RefCell::new(None) };
}

pub fn offset(zone: &str, minute: i64) -> Option<i64> {
    LAST.with_borrow_mut(|last| {
        if last.as_ref().is_none_or(|known| known.zone != zone) {
            *last = Known::new(zone);
        }
        let (known, first) = (last.as_mut()?, minute - minute.rem_euclid(STRIDE));
        let steady = known.at(first);
        if steady == known.at(first + STRIDE) { steady } else { known.at(minute) }
    })
}

impl Known {
    fn new(zone: &str) -> Option<Self> {
        let options = Object::new();
        Reflect::set(&options, &"timeZone".into(), &zone.into()).ok()?;
        Reflect::set(&options, &"timeZoneName".into(), &"longOffset".into()).ok()?;
        Some(Self {
            zone: zone.to_owned(),
            format: DateTimeFormat::new("en", &options).ok()?,
            offsets: FxHashMap::default(),
        })
    }

    fn at(&mut self, minute: i64) -> Option<i64> {
        *self.offsets.entry(minute).or_insert_with(|| {
            // It ends in "GMT+05:30", or in "GMT" alone.
            let text = self.format.format(60_000.0 * minute as f64).ok()?;
            let digits: Vec<_> = text.rsplit('T').next()?.bytes().filter(u8::is_ascii_digit).collect();
            let minutes: i64 =
                digits.iter().zip([600, 60, 10, 1]).map(|(digit, worth)| i64::from(digit - b'0') * worth).sum();
            Some(if text.contains(['-', '−']) { -minutes } else { minutes })
        })
    }
}
