//! The body of a team link: the public invitation, a nonce, and a sealed part for each person. A part holds only the
//! fields in which that person's invitation differs from the public one.

use selfroster_core::{Result, model::Ward, rules::Who};
use selfroster_rounds::{Audience, Invitation, Inviter};
use serde_json::{Map, Value};

use super::{MOST_JSON_BYTES, form};
use crate::{
    envelope::Fault,
    keys::{self, Key},
    packing::{json, pack, typed, unpack},
};

type Fields = Map<String, Value>;

/// In a part this field has the person's own rules, which come after the team's.
const RULES: &str = "rules";
const LENGTH_BYTES: usize = 3;

pub fn write(inviter: &Inviter, secret: Option<&str>) -> Result<Vec<u8>> {
    let (team, mut body) = (inviter.team(), Vec::new());
    let (shared, public) = (fields(&team)?, pack(&form::write(&team)?));
    add(&mut body, &public);
    let Some(secret) = secret else { return Ok(body) };
    let mut parts = Vec::new();
    for person in &inviter.ward().people {
        let mut own = Invitation { others: team.others.clone(), ..inviter.person(person.id)? };
        own.ward.rules.retain(|rule| matches!(rule.who, Who::Person(_)));
        let mut part = fields(&own)?;
        part.retain(
            |name, value| if name == RULES { !own.ward.rules.is_empty() } else { shared.get(name) != Some(value) },
        );
        parts.push((Key::of(secret, person), pack(&part)));
    }
    let nonce = keys::nonce(secret, parts.iter().flat_map(|(key, part)| [&key.0[..], part]).chain([&public[..]]));
    body.extend(nonce);
    let mut locked: Vec<_> = parts.iter().map(|(key, part)| key.lock(nonce, &public, part)).collect();
    // In no order that tells whose a part is, since its length says how much someone has wished.
    locked.sort_unstable();
    locked.iter().for_each(|part| add(&mut body, part));
    Ok(body)
}

fn fields(invitation: &Invitation) -> Result<Fields> {
    fields_of(serde_json::to_value(form::write(invitation)?).expect("links have only string keys"))
}

fn fields_of(json: Value) -> Result<Fields> {
    if let Value::Object(fields) = json { Ok(fields) } else { Err(Fault::Damaged.into()) }
}

fn add(body: &mut Vec<u8>, piece: &[u8]) {
    body.extend(&(piece.len() as u32).to_be_bytes()[4 - LENGTH_BYTES..]);
    body.extend(piece);
}

/// The first piece, and the rest.
fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (length, rest) = bytes.split_first_chunk::<LENGTH_BYTES>()?;
    rest.split_at_checked(length.iter().fold(0, |length, &byte| length << 8 | usize::from(byte)))
}

pub fn public_part(body: &[u8]) -> Result<&[u8]> {
    Ok(split(body).ok_or(Fault::Damaged)?.0)
}

/// None when the key opens no part.
pub fn unlock(version: u32, body: &[u8], key: Key) -> Result<Option<Invitation>> {
    let (public, rest) = split(body).ok_or(Fault::Damaged)?;
    let Some((&nonce, parts)) = rest.split_first_chunk() else { return Ok(None) };
    let mut pieces = std::iter::successors(split(parts), |(_, rest)| split(rest));
    let Some(part) = pieces.find_map(|(locked, _)| key.unlock(nonce, public, locked)) else { return Ok(None) };
    let read = |packed| fields_of(json(&unpack(version, packed, MOST_JSON_BYTES)?)?);
    let mut whole = read(public)?;
    for (name, value) in read(&part)? {
        match (whole.get_mut(&name), value) {
            (Some(Value::Array(shared)), Value::Array(own)) if name == RULES => shared.extend(own),
            (_, value) => _ = whole.insert(name, value),
        }
    }
    let mut invitation = form::read(typed(&Value::Object(whole))?, Audience::Person)?;
    leave_out_own_shifts(&invitation.ward, &mut invitation.others);
    Ok(Some(invitation))
}

fn leave_out_own_shifts(ward: &Ward, heads: &mut [Vec<u16>]) {
    for (shift, by_day) in ward.shifts.iter().zip(heads) {
        let own = by_day.iter_mut().zip(ward.people[0].current()).filter(|(_, code)| **code == shift.code);
        own.for_each(|(count, _)| *count = count.saturating_sub(1));
    }
}
