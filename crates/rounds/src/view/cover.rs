//! The rows under the grid.

use selfroster_core::{
    Problem,
    cover::{Cover, Further, Purpose},
    model::{Need, Shift, Times},
    points::Points,
    problem::{Cell, Slot},
};

#[apply(reported!)]
pub struct CoverRow {
    pub kind: CoverKind,
    /// The shift's, or that of one which counts towards the row.
    pub code: String,
    /// Empty for a shift.
    pub label: String,
    /// For a head count by time of day.
    pub times: Option<Times>,
    /// By date. None where it is up to another period's shifts.
    pub slots: Vec<Option<SlotView>>,
}

#[apply(reported!)]
#[derive(Copy, Eq)]
pub enum CoverKind {
    Shift,
    /// A shift with no demand of its own. Its need is what the other shifts leave.
    Counted,
    Shared,
    /// All the head counts by time of day together, for a chart.
    Hours,
}

#[apply(reported!)]
pub struct SlotView {
    /// Agency staff count, here and in a shift's own need.
    pub have: u16,
    pub need: Need,
    pub shortage: u16,
    pub excess: u16,
    /// Skills of the shift's mix that too few people have.
    pub lacking: Vec<String>,
    /// And those that too many have.
    pub crowding: Vec<String>,
    /// Only a shift has them.
    pub points: Option<f64>,
}

pub fn rows(problem: &Problem, cover: &Cover, points: &Points) -> Vec<CoverRow> {
    let single = problem.calendar.work_cells().filter(|&cell| problem.calendar.parts(cell).is_empty());
    let mut rows: Vec<_> =
        single.filter_map(|cell| Some(of_shift(problem, cover, points, problem.shift(cell)?, cell))).collect();
    let shared = problem.quotas.further().filter(|(_, quota)| !matches!(quota.purpose, Purpose::Pairing(_)));
    rows.extend(shared.map(|(first, quota)| of_shared(problem, cover, first, quota)));
    let timed = || rows.iter().filter(|row| row.times.is_some());
    let short = |day: usize| {
        timed().filter_map(|row| row.slots[day].as_ref()).map(|slot| slot.shortage).fold(0, u16::saturating_add)
    };
    let hours = timed().next().map(|first| CoverRow {
        kind: CoverKind::Hours,
        code: first.code.clone(),
        label: "Through the day".into(),
        times: None,
        slots: (0..problem.days()).map(|day| Some(SlotView::new(0, Need::exactly(short(day))))).collect(),
    });
    rows.extend(hours);
    rows
}

fn of_shift(problem: &Problem, cover: &Cover, points: &Points, shift: &Shift, cell: Cell) -> CoverRow {
    let (ward, quotas) = (&problem.ward, &problem.quotas);
    let is_counted = problem.need(Slot { day: 0, cell }) == Need::ANY && shift.demand.needs().all(|need| need.max == 0);
    let slot = |(slot, need): (Slot, Need)| {
        let hired = ward.agency_on(shift).filter(|cover| cover.date == problem.date(slot.day)).count();
        let have = cover.have(slot).saturating_add(hired as u16);
        let view = if is_counted {
            SlotView { have, ..SlotView::new(cover.have(slot), cover.need(slot)) }
        } else {
            SlotView::new(have, need)
        };
        let crowded =
            quotas.of_mix(slot).zip(&shift.mix).filter(|&(quota, _)| cover.counts()[quota] > quotas.needs()[quota].max);
        Some(SlotView {
            lacking: cover.lacking_skills(slot).map(str::to_owned).collect(),
            crowding: crowded.map(|(_, mix)| mix.skill.clone()).collect(),
            points: Some(points.of(slot)),
            ..view
        })
    };
    let needs = shift.demand.by_day(ward.start, problem.days(), &ward.holidays_for(shift.times));
    CoverRow {
        kind: if is_counted { CoverKind::Counted } else { CoverKind::Shift },
        code: shift.code.clone(),
        label: String::new(),
        times: None,
        slots: (0..).map(|day| Slot { day, cell }).zip(needs).map(slot).collect(),
    }
}

fn of_shared(problem: &Problem, cover: &Cover, first: usize, quota: &Further) -> CoverRow {
    let on = |date: i32| {
        let day = usize::try_from(date + quota.lag).ok().filter(|&day| day < problem.days())?;
        let at = first + day * problem.quotas.per_day();
        Some(SlotView::new(cover.counts()[at], problem.quotas.needs()[at]))
    };
    let same_day = quota.shifts.iter().find(|&&(_, is_late)| quota.lag == i32::from(is_late));
    CoverRow {
        kind: CoverKind::Shared,
        code: same_day.map_or("", |&(cell, _)| problem.code(cell)).to_owned(),
        label: quota.label.clone(),
        times: quota.times.filter(|_| quota.purpose == Purpose::Heads),
        slots: (0..problem.days() as i32).map(on).collect(),
    }
}

impl SlotView {
    fn new(have: u16, need: Need) -> Self {
        let (shortage, excess) = (need.shortage(have), need.excess(have));
        Self { have, need, shortage, excess, lacking: Vec::new(), crowding: Vec::new(), points: None }
    }
}
