//! Going from step to step. Going back loses nothing, so any step can be reopened.

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    model::{Person, Step, Ward},
    points::Points,
    words,
};

/// Where the round stands, for the step bar.
#[apply(reported!)]
pub struct Progress {
    pub step: Step,
    /// What to do next, in a sentence or two.
    pub advice: String,
}

/// Makes `step` the open step. Leaving the first two steps for a later one closes the proposals.
pub fn go_to(ward: &mut Ward, step: Step) -> Result<()> {
    if let Some(lack) = lack(ward).filter(|_| step > Step::SetUp) {
        return Err(Error::new("the team", format!("it has no {lack} yet"), format!("Add {lack} under Set up.")));
    }
    if step >= Step::Adjust && (ward.round.step < Step::Adjust || ward.fixed_points.is_none()) {
        close_proposals(ward)?;
    }
    // A roster that was only looked at under Publish is not out. One that has begun, or has changed since, may be.
    let is_untouched = |person: &Person| person.told.as_deref().is_none_or(|told| told == person.current());
    let is_out = ward.round.edition.is_some() || ward.is_locked(ward.start) || !ward.people.iter().all(is_untouched);
    for person in &mut ward.people {
        if step == Step::Publish && person.told.is_none() {
            person.told = Some(person.current().to_vec());
        } else if step < Step::Publish && !is_out {
            person.told = None;
        }
    }
    ward.round.step = step;
    Ok(())
}

fn lack(ward: &Ward) -> Option<&'static str> {
    if ward.shifts.iter().all(|shift| shift.times.is_none()) {
        Some("shifts")
    } else {
        ward.people.is_empty().then_some("people")
    }
}

/// Points come from first proposals only, so that reopening and closing again never counts the moves since.
fn close_proposals(ward: &mut Ward) -> Result<()> {
    let mut first = Ward { fixed_points: None, ..ward.clone() };
    for person in &mut first.people {
        if let Some(original) = person.original.take() {
            person.proposal = original;
        }
    }
    ward.fixed_points = Some(Points::new(&Problem::new(first)?).to_fixed());
    ward.round.closing = ward.round.closing.max(1);
    for person in &mut ward.people {
        person.original.get_or_insert_with(|| person.proposal.clone());
    }
    Ok(())
}

/// Whether the person has a proposal: from a reply, or from shifts that the planner typed or imported.
pub(crate) fn has_proposed(problem: &Problem, person: usize) -> bool {
    let member = &problem.members[person];
    let is_own_shift = |day: usize| problem.calendar.is_work(member.proposal[day]) && !member.fixed[day];
    (0..problem.days()).any(is_own_shift)
        || problem.ward.round.answer(problem.ward.people[person].id, Step::Proposals).is_some()
}

/// Fewer than half of the team have proposed, so that shortages mean little.
pub(crate) fn is_early(problem: &Problem) -> bool {
    let proposed = (0..problem.people()).filter(|&person| has_proposed(problem, person)).count();
    problem.ward.round.step <= Step::Proposals && 2 * proposed < problem.people()
}

pub fn progress(problem: &Problem) -> Progress {
    let step = problem.ward.round.step;
    let short = Cover::new(problem, &problem.current()).open_places();
    let places = words::count(short, "open place");
    let advice = match step {
        Step::SetUp => match lack(&problem.ward) {
            Some(lack) => format!("Add the team's {lack}."),
            None if problem.slots().all(|slot| problem.need(slot).max == 0) => {
                "Say how many people each shift needs.".into()
            }
            None => "Check the period and the rules, then ask for proposals.".into(),
        },
        Step::Proposals => match (0..problem.people()).filter(|&person| has_proposed(problem, person)).count() {
            0 => "Post the team link, then bring in the replies.".into(),
            all if all == problem.people() => "Everyone has proposed. Close the round to fix the points.".into(),
            some => format!("{some} of {} have proposed. Close the round when you have enough.", problem.people()),
        },
        Step::Adjust if short == 0 => "No shift is short. Go on to Finish.".into(),
        Step::Adjust => format!("{places}. Let staff move to short shifts, then go on to Finish."),
        Step::Finish if short == 0 => "No shift is short. Publish the roster.".into(),
        Step::Finish => format!("{places}. Finish the roster, then publish it."),
        Step::Publish => "Post the roster. Start the next period when it is time.".into(),
    };
    let advice = match problem.ward.round.requests.iter().filter(|request| request.is_open()).count() {
        0 => advice,
        waiting => format!("{advice} Decide on {} first.", words::count(waiting, "request")),
    };
    Progress { step, advice }
}
