//! The links that go to staff: a key, a personal link, and the team link with a sealed part for each person.

mod form;
mod sealed;

use selfroster_core::{
    Error, Problem, Result,
    message::say,
    model::{Person, PersonId, Ward},
};
use selfroster_rounds::{Audience, Invitation, Inviter};
use serde::{Deserialize, Serialize};

use crate::{
    envelope::{Fault, Kind, VERSION, seal},
    keys::Key,
    migrate,
    packing::{json, pack, typed, unpack},
    scan::{Found, scan},
};

const MOST_JSON_BYTES: usize = 2 << 20;

pub struct Opened {
    pub invitation: Invitation,
    /// For [`super::reply_link`]. None where a team link was opened without one.
    pub key: Option<Key>,
}

/// A key, with whose it is.
pub struct KeyCard {
    pub holder: Holder,
    key: Key,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Holder {
    /// The team's.
    pub id: String,
    pub team: String,
    pub person: PersonId,
    pub name: String,
}

impl KeyCard {
    fn new(ward: &Ward, person: &Person, key: Key) -> Self {
        Self {
            holder: Holder {
                id: ward.id.clone(),
                team: ward.name.clone(),
                person: person.id,
                name: person.name.clone(),
            },
            key,
        }
    }

    pub fn link(&self) -> Result<String> {
        Ok(seal(Kind::Key, VERSION, &[&self.key.0[..], &pack(&self.holder)].concat())?)
    }
}

/// See [`super::give_secret`].
fn secret(ward: &Ward) -> Result<&str> {
    ward.round
        .secret
        .as_deref()
        .ok_or_else(|| Error::new("the team", "it has no secret for keys yet", "Invite the team first."))
}

pub fn key_link(ward: &Ward, person: PersonId) -> Result<String> {
    let person = &ward.people[ward.index_of(person)?];
    KeyCard::new(ward, person, Key::of(secret(ward)?, person)).link()
}

pub fn team_link(inviter: &Inviter) -> Result<String> {
    Ok(seal(Kind::Team, VERSION, &sealed::write(inviter, Some(secret(inviter.ward())?))?)?)
}

/// The team link without anyone's part. It serves for proposals only, but may fit in a QR code.
pub fn open_team_link(inviter: &Inviter) -> Result<String> {
    Ok(seal(Kind::Team, VERSION, &sealed::write(inviter, None)?)?)
}

pub fn personal_link(inviter: &Inviter, person: PersonId) -> Result<String> {
    let ward = inviter.ward();
    let key = Key::of(secret(ward)?, &ward.people[ward.index_of(person)?]);
    Ok(seal(Kind::Personal, VERSION, &[&key.0[..], &pack(&form::write(&inviter.person(person)?)?)].concat())?)
}

/// The lasting key in a text, from a key link or a personal link. None where it has neither.
pub fn read_key(text: &str) -> Result<Option<KeyCard>> {
    let has_key =
        |link: &Found| link.kind == Some(Kind::Key) || (link.kind == Some(Kind::Personal) && link.version >= 3);
    let Some(link) = scan(text)?.into_iter().find(has_key) else { return Ok(None) };
    let body = link.body?;
    let (key, packed) = body.split_first_chunk().ok_or(Fault::Damaged)?;
    let json = json(&unpack(link.version, packed, MOST_JSON_BYTES)?)?;
    if link.kind == Some(Kind::Key) {
        return Ok(Some(KeyCard { holder: typed(&json)?, key: Key(*key) }));
    }
    let ward = form::read(typed(&json)?, Audience::Person)?.ward;
    Ok(Some(KeyCard::new(&ward, &ward.people[0], Key(*key))))
}

/// Reads and checks the first invitation in a link, a file or a pasted message. With a key, a team link gives that
/// person's own invitation.
pub fn read_invitation(text: &str, card: Option<&KeyCard>) -> Result<Opened> {
    let link = first_invitation(text)?;
    let (version, body) = (link.version, link.body?);
    let read = |packed: &[u8], audience| -> Result<Invitation> {
        let mut json = json(&unpack(version, packed, MOST_JSON_BYTES)?)?;
        migrate::upgrade(migrate::INVITATION, version, &mut json);
        Ok(form::read(typed(&json)?, audience)?)
    };
    let (mut invitation, key) = match (link.kind, card) {
        (Some(Kind::Personal), _) => {
            let (key, packed) = body.split_first_chunk().ok_or(Fault::Damaged)?;
            (read(packed, Audience::Person)?, Some(Key(*key)))
        }
        _ if version < 3 => (read(&body, Audience::Team)?, None),
        (_, None) => (read(sealed::public_part(&body)?, Audience::Team)?, None),
        (_, Some(card)) => {
            let misfit = || Error::for_staff(say::the_key(), say::key_does_not_fit(), say::ask_for_key());
            (sealed::unlock(version, &body, card.key)?.ok_or_else(misfit)?, Some(card.key))
        }
    };
    invitation.ward = Problem::new(invitation.ward).map_err(|error| error.within("the link"))?.ward;
    Ok(Opened { invitation, key })
}

fn first_invitation(text: &str) -> Result<Found> {
    let mut found = scan(text)?;
    if let Some(place) = found.iter().position(|link| matches!(link.kind, None | Some(Kind::Team | Kind::Personal))) {
        return Ok(found.swap_remove(place));
    }
    let mut marks = (1..=VERSION).flat_map(|version| ["t", "p", "k"].map(|kind| format!("sr{version}{kind}")));
    Err(match found.first().and_then(|link| link.kind) {
        Some(Kind::Key) => Error::for_staff(say::the_link(), say::link_is_key(), say::open_team_link()),
        Some(_) => Error::for_staff(say::the_link(), say::link_is_reply(), say::send_to_planner()),
        None if marks.any(|mark| !text.is_empty() && mark.starts_with(text)) => Fault::CutOff.into(),
        None => Fault::Missing.into(),
    })
}
