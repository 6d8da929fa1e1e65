//! What goes to the terminal. Results go to stdout and progress to stderr; a closed pipe is no error.

use std::{
    fmt::Display,
    io::{self, Write},
};

use selfroster_core::{Problem, cover::capacity_warnings, model::Ward, outcome::Outcome, words};
use serde_json::Value;

pub fn line(text: impl Display) {
    let _ = writeln!(io::stdout(), "{text}");
}

pub fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn json(value: &impl serde::Serialize) {
    line(serde_json::to_string(value).expect("results have only string keys"));
}

/// The same for a result with messages in it, each of which becomes its English.
pub fn json_in_english(value: &impl serde::Serialize) {
    fn flatten(value: &mut Value) {
        match value {
            Value::Object(fields) if fields.contains_key("english") => *value = fields["english"].take(),
            Value::Object(fields) => fields.values_mut().for_each(flatten),
            Value::Array(items) => items.iter_mut().for_each(flatten),
            _ => {}
        }
    }
    let mut value = serde_json::to_value(value).expect("results have only string keys");
    flatten(&mut value);
    json(&value);
}

/// Before solving: where the hours or skills on hand cannot meet demand.
pub fn capacity(problem: &Problem) {
    capacity_warnings(problem).iter().for_each(|warning| note(format!("warning: {}", warning.text)));
}

/// What the planner left out, the first few places that stay open, each with its reason, and the rules that stay broken.
pub fn unfilled(ward: &Ward, outcome: &Outcome) {
    const SHOWN: usize = 10;
    outcome.left_out.iter().for_each(|text| note(format!("note: {text}")));
    for gap in outcome.unfilled.iter().take(SHOWN) {
        let short = (gap.missing > 0).then(|| format!("{} short", gap.missing));
        let lacks = (!gap.skills.is_empty()).then(|| format!("lacks {}", words::list(&gap.skills, "and")));
        let (date, row) = gap.shared.as_ref().map_or((gap.slot.date, &gap.slot.shift), |(date, row)| (*date, row));
        note(format!(
            "{date} {row}: {}. {}",
            words::list(&Vec::from_iter(short.into_iter().chain(lacks)), "and"),
            gap.why
        ));
    }
    if outcome.unfilled.len() > SHOWN {
        note(format!("And {} more; --json lists them all.", outcome.unfilled.len() - SHOWN));
    }
    for broken in outcome.broken.iter().take(SHOWN) {
        let name = ward.person_index(broken.person).map_or("", |person| &ward.people[person].name);
        note(format!("Still broken: {name}, {}: {}", broken.dates(), broken.text));
    }
    if outcome.broken.len() > SHOWN {
        note(format!("And {} more broken rules; `selfroster check` lists them all.", outcome.broken.len() - SHOWN));
    }
}

/// What a result does to people, where there is anything to say.
pub fn effects(Outcome { before, after, .. }: &Outcome) {
    if before.discomforts + after.discomforts + before.unmet_wishes + after.unmet_wishes > 0 {
        note(format!(
            "Discomforts: {} before, {} after. Unmet wishes: {} before, {} after.",
            before.discomforts, after.discomforts, before.unmet_wishes, after.unmet_wishes
        ));
    }
}
