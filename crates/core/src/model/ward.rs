use super::{
    ClockTime, Comfort, Date, FinishSettings, FixedPoints, MINUTES_A_DAY, OpenShiftSettings, Person, PersonId,
    PlanSettings, PointSettings, RotationSettings, Round, Shift, Weekday, WishLimits,
};
use crate::rules::{Preset, Rule, RuleId};

/// A team with its people, shifts and rules, in one period.
#[apply(stored!)]
pub struct Ward {
    /// Tells teams apart in links, browser storage and calendars. It stays the same from period to period.
    pub id: String,
    pub name: String,
    /// An IANA name such as `Europe/Amsterdam`. Without one the clocks never change.
    pub time_zone: Option<String>,
    pub start: Date,
    pub days: u16,
    /// How many periods came before this one. Rotating groups turn with it.
    pub periods_done: u32,
    /// Those of the past year too, for the ledger.
    pub holidays: Vec<Date>,
    /// Whether a public holiday from Monday to Friday takes a fifth of a week off everyone's contract.
    pub holidays_reduce_hours: bool,
    pub weekend: Weekend,
    pub shifts: Vec<Shift>,
    pub people: Vec<Person>,
    pub rules: Vec<Rule>,
    /// None in a team from before comfort, until its planner has been asked. Nothing is then avoided.
    pub comfort: Option<Comfort>,
    pub approvals: Vec<Approval>,
    pub wish_limits: WishLimits,
    pub points: PointSettings,
    /// Set when the first round closes. Until then points follow the proposals.
    pub fixed_points: Option<Vec<FixedPoints>>,
    pub round: Round,
    pub finish: FinishSettings,
    pub plan: PlanSettings,
    pub open_shifts: OpenShiftSettings,
    pub rotation: RotationSettings,
}

/// A shift counts as weekend work when it starts at or after `from` and before `until`.
#[apply(stored!)]
#[derive(Copy)]
pub struct Weekend {
    /// On Friday or Saturday.
    pub from: WeekMoment,
    /// On Sunday or Monday.
    pub until: WeekMoment,
}

#[apply(stored!)]
#[derive(Copy)]
pub struct WeekMoment {
    pub weekday: Weekday,
    pub time: ClockTime,
}

/// A violation that the planner accepts. It lapses when the violation moves or grows.
#[apply(stored!)]
pub struct Approval {
    pub person: PersonId,
    pub rule: RuleId,
    pub first: Date,
    pub last: Date,
    pub amount: i32,
}

impl Ward {
    /// An empty team under the `basic` rules, with comfort on.
    pub fn new(id: &str, name: &str, start: Date, days: u16) -> Self {
        Self {
            id: id.to_owned(),
            name: name.to_owned(),
            time_zone: None,
            start,
            days,
            periods_done: 0,
            holidays: Vec::new(),
            holidays_reduce_hours: false,
            weekend: Weekend::default(),
            shifts: Vec::new(),
            people: Vec::new(),
            rules: Preset::Basic.rules(),
            comfort: Some(Comfort::default()),
            approvals: Vec::new(),
            wish_limits: WishLimits::default(),
            points: PointSettings::default(),
            fixed_points: None,
            round: Round::default(),
            finish: FinishSettings::default(),
            plan: PlanSettings::default(),
            open_shifts: OpenShiftSettings::default(),
            rotation: RotationSettings::default(),
        }
    }

    pub fn dates(&self) -> impl Iterator<Item = Date> + use<> {
        let start = self.start;
        (0..i32::from(self.days)).map(move |day| start.plus(day))
    }

    /// The index of a date in the period.
    pub fn day_of(&self, date: Date) -> Option<usize> {
        usize::try_from(date.days_since(self.start)).ok().filter(|&day| day < self.days.into())
    }

    pub fn person_index(&self, id: PersonId) -> Option<usize> {
        self.people.iter().position(|person| person.id == id)
    }

    /// Makes `rows`, one for each person in order, the roster.
    pub fn set_roster(&mut self, rows: &[Vec<String>]) {
        for (person, row) in self.people.iter_mut().zip(rows) {
            person.roster = (*row != person.proposal).then(|| row.clone());
        }
    }
}

impl Default for Weekend {
    fn default() -> Self {
        let midnight = |weekday| WeekMoment { weekday, time: ClockTime::from_minutes(0) };
        Self { from: midnight(Weekday::Sat), until: midnight(Weekday::Mon) }
    }
}

impl Weekend {
    pub fn includes(self, weekday: Weekday, start: ClockTime) -> bool {
        let moment = WeekMoment { weekday, time: start }.since_friday();
        (self.from.since_friday()..self.until.since_friday()).contains(&moment)
    }
}

impl WeekMoment {
    fn since_friday(self) -> i32 {
        (self.weekday.index() - Weekday::Fri.index()).rem_euclid(7) * MINUTES_A_DAY + self.time.minutes()
    }
}
