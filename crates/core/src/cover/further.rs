//! The quotas beyond a shift's own: demand that shifts share, sets of skills, and pairings.

use std::collections::BTreeSet;

use crate::{
    model::{ClockTime, During, MINUTES_A_DAY, Need, PairingKind, Person, SharedDemand, Times, Ward},
    problem::{Calendar, Cell, Member},
    words::same_word,
};

/// One such quota, which every day has.
pub struct Further {
    pub purpose: Purpose,
    pub label: String,
    /// The shifts that count, each with whether it is the one that began the day before.
    pub shifts: Vec<(Cell, bool)>,
    /// For demand by time of day: the part of it that this quota stands for.
    pub times: Option<Times>,
    /// Its need is that of the date so many days before the quota's own day.
    pub lag: i32,
    /// Those with any of them count. With none, everyone does.
    pub skills: Vec<String>,
    /// For a pairing: those who count when they are on the shift, and those who count when they are not.
    on: Vec<usize>,
    off: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Heads,
    Skill,
    /// With its weight, or None when it is hard.
    Pairing(Option<u32>),
}

impl Further {
    fn new(purpose: Purpose, label: String, shifts: Vec<(Cell, bool)>) -> Self {
        Self { purpose, label, shifts, times: None, lag: 0, skills: Vec::new(), on: Vec::new(), off: Vec::new() }
    }

    pub(super) fn counts_skills(&self, has: impl Fn(&str) -> bool) -> bool {
        self.skills.is_empty() || self.skills.iter().any(|skill| has(skill))
    }

    /// Whether this entry counts towards the quota of its own day, or with `is_late` towards that of the next.
    pub(super) fn counts(
        &self,
        calendar: &Calendar,
        (index, person): (usize, &Person),
        cell: Cell,
        is_late: bool,
    ) -> u16 {
        let held = self
            .shifts
            .iter()
            .filter(|&&(shift, late)| late == is_late && calendar.includes(cell, shift))
            .count()
            .min(1) as u16;
        match self.purpose {
            Purpose::Pairing(_) if self.off.contains(&index) => u16::from(held == 0 && !is_late),
            Purpose::Pairing(_) => held * u16::from(self.on.contains(&index)),
            _ => held * u16::from(self.counts_skills(|skill| person.has_skill(skill))),
        }
    }
}

/// Each with its need by day.
pub(super) fn all(ward: &Ward, calendar: &Calendar, members: &[Member]) -> Vec<(Further, Vec<Need>)> {
    let shared = ward.shared_demand.iter().flat_map(|shared| {
        pieces(ward, calendar, shared).into_iter().map(|piece| {
            let needs = shared.demand.by_day(ward.start.plus(-piece.lag), calendar.days, &ward.holidays_of(shared));
            let needs = left_to_the_team(ward, calendar, members, &piece, needs);
            (piece, needs)
        })
    });
    shared.chain(pairings(ward, calendar, members)).take(crate::model::limits::QUOTAS_A_DAY + 1).collect()
}

fn single_shifts(calendar: &Calendar) -> impl Iterator<Item = Cell> {
    calendar.work_cells().filter(|&cell| calendar.parts(cell).is_empty())
}

/// For each time at which a shift starts: the shifts on site then, each with whether it began the day before. Two
/// shifts overlap just if they share one of these.
pub(crate) fn moments(ward: &Ward, calendar: &Calendar) -> Vec<Vec<(Cell, bool)>> {
    let on_site = || single_shifts(calendar).filter(|cell| ward.shifts[cell.index() - 1].standby.is_none());
    let starts: BTreeSet<_> = on_site().map(|cell| calendar.facts(cell).span.start).collect();
    let at = |minute: i32| {
        let is_on = |&(cell, is_late): &(Cell, bool)| {
            let span = calendar.facts(cell).span;
            (span.start..span.end).contains(&(minute + i32::from(is_late) * MINUTES_A_DAY))
        };
        on_site().flat_map(|cell| [(cell, false), (cell, true)]).filter(is_on).collect()
    };
    starts.into_iter().map(at).collect()
}

/// Times are cut wherever a shift starts or ends. A piece that has all of another's shifts and more, such as a
/// handover, is covered when that one is, and is left out.
fn pieces(ward: &Ward, calendar: &Calendar, shared: &SharedDemand) -> Vec<Further> {
    let purpose = if shared.skill.is_some() { Purpose::Skill } else { Purpose::Heads };
    let new = |label, shifts| Further {
        skills: Vec::from_iter(shared.skill.clone()),
        ..Further::new(purpose, label, shifts)
    };
    let (start, end) = match &shared.during {
        During::Times(times) => times.bounds(),
        During::Codes(codes) => {
            return vec![new(
                shared.label(),
                codes.iter().filter_map(|code| Some((calendar.cell(code)?, false))).collect(),
            )];
        }
    };
    let on_site = single_shifts(calendar).filter(|cell| ward.shifts[cell.index() - 1].standby.is_none());
    let spans: Vec<_> = on_site.flat_map(|cell| [-1, 0, 1].map(|day| (cell, day, calendar.facts(cell).span))).collect();
    let edges = spans.iter().flat_map(|&(_, day, span)| [span.start, span.end].map(|edge| edge + day * MINUTES_A_DAY));
    let cuts =
        Vec::from_iter(edges.filter(|edge| (start..end).contains(edge)).chain([start, end]).collect::<BTreeSet<_>>());
    let at = |minute: i32| -> BTreeSet<_> {
        let covering =
            spans.iter().filter(|(_, day, span)| (span.start..span.end).contains(&(minute - day * MINUTES_A_DAY)));
        covering.map(|&(cell, day, _)| (cell, day)).collect()
    };
    let sets: Vec<_> = cuts[..cuts.len() - 1].iter().map(|&minute| at(minute)).collect();
    let is_implied =
        |set: &BTreeSet<_>| sets.iter().any(|other| !other.is_empty() && other != set && other.is_subset(set));
    let kept: Vec<_> = (0..sets.len()).filter(|&place| !is_implied(&sets[place])).collect();
    let piece = |&place: &usize| {
        let edges = if kept.len() == 1 { [start, end] } else { [cuts[place], cuts[place + 1]] };
        let [start, end] = edges.map(|edge| ClockTime::from_minutes(edge % MINUTES_A_DAY));
        // It is the quota of the last day on which any of its shifts starts.
        let lag = sets[place].iter().map(|&(_, day)| day).max().unwrap_or(0);
        let label = SharedDemand { during: During::Times(Times { start, end }), ..shared.clone() }.label();
        let shifts = sets[place].iter().map(|&(cell, day)| (cell, day < lag)).collect();
        Further { times: Some(Times { start, end }), lag, ..new(label, shifts) }
    };
    kept.iter().map(piece).collect()
}

/// Less agency staff, and on the first day less the night before it. Where that is not known, nothing is asked.
fn left_to_the_team(
    ward: &Ward,
    calendar: &Calendar,
    members: &[Member],
    piece: &Further,
    mut needs: Vec<Need>,
) -> Vec<Need> {
    for hired in ward
        .agency
        .iter()
        .filter(|hired| piece.counts_skills(|skill| hired.skills.iter().any(|own| same_word(own, skill))))
    {
        for &(_, is_late) in piece.shifts.iter().filter(|(cell, _)| calendar.cell(&hired.shift) == Some(*cell)) {
            ward.day_of(hired.date.plus(is_late.into())).into_iter().for_each(|day| needs[day] = needs[day].less(1));
        }
    }
    if piece.shifts.iter().any(|&(_, is_late)| is_late) {
        let last = |(person, member): ((usize, &Person), &Member)| {
            Some(piece.counts(calendar, person, *member.history.last()?, true))
        };
        let before = ward.people.iter().enumerate().zip(members).filter_map(last).reduce(u16::saturating_add);
        needs[0] = before.map_or(Need::between(0, needs[0].max), |people| needs[0].less(people));
    }
    needs
}

/// "Not without one of them" is written with counts alone: the learner on a shift, and each mentor who is not on it,
/// may add up to no more than the mentors.
fn pairings<'a>(
    ward: &'a Ward,
    calendar: &'a Calendar,
    members: &'a [Member],
) -> impl Iterator<Item = (Further, Vec<Need>)> + 'a {
    ward.pairings.iter().flat_map(move |pairing| {
        let people: Vec<_> = pairing.people.iter().filter_map(|&id| ward.person_index(id)).collect();
        let sides = match pairing.kind {
            PairingKind::Apart | PairingKind::NotAtOnce => vec![(people, Vec::new())],
            PairingKind::Mentored => vec![(vec![people[0]], people[1..].to_vec())],
            PairingKind::Together => {
                let with_others = |&one: &usize| {
                    people.iter().filter(move |&&other| other != one).map(move |&other| (vec![one], vec![other]))
                };
                people.iter().flat_map(with_others).collect()
            }
        };
        let label = pairing.label(ward);
        sides.into_iter().flat_map(move |(on, off)| {
            let need = |day| match pairing.kind {
                PairingKind::Together if members[off[0]].is_away(calendar, day) => Need::ANY,
                _ => Need::between(0, off.len().max(1) as u16),
            };
            let (needs, label) = ((0..calendar.days).map(need).collect::<Vec<_>>(), label.clone());
            let groups = match pairing.kind {
                PairingKind::NotAtOnce => moments(ward, calendar),
                _ => single_shifts(calendar).map(|cell| vec![(cell, false)]).collect(),
            };
            groups.into_iter().map(move |shifts| {
                let plain = Further::new(Purpose::Pairing(pairing.weight), label.clone(), shifts);
                let (quota, mut needs) = (Further { on: on.clone(), off: off.clone(), ..plain }, needs.clone());
                let last_night = |&person: &usize| {
                    Some(quota.counts(calendar, (person, &ward.people[person]), *members[person].history.last()?, true))
                };
                needs[0] = needs[0].less(on.iter().filter_map(last_night).sum());
                (quota, needs)
            })
        })
    })
}

/// Where one person stands for one skill only, each set of a shift's skills needs as many people as its minimums
/// add up to. By Hall's theorem that is also enough. `needs` are the mix's own, by entry and day.
pub(super) fn skill_sets(ward: &Ward, cell: Cell, needs: &[Vec<Need>]) -> Vec<(Further, Vec<Need>)> {
    let shift = &ward.shifts[cell.index() - 1];
    let quota = |set: u32| {
        let entries = || (0..needs.len()).filter(move |entry| set >> entry & 1 == 1);
        let skills: Vec<_> = entries().map(|entry| shift.mix[entry].skill.clone()).collect();
        let least = |day: usize| entries().map(|entry| needs[entry][day].min).fold(0, u16::saturating_add);
        let label = format!("{}: {}", shift.code, skills.join(" or "));
        let by_day = (0..needs[0].len()).map(|day| Need::between(least(day), u16::MAX)).collect();
        (Further { skills, ..Further::new(Purpose::Skill, label, vec![(cell, false)]) }, by_day)
    };
    (1..1 << needs.len()).filter(|set: &u32| ward.skills_count_once && set.count_ones() > 1).map(quota).collect()
}
