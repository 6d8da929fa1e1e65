//! The method of Uijland (2012), chapter 4. In each round the lowest-ranked people are selected, and the best set
//! of their swaps is made, one a person at most. When they have none, the next person joins the selection.

pub(crate) mod options;
pub(crate) mod selection;

use selfroster_core::model::{Care, Strategy};

use self::options::{Kinds, Options};
use crate::{explain::Journal, limits::Limits, pace::Pace, state::SwapState};

/// Work for all the rounds of one run. It keeps the slowest settings to about a second on a ward of 73.
const WORK_LIMIT: u64 = 600_000_000;
/// A round may use one part in this many of the work that is left, so that later rounds always have some.
const ROUNDS_PART: u64 = 3;
/// About what listing a round's swaps takes, for each person and day.
const TICKS_A_CELL: u64 = 50;

/// Putting comfort first uses up changed days. It may leave this many more shortages than the plain order does.
const SHORTAGES_FOR_COMFORT: u32 = 1;

/// Returns the finished roster, and how many rounds ran into the work limit.
pub(crate) async fn run<'a>(limits: &'a Limits<'a>, journal: &mut Journal<'a>, pace: &Pace) -> (SwapState<'a>, u32) {
    if !limits.minds_comfort() {
        return in_passes(limits, journal, pace, &[None]).await;
    }
    let mut plain_journal = journal.clone();
    // Swaps that add no discomfort go first, and then those that add one at most.
    let mild = in_passes(limits, journal, pace, &[Some(0), Some(Care::Avoid.weight().into()), None]).await;
    if mild.0.cover.shortages() <= SHORTAGES_FOR_COMFORT {
        return mild;
    }
    let plain = in_passes(limits, &mut plain_journal, pace, &[None]).await;
    if mild.0.cover.shortages() <= plain.0.cover.shortages() + SHORTAGES_FOR_COMFORT {
        return mild;
    }
    *journal = plain_journal;
    plain
}

/// Each pass has the most weight of discomforts that a swap may add.
async fn in_passes<'a>(
    limits: &'a Limits<'a>,
    journal: &mut Journal<'a>,
    pace: &Pace,
    passes: &[Option<i64>],
) -> (SwapState<'a>, u32) {
    let state = SwapState::new(limits);
    let mut run = Run {
        options: Options::new(&state, None),
        order: journal.order(),
        first_gaps: state.cover.shortages(),
        gaps: state.cover.shortages(),
        state,
        journal,
        pace,
        kinds: Kinds::Primary,
        selected: 0,
        work_left: WORK_LIMIT,
        unproved: 0,
    };

    // Places that need a skill are first kept for those who have it.
    for reserves in [true, false].into_iter().filter(|&reserves| !reserves || limits.start_cover.has_skill_mix()) {
        for &most_discomfort in passes {
            run.begin(most_discomfort);
            run.options.reserve_skilled_places = reserves;
            run.follow(limits.settings.strategy).await;
        }
    }
    if limits.may_add_or_drop() {
        for &most_discomfort in passes {
            run.begin(most_discomfort);
            while run.round(Kinds::Add).await {
                run.follow(limits.settings.strategy).await;
            }
        }
        for &most_discomfort in passes {
            run.begin(most_discomfort);
            while run.round(Kinds::Drop).await {}
        }
    }
    (run.state, run.unproved)
}

struct Run<'a, 'j> {
    state: SwapState<'a>,
    journal: &'j mut Journal<'a>,
    pace: &'j Pace,
    options: Options,
    order: Vec<usize>,
    kinds: Kinds,
    /// How many of the lowest-ranked people are selected. It starts again when the kind of swap changes.
    selected: usize,
    first_gaps: u32,
    gaps: u32,
    work_left: u64,
    unproved: u32,
}

impl Run<'_, '_> {
    fn begin(&mut self, most_discomfort: Option<i64>) {
        self.options = Options::new(&self.state, most_discomfort);
        // With other swaps to choose from, the lowest-ranked people are asked first again.
        if self.state.limits.minds_comfort() {
            self.selected = 0;
        }
    }

    async fn follow(&mut self, strategy: Strategy) {
        use Kinds::{Both, Primary, Secondary};
        match strategy {
            Strategy::PrimaryOnly => self.exhaust(&[Primary]).await,
            Strategy::SecondaryOnly => self.exhaust(&[Secondary]).await,
            Strategy::PrimaryThenSecondary => self.exhaust(&[Primary, Secondary]).await,
            Strategy::Alternate => while self.round(Primary).await || self.secondary_until_primary().await {},
            Strategy::SecondaryToEnd if self.primary_until(95).await => self.exhaust(&[Secondary]).await,
            Strategy::SecondaryInBetween if self.primary_until(80).await => {
                self.secondary_until_primary().await;
                self.exhaust(&[Primary]).await;
            }
            // As in section 5.1.1, these two stop when the primary swaps run out before the percentage is reached.
            Strategy::SecondaryToEnd | Strategy::SecondaryInBetween => {}
            Strategy::Together => self.exhaust(&[Both]).await,
            Strategy::SecondaryThenPrimary => self.exhaust(&[Secondary, Primary]).await,
            Strategy::PrimaryThenTogether => self.exhaust(&[Primary, Both]).await,
        }
    }

    async fn exhaust(&mut self, phases: &[Kinds]) {
        for &kinds in phases {
            while self.round(kinds).await {}
        }
    }

    /// Says whether this percentage of the gaps was filled.
    async fn primary_until(&mut self, percent: u32) -> bool {
        while u64::from(self.first_gaps - self.gaps) * 100 < u64::from(self.first_gaps) * u64::from(percent) {
            if !self.round(Kinds::Primary).await {
                return false;
            }
        }
        true
    }

    /// Secondary swaps until one of them gives someone a primary swap that they did not have. Says whether any was made.
    async fn secondary_until_primary(&mut self) -> bool {
        let mut made_any = false;
        loop {
            let before: Vec<_> =
                (0..self.order.len()).map(|person| self.options.of(&self.state, person, Kinds::Primary)).collect();
            if !self.round(Kinds::Secondary).await {
                return made_any;
            }
            made_any = true;
            let is_new = |(person, before): (usize, &Vec<_>)| {
                self.options.of(&self.state, person, Kinds::Primary).iter().any(|option| !before.contains(option))
            };
            if before.iter().enumerate().any(is_new) {
                return true;
            }
        }
    }

    /// One round. Says whether a swap was made; if not, none of these kinds is left for anyone.
    async fn round(&mut self, kinds: Kinds) -> bool {
        let ticks = TICKS_A_CELL * (self.order.len() * self.state.limits.problem.days()) as u64;
        if (self.gaps == 0 && kinds != Kinds::Drop) || !self.pace.go_on(ticks).await {
            return false;
        }
        let (settings, people) = (self.state.limits.settings, self.order.len());
        if kinds != self.kinds || self.selected == 0 {
            self.kinds = kinds;
            self.selected =
                if settings.initial_people == 0 { people } else { people.min(settings.initial_people.into()) };
        }
        loop {
            let Some(mut offers) = self.options.first_workable(&self.state, &self.order, &mut self.selected, kinds)
            else {
                return false;
            };
            if kinds == Kinds::Drop {
                offers.truncate(1);
            }
            let selection = selection::select(
                &self.state,
                self.journal,
                &self.order[..self.selected],
                &offers,
                self.work_left / ROUNDS_PART,
            );
            self.work_left = self.work_left.saturating_sub(selection.work);
            let is_wanted = self.pace.go_on(selection.work).await;
            self.unproved += u32::from(!selection.proved);
            if !selection.options.is_empty() {
                let moves: Vec<_> = selection.options.iter().flat_map(|option| option.moves()).copied().collect();
                self.journal.record(&moves, &self.state, &self.order);
                for option in selection.options {
                    self.state.apply(option.person(), &option.edits());
                    self.options.forget(option.person());
                }
                self.gaps = self.state.cover.shortages();
                self.pace.reached(self.gaps);
                self.order.sort_by_key(|&person| self.journal.rank(person));
                return true;
            }
            if self.selected == people || !is_wanted {
                return false;
            }
            self.selected += 1;
        }
    }
}
