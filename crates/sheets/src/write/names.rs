use std::collections::HashMap;

use selfroster_core::model::{Person, Ward};

use crate::{
    cells::{
        key,
        names::{tagged, untag},
    },
    roster::could_be_skipped,
};

/// Each person's name, with their id where the name alone would not read back as that person.
pub fn row_names(ward: &Ward) -> Vec<String> {
    let keys: Vec<_> = ward.people.iter().map(|person| key(&person.name)).collect();
    let mut counts = HashMap::<&str, usize>::new();
    keys.iter().for_each(|key| *counts.entry(key).or_default() += 1);
    let name = |(person, own): (&Person, &String)| {
        let is_shift = |_: &str| ward.shifts.iter().any(|shift| key(&shift.code) == *own || key(&shift.name) == *own);
        let is_unclear = counts[own.as_str()] > 1
            || untag(&person.name).1.is_some()
            || could_be_skipped(&person.name, person.current(), is_shift);
        if is_unclear { tagged(&person.name, person.id) } else { person.name.clone() }
    };
    ward.people.iter().zip(&keys).map(name).collect()
}
