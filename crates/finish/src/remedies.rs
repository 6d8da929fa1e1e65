//! What would close the places that a finished roster leaves open. Each remedy is a whole run, checked like any other.

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    edit,
    model::{AgencyCover, Approval, FinishSettings, HoursFreedom, Ward},
    outcome::{Figures, Outcome},
    points::Ranker,
    problem::{Roster, Slot},
    rules::{RowState, RuleKind},
    words,
};
use selfroster_search::{Search, without_pausing};

use crate::{
    FinishRequest, Finished, Finisher, Method,
    best::Engine,
    explain::Journal,
    finisher::{Ordinary, run},
    limits::{self, Limits, is_contract, spans_period},
    pace::Pace,
    state::SwapState,
    targets::{Misses, Tier},
};

/// The kept limit is lowered by so many points at a time.
const KEEP_STEP: u8 = 10;
/// The most minutes past their contract's band that anyone is asked for, in each four weeks.
const EXTRA_MINUTES: i32 = 16 * 60;
/// With fewer discomforts than this a roster is kind enough, whatever the size of the team.
const FEW_DISCOMFORTS: usize = 8;
/// A text names so many people or shifts, and counts the rest.
const NAMED: usize = 8;

#[apply(exchanged!)]
#[derive(Copy, Eq)]
pub enum RemedyKind {
    /// Unequal, extra and dropped shifts, within the contracts.
    FreerHours,
    /// A lower kept limit, for as few people as will do.
    KeepLess,
    /// Hours past the contract's band, for named people.
    ExtraHours,
    /// Named shifts for people from outside the team.
    OutsideCover,
}

#[apply(reported!)]
pub struct Remedy {
    pub kind: RemedyKind,
    /// What the planner would do, in a few words.
    pub title: String,
    /// Whom or which shifts it concerns, in sentences.
    pub text: String,
    pub finished: Finished,
    /// The breaches of contracts that it takes.
    pub approvals: Vec<Approval>,
    pub agency: Vec<AgencyCover>,
}

impl RemedyKind {
    /// From the mildest on.
    pub const ALL: [Self; 4] = [Self::FreerHours, Self::KeepLess, Self::ExtraHours, Self::OutsideCover];
}

impl Remedy {
    fn new(kind: RemedyKind, title: String, text: String, finished: Finished) -> Self {
        Self { kind, title, text, finished, approvals: Vec::new(), agency: Vec::new() }
    }

    /// The team's settings stay as they are: a remedy is for this period.
    pub fn accept(&self, ward: &mut Ward) {
        ward.approvals.extend(self.approvals.iter().cloned());
        ward.agency.extend(self.agency.iter().cloned());
        edit::accept(ward, &self.finished.outcome.rows, &self.finished.outcome.changes);
    }
}

/// Runs one remedy for the `rows` that `request` gave. None where it does no better than they do.
pub fn remedy(
    problem: &Problem,
    request: &FinishRequest,
    rows: &[Vec<String>],
    kind: RemedyKind,
) -> Result<Option<Remedy>> {
    let may_free = request.hours_as_needed && problem.ward.finish.hours == HoursFreedom::Same;
    let hours = if may_free { HoursFreedom::AddOrDrop } else { problem.ward.finish.hours };
    let settings = FinishSettings { hours, ..problem.ward.finish.clone() };
    settings.validate()?;
    let (limits, ranker) = (Limits::new(problem, settings.clone(), request), Ranker::new(problem, request.seed.into()));
    let (mut state, mut journal) = (SwapState::new(&limits), Journal::new(&limits, &ranker, request.method));
    roster(problem, rows)?.iter().enumerate().for_each(|(person, row)| state.set_row(person, row));
    journal.record_roster(&state);
    let result = &journal.close(&state)?;
    let trial = Trial {
        problem,
        result,
        misses: state.misses(),
        settings,
        request: FinishRequest { method: Method::Gentle, hours_as_needed: false, ..request.clone() },
    };
    let Outcome { after, broken, .. } = &result.outcome;
    let has_open = after.open_places > 0;
    let remedy = match kind {
        RemedyKind::FreerHours if (has_open || !broken.is_empty()) && hours != HoursFreedom::AddOrDrop => {
            trial.freer_hours()?
        }
        RemedyKind::KeepLess if has_open || !broken.is_empty() => trial.keep_less()?,
        RemedyKind::KeepLess if request.method == Method::Gentle => return trial.kinder(),
        RemedyKind::ExtraHours if has_open => trial.extra_hours()?,
        RemedyKind::OutsideCover if has_open => trial.outside_cover()?,
        _ => None,
    };
    let standing = |outcome: &Outcome| (outcome.broken.len(), outcome.after.open_places);
    Ok(remedy.filter(|remedy| standing(&remedy.finished.outcome) < standing(&result.outcome)))
}

/// Whether a run with unequal, extra and dropped shifts is seen to leave fewer places open, within so much work.
pub fn freer_hours_close_more(problem: &Problem, request: &FinishRequest, result: &Finished, units: u32) -> bool {
    let open = result.outcome.after.open_places;
    if open == 0 || result.hours == HoursFreedom::AddOrDrop {
        return false;
    }
    let settings = FinishSettings { hours: HoursFreedom::AddOrDrop, ..problem.ward.finish.clone() };
    let mut finisher = Finisher::new(problem, settings, request.clone());
    let has_fewer = |finisher: &Finisher| finisher.progress().open_places.is_some_and(|now| now < open);
    while !has_fewer(&finisher) && !finisher.is_done() && finisher.units() < units {
        finisher.step();
    }
    has_fewer(&finisher)
}

struct Trial<'a> {
    problem: &'a Problem,
    result: &'a Finished,
    misses: Misses,
    settings: FinishSettings,
    request: FinishRequest,
}

impl Trial<'_> {
    fn run(&self, problem: &Problem, settings: FinishSettings, ordinary: Ordinary) -> Result<Finished> {
        without_pausing(run(problem, settings, self.request.clone(), Some(ordinary), &Pace::default()))
    }

    fn freer_hours(&self) -> Result<Option<Remedy>> {
        let settings = FinishSettings { hours: HoursFreedom::AddOrDrop, ..self.settings.clone() };
        let finished = self.run(self.problem, settings, &|_| (i32::MAX, i32::MAX))?;
        let text = "Everyone's hours stay within their contract.".into();
        Ok(Some(Remedy::new(RemedyKind::FreerHours, "Use unequal, extra and dropped shifts".into(), text, finished)))
    }

    /// The highest limit that does as well as none.
    fn keep_less(&self) -> Result<Option<Remedy>> {
        let reached = |keep: u8| {
            let limits = Limits::new(self.problem, FinishSettings { keep, ..self.settings.clone() }, &self.request);
            let (ranker, pace) = (Ranker::new(self.problem, self.request.seed.into()), Pace::default());
            let misses =
                without_pausing(Engine::cover(&limits, &Journal::new(&limits, &ranker, Method::Gentle), &pace))
                    .state
                    .misses();
            standing(misses)
        };

        let least = reached(0);
        if self.settings.keep == 0 || least >= standing(self.misses) {
            return Ok(None);
        }
        let mut lower = (1..self.settings.keep.div_ceil(KEEP_STEP)).map(|steps| self.settings.keep - steps * KEEP_STEP);
        self.keeping(lower.find(|&keep| reached(keep) <= least).unwrap_or(0))
    }

    /// A lower limit is also worth offering where it halves the discomforts.
    fn kinder(&self) -> Result<Option<Remedy>> {
        let Figures { discomforts, wanting, .. } = self.result.outcome.after;
        if (discomforts as usize) < FEW_DISCOMFORTS.max(self.problem.people() / 2) || self.settings.keep == 0 {
            return Ok(None);
        }
        let is_kinder = |Outcome { after, broken, .. }: &Outcome| {
            broken.is_empty()
                && after.open_places == 0
                && after.wanting <= wanting
                && 2 * after.discomforts <= discomforts
        };
        Ok(self
            .keeping(self.settings.keep.saturating_sub(KEEP_STEP))?
            .filter(|remedy| is_kinder(&remedy.finished.outcome)))
    }

    fn keeping(&self, keep: u8) -> Result<Option<Remedy>> {
        let budget = |person| limits::budget(self.problem, &self.settings, person);
        let finished = self.run(self.problem, FinishSettings { keep, ..self.settings.clone() }, &|person| {
            (budget(person), i32::MAX)
        })?;
        let people = finished.people.iter().enumerate();
        let mut past: Vec<_> = people
            .filter(|(person, own)| own.changed_days as i32 > budget(*person))
            .map(|(person, own)| (own.kept, person))
            .collect();
        past.sort_by(|a, b| a.0.total_cmp(&b.0));
        let named: Vec<_> =
            past.iter().map(|&(kept, person)| format!("{} ({}%)", self.problem.name(person), kept.floor())).collect();
        let title = format!("Let {} keep less than {}%", people_count(past.len()), self.settings.keep);
        Ok((!past.is_empty()).then(|| Remedy::new(RemedyKind::KeepLess, title, sentence(named), finished)))
    }

    fn extra_hours(&self) -> Result<Option<Remedy>> {
        let (problem, mut ward) = (self.problem, self.problem.ward.clone());
        let extra = EXTRA_MINUTES * problem.days().max(28) as i32 / 28;
        let widen = |band: &mut Option<i32>| *band = band.map(|minutes| minutes + extra);
        for rule in ward.rules.iter_mut().filter(|rule| rule.weight.is_none()) {
            if let RuleKind::ContractHours(contract) = &mut rule.kind {
                [&mut contract.over, &mut contract.balance].into_iter().for_each(widen);
            }
        }
        ward.people
            .iter_mut()
            .filter_map(|person| person.contract.as_mut())
            .for_each(|contract| widen(&mut contract.over));
        // A band that is too wide for the model cannot be what keeps a place open.
        let Ok(wider) = Problem::new(ward) else { return Ok(None) };
        let room = |person: usize| {
            let row = RowState::new(problem, person, &problem.members[person].current);
            let contracts = row.tracks().iter().enumerate().filter(|(_, track)| {
                track.weight.is_none() && is_contract(problem, track) && spans_period(problem, track)
            });
            contracts.map(|(index, track)| track.windows[0].max - row.sums(index)[0].amount).min().unwrap_or(i32::MAX)
        };
        let settings = FinishSettings { hours: HoursFreedom::AddOrDrop, ..self.settings.clone() };
        let finished = self.run(&wider, settings, &|person| (i32::MAX, room(person)))?;

        let (mut approvals, mut named) = (Vec::new(), Vec::new());
        for (person, row) in roster(problem, &finished.outcome.rows)?.iter().enumerate() {
            let is_over = |rule: &str| {
                problem.ward.rules.iter().any(|own| own.id == rule && matches!(own.kind, RuleKind::ContractHours(_)))
            };
            let mut over = problem.violations(person, row);
            over.retain(|found| found.is_fault() && found.actual > found.limit && is_over(&found.rule));
            if !over.is_empty() {
                let minutes: i32 = over.iter().map(|found| found.amount).sum();
                named.push(format!("{} by {}", problem.name(person), words::hours(minutes)));
            }
            approvals.extend(over.into_iter().map(|found| Approval {
                person: found.person,
                rule: found.rule,
                first: found.first,
                last: found.last,
                amount: found.amount,
            }));
        }
        if named.is_empty() {
            return Ok(None);
        }
        let title = format!("Ask {} for extra hours", people_count(named.len()));
        self.judged(Remedy {
            approvals,
            ..Remedy::new(
                RemedyKind::ExtraHours,
                title,
                format!("They go past what their contract allows: {}", sentence(named)),
                finished,
            )
        })
    }

    /// Again and again, the shift that closes the most of what the first gap's day still lacks.
    fn outside_cover(&self) -> Result<Option<Remedy>> {
        let (problem, cover) =
            (self.problem, Cover::new(self.problem, &roster(self.problem, &self.result.outcome.rows)?));
        let mut lacking: Vec<_> =
            problem.quotas.needs().iter().zip(cover.counts()).map(|(need, &have)| need.shortage(have)).collect();
        let mut agency = Vec::new();
        for day in (0..problem.days()).filter(|&day| !problem.ward.is_locked(problem.date(day))) {
            let singles = || problem.calendar.work_cells().filter(|&cell| problem.calendar.parts(cell).is_empty());
            loop {
                let offers = singles().map(|cell| (cell, closed_by(problem, Slot { day, cell }, &lacking)));
                let best = offers
                    .min_by_key(|(cell, closed)| (std::cmp::Reverse(closed.len()), problem.calendar.facts(*cell).paid));
                let Some((cell, closed)) = best.filter(|(_, closed)| !closed.is_empty()) else { break };
                closed.iter().for_each(|(quota, _)| lacking[*quota] -= 1);
                let mut skills: Vec<_> = closed.into_iter().filter_map(|(_, skill)| skill).collect();
                skills.sort_unstable();
                skills.dedup();
                agency.push(AgencyCover {
                    date: problem.date(day),
                    shift: problem.code(cell).into(),
                    name: "Outside cover".into(),
                    skills,
                });
            }
        }
        let name = |hired: &AgencyCover| {
            let shift = problem.ward.shift(&hired.shift).map_or("", |shift| shift.label());
            let skills = if hired.skills.is_empty() {
                String::new()
            } else {
                format!(" ({})", words::list(&hired.skills, "and"))
            };
            format!("{} {shift}{skills}", hired.date.short())
        };
        let (title, text) = (
            format!("Get outside cover for {}", words::count(agency.len(), "shift")),
            sentence(agency.iter().map(name).collect()),
        );
        self.judged(Remedy { agency, ..Remedy::new(RemedyKind::OutsideCover, title, text, self.result.clone()) })
    }

    /// Checks and counts the remedy's roster on the team as accepting it would leave it.
    fn judged(&self, mut remedy: Remedy) -> Result<Option<Remedy>> {
        let mut ward = self.problem.ward.clone();
        ward.approvals.extend(remedy.approvals.iter().cloned());
        ward.agency.extend(remedy.agency.iter().cloned());
        // It takes more than a team can hold.
        let Ok(problem) = Problem::new(ward) else { return Ok(None) };
        let (roster, finished) = (roster(&problem, &remedy.finished.outcome.rows)?, &mut remedy.finished);
        let outcome = Outcome::checked(&problem, &roster, std::mem::take(&mut finished.outcome.changes))?;
        finished.outcome = Outcome { before: self.result.outcome.before.clone(), ..outcome };
        (finished.bound, finished.too_few_shifts) = (None, 0);
        Ok(Some(remedy))
    }
}

fn standing(misses: Misses) -> (i32, i32) {
    (misses[Tier::Broken], misses[Tier::Open])
}

pub(crate) fn roster(problem: &Problem, rows: &[Vec<String>]) -> Result<Roster> {
    let cells = |row: &Vec<String>| {
        (row.len() == problem.days()).then(|| row.iter().map(|code| problem.calendar.cell(code)).collect())?
    };
    let roster = rows.iter().map(cells).collect::<Option<Roster>>().filter(|roster| roster.len() == problem.people());
    roster.ok_or_else(|| Error::new("the finished roster", "it is not one of this team", "Finish the roster again."))
}

/// The quotas that lack someone and that one more person in the slot could raise, each with the skill that it takes.
fn closed_by(problem: &Problem, slot: Slot, lacking: &[u16]) -> Vec<(usize, Option<String>)> {
    let quotas = &problem.quotas;
    let mix = problem.shift(slot.cell).into_iter().flat_map(|shift| &shift.mix).map(|mix| Some(mix.skill.clone()));
    let further = quotas.further().flat_map(|(first, further)| {
        let own = further.shifts.iter().filter(|(cell, _)| *cell == slot.cell);
        own.map(move |&(_, is_late)| {
            (first + (slot.day + usize::from(is_late)) * quotas.per_day(), further.skills.first().cloned())
        })
    });
    let all = [(quotas.of_slot(slot), None)].into_iter().chain(quotas.of_mix(slot).zip(mix)).chain(further);
    all.filter(|(quota, _)| lacking[*quota] > 0).collect()
}

fn people_count(people: usize) -> String {
    format!("{people} {}", if people == 1 { "person" } else { "people" })
}

fn sentence(mut parts: Vec<String>) -> String {
    if parts.len() > NAMED + 1 {
        let rest = parts.split_off(NAMED).len();
        parts.push(format!("{rest} more"));
    }
    words::list(&parts, "and") + "."
}
