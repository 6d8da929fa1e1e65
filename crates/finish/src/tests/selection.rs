//! One round's selection against brute force.

use selfroster_core::{
    model::{Objective, PointSystem},
    points::Ranker,
    rng::seeded,
};

use super::{promises::OBJECTIVES, *};
use crate::{
    explain::Journal,
    limits::Limits,
    score::{
        options::{Kinds, Options, SwapOption},
        selection::select,
    },
    state::SwapState,
    targets::Tier,
};

/// Equation D.1 in thousandths of a point, or None where the swaps break D.4, D.5, 4.14 or a skill mix.
fn objective(state: &SwapState, journal: &Journal, chosen: &[&SwapOption]) -> Option<(i64, i64)> {
    let (problem, mut after) = (state.limits.problem, state.clone());
    chosen.iter().for_each(|option| after.apply(option.person(), &option.edits()));
    let is_sound = |slot| {
        let may_overfill = !state.limits.targets.is_plain && problem.need(slot).max > 0;
        (state.surplus(slot).min(0)..=if may_overfill { i32::MAX } else { state.surplus(slot).max(0) })
            .contains(&after.surplus(slot))
            && after.cover.skill_shortage(slot) <= state.cover.skill_shortage(slot)
    };
    let score = |state: &SwapState, person| {
        journal.points.score(person, state.row(person)).map(|score| (score.value() * 1000.0).round() as i64)
    };
    let changed = || {
        chosen.iter().map(|option| (score(state, option.person()).unwrap(), score(&after, option.person()).unwrap()))
    };
    let gaps = i64::from(after.cover.open_places());
    let (sum, product) =
        changed().fold((0, 0), |(sum, product), (old, new)| (sum + old, product + old * (new - old) / 1000));
    let lowest = (0..problem.people()).filter_map(|person| score(&after, person)).min().unwrap_or(0);
    (problem.slots().all(is_sound) && after.cover.excesses() <= state.cover.excesses()).then(|| {
        match problem.ward.finish.objective {
            Objective::Basic => (gaps, 0),
            Objective::LowestScore => (gaps, sum),
            Objective::Multiplication => (gaps, product),
            Objective::LowerBound => (gaps, -lowest),
            Objective::Weighted { gaps: a, score: b, product: c, floor: d } => {
                (0, i64::from(a) * 1000 * gaps + i64::from(b) * sum + i64::from(c) * product - i64::from(d) * lowest)
            }
        }
    })
}

fn brute_force<'o>(
    state: &SwapState,
    journal: &Journal,
    offers: &'o [Vec<SwapOption>],
    chosen: &mut Vec<&'o SwapOption>,
) -> Option<(i64, i64)> {
    let Some((options, rest)) = offers.split_first() else { return objective(state, journal, chosen) };
    let without = brute_force(state, journal, rest, chosen);
    let with = options.iter().filter_map(|option| {
        chosen.push(option);
        let value = brute_force(state, journal, rest, chosen);
        chosen.pop();
        value
    });
    with.chain(without).min()
}

#[test]
fn the_selection_equals_brute_force_for_every_objective() {
    let mut combined = 0;
    for seed in 0..400 {
        let mut rng = seeded(seed);
        let mut ward = random_case(&mut rng, 5, 4);
        ward.rules.truncate(1);
        ward.finish.as_published = true;
        (ward.finish.keep, ward.finish.objective) = (0, OBJECTIVES[seed as usize % OBJECTIVES.len()]);
        ward.points.system = *PointSystem::STANDARD.choose(&mut rng).unwrap();
        let problem = problem(&ward);
        let (limits, ranker) =
            (Limits::new(&problem, ward.finish.clone(), &FinishRequest::default()), Ranker::new(&problem, 0));
        let (state, journal) = (SwapState::new(&limits), Journal::new(&limits, &ranker, Method::Score));
        let (order, kinds) =
            (journal.order(), *[Kinds::Primary, Kinds::Secondary, Kinds::Both].choose(&mut rng).unwrap());
        let Some(mut offers) = Options::new(&state, Tier::Open, None).first_workable(&state, &order, &mut 5, kinds)
        else {
            continue;
        };
        offers.iter_mut().for_each(|options| options.truncate(5));
        let selection = select(&state, &journal, Tier::Open, &order, &offers, u64::MAX / 4);
        assert!(selection.proved, "seed {seed}");
        // Beyond the plain case half a pair can stand alone. Where a weighted objective likes that best, no swap is made.
        if selection.options.is_empty()
            && !limits.targets.is_plain
            && matches!(ward.finish.objective, Objective::Weighted { .. })
        {
            continue;
        }
        let found = objective(&state, &journal, &selection.options.iter().collect::<Vec<_>>());
        assert_eq!(found, brute_force(&state, &journal, &offers, &mut Vec::new()), "seed {seed}");
        combined += usize::from(selection.options.len() > 1);
    }
    assert!(combined > 100, "only {combined} selections had more than one swap");
}
