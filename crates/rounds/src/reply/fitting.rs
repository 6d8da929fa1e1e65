//! Puts a reply into today's codes and period, after whatever the planner has changed since inviting.

use selfroster_core::{
    Error, Result,
    model::{Date, DatedShift, Requested, SeenShift, Shift, Ward, WishTarget},
    words,
};

use super::{Content, Reply};

pub(super) struct Fitted {
    pub content: Content,
    pub saw: Vec<SeenShift>,
    /// What was read otherwise than it was written.
    pub notes: Vec<String>,
    /// False when days of a proposal had to be left free.
    pub is_whole: bool,
}

impl Content {
    /// Each code that it names, days off included.
    pub fn codes(&mut self) -> Vec<&mut String> {
        fn codes<'a>(ends: impl Iterator<Item = &'a mut DatedShift>) -> impl Iterator<Item = &'a mut String> {
            ends.map(|end| &mut end.shift)
        }
        match self {
            Self::Proposal { row, wishes, .. } => {
                let wished = wishes.iter_mut().filter_map(|wish| match &mut wish.target {
                    WishTarget::Shift(code) => Some(code),
                    _ => None,
                });
                row.iter_mut().chain(wished).collect()
            }
            Self::Moves { moves, .. } => codes(
                moves.iter_mut().flat_map(|asked| [&mut asked.from, &mut asked.to].into_iter().chain(&mut asked.or)),
            )
            .collect(),
            Self::Requests(asked) => (asked.iter_mut())
                .flat_map(|asked| match asked {
                    Requested::Leave { code, .. } => vec![code],
                    Requested::Claim(claimed) => vec![&mut claimed.shift],
                    Requested::Trade { gives, takes, .. } => codes([gives].into_iter().chain(takes)).collect(),
                })
                .collect(),
        }
    }
}

fn meant<'a>(ward: &'a Ward, reply: &Reply, code: &str) -> Option<&'a Shift> {
    let Some(seen) = reply.saw.iter().find(|seen| seen.code == code) else { return ward.shift(code) };
    let matching = |(place, shift): (usize, &'a Shift)| {
        let (same_code, same_times) = (shift.code == code, shift.times == seen.times);
        let count = u8::from(same_code) + u8::from(same_times) + u8::from(place == seen.place);
        (shift.times.is_some() == seen.times.is_some() && (same_code || count == 2))
            .then_some(((count, same_code), shift))
    };
    ward.shifts.iter().enumerate().filter_map(matching).max_by_key(|&(likeness, _)| likeness).map(|(_, shift)| shift)
}

pub(super) fn fit(ward: &Ward, reply: &Reply) -> Result<Fitted> {
    let (mut content, mut notes, mut saw) = (reply.content.clone(), Vec::new(), Vec::<SeenShift>::new());
    let mut note = |text: String| notes.extend((!notes.contains(&text)).then_some(text));
    for code in content.codes().into_iter().filter(|code| !code.is_empty()) {
        let Some(shift) = meant(ward, reply, code) else {
            note(format!("There is no shift \"{code}\" any more."));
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
    Ok(Fitted { content, saw, notes, is_whole })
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
