//! What it costs to miss each of the problem's quotas.

use selfroster_core::{
    Problem,
    cover::Purpose,
    model::Need,
    problem::{Cell, Slot},
};

/// A slot is crowded from one part in this many above its maximum.
const CROWDED_PART: i32 = 4;
/// A breach of a hard pairing weighs this many open shifts, for each that one person can fill at once.
const HARD_PAIRING: u32 = 4;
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
    /// Below this, `wanting` is due, on top of any `shortage`. It is never below `min`.
    pub preferred: i32,
    pub wanting: u32,
    pub shortage: u32,
    pub excess: u32,
    pub crowding: u32,
}

impl Penalty {
    pub fn cost_below(&self, have: i32) -> i64 {
        i64::from(self.shortage) * i64::from((self.min - have).max(0))
    }

    pub fn cost_wanting(&self, have: i32) -> i64 {
        i64::from(self.wanting) * i64::from((self.preferred - have).max(0))
    }

    pub fn cost_above(&self, have: i32) -> i64 {
        i64::from(self.excess) * i64::from((have - self.max).max(0))
            + i64::from(self.crowding) * i64::from((have - self.crowded).max(0))
    }

    pub fn cost(&self, have: i32) -> i64 {
        self.cost_below(have) + self.cost_wanting(have) + self.cost_above(have)
    }
}

/// By quota. Those of days off and absences cost nothing.
pub fn exact(problem: &Problem) -> Vec<Penalty> {
    let (weights, quotas) = (&problem.ward.plan, &problem.quotas);
    let mut all = vec![Penalty::default(); quotas.needs().len()];
    let is_unsocial = |cell: Cell, day: usize| {
        let (calendar, day) = (&problem.calendar, day as i32);
        calendar.facts(cell).is_night || calendar.is_weekend_work(day, cell) || calendar.is_on_holiday(day, cell)
    };
    // A hard pairing outweighs all that one shift can fill.
    let most_filled = 1 + problem.slots().map(|slot| quotas.shared_by(slot).count()).max().unwrap_or(0) as u32;
    let hard =
        (HARD_PAIRING * most_filled).saturating_mul(weights.shortage.max(weights.skill_shortage).max(100)).min(1 << 30);
    let penalty = |quota: usize, is_unsocial: bool| {
        let need = quotas.needs()[quota];
        let [min, max, preferred] = [need.min, need.max, need.preferred.max(need.min)].map(i32::from);
        let (shortage, excess, crowding) = match quotas.purpose(quota) {
            Purpose::Heads => {
                (weights.shortage, weights.excess + if is_unsocial { weights.unsocial } else { 0 }, weights.crowding)
            }
            Purpose::Skill => (weights.skill_shortage, if need.max < u16::MAX { weights.skill_shortage } else { 0 }, 0),
            Purpose::Pairing(weight) => (0, weight.unwrap_or(hard), 0),
        };
        let (crowded, wanting) =
            (max + (max + CROWDED_PART - 1) / CROWDED_PART, if preferred > min { weights.preferred } else { 0 });
        Penalty { min, max, crowded, preferred, wanting, shortage, excess, crowding }
    };
    for slot in problem.slots() {
        let (own, parts) = (quotas.of_slot(slot), problem.calendar.parts(slot.cell));
        all[own] = match parts {
            [] if problem.need(slot) == Need::ANY => Penalty { max: u16::MAX.into(), ..Penalty::default() },
            [] => penalty(own, is_unsocial(slot.cell, slot.day)),
            _ if parts.iter().all(|&part| problem.calendar.is_worked(part)) => {
                Penalty { excess: weights.split_shift, ..Penalty::default() }
            }
            _ => Penalty::default(),
        };
        quotas.of_mix(slot).for_each(|quota| all[quota] = penalty(quota, false));
    }
    for ((first, further), day) in quotas.further().flat_map(|quota| (0..problem.days()).map(move |day| (quota, day))) {
        let quota = first + day * quotas.per_day();
        all[quota] = penalty(quota, further.shifts.iter().all(|&(cell, _)| is_unsocial(cell, day)));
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
    let heads = exact.iter().enumerate().filter(|(quota, _)| problem.quotas.purpose(*quota) == Purpose::Heads);
    let others = wishes.chain(rules).chain(aims).chain(heads.map(|(_, quota)| quota.excess.max(quota.wanting)));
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
