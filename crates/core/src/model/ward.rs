use super::{
    AgencyCover, ClockTime, Comfort, Date, During, FinishSettings, FixedPoints, GroupWish, KeyState, Layout,
    MINUTES_A_DAY, Note, OpenShiftSettings, Pairing, Person, PersonId, PlanSettings, PointSettings, RotationSettings,
    Round, SharedDemand, Shift, Step, Times, Weekday, WishLimits,
};
use crate::{
    Error, Result,
    rules::{Preset, Rule, RuleId},
};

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
    /// A shift that starts at or after this time belongs to the next day's public holiday, and not to its own day's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub holiday_eve: Option<ClockTime>,
    /// Whether a public holiday from Monday to Friday takes a fifth of a week off the contract.
    pub holidays_reduce_hours: bool,
    /// The groups for whom it does. Empty means everyone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holiday_groups: Vec<String>,
    /// The first day of a calendar week. None is Monday.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub week_start: Option<Weekday>,
    /// The days over which contract hours are spread. Empty leaves it to the demand.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub workdays: Vec<Weekday>,
    pub weekend: Weekend,
    pub shifts: Vec<Shift>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shared_demand: Vec<SharedDemand>,
    /// Whether someone with two of the skills that a shift needs stands for only one of them.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub skills_count_once: bool,
    pub people: Vec<Person>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pairings: Vec<Pairing>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub group_wishes: Vec<GroupWish>,
    /// The highest id so far. A sheet cannot give a newcomer one up to this, since links and calendars may still hold it.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub last_id: PersonId,
    pub rules: Vec<Rule>,
    /// None in a team from before comfort, until its planner has been asked. Nothing is then avoided.
    pub comfort: Option<Comfort>,
    pub approvals: Vec<Approval>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Note>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub agency: Vec<AgencyCover>,
    pub wish_limits: WishLimits,
    pub points: PointSettings,
    /// Set when the first round closes. Until then points follow the proposals.
    pub fixed_points: Option<Vec<FixedPoints>>,
    pub round: Round,
    pub finish: FinishSettings,
    pub plan: PlanSettings,
    pub open_shifts: OpenShiftSettings,
    pub rotation: RotationSettings,
    /// What the planner has said about their spreadsheets.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    /// The address where staff can reach the site. None is wherever the planner has it open.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub site: Option<String>,
    /// Of what the planner prints for staff, such as `nl`. None follows the browser.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
    /// The days before this date have been worked, and no solver may change them. It follows from today's date, so it
    /// is never stored.
    #[serde(skip)]
    pub locked_before: Option<Date>,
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
            holiday_eve: None,
            holidays_reduce_hours: false,
            holiday_groups: Vec::new(),
            week_start: None,
            workdays: Vec::new(),
            weekend: Weekend::default(),
            shifts: Vec::new(),
            shared_demand: Vec::new(),
            skills_count_once: false,
            people: Vec::new(),
            pairings: Vec::new(),
            group_wishes: Vec::new(),
            last_id: 0,
            rules: Preset::Basic.rules(),
            comfort: Some(Comfort::default()),
            approvals: Vec::new(),
            notes: Vec::new(),
            agency: Vec::new(),
            wish_limits: WishLimits::default(),
            points: PointSettings::default(),
            fixed_points: None,
            round: Round::default(),
            finish: FinishSettings::default(),
            plan: PlanSettings::default(),
            open_shifts: OpenShiftSettings::default(),
            rotation: RotationSettings::default(),
            layout: None,
            site: None,
            language: None,
            locked_before: None,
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

    pub fn last_date(&self) -> Date {
        self.start.plus(i32::from(self.days) - 1)
    }

    /// Whether staff have the roster, also while an earlier step is open again.
    pub fn is_published(&self) -> bool {
        self.round.step == Step::Publish
            || self.round.edition.as_ref().is_some_and(|edition| !edition.people.is_empty())
            || self.people.iter().any(|person| person.told.is_some())
    }

    /// Whether the day has been worked. See [`Ward::locked_before`].
    pub fn is_locked(&self, date: Date) -> bool {
        self.locked_before.is_some_and(|today| date < today)
    }

    /// The stated workdays, or else the weekdays that mostly have demand. With neither it is all seven.
    pub fn days_worked(&self) -> Vec<Weekday> {
        let has_demand = |weekday: &Weekday| {
            let demands = || {
                let shared = self.shared_demand.iter().filter(|shared| shared.skill.is_none());
                self.shifts.iter().map(|shift| &shift.demand).chain(shared.map(|shared| &shared.demand))
            };
            let is_needed =
                |date| demands().flat_map(|demand| &demand.exceptions).any(|day| day.date == date && day.need.max > 0);
            let dates = || (weekday.since(self.start.weekday())..self.days.into()).step_by(7);
            demands().any(|demand| demand.weekly[*weekday as usize].max > 0)
                || 2 * dates().filter(|&day| is_needed(self.start.plus(day))).count() > dates().count()
        };
        let is_worked =
            |day: &Weekday| if self.workdays.is_empty() { has_demand(day) } else { self.workdays.contains(day) };
        let worked: Vec<_> = Weekday::ALL.into_iter().filter(is_worked).collect();
        if worked.is_empty() { Weekday::ALL.to_vec() } else { worked }
    }

    pub fn holidays_count_for(&self, person: &Person) -> bool {
        let groups = &self.holiday_groups;
        self.holidays_reduce_hours && (groups.is_empty() || groups.iter().any(|group| person.is_in_group(group)))
    }

    /// 1 if what starts at this time belongs to the next day's public holiday, else 0.
    pub fn days_to_holiday(&self, times: Option<Times>) -> i32 {
        self.holiday_eve.zip(times).is_some_and(|(eve, times)| times.start >= eve).into()
    }

    /// The dates on which starting at these times is holiday work.
    pub fn holidays_for(&self, times: Option<Times>) -> Vec<Date> {
        self.holidays.iter().map(|date| date.plus(-self.days_to_holiday(times))).collect()
    }

    /// The same for demand that shifts share, which goes by its earliest start.
    pub fn holidays_of(&self, shared: &SharedDemand) -> Vec<Date> {
        self.holidays_for(match &shared.during {
            During::Times(times) => Some(*times),
            During::Codes(codes) => {
                codes.iter().filter_map(|code| self.shift(code)?.times).min_by_key(|times| times.start)
            }
        })
    }

    /// Whether the team shares this shift out evenly. Unless it says so, it shares posts: shifts that differ in nothing
    /// that decides who may work them and when.
    pub fn is_shared(&self, shift: &Shift) -> bool {
        let is_alike = |other: &Shift| {
            (other.times, other.standby, &other.skills, &other.unit, &other.occupation)
                == (shift.times, shift.standby, &shift.skills, &shift.unit, &shift.occupation)
        };
        let is_post =
            || self.shifts.iter().any(|other| other.code != shift.code && other.parts.is_empty() && is_alike(other));
        shift.times.is_some() && shift.parts.is_empty() && shift.shared.unwrap_or_else(is_post)
    }

    pub fn shift(&self, code: &str) -> Option<&Shift> {
        self.shifts.iter().find(|shift| shift.code == code)
    }

    pub fn person_index(&self, id: PersonId) -> Option<usize> {
        self.people.iter().position(|person| person.id == id)
    }

    /// Marks everyone's id as used for ever, and gives the highest.
    pub fn retire_ids(&mut self) -> PersonId {
        self.last_id = self.people.iter().map(|person| person.id).fold(self.last_id, PersonId::max);
        self.last_id
    }

    /// Of everyone whom the team is known to have or to have had.
    pub fn keys(&self) -> impl Iterator<Item = (PersonId, KeyState)> {
        self.people.iter().map(|person| (person.id, person.key)).chain(self.round.absent_keys.iter().copied())
    }

    pub fn index_of(&self, id: PersonId) -> Result<usize> {
        let unknown = || Error::new("the team", format!("nobody has the id {id}"), "Choose someone from the team.");
        self.person_index(id).ok_or_else(unknown)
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
    /// Whether a calendar shades the day.
    pub fn covers(self, weekday: Weekday) -> bool {
        self.includes(weekday, ClockTime::from_minutes(MINUTES_A_DAY / 2 - 1))
    }

    /// The weekdays on which a shift with this start is a weekend's first half and its second. They are Saturday and
    /// Sunday if both are weekend work. Where only one day is, that day is both.
    pub(crate) fn halves(self, start: ClockTime) -> Option<[Weekday; 2]> {
        let mut days = (0..4).map(|after| Weekday::Fri.plus(after)).filter(|&day| self.includes(day, start));
        if self.includes(Weekday::Sat, start) && self.includes(Weekday::Sun, start) {
            return Some([Weekday::Sat, Weekday::Sun]);
        }
        days.next().map(|first| [first, days.next().unwrap_or(first)])
    }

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
