//! List scheduling: the least flexible combination goes to the least busy, least flexible person, again and again
//! (Versteegh 2009, sections 4.3 and 4.4; van der Veen and others 2012, section 3.3.2).

use selfroster_search::Chance;

use super::{
    WeekendMethod, WeekendOptions,
    combine::{Order, soft_cost},
    scored::ScoredRoster,
};

/// The power that regrets are raised to. With the weights below, it left the fewest shifts in her table D.1.
const BIAS: usize = 4;
/// Regret sampling's weights for the rules "least busy", "least flexible" and "least needed elsewhere".
const PERSON_RULE_WEIGHTS: [usize; 3] = [5, 3, 2];
/// Ratios and loads are compared as integers, in this many parts.
const PARTS: i64 = 1_000_000;

pub struct List {
    orders: Vec<Order>,
    /// By order.
    weekends: Vec<usize>,
    /// By person and order: whether they can work it.
    allowed: Vec<Vec<bool>>,
    /// By order: how many people can.
    available: Vec<usize>,
    /// By person.
    worked: Vec<usize>,
    options: WeekendOptions,
}

impl List {
    pub fn new(scored: &mut ScoredRoster, orders: Vec<Order>, options: WeekendOptions) -> Self {
        let (problem, layout) = (scored.trial.problem, &scored.scorer.layout);
        let worked =
            |row: &Vec<_>| layout.weekends.iter().filter(|weekend| weekend.stint(problem, row).shifts > 0).count();
        let mut list = Self {
            weekends: orders.iter().map(|order| scored.weekend_of(order.shifts[0].day)).collect(),
            allowed: vec![vec![true; orders.len()]; problem.people()],
            available: vec![problem.people(); orders.len()],
            worked: scored.trial.rows().iter().map(worked).collect(),
            orders,
            options,
        };
        (0..problem.people()).for_each(|person| list.update(scored, person));
        list
    }

    /// Assigns one combination, and says which and to whom. None when nobody can take any that is left.
    pub fn assign_next(&mut self, scored: &mut ScoredRoster, chance: &mut Chance) -> Option<(usize, usize)> {
        let order = self.select_order(chance)?;
        let person = self.select_person(scored, order, chance)?;
        scored.take(person, &self.orders[order].shifts);
        scored.settle(|_| true);
        scored.trial.work += ((self.orders.len() + self.worked.len()) / 2) as u64;
        self.orders[order].people -= 1;
        self.worked[person] += 1;
        self.update(scored, person);
        Some((order, person))
    }

    fn update(&mut self, scored: &mut ScoredRoster, person: usize) {
        for (index, Order { shifts, people }) in self.orders.iter().enumerate() {
            if self.allowed[person][index]
                && !(*people > 0
                    && scored.could_take(person, shifts)
                    && scored.trial.soft_cost_with(person, shifts).is_some())
            {
                self.allowed[person][index] = false;
                self.available[index] -= 1;
            }
        }
    }

    /// People still needed for each one available.
    fn pressure(&self, order: usize) -> i64 {
        self.orders[order].people as i64 * PARTS / self.available[order].max(1) as i64
    }

    /// Versteegh compares ratios to one decimal, which leaves more to the later rules and to chance.
    fn rounded(&self, ratio: i64) -> i64 {
        if self.is_van_der_veen() { ratio } else { (ratio * 10 + PARTS / 2) / PARTS }
    }

    fn is_van_der_veen(&self) -> bool {
        self.options.method == WeekendMethod::VanDerVeen
    }

    fn select_order(&self, chance: &mut Chance) -> Option<usize> {
        let is_left = |&order: &usize| self.orders[order].people > 0 && self.available[order] > 0;
        let mut orders: Vec<usize> = (0..self.orders.len()).filter(is_left).collect();
        if self.options.regret {
            return draw_by_regret(&orders, |order| -self.pressure(order), PARTS / 100, chance);
        }
        keep_least(&mut orders, |order| (-self.rounded(self.pressure(order)), self.orders[order].people));
        if self.options.first_in_time || self.is_van_der_veen() {
            keep_least(&mut orders, |order| self.weekends[order]);
        }
        chance.pick(&orders)
    }

    fn select_person(&self, scored: &mut ScoredRoster, order: usize, chance: &mut Chance) -> Option<usize> {
        let mut people: Vec<usize> = (0..self.worked.len()).filter(|&person| self.allowed[person][order]).collect();
        let loads = &scored.scorer.loads;
        // Someone who bears no share is always the busiest.
        let busy = |person: usize| match loads[person] {
            0.0 => (self.worked[person] as i64 + 100) * PARTS,
            load => (self.worked[person] as f64 / load * PARTS as f64) as i64,
        };
        let own = |person: usize| (0..self.orders.len()).filter(move |&other| self.allowed[person][other]);
        let most_counted = if self.is_van_der_veen() { 1 } else { usize::MAX };
        let choice =
            |person| own(person).map(|other| self.orders[other].people.min(most_counted)).sum::<usize>() as i64;
        let needed_elsewhere = |person| {
            let rivals = own(person).filter(|&other| other != order && self.weekends[other] == self.weekends[order]);
            rivals.map(|other| self.pressure(other)).max().unwrap_or(0)
        };
        if self.options.regret {
            // Drawing a rule by its weight first is the same as adding up the rules' weighted odds.
            return match chance.below(PERSON_RULE_WEIGHTS.iter().sum()) {
                draw if draw < PERSON_RULE_WEIGHTS[0] => draw_by_regret(&people, busy, PARTS, chance),
                draw if draw < PERSON_RULE_WEIGHTS[0] + PERSON_RULE_WEIGHTS[1] => {
                    draw_by_regret(&people, choice, 1, chance)
                }
                _ => draw_by_regret(&people, needed_elsewhere, PARTS / 100, chance),
            };
        }
        keep_least(&mut people, busy);
        keep_least(&mut people, |person| soft_cost(scored, person, &self.orders[order].shifts));
        keep_least(&mut people, choice);
        if !self.is_van_der_veen() {
            keep_least(&mut people, |person| self.rounded(needed_elsewhere(person)));
        }
        chance.pick(&people)
    }
}

fn keep_least<K: Ord + Copy>(items: &mut Vec<usize>, key: impl FnMut(usize) -> K) {
    if items.len() > 1 {
        let keys: Vec<K> = items.iter().copied().map(key).collect();
        let (least, mut keys) = (keys.iter().min(), keys.iter());
        items.retain(|_| keys.next() == least);
    }
}

/// Versteegh's equation 4.1. A low value has priority; `floor` is the regret that the worst item gets.
fn draw_by_regret(items: &[usize], value: impl Fn(usize) -> i64, floor: i64, chance: &mut Chance) -> Option<usize> {
    const DRAWS: usize = 1 << 30;
    let values: Vec<i64> = items.iter().copied().map(value).collect();
    let worst = *values.iter().max()?;
    let odds = || values.iter().map(|value| [(worst - value + floor) as f64; BIAS].iter().product::<f64>());
    let mut left = odds().sum::<f64>() * chance.below(DRAWS) as f64 / DRAWS as f64;
    let drawn = odds().position(|odds| {
        left -= odds;
        left < 0.0
    });
    items.get(drawn.unwrap_or(0)).copied()
}
