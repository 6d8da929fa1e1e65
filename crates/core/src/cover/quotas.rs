//! The one table of what a cell counts towards.

use std::ops::Range;

use super::further::{self, Further, Purpose};
use crate::{
    Error, Result,
    model::{Need, Shift, SkillMix, Ward, limits},
    problem::{Calendar, Cell, Member, Slot},
    words::same_word,
};

/// A quota is a head count with limits. Each day has one for each cell, then one for each entry of a shift's skill
/// mix, and then the [`Further`] ones. Days off and absences have a quota that needs nobody.
pub struct Quotas {
    /// Day by day. Where a night counts towards the next day's, there is one day more, which asks for nothing.
    needs: Vec<Need>,
    per_day: usize,
    cells: usize,
    /// By cell, and one more: where its mix starts within a day.
    mix_starts: Vec<usize>,
    further: Vec<Further>,
    /// By cell: the head counts besides its own that anyone on it raises, as in [`Member::further`].
    shared: Vec<Vec<u32>>,
    has_further: bool,
    /// 1 where there is that one day more.
    spill: usize,
}

impl Quotas {
    /// Also fills in [`Member::further`]. With `is_flat`, a code for two duties counts towards neither.
    pub(crate) fn new(ward: &Ward, calendar: &Calendar, members: &mut [Member], is_flat: bool) -> Result<Self> {
        let mut mix_starts = vec![calendar.cells(); 2];
        for shift in &ward.shifts {
            mix_starts.push(mix_starts[mix_starts.len() - 1] + shift.mix.len());
        }
        let mut further = further::all(ward, calendar, members);
        let is_combined = |cell| !is_flat && !calendar.parts(cell).is_empty();
        let mut columns = Vec::new();
        for cell in calendar.work_cells() {
            let shift = &ward.shifts[cell.index() - 1];
            let is_shared = further
                .iter()
                .any(|(quota, _)| quota.purpose == Purpose::Heads && quota.shifts.iter().any(|own| own.0 == cell));
            // A shift without a demand of its own is bound only by those that it shares.
            let is_free = is_combined(cell) || (is_shared && shift.demand.needs().all(|need| need.max == 0));
            columns.push((cell.index(), if is_free { vec![Need::ANY; calendar.days] } else { ward.own_needs(shift) }));
            let mixes: Vec<_> = shift.mix.iter().map(|mix| skill_needs(ward, shift, mix, is_free)).collect();
            further.extend(further::skill_sets(ward, cell, &mixes));
            columns.extend((mix_starts[cell.index()]..).zip(mixes));
        }
        if further.len() > limits::QUOTAS_A_DAY {
            let problem =
                format!("its shared demands and pairings make more than {} counts a day", limits::QUOTAS_A_DAY);
            return Err(Error::new("the team", problem, "Use fewer of them, or fewer shifts."));
        }
        let (further, by_day): (Vec<Further>, Vec<_>) = further.into_iter().unzip();
        let per_day = mix_starts[calendar.cells()] + further.len();
        let spill = usize::from(further.iter().flat_map(|quota| &quota.shifts).any(|&(_, is_late)| is_late));
        let mut needs = vec![Need::default(); calendar.days * per_day];
        needs.resize((calendar.days + spill) * per_day, Need::ANY);
        for (column, own) in columns.into_iter().chain((mix_starts[calendar.cells()]..).zip(by_day)) {
            own.into_iter().enumerate().for_each(|(day, need)| needs[day * per_day + column] = need);
        }
        let has_further = !further.is_empty() || calendar.work_cells().any(is_combined);
        let mut quotas = Self {
            needs,
            per_day,
            cells: calendar.cells(),
            mix_starts,
            further,
            shared: Vec::new(),
            has_further,
            spill,
        };
        if has_further {
            quotas.connect(ward, calendar, members);
        }
        Ok(quotas)
    }

    fn connect(&mut self, ward: &Ward, calendar: &Calendar, members: &mut [Member]) {
        let (first, per_day) = (self.mix_starts[self.cells], self.per_day);
        let raised = |counts: &dyn Fn(&Further, bool) -> bool| -> Vec<u32> {
            let places = self
                .further
                .iter()
                .zip(first..)
                .flat_map(|(quota, at)| [(quota, false, at), (quota, true, at + per_day)]);
            places.filter(|&(quota, is_late, _)| counts(quota, is_late)).map(|(.., at)| at as u32).collect()
        };
        for (person, member) in ward.people.iter().enumerate().zip(members) {
            let of_cell = |cell| {
                let parts = calendar.parts(cell).iter().flat_map(|&cell| {
                    let slot = Slot { day: 0, cell };
                    [self.of_slot(slot)].into_iter().chain(self.skills_met_by(&member.mix, slot))
                });
                parts
                    .map(|quota| quota as u32)
                    .chain(raised(&|quota, is_late| quota.counts(calendar, person, cell, is_late) > 0))
                    .collect()
            };
            member.further = calendar.all_cells().map(of_cell).collect();
        }
        let heads =
            |cell| raised(&|quota, is_late| quota.purpose == Purpose::Heads && quota.shifts.contains(&(cell, is_late)));
        self.shared = calendar.all_cells().map(heads).collect();
    }

    /// Whether a cell may count towards more than its slot and that slot's skill mix.
    #[inline]
    pub fn has_further(&self) -> bool {
        self.has_further
    }

    /// Each with its quota on the first day.
    pub fn further(&self) -> impl Iterator<Item = (usize, &Further)> {
        (self.mix_starts[self.cells]..).zip(&self.further)
    }

    /// The head counts that a single shift shares with others, within the period.
    pub fn shared_by(&self, slot: Slot) -> impl Iterator<Item = usize> {
        let quotas = self
            .shared
            .get(slot.cell.index())
            .into_iter()
            .flatten()
            .map(move |&offset| slot.day * self.per_day + offset as usize);
        quotas.filter(|&quota| quota < self.needs.len() - self.spill * self.per_day)
    }

    /// None for a shift's own head count and its skill mix.
    pub fn as_further(&self, quota: usize) -> Option<&Further> {
        self.further.get((quota % self.per_day).checked_sub(self.mix_starts[self.cells])?)
    }

    pub fn purpose(&self, quota: usize) -> Purpose {
        match quota % self.per_day {
            place if place < self.cells => Purpose::Heads,
            place => place
                .checked_sub(self.mix_starts[self.cells])
                .map_or(Purpose::Skill, |place| self.further[place].purpose),
        }
    }

    /// By quota.
    #[inline]
    pub fn needs(&self) -> &[Need] {
        &self.needs
    }

    #[inline]
    pub fn per_day(&self) -> usize {
        self.per_day
    }

    /// The quota that counts everyone in the slot.
    #[inline]
    pub fn of_slot(&self, slot: Slot) -> usize {
        slot.day * self.per_day + slot.cell.index()
    }

    /// A quota for each entry of the slot's skill mix.
    #[inline]
    pub fn of_mix(&self, slot: Slot) -> Range<usize> {
        let (first, cell) = (slot.day * self.per_day, slot.cell.index());
        first + self.mix_starts[cell]..first + self.mix_starts[cell + 1]
    }

    /// Those that entries on these days count towards.
    pub fn on(&self, days: &Range<usize>) -> Range<usize> {
        days.start * self.per_day..(days.end + self.spill) * self.per_day
    }

    #[inline]
    pub fn has_skill_mix(&self) -> bool {
        self.mix_starts[self.cells] > self.cells
    }

    /// The quotas that someone in the slot counts towards, the slot's own first.
    #[inline]
    pub fn met_by<'a>(&self, member: &'a Member, slot: Slot) -> impl Iterator<Item = usize> + use<'a> {
        std::iter::once(self.of_slot(slot))
            .chain(self.skills_met_by(&member.mix, slot))
            .chain(self.further_met_by(member, slot))
    }

    #[inline]
    pub fn further_met_by<'a>(&self, member: &'a Member, slot: Slot) -> impl Iterator<Item = usize> + use<'a> {
        let first = slot.day * self.per_day;
        member
            .further
            .get(slot.cell.index())
            .map_or(&[][..], Vec::as_slice)
            .iter()
            .map(move |&offset| first + offset as usize)
    }

    /// Those of the slot's skill mix. `mix` is [`Member::mix`].
    #[inline]
    pub fn skills_met_by(&self, mix: &[u8], slot: Slot) -> impl Iterator<Item = usize> + use<> {
        let (bits, first) = (mix[slot.cell.index()], slot.day * self.per_day + self.mix_starts[slot.cell.index()]);
        let skills = (0..u8::BITS - bits.leading_zeros()).filter(move |bit| bits >> bit & 1 == 1);
        skills.map(move |bit| first + bit as usize)
    }

    /// Adds `step` to every head count that these days of a row count towards. Both start on the same day.
    pub fn count(&self, have: &mut [i32], member: &Member, cells: &[Cell], step: i32) {
        for (day, &cell) in cells.iter().enumerate() {
            self.met_by(member, Slot { day, cell }).for_each(|quota| have[quota] += step);
        }
    }
}

/// By day. A plain minimum is never more than the shift's own, unless the shift `is_free` of one.
fn skill_needs(ward: &Ward, shift: &Shift, mix: &SkillMix, is_free: bool) -> Vec<Need> {
    let mut needs = mix.demand.as_ref().unwrap_or(&shift.demand).by_day(
        ward.start,
        ward.days.into(),
        &ward.holidays_for(shift.times),
    );
    for need in needs.iter_mut().filter(|_| mix.demand.is_none()) {
        *need = Need::between(
            if is_free { mix.least.min(limits::PEOPLE as u16) } else { need.min.min(mix.least) },
            mix.most.unwrap_or(u16::MAX),
        );
    }
    let skilled = ward.agency_on(shift).filter(|cover| cover.skills.iter().any(|skill| same_word(skill, &mix.skill)));
    skilled.filter_map(|cover| ward.day_of(cover.date)).for_each(|day| needs[day] = needs[day].less(1));
    needs
}
