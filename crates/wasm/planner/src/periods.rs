//! A team's periods, and its file.

use selfroster_core::model::{Date, Ward};
use selfroster_links::ward_file;
use selfroster_rounds::Team;
use selfroster_wasm::{JsResult, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = readWardFile)]
pub fn read_ward_file(name: &str, bytes: &[u8]) -> JsResult<Ts<Team>> {
    to_js(&ward_file::read_team(name, bytes)?)
}

#[wasm_bindgen(js_name = wardFileVersion)]
pub fn ward_file_version() -> u32 {
    ward_file::VERSION
}

fn changed(team: &Ts<Team>, change: impl FnOnce(&mut Team) -> selfroster_core::Result<()>) -> JsResult<Ts<Team>> {
    let mut team = team.to_rust()?;
    change(&mut team)?;
    to_js(&team)
}

#[wasm_bindgen(js_name = openPeriod)]
pub fn open_period(team: Ts<Team>, date: Ts<Date>) -> JsResult<Ts<Team>> {
    let date = date.to_rust()?;
    changed(&team, |team| team.open(date))
}

#[wasm_bindgen(js_name = startNextPeriod)]
pub fn start_next_period(team: Ts<Team>) -> JsResult<Ts<Team>> {
    changed(&team, |team| ward_file::check_room(team).and_then(|()| team.start_next(None)))
}

#[wasm_bindgen(js_name = removePeriod)]
pub fn remove_period(team: Ts<Team>) -> JsResult<Ts<Team>> {
    changed(&team, Team::remove_open)
}

#[wasm_bindgen(js_name = withPeriod)]
pub fn with_period(team: Ts<Team>, ward: Ts<Ward>) -> JsResult<Ts<Team>> {
    let ward = ward.to_rust()?;
    changed(&team, |team| team.set(ward))
}

/// An earlier version of a team, with what has gone out to staff since.
#[wasm_bindgen(js_name = withKeysOf)]
pub fn with_keys_of(team: Ts<Team>, later: Ts<Team>) -> JsResult<Ts<Team>> {
    let mut team = team.to_rust()?;
    team.share_keys(&later.to_rust()?);
    to_js(&team)
}
