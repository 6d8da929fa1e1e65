//! What is to be designed: the cycle's size, the demand on each of its columns, and the rules as tables.

use std::borrow::Cow;

use selfroster_core::{
    Error, Problem, Result,
    model::limits,
    model::{LONGEST_STRIDE, Need, Shift, Ward, from_one_to},
    problem::Cell,
};

use crate::machine::Machine;

const FULL_TIME: i64 = 40 * 60;
const MOST_SHIFTS: usize = 64;

/// An index into [`Task::alphabet`]. Zero is the day off.
pub(crate) type Letter = u8;

/// The cycle is a grid of `lines` rows and `width` columns, read row after row. The columns must meet the demand.
pub(crate) struct Task {
    /// As it was given.
    pub ward: Ward,
    pub problem: Problem,
    pub lines: usize,
    pub width: usize,
    /// The day off, and each shift that is ever in demand.
    pub alphabet: Vec<Cell>,
    /// By column and letter, in crews.
    needs: Vec<Need>,
    pub machines: Vec<Machine>,
}

/// How many people the demand calls for.
#[apply(reported!)]
pub struct Staffing {
    /// The demand repeats after this many weeks.
    pub demand_weeks: u8,
    /// Minutes of work that an average week needs.
    pub needed: u32,
    /// Minutes a week in the team's average contract, or 40 hours.
    pub contract: u32,
    /// People at work on the busiest day.
    pub busiest_day: u32,
    pub suggested: u32,
    /// The number that the settings come to.
    pub people: u32,
    /// The length of their cycle.
    pub weeks: u32,
    /// The shorter cycles that the same people could work in crews, the smallest crew first.
    pub in_crews: Vec<CrewCycle>,
}

#[apply(reported!)]
pub struct CrewCycle {
    /// People in each crew.
    pub crew: u16,
    pub weeks: u32,
    /// Minutes of work in an average week, with the demand rounded up to whole crews.
    pub needed: u32,
}

impl Staffing {
    pub fn of(ward: &Ward) -> Self {
        let ward = &*by_shift(ward);
        let own = Self::with_crew(ward, ward.rotation.crew.max(1));
        let crews =
            (2..=(own.people / 2).min(u16::MAX.into()) as u16).filter(|&crew| own.people.is_multiple_of(crew.into()));
        let cycle = |crew| {
            let Self { busiest_day, needed, .. } = Self::with_crew(ward, crew);
            let weeks = own.people / u32::from(crew) * u32::from(own.demand_weeks);
            // Someone must be off on the busiest day, or nobody would ever have it free.
            (busiest_day < own.people).then_some(CrewCycle { crew, weeks, needed })
        };
        Self { in_crews: crews.filter_map(cycle).collect(), ..own }
    }

    fn with_crew(ward: &Ward, size: u16) -> Self {
        let settings = &ward.rotation;
        let demand_weeks = settings.demand_weeks.unwrap_or_else(|| repeats_after(ward)).max(1);
        let crew = u32::from(size);
        let (mut minutes, mut by_day) = (0, vec![0; 7 * usize::from(demand_weeks)]);
        for shift in &ward.shifts {
            let paid = ward.paid(shift);
            for (day, need) in pattern(ward, shift, demand_weeks, size).into_iter().enumerate() {
                by_day[day] += u32::from(need.min) * crew;
                minutes += i64::from(paid) * i64::from(need.min) * i64::from(crew);
            }
        }
        let contracts = ward.people.iter().filter_map(|person| person.contract.as_ref());
        let weekly: Vec<_> =
            contracts.map(|contract| i64::from(contract.weekly_on(ward.start))).filter(|&week| week > 0).collect();
        let contract = weekly.iter().sum::<i64>().checked_div(weekly.len() as i64).unwrap_or(FULL_TIME) as u32;
        let needed = (minutes / i64::from(demand_weeks)).clamp(0, i32::MAX.into()) as u32;
        let busiest_day = by_day.into_iter().max().unwrap_or(0);
        let suggested = needed.div_ceil(contract).max(busiest_day).max(1).next_multiple_of(crew);
        let team = Some(ward.people.len() as u32).filter(|&people| people > 0);
        let people = settings.people.map(u32::from).or(team).unwrap_or(suggested);
        let weeks = (people / crew).saturating_mul(u32::from(demand_weeks) * u32::from(settings.multiple));
        Self { demand_weeks, needed, contract, busiest_day, suggested, people, weeks, in_crews: Vec::new() }
    }
}

/// A cycle knows only a number for each shift, and nobody's present row.
fn by_shift(ward: &Ward) -> Cow<'_, Ward> {
    if ward.shared_demand.is_empty() && ward.shifts.iter().all(|shift| shift.parts.is_empty()) {
        return Cow::Borrowed(ward);
    }
    // A week more in front takes the first morning, which no night covers.
    let (start, days) = (ward.start.plus(-7), (ward.days.max(14) + 7).min(limits::DAYS as u16));
    let empty = Ward {
        start,
        days,
        people: Vec::new(),
        pairings: Vec::new(),
        rules: Vec::new(),
        agency: Vec::new(),
        holidays: Vec::new(),
        ..ward.clone()
    };
    let Ok(problem) = Problem::new(empty) else { return Cow::Borrowed(ward) };
    Cow::Owned(Ward { shifts: problem.by_shift().ward.shifts.clone(), shared_demand: Vec::new(), ..ward.clone() })
}

/// A difference between weeks is a pattern when the period shows it twice, or is one fortnight.
fn repeats_after(ward: &Ward) -> u8 {
    let days = usize::from(ward.days);
    let needs: Vec<_> = ward.shifts.iter().map(|shift| shift.demand.by_day(ward.start, days, &[])).collect();
    let longest = if days == 14 { 2 } else { (days / 14).min(4) };
    let repeats = |weeks: &usize| needs.iter().all(|row| row.iter().zip(&row[7 * weeks..]).all(|(a, b)| a == b));
    (1..=longest).find(repeats).unwrap_or(1) as u8
}

/// A shift's need in crews, for some weeks from the Monday of the period's first week.
fn pattern(ward: &Ward, shift: &Shift, weeks: u8, crew: u16) -> Vec<Need> {
    let mut needs = shift.demand.weekly.to_vec();
    if weeks > 1 {
        needs = shift.demand.by_day(ward.start, 7 * usize::from(weeks), &[]);
        needs.rotate_right(ward.start.weekday() as usize);
    }

    let in_crews = |need: Need| Need::between(need.min.div_ceil(crew), (need.max / crew).max(need.min.div_ceil(crew)));
    needs.into_iter().map(in_crews).collect()
}

impl Task {
    pub fn new(ward: &Ward) -> Result<Self> {
        ward.validate()?;
        let ward = &*by_shift(ward);
        let (staffing, settings) = (Staffing::of(ward), &ward.rotation);
        if staffing.busiest_day == 0 {
            return Err(Error::new("the demand", "no shift needs anyone", "Say how many people each shift needs."));
        }
        if !staffing.people.is_multiple_of(settings.crew.into()) {
            let problem = format!("{} people do not make crews of {}", staffing.people, settings.crew);
            return Err(Error::new("the rotation", problem, "Change the number of people or the size of a crew."));
        }
        let stride = usize::from(staffing.demand_weeks) * usize::from(settings.multiple);
        from_one_to("weeks of demand times its multiple", stride, LONGEST_STRIDE)?;
        // Who has which skill matters only when the cycle is rolled out.
        let mut endless = ward.clone();
        endless.shifts.iter_mut().for_each(|shift| shift.skills.clear());
        endless.rules.iter_mut().for_each(|rule| rule.kind.roll_with_period(ward.days));
        let problem = Problem::cycle(&endless, staffing.weeks as usize)?;

        let (mut alphabet, mut patterns) = (vec![Cell::OFF], vec![vec![Need::between(0, u16::MAX)]]);
        for cell in problem.calendar.work_cells() {
            let needs = problem
                .shift(cell)
                .map_or(Vec::new(), |shift| pattern(ward, shift, staffing.demand_weeks, settings.crew.max(1)));
            if needs.iter().any(|need| need.max > 0) {
                alphabet.push(cell);
                patterns.push(needs);
            }
        }
        from_one_to("number of shifts in demand", alphabet.len() - 1, MOST_SHIFTS)?;
        let width = 7 * stride;
        let needs = (0..width).flat_map(|day| patterns.iter().map(move |needs| needs[day % needs.len()])).collect();
        let tracks = problem.cycle_tracks().into_iter().filter(|track| track.weight != Some(0));
        let machines = tracks.map(|track| Machine::new(&problem, &track, &alphabet)).collect::<Result<_>>()?;
        Ok(Self { ward: ward.clone(), lines: problem.days() / width, problem, width, alphabet, needs, machines })
    }

    pub fn days(&self) -> usize {
        self.lines * self.width
    }

    pub fn letters(&self) -> usize {
        self.alphabet.len()
    }

    #[inline]
    pub fn need(&self, column: usize, letter: usize) -> Need {
        self.needs[column * self.letters() + letter]
    }

    pub fn has_ranges(&self) -> bool {
        self.needs.iter().any(|need| need.min < need.max && need.max < u16::MAX)
    }

    pub fn meeting_weight(&self) -> Option<i64> {
        self.problem.ward.rotation.meeting_weight.filter(|_| self.lines > 3).map(i64::from)
    }

    /// What a typical breach of each soft rule or aim costs.
    pub fn soft_costs(&self) -> impl Iterator<Item = i64> {
        self.machines.iter().filter_map(|machine| Some(machine.weight? * machine.grain)).chain(self.meeting_weight())
    }
}
