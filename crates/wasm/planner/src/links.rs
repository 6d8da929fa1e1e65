//! The links that the planner hands out.

use selfroster_core::model::{PersonId, Ward};
use selfroster_links as links;
use selfroster_rounds::Inviter;
use selfroster_wasm::{JsResult, now, problem, to_js};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct PersonalUrl {
    person: PersonId,
    name: String,
    url: String,
}

/// What each person is sent.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Handout {
    Key,
    PersonalLink,
}

#[wasm_bindgen(js_name = teamUrl)]
pub fn team_url(ward: Ts<Ward>, site: &str) -> JsResult<String> {
    Ok(links::staff_url(site, &links::team_link(&Inviter::new(&problem(&ward)?, now())?)?))
}

#[wasm_bindgen(js_name = openTeamUrl)]
pub fn open_team_url(ward: Ts<Ward>, site: &str) -> JsResult<String> {
    Ok(links::staff_url(site, &links::open_team_link(&Inviter::new(&problem(&ward)?, now())?)?))
}

#[wasm_bindgen(js_name = personalUrl)]
pub fn personal_url(ward: Ts<Ward>, site: &str, person: u32) -> JsResult<String> {
    Ok(links::staff_url(site, &links::personal_link(&Inviter::new(&problem(&ward)?, now())?, person)?))
}

#[wasm_bindgen(js_name = everyonesUrls)]
pub fn everyones_urls(ward: Ts<Ward>, site: &str, handout: Ts<Handout>) -> JsResult<Vec<Ts<PersonalUrl>>> {
    let all = addressed(&ward, site, &handout)?.into_iter();
    all.map(|links::Addressed { person, name, url, .. }| to_js(&PersonalUrl { person, name, url })).collect()
}

#[wasm_bindgen(js_name = mailMerge)]
pub fn mail_merge(ward: Ts<Ward>, site: &str, handout: Ts<Handout>) -> JsResult<Vec<u8>> {
    Ok(links::mail_merge(&addressed(&ward, site, &handout)?))
}

fn addressed(ward: &Ts<Ward>, site: &str, handout: &Ts<Handout>) -> JsResult<Vec<links::Addressed>> {
    let problem = problem(ward)?;
    Ok(match handout.to_rust()? {
        Handout::Key => links::key_urls(&problem.ward, site),
        Handout::PersonalLink => links::personal_urls(&Inviter::new(&problem, now())?, site),
    }?)
}
