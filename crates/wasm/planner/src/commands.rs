//! Changing a team. The worker holds the open one, so that only a command goes in and only what differs comes out.

use std::cell::RefCell;

use selfroster_app::{App, Applied, Changed, Command};
use selfroster_core::{
    Error,
    model::{Date, Person, Ward},
};
use selfroster_rounds::Team;
use selfroster_wasm::{JsResult, random_bytes, to_js};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{Today, date_of};

thread_local! {
    static HELD: RefCell<Option<App>> = const { RefCell::new(None) };
}

/// A team, for someone who has an earlier version of it.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Patch {
    periods: Vec<PeriodPatch>,
    /// The place of the open one.
    open: usize,
}

#[derive(Serialize, Deserialize, Tsify)]
pub struct PeriodPatch {
    start: Date,
    /// Without it, the period is the earlier version's with this start.
    whole: Option<Ward>,
    /// Those who differ there, by their place.
    people: Vec<(usize, Person)>,
}

#[derive(Serialize, Tsify)]
pub struct Patched {
    /// None when nothing changed.
    patch: Option<Patch>,
    applied: Applied,
}

/// Holds this team from now on. False when the patch needs periods that are not held, as in a new worker.
#[wasm_bindgen]
pub fn hold(patch: Ts<Patch>) -> JsResult<bool> {
    let Patch { periods, open } = patch.to_rust()?;
    let held = HELD.take().map(App::into_team);
    let mut old: Vec<_> =
        held.into_iter().flat_map(|team| team.earlier.into_iter().chain([team.ward]).chain(team.later)).collect();
    let found =
        |PeriodPatch { start, whole, .. }| whole.or_else(|| old.extract_if(.., |ward| ward.start == start).next());
    let Some(mut earlier) = periods.into_iter().map(found).collect::<Option<Vec<_>>>() else { return Ok(false) };
    let later = earlier.split_off(earlier.len().min(open.saturating_add(1)));
    let ward = earlier.pop().ok_or_else(|| Error::new("the team", "it has no period", "Open its file again."))?;
    HELD.set(Some(App::new(Team { earlier, ward, later }, None, random_bytes)));
    Ok(true)
}

/// Changes the team that is held. None when there is none.
#[wasm_bindgen(js_name = applyToHeld)]
pub fn apply_to_held(command: Ts<Command>, today: Today) -> JsResult<Option<Ts<Patched>>> {
    HELD.with_borrow_mut(|held| {
        let Some(app) = held else { return Ok(None) };
        app.today = date_of(&today)?;
        let applied = app.apply(command.to_rust()?)?;
        to_js(&Patched { patch: patch(app.team(), &applied.changed), applied }).map(Some)
    })
}

fn patch(team: &Team, changed: &Changed) -> Option<Patch> {
    let of_period = |ward: &Ward| {
        let is_new = |(_, person): &(usize, &Person)| {
            ward.start >= team.ward.start && matches!(changed, Changed::People(ids) if ids.contains(&person.id))
        };
        let people = ward.people.iter().enumerate().filter(is_new).map(|(place, person)| (place, person.clone()));
        let is_whole = matches!(changed, Changed::Periods(starts) if starts.contains(&ward.start));
        PeriodPatch { start: ward.start, whole: is_whole.then(|| ward.clone()), people: people.collect() }
    };
    (*changed != Changed::Nothing)
        .then(|| Patch { periods: team.periods().map(of_period).collect(), open: team.earlier.len() })
}

/// Any team after a command.
#[wasm_bindgen]
pub fn changed(team: Ts<Team>, command: Ts<Command>, today: Today) -> JsResult<Ts<Team>> {
    let mut app = App::new(team.to_rust()?, date_of(&today)?, random_bytes);
    app.apply(command.to_rust()?)?;
    to_js(app.team())
}
