//! Who has answered, for the planner.

use selfroster_core::{
    Problem,
    cover::Cover,
    model::{Person, PersonId, Shift, Step, Via, Ward},
    points::Points,
    words,
};

use crate::{OpenRequest, changes_of, open_requests, reply::old_terms, steps::has_proposed};

#[apply(reported!)]
pub struct RoundOverview {
    pub step: Step,
    pub allow_rule_breaks: bool,
    pub shortages: u32,
    pub excess: u32,
    /// Hard violations that nobody has approved.
    pub faults: usize,
    pub people: Vec<PersonStatus>,
    pub requests: Vec<OpenRequest>,
    /// A message for the team that names who has not answered. None when nobody is missing.
    pub reminder: Option<String>,
}

#[apply(reported!)]
pub struct PersonStatus {
    pub id: PersonId,
    /// With a number after it where two people share a name.
    pub name: String,
    pub answered: bool,
    /// None without an answer, and for a proposal that was typed into the grid or imported.
    pub via: Option<Via>,
    /// Seconds since 1970.
    pub written: Option<u32>,
    /// "18 shifts", "2 of 3 moves granted" or "1 change".
    pub summary: String,
    pub score: Option<f64>,
    pub faults: usize,
    /// A sentence for each shift whose times have changed since they answered.
    pub old_terms: Vec<String>,
    /// Their proposal took the place of entries that the planner can put back.
    pub overwrote: bool,
    /// What has changed since they were told their published roster, a day at a time.
    pub to_tell: Vec<String>,
}

/// Everyone's part in `step`, which need not be the open one.
pub fn overview(problem: &Problem, step: Step) -> RoundOverview {
    let (ward, points, roster) = (&problem.ward, Points::new(problem), problem.current());
    let status = |(person, name): (usize, String)| {
        let (id, row) = (ward.people[person].id, &roster[person]);
        let answer = ward.round.answer(id, step);
        let moves = || ward.round.moves.iter().filter(|decided| decided.person == id);
        let summary = match step {
            Step::Adjust => match (moves().filter(|decided| decided.declined.is_none()).count(), moves().count()) {
                (_, 0) => "no moves".into(),
                (granted, all) => format!("{granted} of {} granted", words::count(all, "move")),
            },
            Step::Finish | Step::Publish => words::count(changes_of(ward, person).len(), "change"),
            _ => words::count(row.iter().filter(|&&cell| problem.calendar.is_work(cell)).count(), "shift"),
        };
        PersonStatus {
            id,
            name,
            answered: answer.is_some() || (step == Step::Proposals && has_proposed(problem, person)),
            via: answer.map(|answer| answer.via),
            written: answer.map(|answer| answer.written),
            summary,
            score: points.score(person, row).map(|score| score.value()),
            faults: problem.violations(person, row).iter().filter(|violation| violation.is_fault()).count(),
            old_terms: answer.map_or(Vec::new(), |answer| old_terms(ward, &answer.saw)),
            to_tell: to_tell(ward, &ward.people[person]),
            overwrote: answer.is_some_and(|answer| !answer.replaced.is_empty()),
        }
    };
    let people: Vec<_> = super::staff::distinct_names(ward).into_iter().enumerate().map(status).collect();
    let cover = Cover::new(problem, &roster);
    RoundOverview {
        step: ward.round.step,
        allow_rule_breaks: ward.round.allow_rule_breaks,
        shortages: cover.shortages(),
        excess: cover.excesses(),
        faults: people.iter().map(|person| person.faults).sum::<usize>()
            + problem.pairing_violations(&roster).iter().filter(|violation| violation.is_fault()).count(),
        requests: open_requests(problem),
        reminder: reminder(ward, &people),
        people,
    }
}

/// People know of their own illness.
fn to_tell(ward: &Ward, person: &Person) -> Vec<String> {
    let name = |code: &str| ward.shift(code).map_or("off", Shift::label);
    let told = |day: usize| person.told.as_ref().and_then(|told| told.get(day)).map_or("", String::as_str);
    let days = ward.dates().zip(person.current()).enumerate().filter(|_| ward.round.step == Step::Publish);
    let news = days.filter(|&(day, (_, code))| code != told(day) && !ward.shift(code).is_some_and(Shift::is_illness));
    news.map(|(day, (date, code))| format!("{}: {}, was {}", date.short(), name(code), name(told(day)))).collect()
}

fn reminder(ward: &Ward, people: &[PersonStatus]) -> Option<String> {
    let what = match ward.round.step {
        Step::Proposals => "your proposal or your wishes",
        Step::Adjust => "any moves",
        _ => return None,
    };
    let missing: Vec<_> = people.iter().filter(|person| !person.answered).map(|person| &person.name).collect();
    let by = ward.round.due().map(|date| format!(" by {}", date.short())).unwrap_or_default();
    let period = format!("{} to {}", ward.start.short(), ward.last_date().short());
    (!missing.is_empty()).then(|| {
        format!("{}, {period}: please send {what}{by}. Still missing: {}.", ward.name, words::list(&missing, "and"))
    })
}

/// Those who sent nothing and have no shift yet, though they owe hours.
pub fn unplanned(problem: &Problem) -> Vec<PersonId> {
    let people = problem.ward.people.iter().zip(&problem.members);
    people.filter(|(_, member)| member.is_unplanned(&problem.calendar)).map(|(person, _)| person.id).collect()
}
