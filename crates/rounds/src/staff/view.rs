//! Everything that the staff calendar shows.

use selfroster_core::{
    Problem, Result,
    account::HoursAccount,
    ledger::Burdens,
    message::{Message, Worded, say},
    model::{
        Care, Change, Date, DatedShift, DecidedMove, Discomfort, FixedPoints, Need, PersonId, Request, Stance, Step,
        Strength, Times, Ward, Wish, WishDays, WishLimits, WishTarget,
    },
    points::Points,
    problem::{Basis, Cell, Slot},
};

use super::{Desk, Draft, MoveOption, is_own_fault, is_wishes_alone};
use crate::{WallRow, changes_of, moves::Standing, requests::days_in_words};

#[apply(reported!)]
pub struct StaffView {
    pub step: Step,
    pub team: String,
    pub name: String,
    pub shifts: Vec<ShiftChoice>,
    pub days: Vec<StaffDay>,
    pub hours: StaffHours,
    /// None without shifts, and while there are no points to go by.
    pub score: Option<f64>,
    /// Before the draft's moves.
    pub score_before: Option<f64>,
    pub notes: Vec<RuleNote>,
    /// What breaks no rule, but may not turn out as the person expects.
    pub remarks: Vec<Worded>,
    /// Leave that waits for approval or was declined, where the calendar does not show it.
    pub leave: Vec<Worded>,
    /// False while a broken rule keeps the proposal from being sent.
    pub can_send: bool,
    /// The draft's wishes in words, in the same order.
    pub wishes: Vec<Worded>,
    pub wish_limits: WishLimits,
    pub wishes_past_ration: usize,
    pub suggestions: Vec<MoveOption>,
    pub declined: Vec<DecidedMove>,
    /// False when the planner made the whole roster, so that nothing counts as a change.
    pub has_proposed: bool,
    pub changes: Vec<Change>,
    /// The discomforts that the team avoids, and whether this person likes each.
    pub likes: Vec<(Discomfort, bool)>,
    /// Their part of the past twelve months.
    pub burdens: Option<Burdens>,
    pub person: PersonId,
    /// The last day to answer.
    pub due: Option<Date>,
    /// When the link was made, in seconds since 1970. Links of version 1 and 2 do not say.
    pub made: Option<u32>,
    /// When the person wrote the reply that the planner had by then.
    pub received: Option<u32>,
    /// Too few have answered for a shortage to mean anything.
    pub is_early: bool,
    /// The draft has wishes or leave but no shift, which leaves the shifts to the planner.
    pub is_wishes_alone: bool,
    pub has_last_period: bool,
    pub can_fill: bool,
    /// Everyone's published roster. Empty unless the team shows it.
    pub wall: Vec<WallRow>,
    /// The open shifts that the rules let this person take.
    pub claimable: Vec<DatedShift>,
    /// What the planner has decided on.
    pub decided: Vec<Request>,
}

#[apply(reported!)]
pub struct ShiftChoice {
    pub code: String,
    pub label: String,
    /// None for an absence.
    pub times: Option<Times>,
    /// The times of each, where it stands for two duties.
    pub parts: Vec<Times>,
    pub is_night: bool,
    /// Allowed, and with the skills for it.
    pub qualified: bool,
}

#[apply(reported!)]
pub struct StaffDay {
    pub date: Date,
    /// Monday is 0.
    pub weekday: i32,
    /// The first day of the team's week is 0.
    pub column: i32,
    /// The hours of a half day of leave.
    pub away: Option<Times>,
    /// Leave for this day waits for approval. A proposal has it in `code` instead.
    pub leave_waits: bool,
    pub code: String,
    /// What the day held before the draft's moves, or before the planner's changes. None when that is the same.
    pub was: Option<String>,
    pub locked: bool,
    pub holiday: bool,
    /// A broken hard rule is about this day.
    pub broken: bool,
    /// Places in the draft's wishes.
    pub wishes: Vec<usize>,
    /// The shifts that this person can work. Empty once the roster is published.
    pub slots: Vec<StaffSlot>,
}

#[apply(reported!)]
pub struct StaffSlot {
    pub code: String,
    pub have: u16,
    pub need: Need,
    pub fill: SlotFill,
    pub points: f64,
}

#[apply(reported!)]
#[derive(Copy, Eq)]
pub enum SlotFill {
    Short,
    Full,
    Over,
    /// Has room: few have answered, or it is below its preferred level.
    Open,
    /// The same, and it was short in the last period.
    OftenShort,
}

#[apply(reported!)]
pub struct StaffHours {
    /// In minutes.
    pub counted: i32,
    /// None without a contract that states hours.
    pub due: Option<i32>,
    /// "120 h of 144 h".
    pub text: Worded,
    /// "24 h to go", with any balance from earlier periods.
    pub remark: Worded,
    pub account: HoursAccount,
}

/// A broken rule.
#[apply(reported!)]
pub struct RuleNote {
    pub first: Date,
    pub last: Date,
    /// It is about the whole period, and so marks no day.
    pub whole_period: bool,
    /// Hard, and in this person's power to mend.
    pub must_mend: bool,
    pub text: Worded,
}

impl Desk {
    pub fn view(&self, draft: &Draft) -> Result<StaffView> {
        let (step, mut problem) = (self.ward().round.step, self.problem(draft)?);
        let news = &self.invitation.news;
        let knows_cover = !self.invitation.others.is_empty();
        let (is_early, is_wishes_alone) = (
            step == Step::Proposals && (news.is_early || !knows_cover),
            step == Step::Proposals && is_wishes_alone(&problem),
        );
        if step == Step::Proposals {
            problem.ward.fixed_points = Some(points_so_far(&self.standing(&problem, draft)));
        }
        let (problem, points) = (&problem, Points::new(&problem));
        let (member, person, standing) = (&problem.members[0], &problem.ward.people[0], self.standing(problem, draft));
        let (row, notes) = (&standing.row, if is_wishes_alone { Vec::new() } else { notes(problem, &standing.row) });

        let earlier = if step == Step::Publish { member.baseline(&problem.calendar) } else { &member.current };
        let day = |day: usize| {
            let date = problem.date(day);
            let is_broken =
                |note: &RuleNote| note.must_mend && !note.whole_period && (note.first..=note.last).contains(&date);
            let is_wished =
                |wish: &Wish| wish.days == WishDays::On(date) || wish.days == WishDays::Every(date.weekday());
            let open = problem.calendar.work_cells().filter(|&cell| member.qualified[cell.index()] || row[day] == cell);
            StaffDay {
                date,
                weekday: date.weekday().index(),
                column: problem.calendar.day_of_week(day as i32),
                away: person.leave.iter().filter(|leave| leave.includes(date)).find_map(|leave| leave.between),
                leave_waits: problem.ward.round.leave_waits(person.id, date),
                code: problem.code(row[day]).to_owned(),
                was: (earlier[day] != row[day]).then(|| problem.code(earlier[day]).to_owned()),
                locked: self.is_locked(day),
                holiday: problem.ward.holidays.contains(&date),
                broken: notes.iter().any(is_broken),
                wishes: (0..person.wishes.len()).filter(|&place| is_wished(&person.wishes[place])).collect(),
                slots: open
                    .filter(|_| step != Step::Publish)
                    .map(|cell| cover(&standing, &points, Slot { day, cell }, is_early))
                    .collect(),
            }
        };
        let is_given_away = |change: &Change| {
            let logged = change.from.as_ref().and_then(|from| problem.ward.last_change(person, from.date));
            change.to.is_none() && logged.is_some_and(|logged| logged.voluntary)
        };
        let is_avoided =
            |&kind: &Discomfort| problem.ward.comfort.is_some_and(|comfort| comfort.care(kind) != Care::Ignore);
        let score = |row| points.score(0, row).filter(|_| knows_cover && !is_early).map(|score| score.value());
        Ok(StaffView {
            step,
            team: problem.ward.name.clone(),
            name: person.name.clone(),
            shifts: shift_choices(problem),
            days: (0..problem.days()).map(day).collect(),
            hours: hours(problem, row),
            score: score(row),
            score_before: score(&member.current),
            can_send: step != Step::Proposals
                || problem.ward.round.allow_rule_breaks
                || notes.iter().all(|note| !note.must_mend),
            wishes: person.wishes.iter().map(|wish| Worded::from(wish_in_words(&problem.ward, wish))).collect(),
            wish_limits: problem.ward.wish_limits,
            wishes_past_ration: member.wishes_past_ration,
            suggestions: if step == Step::Adjust { self.suggestions(&standing) } else { Vec::new() },
            declined: problem.ward.round.moves.clone(),
            has_proposed: member.has_proposed(&problem.calendar),
            changes: changes_of(&problem.ward, 0).into_iter().filter(|change| !is_given_away(change)).collect(),
            likes: Discomfort::ALL
                .into_iter()
                .filter(is_avoided)
                .map(|kind| (kind, person.likes.contains(&kind)))
                .collect(),
            burdens: self.invitation.burdens.clone(),
            person: person.id,
            due: problem.ward.round.due(),
            made: Some(news.made).filter(|&made| made > 0),
            received: news.received,
            is_early,
            remarks: if step == Step::Proposals { remarks(problem, row) } else { Vec::new() },
            leave: self.leave_news(problem),
            is_wishes_alone,
            has_last_period: self.last_period().iter().any(|&cell| cell != Cell::OFF),
            can_fill: self.aim(problem).is_some(),
            wall: news.wall.clone(),
            claimable: news.claimable.clone(),
            decided: problem.ward.round.requests.iter().filter(|request| !request.is_open()).cloned().collect(),
            notes,
        })
    }

    fn leave_news(&self, problem: &Problem) -> Vec<Worded> {
        let (ward, mut news) = (&problem.ward, Vec::new());
        let state = |date| (ward.round.leave_waits(ward.people[0].id, date), self.is_leave_declined(date));
        for run in ward.dates().collect::<Vec<_>>().chunk_by(|&one, &next| state(one) == state(next)) {
            let days = days_in_words(run[0], run[run.len() - 1]);
            match state(run[0]) {
                (true, _) => news.push(say::leave_waits(days).into()),
                // A published roster lists all that was decided.
                (_, true) if ward.round.step != Step::Publish => news.push(say::leave_declined(days).into()),
                _ => {}
            }
        }
        news
    }
}

/// The points that closing the round now would fix.
fn points_so_far(standing: &Standing) -> Vec<FixedPoints> {
    let problem = standing.problem;
    let points = |slot| problem.ward.points.system.points(problem.need(slot), standing.have(slot));
    let table = |cell| FixedPoints {
        shift: problem.code(cell).to_owned(),
        by_day: (0..problem.days()).map(|day| points(Slot { day, cell }).clamp(-30_000, 30_000) as i16).collect(),
        skill: None,
    };
    problem.calendar.work_cells().map(table).collect()
}

fn cover(standing: &Standing, points: &Points, slot: Slot, is_early: bool) -> StaffSlot {
    let problem = standing.problem;
    let mut earlier = problem.ward.round.was_short.iter().filter(|short| short.code == problem.code(slot.cell));
    let fill = match (standing.is_short(slot), standing.is_over(slot)) {
        (true, _)
            if is_early && earlier.any(|short| short.weekdays.contains(&problem.calendar.weekday(slot.day as i32))) =>
        {
            SlotFill::OftenShort
        }
        (true, _) if is_early => SlotFill::Open,
        (true, _) => SlotFill::Short,
        (_, true) => SlotFill::Over,
        _ if problem.need(slot).wanting(standing.have(slot)) > 0 => SlotFill::Open,
        _ => SlotFill::Full,
    };
    let (code, need) = (standing.problem.code(slot.cell).to_owned(), standing.problem.need(slot));
    StaffSlot { code, have: standing.have(slot), need, fill, points: points.of(slot) }
}

fn shift_choices(problem: &Problem) -> Vec<ShiftChoice> {
    let shifts = problem.ward.shifts.iter().zip(&problem.members[0].qualified[1..]);
    let choices = shifts.map(|(shift, &qualified)| ShiftChoice {
        code: shift.code.clone(),
        label: shift.label().to_owned(),
        times: shift.times,
        parts: shift.parts.iter().filter_map(|code| problem.ward.shift(code)?.times).collect(),
        is_night: shift.is_worked() && shift.times.is_some_and(Times::is_night),
        qualified,
    });
    choices.collect()
}

fn notes(problem: &Problem, row: &[Cell]) -> Vec<RuleNote> {
    let (start, end) = (problem.date(0), problem.date(problem.days() - 1));
    let shown = problem.violations(0, row).into_iter().filter(|violation| !violation.approved);
    let notes = shown.map(|violation| RuleNote {
        first: violation.first.max(start),
        last: violation.last.min(end),
        whole_period: violation.first <= start && end <= violation.last,
        must_mend: is_own_fault(problem, &violation),
        text: Worded::from(violation.message),
    });
    let mut notes: Vec<_> = notes.collect();
    notes.sort_by_key(|note| (!note.must_mend, note.whole_period));
    notes
}

fn remarks(problem: &Problem, row: &[Cell]) -> Vec<Worded> {
    let own = || {
        row.iter()
            .enumerate()
            .map(|(day, &cell)| Slot { day, cell })
            .filter(|slot| !problem.ward.people[0].pins.contains(&problem.date(slot.day)))
    };

    let has_demand = problem.slots().any(|slot| problem.need(slot).max > 0);
    let unneeded =
        own().filter(|&slot| has_demand && problem.calendar.is_work(slot.cell) && problem.need(slot).max == 0);
    let leave = own().find(|slot| problem.calendar.is_absence(slot.cell)).map(|_| say::leave_is_asked());
    unneeded.map(|slot| say::nobody_needed(problem.slot_name(slot))).chain(leave).map(Worded::from).collect()
}

fn hours(problem: &Problem, row: &[Cell]) -> StaffHours {
    let (account, hours) = (problem.account(0, row), &problem.members[0].hours);
    let (counted, due) = (account.counted, hours.due);
    if hours.basis != Basis::Contract {
        let (text, remark) = (Worded::from(say::hours(counted)), Worded::from(say::verbatim("")));
        // To the person, their own proposal is nothing to be held against.
        let account = HoursAccount { owes: Vec::new(), due: None, ..account };
        return StaffHours { counted, due: None, text, remark, account };
    }
    let standing = match counted - due {
        0 => say::just_right(),
        over @ 1.. => say::hours_over(over),
        under => say::hours_under(-under),
    };
    let remark = match hours.balance {
        0 => standing,
        ahead @ 1.. => say::ahead_from_before(standing, ahead),
        owed => say::owed_from_before(standing, -owed),
    };
    StaffHours {
        counted,
        due: Some(due),
        text: Worded::from(say::hours_of_due(counted, due)),
        remark: Worded::from(remark),
        account,
    }
}

/// "Every Tuesday: no Night (strong)".
pub(crate) fn wish_in_words(ward: &Ward, wish: &Wish) -> Message {
    let when = match wish.days {
        WishDays::On(date) => say::date(date),
        WishDays::Every(weekday) => say::every(weekday),
    };
    let label = |code| ward.shift(code).map_or(str::trim_end(code), |shift| shift.label());
    let what = match (&wish.target, wish.stance) {
        (WishTarget::Day, Stance::Against) => say::wish_day_off(),
        (WishTarget::Day, Stance::For) => say::wish_work(),
        (WishTarget::Shift(code), Stance::Against) => say::wish_against_shift(label(code)),
        (WishTarget::Shift(code), Stance::For) => say::wish_for_shift(label(code)),
        (WishTarget::Between(times), Stance::Against) => say::wish_off_between(times.start, times.end),
        (WishTarget::Between(times), Stance::For) => say::wish_work_between(times.start, times.end),
    };
    match wish.strength {
        Strength::Ordinary => say::wish(when, what),
        Strength::Strong => say::strong_wish(when, what),
        Strength::Veto => say::veto(when, what),
    }
}
