//! What a command takes with it besides what it is for, so that nothing goes unsaid.

use selfroster_core::{
    model::{Person, Step, Ward},
    words,
};
use selfroster_rounds::Team;

use crate::Command;

/// A sentence names so many rules or people, and counts the rest.
const NAMED: usize = 5;

impl Command {
    pub(crate) fn may_lose(&self) -> bool {
        matches!(
            self,
            Self::Import(_) | Self::SetPeriod { .. } | Self::RemoveShift(_) | Self::UsePreset { .. } | Self::Restore(_)
        )
    }
}

/// What the open period of `before` held and no longer does.
pub(crate) fn between(before: &Team, after: &Team) -> Vec<String> {
    let old = &before.ward;
    let new = after.periods().find(|new| new.start == old.start).unwrap_or(&after.ward);
    let whose = |has_lost: &dyn Fn(&Person, &Person) -> bool| -> Vec<String> {
        let twin = |person: &Person| new.person_index(person.id).map(|twin| &new.people[twin]);
        let losers = old.people.iter().filter(|person| twin(person).is_some_and(|twin| has_lost(person, twin)));
        losers.map(|person| person.name.clone()).collect()
    };
    let rules =
        old.rules.iter().filter(|rule| !new.rules.iter().any(|own| (&own.kind, &own.who) == (&rule.kind, &rule.who)));
    let asks_less = |person: &Person, _: &Person| {
        let mut waiting = old.round.requests.iter().filter(|request| request.person == person.id && request.is_open());
        waiting.any(|request| {
            !new.round.requests.iter().any(|own| (own.person, &own.asked) == (person.id, &request.asked))
        })
    };
    let has_replied = |ward: &Ward, person: &Person| ward.round.answer(person.id, Step::Proposals).is_some();
    let agency = old.agency.iter().filter(|cover| !new.agency.contains(cover));
    let lists = [
        ("These rules are gone:", rules.map(|rule| format!("\"{}\"", rule.label())).collect()),
        ("Wishes are gone for", whose(&|was, is| !is_within(&was.wishes, &is.wishes))),
        ("Leave is gone for", whose(&|was, is| !is_within(&was.leave, &is.leave))),
        ("Requests that waited are gone for", whose(&asks_less)),
        ("The reply no longer counts for", whose(&|was, _| has_replied(old, was) && !has_replied(new, was))),
        ("Agency cover is gone on", agency.map(|cover| cover.date.short()).collect()),
    ];
    let told = lists.into_iter().filter(|(_, items)| !items.is_empty());
    told.map(|(opening, items)| format!("{opening} {}.", some_of(items))).collect()
}

fn is_within<T: PartialEq>(part: &[T], whole: &[T]) -> bool {
    part.iter().all(|item| whole.contains(item))
}

pub(crate) fn some_of(mut items: Vec<String>) -> String {
    if items.len() > NAMED + 1 {
        let rest = items.split_off(NAMED).len();
        items.push(format!("{rest} more"));
    }
    words::list(&items, "and")
}
