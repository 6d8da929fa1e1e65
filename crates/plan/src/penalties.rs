//! What it costs to miss each of the problem's quotas.

use selfroster_core::{Problem, problem::Slot};

/// A slot is crowded from one part in this many above its maximum.
const CROWDED_PART: i32 = 4;
/// A tempered open shift weighs at most this many times the largest other weight.
const TEMPERED_RATIO: u32 = 20;
/// The least that the largest other weight is taken to be, so that default weights are left as they are.
const LEAST_OTHER_WEIGHT: u32 = 5;

/// A quota with what it costs to miss it, which is convex in the head count.
#[derive(Clone, Copy, Default)]
pub struct Penalty {
    pub min: i32,
    pub max: i32,
    /// Above this, `crowding` is due as well as `excess`.
    pub crowded: i32,
    pub shortage: u32,
    pub excess: u32,
    pub crowding: u32,
}

impl Penalty {
    pub fn cost_below(&self, have: i32) -> i64 {
        i64::from(self.shortage) * i64::from((self.min - have).max(0))
    }

    pub fn cost_above(&self, have: i32) -> i64 {
        i64::from(self.excess) * i64::from((have - self.max).max(0))
            + i64::from(self.crowding) * i64::from((have - self.crowded).max(0))
    }

    pub fn cost(&self, have: i32) -> i64 {
        self.cost_below(have) + self.cost_above(have)
    }
}

/// By quota. Those of days off and absences cost nothing.
pub fn exact(problem: &Problem) -> Vec<Penalty> {
    let (weights, quotas) = (&problem.ward.plan, &problem.quotas);
    let mut all = vec![Penalty::default(); quotas.needs().len()];
    for slot in problem.slots() {
        let need = problem.need(slot);
        let (min, max) = (i32::from(need.min), i32::from(need.max));
        let (calendar, day) = (&problem.calendar, slot.day as i32);
        let is_unsocial =
            calendar.facts(slot.cell).is_night || calendar.is_weekend_work(day, slot.cell) || calendar.is_holiday(day);
        let excess = weights.excess + if is_unsocial { weights.unsocial } else { 0 };
        let (shortage, crowding) = (weights.shortage, weights.crowding);
        let crowded = max + (max + CROWDED_PART - 1) / CROWDED_PART;
        all[quotas.of_slot(slot)] = Penalty { min, max, crowded, shortage, excess, crowding };
        for quota in quotas.of_mix(slot) {
            let min = quotas.needs()[quota].min.into();
            all[quota] =
                Penalty { min, max: min, crowded: min, shortage: weights.skill_shortage, ..Penalty::default() };
        }
    }
    for own in &weights.slots {
        let cell = problem.calendar.cell(&own.shift).filter(|&cell| problem.calendar.is_work(cell));
        if let Some((day, cell)) = problem.ward.day_of(own.date).zip(cell) {
            let penalty = &mut all[quotas.of_slot(Slot { day, cell })];
            (penalty.shortage, penalty.excess) = (own.shortage, own.excess);
        }
    }
    all
}

/// The penalties that prices are set by, and their middle weight for an open shift.
///
/// Where that weight dwarfs all others it is brought down to [`TEMPERED_RATIO`] times the largest. It still wins, and
/// the swings of the prices no longer drown the small costs.
pub fn tempered(problem: &Problem, exact: &[Penalty]) -> (Vec<Penalty>, u32) {
    let settings = &problem.ward.plan;
    let wishes = problem.members.iter().flat_map(|member| &member.wishes).map(|wish| wish.weight);
    let rules = problem.ward.rules.iter().filter_map(|rule| rule.weight);
    let aims = [
        settings.changed_day,
        settings.fair_hours,
        settings.fair_nights,
        settings.fair_weekends,
        settings.fair_holidays,
    ];
    let others = wishes.chain(rules).chain(aims).chain(exact.iter().map(|quota| quota.excess));
    let ceiling = TEMPERED_RATIO * others.fold(LEAST_OTHER_WEIGHT, u32::max);
    let mut weights: Vec<_> = exact.iter().filter(|quota| quota.min > 0).map(|quota| quota.shortage).collect();
    weights.sort_unstable();
    let middle = weights.get(weights.len() / 2).copied().unwrap_or(100);
    let temper = |quota: &Penalty| {
        let scaled = u64::from(quota.shortage) * u64::from(ceiling) / u64::from(middle.max(ceiling));
        Penalty { shortage: quota.shortage.min(ceiling).max(scaled as u32), ..*quota }
    };
    (exact.iter().map(temper).collect(), middle.min(ceiling))
}
