//! The bundle that reads and writes spreadsheets. It is loaded only when it is needed.

use js_sys::Uint8Array;
use selfroster_core::{
    Error,
    model::{PersonId, Ward},
};
use selfroster_links::calendar;
use selfroster_sheets as sheets;
use selfroster_sheets::{Answers, Destination, Reading, Role, Source};
use selfroster_wasm::{JsResult, now, problem, random_bytes, to_js};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
}

#[derive(Deserialize, Tsify)]
pub struct SheetFile {
    name: String,
    role: Option<Role>,
}

#[derive(Deserialize, Tsify)]
pub struct SheetRequest {
    files: Vec<SheetFile>,
    destination: Destination,
    answers: Answers,
}

/// `contents` has the bytes of each of the request's files.
#[wasm_bindgen(js_name = readSheets)]
pub fn read_sheets(request: Ts<SheetRequest>, contents: Vec<Uint8Array>) -> JsResult<Ts<Reading>> {
    let SheetRequest { files, destination, answers } = request.to_rust()?;
    let destination = Destination { random: u64::from_le_bytes(random_bytes()?), ..destination };
    let contents: Vec<_> = contents.iter().map(Uint8Array::to_vec).collect();
    let sources = files.iter().zip(&contents).map(|(file, bytes)| Source { name: &file.name, bytes, role: file.role });
    to_js(&sheets::import(&sources.collect::<Vec<_>>(), destination, &answers))
}

#[wasm_bindgen(js_name = rosterCsv)]
pub fn roster_csv(ward: Ts<Ward>) -> JsResult<Vec<u8>> {
    Ok(sheets::roster_csv(&ward.to_rust()?))
}

#[wasm_bindgen(js_name = rosterWorkbook)]
pub fn roster_workbook(ward: Ts<Ward>) -> JsResult<Vec<u8>> {
    Ok(sheets::workbook(&problem(&ward)?)?)
}

#[wasm_bindgen(js_name = calendarsZip)]
pub fn calendars_zip(ward: Ts<Ward>, cancelled: &str) -> JsResult<Vec<u8>> {
    Ok(sheets::archive(&calendar::everyones(&ward.to_rust()?, now().into(), cancelled))?)
}

#[wasm_bindgen(js_name = personCalendar)]
pub fn person_calendar(ward: Ts<Ward>, person: PersonId, cancelled: &str) -> JsResult<String> {
    let ward = ward.to_rust()?;
    let unknown = || Error::new("the calendar", "that person is not in the team", "Choose another.");
    Ok(calendar::write(&ward, &ward.people[ward.person_index(person).ok_or_else(unknown)?], now().into(), cancelled))
}
