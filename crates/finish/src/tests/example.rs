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
