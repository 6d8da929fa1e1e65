//! What staff get to see in a step: an excerpt of the ward, with the cover and where the round stands.

use std::cell::OnceCell;

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    ledger::{self, Burdens},
    model::{Contract, Date, DatedShift, Move, Person, PersonId, Step, Ward},
    points::Points,
    problem::{Cell, Member, Slot},
    rules::Who,
};

use crate::{
    excerpt::{alone, frame, published, state_demand, strip_rules, terms},
    requests,
    staff::distinct_names,
    steps::is_early,
    suggestions,
};

/// Keeps the links short for a roster that is published with very many gaps.
const MOST_CLAIMABLE: usize = 60;

#[apply(exchanged!)]
#[derive(Copy, Eq)]
pub enum Audience {
    /// Anyone in the team, who picks their name.
    Team,
    /// The ward's only person.
    Person,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Invitation {
    pub audience: Audience,
    /// Its round's step is `Proposals`, `Adjust` or `Publish`. Pins mark every day that staff cannot change.
    pub ward: Ward,
    /// By shift and day: how many other people are on it. Empty when that is not known or not shown.
    pub others: Vec<Vec<u16>>,
    /// Days on which this person's shift cannot do without their skills.
    pub needed: Vec<Date>,
    /// How many of the person's moves had been decided when this was made.
    pub settled: u16,
    /// The person's own part of the ledger. None while there is nothing in it.
    pub burdens: Option<Burdens>,
    pub news: News,
}

/// Where the round stood when the link was made.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct News {
    /// Seconds since 1970, or zero where that is not known.
    pub made: u32,
    /// How many periods came before this one, which tells it again after its dates have changed. None before version 4.
    pub period: Option<u32>,
    /// Fewer than half of the team have proposed.
    pub is_early: bool,
    /// When the person wrote their last reply in this step.
    pub received: Option<u32>,
    /// The moves set aside for the person. None in links of version 1 and 2.
    pub suggested: Option<Vec<Move>>,
    pub claimable: Vec<DatedShift>,
    pub wall: Vec<WallRow>,
}

/// Someone's published roster as the wall shows it.
#[apply(exchanged!)]
pub struct WallRow {
    pub person: PersonId,
    pub name: String,
    /// By day. An absence is `""` here, so that nobody learns its kind.
    pub codes: Vec<String>,
    /// The days of absence.
    pub away: Vec<u16>,
}

/// Makes invitations for the step that is open.
pub struct Inviter<'a> {
    problem: &'a Problem,
    cover: Cover<'a>,
    /// Until the roster is published, of the months before it.
    ledger: Vec<Burdens>,
    /// What everyone's link says alike.
    news: News,
    /// By person. They are only worked out when a link needs them.
    suggestions: OnceCell<Vec<Vec<Move>>>,
    points: OnceCell<Points<'a>>,
}

impl<'a> Inviter<'a> {
    /// `now` is in seconds since 1970.
    pub fn new(problem: &'a Problem, now: u32) -> Result<Self> {
        if matches!(problem.ward.round.step, Step::SetUp | Step::Finish) {
            let next = "Open Proposals, Adjust or Publish first.";
            return Err(Error::new("the round", "staff have nothing to do in this step", next));
        }
        let roster = problem.current();
        let ledger = if problem.ward.round.step == Step::Publish {
            ledger::with(problem, &roster)
        } else {
            ledger::before(problem)
        };
        let round = &problem.ward.round;

        let wall = if round.step == Step::Publish && round.shows_wall { wall(problem) } else { Vec::new() };
        let news = News {
            made: now,
            period: Some(problem.ward.periods_done),
            is_early: is_early(problem),
            wall,
            ..News::default()
        };
        Ok(Self {
            problem,
            cover: Cover::new(problem, &roster),
            ledger,
            news,
            suggestions: OnceCell::new(),
            points: OnceCell::new(),
        })
    }

    pub fn ward(&self) -> &Ward {
        &self.problem.ward
    }

    /// Holds nobody's absences, wishes, likes, schedule, history, hours balance or personal rules, but for the wall.
    pub fn team(&self) -> Invitation {
        let whole = &self.problem.ward;
        let mut ward = frame(whole, |rule| !matches!(rule.who, Who::Person(_)));
        let public_contract = |mut contract: Contract| {
            contract.forget_before(whole.start);
            contract.changes.retain(|change| change.from <= whole.last_date());
            Contract { balance: 0, ..contract }
        };
        let public =
            |person: &Person| Person { contract: person.contract.clone().map(public_contract), ..terms(whole, person) };
        // Only a proposal can be made without a key.
        ward.people = whole.people.iter().filter(|_| whole.round.step == Step::Proposals).map(public).collect();
        // While few have answered, the head counts would show who proposed what.
        let shows_cover = whole.round.step != Step::Publish && !self.news.is_early;
        let others = if shows_cover { others_on_shifts(self.problem, &self.cover) } else { Vec::new() };
        match whole.round.step {
            Step::Publish => strip_rules(&mut ward),
            _ if shows_cover => state_demand(&mut ward, self.problem, &self.cover, None),
            _ => state_demand(&mut ward, self.problem, &Cover::new(self.problem, &[]), None),
        }
        Invitation {
            audience: Audience::Team,
            ward,
            others,
            needed: Vec::new(),
            settled: 0,
            burdens: None,
            news: self.news.clone(),
        }
    }

    pub fn person(&self, id: PersonId) -> Result<Invitation> {
        let (problem, person, round) = (self.problem, self.problem.ward.index_of(id)?, &self.problem.ward.round);
        let mut ward = alone(&problem.ward, person);
        ward.round.moves = round.moves.iter().filter(|decided| decided.person == id).cloned().collect();
        let settled = ward.round.moves.len() as u16;
        ward.round.moves.retain(|decided| decided.declined.is_some());
        let mut news =
            News { received: round.answer(id, round.step).map(|answer| answer.written), ..self.news.clone() };
        let (mut others, mut needed) = (seen_by(&mut ward, problem, &self.cover, person), Vec::new());
        match round.step {
            Step::Proposals => {
                requests::mark_asked_leave(&problem.ward, id, &mut ward.people[0].proposal);
                if others.iter().flatten().all(|&count| count == 0) {
                    others.clear();
                }
            }
            Step::Adjust => {
                needed = needed_days(problem, &self.cover, person);
                ward.fixed_points = Some(self.points.get_or_init(|| Points::new(problem)).fixed_for(person));
                news.suggested =
                    Some(self.suggestions.get_or_init(|| suggestions::for_team(problem, &self.cover))[person].clone());
            }
            _ => {
                published(&mut ward, &problem.ward, person);
                others.clear();
                let is_open = |&slot: &Slot| self.cover.open(slot) > 0;
                let open = problem
                    .slots()
                    .filter(is_open)
                    .filter(|&slot| requests::claim_obstacles(problem, &self.cover, person, slot).is_empty());
                news.claimable = open.take(MOST_CLAIMABLE).map(|slot| DatedShift::new(problem, slot)).collect();
            }
        }
        let burdens = Some(in_tenths(self.ledger[person].clone())).filter(|own| *own != Burdens::default());
        Ok(Invitation { audience: Audience::Person, ward, others, needed, settled, burdens, news })
    }
}

/// By shift and day: how many others are on it. `own` is the person's excerpt, and gets the demand that they leave.
pub(crate) fn seen_by(own: &mut Ward, problem: &Problem, cover: &Cover, person: usize) -> Vec<Vec<u16>> {
    let mut others = cover.clone();
    problem.members[person]
        .current
        .iter()
        .enumerate()
        .for_each(|(day, &cell)| others.shift(person, day, cell, Cell::OFF));
    state_demand(own, problem, &others, Some(person));
    others_on_shifts(problem, &others)
}

fn others_on_shifts(problem: &Problem, cover: &Cover) -> Vec<Vec<u16>> {
    let others_on = |cell| {
        let others = |day| cover.have(Slot { day, cell });
        if problem.calendar.is_work(cell) { (0..problem.days()).map(others).collect() } else { Vec::new() }
    };
    problem.calendar.all_cells().skip(1).map(others_on).collect()
}

pub(crate) fn needed_days(problem: &Problem, cover: &Cover, person: usize) -> Vec<Date> {
    let is_needed =
        |&day: &usize| cover.needs_skill_of(person, Slot { day, cell: problem.members[person].current[day] });
    (0..problem.days()).filter(is_needed).map(|day| problem.date(day)).collect()
}

fn wall(problem: &Problem) -> Vec<WallRow> {
    let row = |((person, member), name): ((&Person, &Member), String)| WallRow {
        person: person.id,
        name,
        codes: member
            .current
            .iter()
            .map(|&cell| if problem.calendar.is_work(cell) { problem.code(cell) } else { "" }.to_owned())
            .collect(),
        away: (0..problem.ward.days)
            .filter(|&day| problem.calendar.is_absence(member.current[usize::from(day)]))
            .collect(),
    };
    problem.ward.people.iter().zip(&problem.members).zip(distinct_names(&problem.ward)).map(row).collect()
}

/// Shares as a link holds them.
fn in_tenths(mut own: Burdens) -> Burdens {
    own.shifts.retain(|(_, account)| account.share > 0.0);
    let shifts = own.shifts.iter_mut().map(|(_, account)| account);
    for account in [&mut own.weekends, &mut own.nights, &mut own.holidays, &mut own.changes].into_iter().chain(shifts) {
        account.share = (10.0 * account.share).round() / 10.0;
    }
    own
}
