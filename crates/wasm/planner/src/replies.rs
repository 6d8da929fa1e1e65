//! Every way that replies get into a team.

use selfroster_core::model::{PersonId, Via, Ward};
use selfroster_links as links;
use selfroster_rounds as rounds;
use selfroster_rounds::{Receipt, Team};
use selfroster_wasm::{JsResult, all_to_js, problem, to_js};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Collected {
    /// None when nothing changed.
    team: Option<Team>,
    replies: Vec<CollectedReply>,
}

#[derive(Serialize, Tsify)]
pub struct CollectedReply {
    receipt: Receipt,
    /// For a reply that is held: the link to collect again with `insist`.
    link: Option<String>,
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
pub fn collect_replies(team: Ts<Team>, text: &str, insist: bool) -> JsResult<Ts<Collected>> {
    collected(&team, |team| Ok(links::collect_for_team(team, text, insist)?))
}

/// Takes a reply that was made on this device, and so needs no key.
#[wasm_bindgen(js_name = enterReply)]
pub fn enter_reply(team: Ts<Team>, link: &str, via: Ts<Via>) -> JsResult<Ts<Collected>> {
    let (reply, via) = (links::read_replies(link)?.swap_remove(0)?.reply, via.to_rust()?);
    in_open_period(&team, |ward| vec![links::enter(ward, &reply, via)])
}

#[wasm_bindgen(js_name = takeHeld)]
pub fn take_held(team: Ts<Team>) -> JsResult<Ts<Collected>> {
    in_open_period(&team, |ward| links::take_held(ward, false))
}

#[wasm_bindgen(js_name = heldReplies)]
pub fn held_replies(ward: Ts<Ward>) -> JsResult<Vec<Ts<CollectedReply>>> {
    all_to_js(&named(links::held_replies(&problem(&ward)?.ward)))
}

/// The team with the periods, replies and keys that only another copy of it has.
#[wasm_bindgen]
pub fn merged(team: Ts<Team>, other: Ts<Team>) -> JsResult<Ts<Collected>> {
    collected(&team, |team| Ok(links::merge(team, &other.to_rust()?)?))
}

#[wasm_bindgen]
pub fn differences(team: Ts<Team>, other: Ts<Team>) -> JsResult<Vec<String>> {
    Ok(links::differences(&team.to_rust()?, &other.to_rust()?))
}

#[wasm_bindgen(js_name = putBack)]
pub fn put_back(ward: Ts<Ward>, person: PersonId) -> JsResult<Ts<Ward>> {
    let mut ward = problem(&ward)?.ward;
    rounds::put_back(&mut ward, person)?;
    to_js(&ward)
}

fn in_open_period(team: &Ts<Team>, take: impl FnOnce(&mut Ward) -> Vec<links::Collected>) -> JsResult<Ts<Collected>> {
    collected(team, |team| {
        let mut ward = team.ward.clone();
        let replies = take(&mut ward);
        team.set(ward)?;
        Ok(replies)
    })
}

fn collected(
    team: &Ts<Team>,
    take: impl FnOnce(&mut Team) -> JsResult<Vec<links::Collected>>,
) -> JsResult<Ts<Collected>> {
    let before = team.to_rust()?;
    let mut after = before.clone();
    let replies = named(take(&mut after)?);
    to_js(&Collected { team: (after != before).then_some(after), replies })
}

fn named(replies: Vec<links::Collected>) -> Vec<CollectedReply> {
    replies.into_iter().map(|(receipt, link)| CollectedReply { receipt, link }).collect()
}
