//! Names skills, and makes the skills that shifts ask for and the skills that people have agree in spelling.

use std::collections::HashMap;

use selfroster_core::model::{Person, Shift};

use crate::{
    cells::{amounts, key},
    quoting::some_of,
    reader::Reader,
};

/// A bare 5 under "Band" is the skill "Band 5".
pub fn titled(heading: &str, text: &str) -> String {
    if amounts::is_figure(text) { format!("{heading} {text}").trim().to_owned() } else { text.to_owned() }
}

pub fn add(skills: &mut Vec<String>, skill: String) {
    if skills.iter().all(|own| key(own) != key(&skill)) {
        skills.push(skill);
    }
}

pub fn align(reader: &mut Reader, people: &mut [Person]) {
    let mut spellings = HashMap::new();
    let mut respell =
        |skill: &mut String| *skill = spellings.entry(key(skill)).or_insert_with(|| skill.clone()).clone();
    reader.codes.shifts.iter_mut().flat_map(asked_by).for_each(&mut respell);
    people.iter_mut().flat_map(|person| &mut person.skills).for_each(&mut respell);
    let mut asked: Vec<_> = reader.codes.shifts.iter_mut().flat_map(asked_by).map(|skill| skill.clone()).collect();
    asked.sort();
    asked.dedup();
    // A staff list with only spaces between skills cannot tell "first aid" from two skills.
    for skill in asked.iter().filter(|skill| skill.contains(' ')) {
        let words = key(skill);
        for person in people.iter_mut().filter(|person| !person.skills.contains(skill)) {
            if words.split(' ').all(|word| person.skills.iter().any(|own| key(own) == word)) {
                person.skills.push(skill.clone());
            }
        }
    }
    asked.retain(|skill| people.iter().all(|person| !person.skills.contains(skill)));
    if !asked.is_empty() {
        reader.note("the shifts".into(), format!("Nobody has {}, which shifts ask for.", some_of(&asked)));
    }
}

fn asked_by(shift: &mut Shift) -> impl Iterator<Item = &mut String> {
    shift.skills.iter_mut().chain(shift.mix.iter_mut().map(|mix| &mut mix.skill))
}
