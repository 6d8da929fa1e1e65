//! Who has answered, and what happens after publishing.

use selfroster_core::model::{Change, Date, DatedShift, Step, Ward};
use selfroster_rounds as rounds;
use selfroster_rounds::{Replacements, RoundOverview, Trade, TradeCheck};
use selfroster_wasm::{JsResult, all_to_js, problem, to_js};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct MarkedAbsent {
    ward: Ward,
    vacated: Vec<DatedShift>,
}

#[wasm_bindgen(js_name = roundOverview)]
pub fn round_overview(ward: Ts<Ward>, step: Ts<Step>) -> JsResult<Ts<RoundOverview>> {
    to_js(&rounds::overview(&problem(&ward)?, step.to_rust()?))
}

#[wasm_bindgen(js_name = markAbsent)]
pub fn mark_absent(
    ward: Ts<Ward>,
    person: u32,
    first: Ts<Date>,
    last: Ts<Date>,
    code: &str,
) -> JsResult<Ts<MarkedAbsent>> {
    let mut ward = problem(&ward)?.ward;
    let vacated = rounds::mark_absent(&mut ward, person, first.to_rust()?, last.to_rust()?, code)?;
    to_js(&MarkedAbsent { ward, vacated })
}

#[wasm_bindgen]
pub fn replacements(ward: Ts<Ward>, slots: Vec<Ts<DatedShift>>, today: Ts<Date>) -> JsResult<Vec<Ts<Replacements>>> {
    let (problem, today) = (problem(&ward)?, today.to_rust()?);
    let found = slots.iter().map(|slot| Ok(rounds::replacements(&problem, &slot.to_rust()?, today)?));
    all_to_js(&found.collect::<JsResult<Vec<_>>>()?)
}

#[wasm_bindgen(js_name = withChanges)]
pub fn with_changes(ward: Ts<Ward>, changes: Vec<Ts<Change>>) -> JsResult<Ts<Ward>> {
    let changes: Vec<_> = changes.iter().map(Ts::to_rust).collect::<Result<_, _>>()?;
    to_js(&rounds::apply_changes(&problem(&ward)?, &changes)?)
}

#[wasm_bindgen(js_name = checkTrade)]
pub fn check_trade(ward: Ts<Ward>, trade: Ts<Trade>) -> JsResult<Ts<TradeCheck>> {
    to_js(&rounds::check_trade(&problem(&ward)?, &trade.to_rust()?)?)
}

#[wasm_bindgen(js_name = withTrade)]
pub fn with_trade(ward: Ts<Ward>, trade: Ts<Trade>) -> JsResult<Ts<Ward>> {
    to_js(&rounds::make_trade(&problem(&ward)?, &trade.to_rust()?)?)
}

#[wasm_bindgen(js_name = decideRequest)]
pub fn decide_request(ward: Ts<Ward>, place: usize, approve: bool) -> JsResult<Ts<Ward>> {
    to_js(&rounds::decide(&problem(&ward)?, place, approve)?)
}
