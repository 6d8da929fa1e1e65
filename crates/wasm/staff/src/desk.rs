//! Each call names its link, so that a worker that replaces a dead one needs no setting up.

use std::cell::RefCell;

use selfroster_core::{
    message::Worded,
    model::{Date, PersonId, Step},
};
use selfroster_links as links;
use selfroster_links::{Key, calendar};
use selfroster_rounds::{
    Audience,
    staff::{Desk, Draft, Kept, MoveOption, StaffAction, StaffView, distinct_names},
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::crossing::{Outcome, all_to_js, to_js, to_rust};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LinkContents {
    audience: Audience,
    step: Step,
    team: String,
    team_id: String,
    start: Date,
    days: u16,
    people: Vec<LinkPerson>,
    /// When it was made, in seconds since 1970, or zero.
    made: u32,
    /// Of the published roster, or zero.
    revision: u32,
    due: Option<Date>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct OwnKey {
    /// The key as a link of its own.
    link: String,
    team: String,
    team_id: String,
    person: PersonId,
    name: String,
}

#[derive(Serialize, Tsify)]
pub struct LinkPerson {
    id: PersonId,
    name: String,
}

/// A person at their link, with their draft if they have one.
#[derive(Deserialize, Tsify)]
pub struct Sitting {
    link: String,
    /// The key link that opens their part of a team link.
    #[tsify(optional)]
    key: Option<String>,
    person: PersonId,
    draft: Option<Draft>,
}

#[derive(Serialize, Tsify)]
pub struct Look {
    draft: Draft,
    view: StaffView,
}

#[derive(Serialize, Tsify)]
pub struct Resumed {
    kept: Kept,
    /// What the link has done to the person's entries.
    notices: Vec<Worded>,
}

#[derive(Serialize, Tsify)]
pub struct SentReply {
    kept: Kept,
    link: String,
}

#[derive(Serialize, Tsify)]
pub struct CalendarFile {
    name: String,
    text: String,
}

struct Unpacked {
    /// The link, the key link and the person.
    from: (String, Option<String>, PersonId),
    desk: Desk,
    key: Option<Key>,
}

thread_local! {
    static LAST: RefCell<Option<Unpacked>> = const { RefCell::new(None) };
}

fn seated<T>(sitting: &Ts<Sitting>, work: impl FnOnce(&Unpacked, Draft) -> Outcome<T>) -> Outcome<T> {
    let Sitting { link, key, person, draft } = to_rust(sitting)?;
    let from = (link, key, person);
    let unpacked = match LAST.take().filter(|last| last.from == from) {
        Some(last) => last,
        None => {
            let links::Opened { invitation, key } = opened(&from.0, from.1.as_deref())?;
            Unpacked { desk: Desk::new(&invitation, person)?, from, key }
        }
    };
    let result = work(&unpacked, unpacked.desk.draft(draft));
    LAST.set(Some(unpacked));
    result
}

fn opened(link: &str, key: Option<&str>) -> Outcome<links::Opened> {
    Ok(links::read_invitation(link, key.map(links::read_key).transpose()?.flatten().as_ref())?)
}

#[wasm_bindgen(js_name = readKey)]
pub fn read_key(text: &str) -> Outcome<Option<Ts<OwnKey>>> {
    let Some(card) = links::read_key(text)? else { return Ok(None) };
    let (link, holder) = (card.link()?, card.holder);
    to_js(&OwnKey { link, team: holder.team, team_id: holder.id, person: holder.person, name: holder.name }).map(Some)
}

#[wasm_bindgen(js_name = openLink)]
pub fn open_link(link: &str, key: Option<String>) -> Outcome<Ts<LinkContents>> {
    let invitation = opened(link, key.as_deref())?.invitation;
    let ward = &invitation.ward;
    let people = ward.people.iter().zip(distinct_names(ward)).map(|(person, name)| LinkPerson { id: person.id, name });
    to_js(&LinkContents {
        audience: invitation.audience,
        step: ward.round.step,
        team: ward.name.clone(),
        team_id: ward.id.clone(),
        start: ward.start,
        days: ward.days,
        people: people.collect(),
        made: invitation.news.made,
        revision: ward.round.edition.as_ref().map_or(0, |edition| edition.revision),
        due: ward.round.due(),
    })
}

#[wasm_bindgen]
pub fn look(sitting: Ts<Sitting>) -> Outcome<Ts<Look>> {
    seated(&sitting, |Unpacked { desk, .. }, draft| to_js(&Look { view: desk.view(&draft)?, draft }))
}

#[wasm_bindgen]
pub fn act(sitting: Ts<Sitting>, action: Ts<StaffAction>) -> Outcome<Ts<Look>> {
    seated(&sitting, |Unpacked { desk, .. }, draft| {
        let draft = desk.act(&draft, to_rust(&action)?)?;
        to_js(&Look { view: desk.view(&draft)?, draft })
    })
}

#[wasm_bindgen(js_name = moveOptions)]
pub fn move_options(sitting: Ts<Sitting>, date: Ts<Date>) -> Outcome<Vec<Ts<MoveOption>>> {
    seated(&sitting, |Unpacked { desk, .. }, draft| all_to_js(&desk.options(&draft, to_rust(&date)?)?))
}

#[wasm_bindgen(js_name = secondChoices)]
pub fn second_choices(sitting: Ts<Sitting>, place: usize) -> Outcome<Vec<Ts<MoveOption>>> {
    seated(&sitting, |Unpacked { desk, .. }, draft| all_to_js(&desk.second_choices(&draft, place)))
}

/// What cannot be read of `stored` is passed over.
#[wasm_bindgen]
pub fn resume(sitting: Ts<Sitting>, stored: Vec<Ts<Kept>>) -> Outcome<Ts<Resumed>> {
    seated(&sitting, |Unpacked { desk, .. }, _| {
        let (kept, notices) = desk.resume(&stored.iter().filter_map(|kept| to_rust(kept).ok()).collect::<Vec<_>>());
        to_js(&Resumed { kept, notices: notices.into_iter().map(Worded::from).collect() })
    })
}

/// `now` is in seconds since 1970, here and below.
#[wasm_bindgen]
pub fn send(sitting: Ts<Sitting>, kept: Ts<Kept>, now: u32) -> Outcome<Ts<SentReply>> {
    seated(&sitting, |Unpacked { desk, key, .. }, _| {
        let mut kept = to_rust(&kept)?;
        let link = links::reply_link(&desk.send(&mut kept, now)?, *key)?;
        to_js(&SentReply { kept, link })
    })
}

#[wasm_bindgen(js_name = calendarFile)]
pub fn calendar_file(sitting: Ts<Sitting>, now: u32, cancelled: &str) -> Outcome<Ts<CalendarFile>> {
    seated(&sitting, |Unpacked { desk, .. }, _| {
        let (ward, person) = (desk.ward(), &desk.ward().people[0]);
        to_js(&CalendarFile {
            name: calendar::file_name(ward, person),
            text: calendar::write(ward, person, now.into(), cancelled),
        })
    })
}
