//! What two copies of a team disagree on. Every field is named here, so that a new one cannot be overlooked.

use selfroster_core::{
    model::{FIRST_DRAWN_ID, Person, Round, Ward},
    words,
};
use selfroster_rounds::Team;

/// For each label, whether the two differ in any of its fields. All the type's other fields are to be listed as `same`.
macro_rules! compare {
    ($kind:ident, $own:expr, $other:expr; $($label:literal: $($field:ident)+;)+ same: $($same:ident)*) => {{
        let $kind { $($($field,)+)+ $($same: _,)* } = $own;
        [$(($label, $(*$field != $other.$field)||+)),+]
    }};
}

/// What `other` has otherwise than `team`, in the periods that they share.
pub fn differences(team: &Team, other: &Team) -> Vec<String> {
    let of_period = |theirs: &Ward| {
        let own = team.periods().find(|own| own.start <= theirs.last_date() && theirs.start <= own.last_date());
        let when = if team.periods().count() > 1 { format!("From {}. ", theirs.start.short()) } else { String::new() };
        own.map_or(Vec::new(), |own| in_period(own, theirs)).into_iter().map(move |text| format!("{when}{text}"))
    };
    other.periods().flat_map(of_period).collect()
}

fn in_period(ward: &Ward, other: &Ward) -> Vec<String> {
    let twins = || ward.people.iter().filter_map(|own| Some((own, &other.people[other.person_index(own.id)?])));
    let only_in = |one: &Ward, two: &Ward| {
        one.people
            .iter()
            .filter(|person| two.person_index(person.id).is_none())
            .map(|person| person.name.clone())
            .collect()
    };
    let mut lists: Vec<(&str, Vec<String>)> =
        vec![("Only in the other file", only_in(other, ward)), ("Not in the other file", only_in(ward, other))];
    for (own, theirs) in twins() {
        for (label, _) in of_person(own, theirs).into_iter().filter(|(_, differs)| *differs) {
            match lists.iter_mut().find(|(known, _)| *known == label) {
                Some((_, names)) => names.push(own.name.clone()),
                None => lists.push((label, vec![own.name.clone()])),
            }
        }
    }
    let parts = of_ward(ward, other).into_iter().filter(|(_, differs)| *differs);
    lists.push(("Different", parts.map(|(label, _)| label.to_owned()).collect()));

    let renamed = twins().filter(|(own, theirs)| own.name != theirs.name).map(|(own, theirs)| {
        let shares_key = own.id < FIRST_DRAWN_ID && own.key.salt == 0 && theirs.key.salt == 0;
        let warning = if shares_key { " If they are two people, they have one key: withdraw it." } else { "" };
        format!("{} is called {} in the other file.{warning}", own.name, theirs.name)
    });
    let lists = lists.iter().filter(|(_, items)| !items.is_empty());
    renamed.chain(lists.map(|(label, items)| format!("{label}: {}.", words::list(items, "and")))).collect()
}

fn of_person(own: &Person, theirs: &Person) -> Vec<(&'static str, bool)> {
    let [(label, differs), rest @ ..] = compare! { Person, own, theirs;
        "Other shifts or wishes": proposal wishes;
        "Other contracts, leave, skills or pins": contract joins leaves leave missed skills allowed group pins;
        "Other likes, seniority, unit or occupation": likes seniority unit occupation;
        "Other contact details": contact calendar;
        "In charge on other days": in_charge;
        "Other earlier shifts": history carried;
        // The name and the roster are compared apart, the key is merged, and the rest follows from the open step.
        same: id name roster key original told
    };
    [(label, differs || own.current() != theirs.current())].into_iter().chain(rest).collect()
}

fn of_ward(own: &Ward, theirs: &Ward) -> Vec<(&'static str, bool)> {
    let parts = compare! { Ward, own, theirs;
        "the period": start days;
        "the shifts or their demand": shifts shared_demand skills_count_once;
        "the rules": rules pairings comfort;
        "approved violations": approvals;
        "wishes for groups": group_wishes;
        "public holidays": holidays holiday_eve holidays_reduce_hours holiday_groups;
        "notes": notes;
        "agency cover": agency;
        "settings": name time_zone periods_done week_start workdays weekend wish_limits points finish plan open_shifts
            rotation layout site language;
        // Fixed points follow from the proposals that were in when the round closed.
        same: id people round last_id fixed_points locked_before
    };
    let round = compare! { Round, &own.round, theirs.round;
        "the open step": step;
        "the last days to answer": proposals_due moves_due;
        "what staff may do or see": allow_rule_breaks shows_wall;
        // Keys and replies are merged, and the rest shows in people's shifts.
        same: closing secret other_secrets absent_keys answers moves changes held requests was_short edition
    };
    // Each copy may have had them in another order.
    let lacks = |one: &Round, two: &Round| one.requests.iter().any(|request| !two.requests.contains(request));
    let requests =
        ("requests or the decisions on them", lacks(&own.round, &theirs.round) || lacks(&theirs.round, &own.round));
    parts.into_iter().chain(round).chain([requests]).collect()
}
