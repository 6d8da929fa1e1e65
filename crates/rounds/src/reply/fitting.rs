//! Puts a reply into today's codes and period, after whatever the planner has changed since inviting.

use selfroster_core::{
    Error, Result,
    model::{Date, Move, Requested, SeenShift, Shift, Ward, Wish, WishTarget},
    words,
};

use super::{Asks, Content, Reply, Sighting};

pub(super) struct Fitted {
    pub content: Content,
    pub taken_back: Option<Asks>,
    pub saw: Vec<SeenShift>,
    /// What was read otherwise than it was written.
    pub notes: Vec<String>,
    /// False when days of a proposal had to be left free.
    pub is_whole: bool,
}

impl Content {
    /// Each code that it names, days off included.
    pub fn codes(&mut self) -> Vec<&mut String> {
        match self {
            Self::Proposal { row, wishes, .. } => row.iter_mut().chain(wished_codes(wishes)).collect(),
            Self::Moves { moves, .. } => move_codes(moves).collect(),
            Self::Requests(asked) => request_codes(asked).collect(),
        }
    }
}

pub(crate) fn wished_codes(wishes: &mut [Wish]) -> impl Iterator<Item = &mut String> {
    wishes.iter_mut().filter_map(|wish| match &mut wish.target {
        WishTarget::Shift(code) => Some(code),
        _ => None,
    })
}

pub(crate) fn move_codes(moves: &mut [Move]) -> impl Iterator<Item = &mut String> {
    let ends = moves.iter_mut().flat_map(|asked| [&mut asked.from, &mut asked.to].into_iter().chain(&mut asked.or));
    ends.map(|end| &mut end.shift)
}

pub(crate) fn request_codes(requests: &mut [Requested]) -> impl Iterator<Item = &mut String> {
    requests.iter_mut().flat_map(|asked| match asked {
        Requested::Leave { code, .. } => vec![code],
        Requested::Claim(claimed) => vec![&mut claimed.shift],
        Requested::Trade { gives, takes, .. } => [gives].into_iter().chain(takes).map(|end| &mut end.shift).collect(),
    })
}

/// The shift that someone who saw these shifts meant by a code.
pub(crate) fn meant<'a>(ward: &'a Ward, saw: &[Sighting], code: &str) -> Option<&'a Shift> {
    let Some(seen) = saw.iter().find(|seen| seen.code == code) else { return ward.shift(code) };
    let likeness = |seen: &Sighting, place: usize, shift: &Shift| {
        let same_code = shift.code == seen.code;
        (u8::from(same_code) + u8::from(shift.times == seen.times) + u8::from(place == seen.place), same_code)
    };
    // A code has gone from one shift to another. Then the times say more than codes and places.
    let has_changed_hands = |shift: &Shift| {
        let had = |other: &Sighting| {
            other.times == shift.times && ward.shift(&other.code).is_none_or(|now| now.times != other.times)
        };
        saw.iter().any(|other| other.code == shift.code && other.times != shift.times) && saw.iter().any(had)
    };
    let is_handed_on = ward.shift(code).is_some_and(has_changed_hands);
    let matching = |(place, shift): (usize, &'a Shift)| {
        let own @ (count, same_code) = likeness(seen, place, shift);
        let is_meant = if is_handed_on || has_changed_hands(shift) {
            shift.times == seen.times
        } else {
            (same_code || count == 2) && saw.iter().all(|other| likeness(other, place, shift) <= own)
        };
        (shift.times.is_some() == seen.times.is_some() && is_meant).then_some((own, shift))
    };
    ward.shifts.iter().enumerate().filter_map(matching).max_by_key(|&(likeness, _)| likeness).map(|(_, shift)| shift)
}

/// Puts today's code in the place of each. One that is gone becomes a code that no shift has.
pub(crate) fn recode<'a>(ward: &Ward, saw: &[Sighting], codes: impl IntoIterator<Item = &'a mut String>) {
    for code in codes.into_iter().filter(|code| !code.is_empty()) {
        *code = meant(ward, saw, code).map_or_else(|| gone(ward, code), |shift| shift.code.clone());
    }
}

/// Another shift may have taken over the code.
fn gone(ward: &Ward, code: &str) -> String {
    let mut code = code.to_owned();
    while ward.shift(&code).is_some() {
        code.push(' ');
    }
    code
}

pub(super) fn fit(ward: &Ward, reply: &Reply) -> Result<Fitted> {
    let (mut content, mut notes, mut saw) = (reply.content.clone(), Vec::new(), Vec::<SeenShift>::new());
    let mut note = |text: String| notes.extend((!notes.contains(&text)).then_some(text));
    for code in content.codes().into_iter().filter(|code| !code.is_empty()) {
        let Some(shift) = meant(ward, &reply.saw, code) else {
            note(format!("There is no shift \"{code}\" any more."));
            *code = gone(ward, code);
            continue;
        };
        if shift.code != *code {
            note(format!("\"{code}\" is read as \"{}\", its new code.", shift.code));
        }
        let times = reply.saw.iter().find(|seen| seen.code == *code).map_or(shift.times, |seen| seen.times);
        code.clone_from(&shift.code);
        if saw.iter().all(|seen| seen.code != *code) {
            saw.push(SeenShift { code: code.clone(), times });
        }
    }
    notes.extend(old_terms(ward, &saw));
    let mut is_whole = true;
    if let Content::Proposal { row, wishes, .. } = &mut content {
        if row.len() != usize::from(reply.days) {
            let problem = format!("it has {} but its period has {}", words::count(row.len(), "day"), reply.days);
            return Err(Error::new("the proposal", problem, "Give it one entry for each day."));
        }
        wishes.retain(|wish| !matches!(&wish.target, WishTarget::Shift(code) if ward.shift(code).is_none()));
        for code in row.iter_mut().filter(|code| !code.is_empty() && ward.shift(code).is_none()) {
            (*code, is_whole) = (String::new(), false);
        }
        if (reply.start, reply.days) != (ward.start, ward.days) {
            notes.push(format!("It was made for {}. The days that are in this period count.", reply.period()));
            let on = |date: Date| row.get(usize::try_from(date.days_since(reply.start)).ok()?).cloned();
            *row = ward.dates().map(|date| on(date).unwrap_or_default()).collect();
        }
    }
    let mut taken_back = reply.taken_back.clone();
    recode(ward, &reply.saw, taken_back.iter_mut().flat_map(Asks::codes));
    Ok(Fitted { content, taken_back, saw, notes, is_whole })
}

/// A sentence for each of these shifts whose times have changed since.
pub(crate) fn old_terms(ward: &Ward, saw: &[SeenShift]) -> Vec<String> {
    let sentence = |seen: &SeenShift| {
        let (shift, was) = (ward.shift(&seen.code)?, seen.times?);
        let now = shift.times.filter(|&now| now != was)?;
        Some(format!(
            "Answered when {} was {} to {}; it is now {} to {}.",
            shift.label(),
            was.start,
            was.end,
            now.start,
            now.end
        ))
    };
    saw.iter().filter_map(sentence).collect()
}
