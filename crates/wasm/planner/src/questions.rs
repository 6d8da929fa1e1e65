//! What the screens ask about a team. Those that suggest a change are told today's date.

use selfroster_app::CollectedReply;
use selfroster_core::{
    Error,
    account::HoursAccount,
    candidates::Candidate,
    ledger::Burdens,
    model::{DatedShift, OpenShiftSettings, PersonId, PointSystem, Ward},
    rules::RuleKind,
};
use selfroster_fill::{
    open_shifts::{self, OpenShift},
    weekends::WeekendIndicators,
};
use selfroster_links as links;
use selfroster_rotate::Staffing;
use selfroster_rounds::{self as rounds, Replacements, RoundOverview, Team, Trade, TradeCheck};
use selfroster_wasm::{JsResult, all_to_js, problem, to_js};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::{Today, app_of};

#[wasm_bindgen]
pub fn candidates(ward: Ts<Ward>, slot: Ts<DatedShift>, today: Today) -> JsResult<Vec<Ts<Candidate>>> {
    let problem = app_of(&ward, &today)?.problem()?;
    let unknown = || Error::new("the shift", "it is not in this period", "Choose one on the roster.");
    let slot = slot.to_rust()?.slot(&problem).ok_or_else(unknown)?;
    all_to_js(&selfroster_core::candidates::candidates(&problem, &problem.current(), slot))
}

#[wasm_bindgen]
pub fn replacements(ward: Ts<Ward>, slots: Vec<Ts<DatedShift>>, today: Today) -> JsResult<Vec<Ts<Replacements>>> {
    let problem = app_of(&ward, &today)?.problem()?;
    let found = slots.iter().map(|slot| Ok(rounds::replacements(&problem, &slot.to_rust()?, problem.ward.start)?));
    all_to_js(&found.collect::<JsResult<Vec<_>>>()?)
}

#[wasm_bindgen(js_name = checkTrade)]
pub fn check_trade(ward: Ts<Ward>, trade: Ts<Trade>, today: Today) -> JsResult<Ts<TradeCheck>> {
    to_js(&rounds::check_trade(&app_of(&ward, &today)?.problem()?, &trade.to_rust()?)?)
}

#[wasm_bindgen(js_name = openShifts)]
pub fn open_shifts(ward: Ts<Ward>, today: Today) -> JsResult<Vec<Ts<OpenShift>>> {
    all_to_js(&open_shifts::open_shifts(&app_of(&ward, &today)?.problem()?))
}

/// Of the open step.
#[wasm_bindgen(js_name = roundOverview)]
pub fn round_overview(ward: Ts<Ward>, today: Today) -> JsResult<Ts<RoundOverview>> {
    let problem = app_of(&ward, &today)?.problem()?;
    to_js(&rounds::overview(&problem, problem.ward.round.step))
}

/// Which of the teams with these ids the first readable reply in the text is for.
#[wasm_bindgen(js_name = teamOfReply)]
pub fn team_of_reply(text: &str, ids: Vec<String>) -> JsResult<Option<String>> {
    let mut arrivals = links::read_replies(text)?;
    let first = arrivals.iter().position(Result::is_ok).unwrap_or(0);
    let team = arrivals.swap_remove(first)?.reply.team;
    Ok(ids.into_iter().find(|id| rounds::team_tag(id) == team))
}

#[wasm_bindgen(js_name = heldReplies)]
pub fn held_replies(ward: Ts<Ward>) -> JsResult<Vec<Ts<CollectedReply>>> {
    links::held_replies(&problem(&ward)?.ward).into_iter().map(|held| to_js(&CollectedReply::from(held))).collect()
}

#[wasm_bindgen]
pub fn differences(team: Ts<Team>, other: Ts<Team>) -> JsResult<Vec<String>> {
    Ok(links::differences(&team.to_rust()?, &other.to_rust()?))
}

/// By person: the twelve months that end with the roster as it stands.
#[wasm_bindgen]
pub fn ledger(ward: Ts<Ward>) -> JsResult<Vec<Ts<Burdens>>> {
    let problem = problem(&ward)?;
    all_to_js(&selfroster_core::ledger::with(&problem, &problem.current()))
}

/// Someone's hours, line by line.
#[wasm_bindgen(js_name = hoursAccount)]
pub fn hours_account(ward: Ts<Ward>, person: PersonId) -> JsResult<Ts<HoursAccount>> {
    let problem = problem(&ward)?;
    let person = problem.ward.index_of(person)?;
    to_js(&problem.account(person, &problem.members[person].current))
}

#[wasm_bindgen(js_name = weekendIndicators)]
pub fn weekend_indicators(ward: Ts<Ward>) -> JsResult<Ts<WeekendIndicators>> {
    let problem = problem(&ward)?;
    to_js(&WeekendIndicators::of(&problem, &problem.current()))
}

#[wasm_bindgen(js_name = rotationStaffing)]
pub fn staffing(ward: Ts<Ward>) -> JsResult<Ts<Staffing>> {
    to_js(&Staffing::of(&problem(&ward)?.ward))
}

#[wasm_bindgen(js_name = describeRule)]
pub fn describe_rule(kind: Ts<RuleKind>) -> JsResult<String> {
    Ok(kind.to_rust()?.describe())
}

#[wasm_bindgen(js_name = standardPointSystems)]
pub fn standard_point_systems() -> JsResult<Vec<Ts<PointSystem>>> {
    all_to_js(&PointSystem::STANDARD)
}

#[wasm_bindgen(js_name = defaultOpenShiftSettings)]
pub fn default_open_shift_settings() -> JsResult<Ts<OpenShiftSettings>> {
    to_js(&OpenShiftSettings::default())
}
