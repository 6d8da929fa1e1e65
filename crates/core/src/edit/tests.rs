use super::{WardEdit, add_people};
use crate::{
    model::{Stance, Strength, Ward, WishTarget},
    rules::{Preset, Rule, Who, kinds::WholeWeekends},
    testing::{problem, row, text, ward, wish},
};

fn edited(ward: &Ward, edit: WardEdit) -> Ward {
    problem(&edit.apply(ward.clone()).unwrap()).ward
}

#[test]
fn entries_stay_on_their_dates_when_the_period_moves() {
    let mut ward = ward(&["DEN.D"]);
    ward.people[0].history = row("NN");
    let moved = |by, days| {
        let person = edited(&ward, WardEdit::SetPeriod { start: ward.start.plus(by), days }).people.remove(0);
        (text(&person.history), text(&person.proposal))
    };
    assert_eq!(moved(2, 5), ("NNDE".into(), "N.D..".into()));
    assert_eq!(moved(-1, 3), ("N".into(), "NDE".into()));
    assert_eq!(moved(-4, 3), (String::new(), "..N".into()));
    assert_eq!(moved(6, 2), (String::new(), "..".into()));
}

#[test]
fn a_removed_shift_leaves_days_off_and_no_wishes() {
    let mut ward = ward(&["DEN.E"]);
    ward.people[0].allowed = Some(row("DE"));
    ward.people[0].wishes.push(wish(0, WishTarget::Shift("E".into()), Stance::For, Strength::Ordinary));
    let person = edited(&ward, WardEdit::RemoveShift("E".into())).people.remove(0);
    assert_eq!((text(&person.proposal), person.allowed, person.wishes), ("D.N..".into(), Some(row("D")), vec![]));
}

#[test]
fn a_removed_person_takes_their_own_rules_along() {
    let mut ward = ward(&["D", "E"]);
    let id = ward.people[1].id;
    ward.rules = vec![Rule { who: Who::Person(id), ..Rule::hard("own", WholeWeekends {}) }];
    let after = edited(&ward, WardEdit::RemovePerson(id));
    assert_eq!((after.people.len(), after.rules.len()), (1, 0));
}

#[test]
fn namesakes_get_ids_of_their_own_and_blank_lines_add_nobody() {
    let names = ["Sam", " ", " Sam "].map(String::from).to_vec();
    let mut after = ward(&["D"]);
    add_people(&mut after, &names, Some(600), 7);
    assert_ne!(after.people[1].id, after.people[2].id);
    assert_eq!(after.people[1..].iter().map(|person| &person.name).collect::<Vec<_>>(), ["Sam", "Sam"]);
}

#[test]
fn a_preset_added_twice_adds_its_rules_once() {
    let add = |preset| WardEdit::UsePreset { preset, replace: false };
    let once = edited(&edited(&ward(&["D"]), add(Preset::Eu)), add(Preset::Nl));
    assert!(once.rules.len() > Preset::Nl.rules().len());
    assert_eq!(edited(&once, add(Preset::Nl)).rules, once.rules);
    assert_eq!(edited(&once, WardEdit::UsePreset { preset: Preset::Fi, replace: true }).rules, Preset::Fi.rules());
}
