use selfroster_rounds::example;

use super::*;

#[test]
fn the_proposals_are_legal_and_leave_gaps_that_the_finisher_closes() {
    let problem = problem(&example::ward("example", date("2027-01-27")).unwrap());
    assert_eq!(problem.ward.start, date("2027-02-01"));
    let silent = problem.ward.people.iter().find(|person| person.proposal.concat().is_empty());
    let faults = problem.all_violations(&problem.proposals()).into_iter().filter(|violation| violation.hard);
    assert_eq!(faults.map(|fault| fault.person).collect::<Vec<_>>(), [silent.unwrap().id]);
    let outcome = finish(&problem, &FinishRequest { method: Method::Best, ..Default::default() }).unwrap().outcome;
    assert!((12..50).contains(&outcome.before.shortages), "{:?}", outcome.before);
    assert!(outcome.after.shortages <= 2, "{:?}", outcome.after);
}

#[test]
fn one_press_leaves_no_place_open_and_gives_whoever_sent_nothing_a_fair_share() {
    let ward = example::ward("example", date("2027-01-27")).unwrap();
    let finished = as_the_app(&ward, Method::Gentle);
    assert_eq!((finished.outcome.after.open_places, finished.outcome.broken.len()), (0, 0));
    assert!(finished.outcome.before.skill_shortages > 0);
    for method in METHODS {
        let finished = as_the_app(&ward, method);
        let row = &finished.outcome.rows[ward.person_index(finished.filled_in[0]).unwrap()];
        let count =
            |is_counted: fn(&str) -> bool| row.iter().filter(|code| ward.is_work(code) && is_counted(code)).count();
        assert!(
            count(|_| true) >= 7 && (method == Method::Best || count(|code| code == "N") <= 2),
            "{method:?}: {}",
            text(row)
        );
    }
}
