//! The method of Uijland (2012), chapter 4. In each round the lowest-ranked people are selected, and the best set
//! of their swaps is made, one a person at most. When they have none, the next person joins the selection.
//!
//! The paper knows one aim, the gaps. Here the same rounds lower each [`Tier`] in turn.

pub(crate) mod options;
pub(crate) mod selection;

use selfroster_core::{
    model::{Care, Strategy},
    problem::Edit,
};

use self::options::{Kinds, Options};
use crate::{
    explain::Journal,
    pace::Pace,
    state::SwapState,
    targets::{Misses, Tier},
};

/// Work for all the rounds of one run. It keeps the slowest settings to about a second on a ward of 73.
const WORK_LIMIT: u64 = 600_000_000;
/// A round may use one part in this many of the work that is left, so that later rounds always have some.
const ROUNDS_PART: u64 = 3;
/// About what listing a round's swaps takes, for each person and day.
const TICKS_A_CELL: u64 = 50;

/// Putting comfort first uses up changed days. It may leave this many more shortages than the plain order does.
const SHORTAGES_FOR_COMFORT: i32 = 1;

/// Returns the finished roster, and how many rounds ran into the work limit.
pub(crate) async fn run<'a>(start: &SwapState<'a>, journal: &mut Journal<'a>, pace: &Pace) -> (SwapState<'a>, u32) {
    if !start.limits.minds_comfort() {
        return in_passes(start, journal, pace, &[None]).await;
    }
    let mut plain_journal = journal.clone();
    let mild = in_passes(start, journal, pace, &mild_passes()).await;
    let is_as_good = |mut other: Misses| {
        other[Tier::Open] += SHORTAGES_FOR_COMFORT;
        other[Tier::Wanted] = i32::MAX;
        mild.0.misses() <= other
    };
    if is_as_good(Misses::default()) {
        return mild;
    }
    let plain = in_passes(start, &mut plain_journal, pace, &[None]).await;
    if is_as_good(plain.0.misses()) {
        return mild;
    }
    *journal = plain_journal;
    plain
}

/// Takes off the shifts that are still too many.
pub(crate) async fn drop_excess<'a>(state: SwapState<'a>, journal: &mut Journal<'a>, pace: &Pace) -> SwapState<'a> {
    let passes = if state.limits.minds_comfort() { &mild_passes()[..] } else { &[None] };
    let mut run = Run::new(state, journal, pace);
    for &most_discomfort in passes {
        run.begin(most_discomfort);
        while run.round(Kinds::Surplus).await {}
    }
    run.state
}

/// Gives these people their shifts of `other`, each as far as the pairings and skills allow beside the rest of `state`.
pub(crate) fn take_rows(
    state: &mut SwapState,
    other: &selfroster_core::problem::Roster,
    people: impl Iterator<Item = usize>,
) {
    for person in people {
        let fits = |edit: &Edit| {
            let effect = state.effect(&[(person, &[*edit])], &state.limits.start_cover);
            !effect.leaves_hole && !effect.overfills
        };
        let edits: Vec<_> = state.rows[person].edits_to(&other[person]).filter(fits).collect();
        let effect = state.effect(&[(person, &edits)], &state.limits.start_cover);
        if state.rows[person].admits(&edits) && state.after(effect).is_some() {
            state.apply(person, &edits);
        }
    }
}

/// Swaps that add no discomfort go first, and then those that add one at most.
fn mild_passes() -> [Option<i64>; 3] {
    [Some(0), Some(Care::Avoid.weight().into()), None]
}

/// Each pass has the most weight of discomforts that a swap may add.
async fn in_passes<'a>(
    start: &SwapState<'a>,
    journal: &mut Journal<'a>,
    pace: &Pace,
    passes: &[Option<i64>],
) -> (SwapState<'a>, u32) {
    let (limits, mut run) = (start.limits, Run::new(start.clone(), journal, pace));
    for tier in Tier::ALL {
        (run.tier, run.first_gaps) = (tier, run.state.misses()[tier]);
        for &most_discomfort in passes {
            run.begin(most_discomfort);
            run.follow(limits.settings.strategy).await;
        }
        for &most_discomfort in passes.iter().filter(|_| limits.all_may_add() || limits.fills_in()) {
            run.begin(most_discomfort);
            while run.round(Kinds::AddOrDrop).await {
                run.follow(limits.settings.strategy).await;
            }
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
    /// What the rounds are to lower, and how much of it was missed when they began.
    tier: Tier,
    first_gaps: i32,
    work_left: u64,
    unproved: u32,
}

impl<'a, 'j> Run<'a, 'j> {
    fn new(state: SwapState<'a>, journal: &'j mut Journal<'a>, pace: &'j Pace) -> Self {
        Self {
            options: Options::new(&state, Tier::Open, None),
            order: journal.order(),
            tier: Tier::Open,
            first_gaps: 0,
            state,
            journal,
            pace,
            kinds: Kinds::Primary,
            selected: 0,
            work_left: WORK_LIMIT,
            unproved: 0,
        }
    }

    fn gaps(&self) -> i32 {
        self.state.misses()[self.tier]
    }

    fn begin(&mut self, most_discomfort: Option<i64>) {
        self.options = Options::new(&self.state, self.tier, most_discomfort);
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
    async fn primary_until(&mut self, percent: i64) -> bool {
        while i64::from(self.first_gaps - self.gaps()) * 100 < i64::from(self.first_gaps) * percent {
            if !self.round(Kinds::Primary).await {
                return false;
            }
        }
        true
    }

    /// Secondary swaps until one of them gives someone a primary swap that they did not have. Says whether any was made.
    async fn secondary_until_primary(&mut self) -> bool {
        let mut made_any = false;
        while self.gaps() > 0 {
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
        made_any
    }

    /// One round. Says whether a swap was made; if not, none of these kinds is left for anyone.
    async fn round(&mut self, kinds: Kinds) -> bool {
        let ticks = TICKS_A_CELL * (self.order.len() * self.state.limits.problem.days()) as u64;
        if (self.gaps() == 0 && kinds != Kinds::Surplus) || !self.pace.go_on(ticks).await {
            return false;
        }
        let (settings, people) = (&self.state.limits.settings, self.order.len());
        if kinds != self.kinds || self.selected == 0 {
            self.kinds = kinds;
            self.selected =
                if settings.initial_people == 0 { people } else { people.min(settings.initial_people.into()) };
        }
        loop {
            let Some(mut offers) = self.options.first_workable(&self.state, &self.order, &mut self.selected, kinds)
            else {
                if self.options.refresh() {
                    self.selected = 1;
                    continue;
                }
                return false;
            };
            if kinds == Kinds::Surplus {
                offers.truncate(1);
            }
            let selection = selection::select(
                &self.state,
                self.journal,
                self.tier,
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
                self.pace.reached(&self.state);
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
