//! What would close the places that stay open.

use selfroster_core::{
    model::{Contract, During, Need},
    outcome::Figures,
    rng::seeded,
};

use super::*;

fn remedies(ward: &Ward) -> Vec<Remedy> {
    let (problem, request) =
        (problem(ward), FinishRequest { method: Method::Gentle, fill_in: true, ..FinishRequest::default() });
    let rows = finish(&problem, &request).unwrap().outcome.rows;
    RemedyKind::ALL.into_iter().filter_map(|kind| remedy(&problem, &request, &rows, kind).unwrap()).collect()
}

fn told(ward: &Ward) -> Vec<(String, u32)> {
    remedies(ward)
        .iter()
        .map(|own| (format!("{}. {}", own.title, own.text), own.finished.outcome.after.open_places))
        .collect()
}

#[test]
fn a_lower_limit_falls_on_as_few_people_as_will_do() {
    let mut ward = case(&["DDDD......"; 3], ["2222", "1111", ""]);
    ward.finish.keep = 90;
    let [(text, open), _] = &told(&ward)[..] else { panic!("{:?}", told(&ward)) };
    assert!(
        text.starts_with("Let 1 person keep less than 90%. P") && text.ends_with(" (80%).") && *open == 0,
        "{text}"
    );
}

#[test]
fn past_the_contracts_come_named_peoples_hours_and_then_outside_cover() {
    let mut ward = case(&["DDD...."], ["1111100", "", ""]);
    ward.people[0].contract = Some(Contract { weekly: 24 * HOUR, ..Contract::default() });
    let expected = [
        ("Use unequal, extra and dropped shifts. Everyone's hours stay within their contract.", 1),
        ("Ask 1 person for extra hours. They go past what their contract allows: P0 by 8 h.", 0),
        ("Get outside cover for 2 shifts. Thu 4 Feb D and Fri 5 Feb D.", 0),
    ];
    assert_eq!(told(&ward), expected.map(|(text, open)| (text.to_owned(), open)));
}

#[test]
fn one_outside_shift_brings_all_the_hours_and_skills_that_it_can() {
    let mut ward = case(&["L"], ["", "", ""]);
    let rows =
        [(times("07:00", "11:00"), None), (times("11:00", "15:00"), None), (times("11:00", "15:00"), Some("RN"))];
    ward.shared_demand = rows.map(|(hours, skill)| shared(During::Times(hours), skill, Need::exactly(1))).into();
    assert_eq!(told(&ward), [("Get outside cover for 1 shift. Mon 1 Feb D (RN).".to_owned(), 0)]);
}

#[test]
fn an_accepted_remedy_leaves_what_it_showed_and_no_new_fault() {
    let mut seen = [0; 4];
    for seed in 0..60 {
        let ward = whole_case(&mut seeded(seed), 3, 7);
        let faults = |ward: &Ward| {
            let problem = problem(ward);
            problem.all_violations(&problem.current()).into_iter().filter(|found| found.is_fault()).collect::<Vec<_>>()
        };
        for remedy in remedies(&ward) {
            let (mut accepted, shown) = (ward.clone(), &remedy.finished.outcome);
            remedy.accept(&mut accepted);
            let problem = problem(&accepted);
            assert_eq!(Figures::of(&problem, &problem.current()).open_places, shown.after.open_places, "seed {seed}");
            assert_eq!((&faults(&accepted), &accepted.finish), (&shown.broken, &ward.finish), "seed {seed}");
            let is_old = |new: &selfroster_core::rules::Violation| faults(&ward).iter().any(|old| old.rule == new.rule);
            assert!(shown.broken.iter().all(is_old), "seed {seed}");
            seen[remedy.kind as usize] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}
