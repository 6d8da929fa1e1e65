//! The planner's side of a round: links out, replies in, and what happens after publishing.

use selfroster_core::model::{Change, Date, DatedShift, PersonId, Step, Via, Ward};
use selfroster_links as links;
use selfroster_rounds as rounds;
use selfroster_rounds::{Inviter, Receipt, Replacements, RoundOverview, Trade, TradeCheck};
use selfroster_wasm::{JsResult, all_to_js, problem, random_bytes, to_js};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct PersonalUrl {
    person: PersonId,
    name: String,
    url: String,
}

#[derive(Serialize, Tsify)]
pub struct Collected {
    /// None when nothing changed.
    ward: Option<Ward>,
    replies: Vec<CollectedReply>,
}

#[derive(Serialize, Tsify)]
pub struct CollectedReply {
    receipt: Receipt,
    /// For a reply that is held: the link to collect again with `insist`.
    link: Option<String>,
}

#[derive(Serialize, Tsify)]
pub struct MarkedAbsent {
    ward: Ward,
    vacated: Vec<DatedShift>,
}

#[wasm_bindgen(js_name = roundOverview)]
pub fn round_overview(ward: Ts<Ward>, step: Ts<Step>) -> JsResult<Ts<RoundOverview>> {
    to_js(&rounds::overview(&problem(&ward)?, step.to_rust()?))
}

#[wasm_bindgen(js_name = withSecret)]
pub fn with_secret(ward: Ts<Ward>) -> JsResult<Ts<Ward>> {
    let mut ward = ward.to_rust()?;
    links::give_secret(&mut ward, random_bytes()?);
    to_js(&ward)
}

#[wasm_bindgen(js_name = teamUrl)]
pub fn team_url(ward: Ts<Ward>, site: &str) -> JsResult<String> {
    Ok(links::staff_url(site, &links::team_link(&Inviter::new(&problem(&ward)?)?)?))
}

#[wasm_bindgen(js_name = personalUrl)]
pub fn personal_url(ward: Ts<Ward>, site: &str, person: u32) -> JsResult<String> {
    Ok(links::staff_url(site, &links::personal_link(&Inviter::new(&problem(&ward)?)?, person)?))
}

#[wasm_bindgen(js_name = personalUrls)]
pub fn personal_urls(ward: Ts<Ward>, site: &str) -> JsResult<Vec<Ts<PersonalUrl>>> {
    let all = links::personal_urls(&problem(&ward)?, site)?.into_iter();
    all.map(|links::Addressed { person, name, url }| to_js(&PersonalUrl { person, name, url })).collect()
}

#[wasm_bindgen(js_name = mailMerge)]
pub fn mail_merge(ward: Ts<Ward>, site: &str) -> JsResult<Vec<u8>> {
    Ok(links::mail_merge(&links::personal_urls(&problem(&ward)?, site)?))
}

/// Which of the teams with these ids the first readable reply in the text is for.
#[wasm_bindgen(js_name = teamOfReply)]
pub fn team_of_reply(text: &str, ids: Vec<String>) -> JsResult<Option<String>> {
    let mut arrivals = links::read_replies(text)?;
    let first = arrivals.iter().position(Result::is_ok).unwrap_or(0);
    let team = arrivals.swap_remove(first)?.reply.team;
    Ok(ids.into_iter().find(|id| rounds::team_tag(id) == team))
}

#[wasm_bindgen(js_name = collectReplies)]
pub fn collect_replies(ward: Ts<Ward>, text: &str, insist: bool) -> JsResult<Ts<Collected>> {
    collected(&ward, |ward| Ok(links::collect(ward, text, insist)?))
}

/// Takes a reply that was made on this device, and so needs no key.
#[wasm_bindgen(js_name = enterReply)]
pub fn enter_reply(ward: Ts<Ward>, link: &str, via: Ts<Via>) -> JsResult<Ts<Collected>> {
    let (reply, via) = (links::read_replies(link)?.swap_remove(0)?.reply, via.to_rust()?);
    collected(&ward, |ward| Ok(vec![(rounds::receive(ward, &reply, via, false), None)]))
}

fn collected(
    ward: &Ts<Ward>,
    take: impl FnOnce(&mut Ward) -> JsResult<Vec<(Receipt, Option<String>)>>,
) -> JsResult<Ts<Collected>> {
    let before = problem(ward)?.ward;
    let mut after = before.clone();
    let replies = take(&mut after)?.into_iter().map(|(receipt, link)| CollectedReply { receipt, link }).collect();
    to_js(&Collected { ward: (after != before).then_some(after), replies })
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

#[wasm_bindgen(js_name = nextPeriod)]
pub fn next_period(ward: Ts<Ward>) -> JsResult<Ts<Ward>> {
    to_js(&rounds::next_period(&problem(&ward)?, None)?)
}
