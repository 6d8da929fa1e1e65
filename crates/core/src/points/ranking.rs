use rand::RngExt;

use super::Score;
use crate::{Problem, model::Ranking, rng::seeded};

/// A place in the queue for changes. The lowest goes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    has_no_shifts: bool,
    class: u32,
    score: Option<Score>,
    lot: u32,
}

pub struct Ranker {
    /// By person: seniority or their group's turn, and a lot that settles ties.
    standing: Vec<(u32, u32)>,
}

impl Ranker {
    /// Ties are settled by lot from `seed`, so that nobody's place in the list counts against them.
    pub fn new(problem: &Problem, seed: u64) -> Self {
        let ward = &problem.ward;
        let mut groups: Vec<_> = ward.people.iter().map(|person| &person.group).collect();
        groups.sort_unstable();
        groups.dedup();
        let mut rng = seeded(seed.wrapping_add(ward.periods_done.into()));
        let standing = ward.people.iter().map(|person| {
            let class = match ward.points.ranking {
                Ranking::Score => 0,
                Ranking::Seniority => person.seniority,
                Ranking::Groups => {
                    let (place, count) =
                        (groups.partition_point(|&group| *group < person.group) as u32, groups.len() as u32);
                    (place + count - ward.periods_done % count) % count
                }
            };
            (class, rng.random())
        });
        Self { standing: standing.collect() }
    }

    #[inline]
    pub fn rank(&self, person: usize, score: Option<Score>) -> Rank {
        let (class, lot) = self.standing[person];
        Rank { has_no_shifts: score.is_none(), class, score, lot }
    }

    /// By person: their place in that order from 0 to 1, which equals share. Those without shifts take no place, and have 1.
    pub fn places(&self, scores: &[Option<Score>]) -> Vec<f64> {
        let key = |person: usize| scores[person].map(|score| (self.standing[person].0, score));
        let mut keys: Vec<_> = (0..scores.len()).filter_map(key).collect();
        keys.sort_unstable();
        let place = |own| {
            let (below, up_to) = (keys.partition_point(|&key| key < own), keys.partition_point(|&key| key <= own));
            (below + up_to) as f64 / (2 * keys.len()) as f64
        };
        (0..scores.len()).map(|person| key(person).map_or(1.0, place)).collect()
    }

    /// Everyone, first to be changed first.
    pub fn order(&self, scores: &[Option<Score>]) -> Vec<usize> {
        let mut order: Vec<_> = (0..scores.len()).collect();
        order.sort_by_key(|&person| self.rank(person, scores[person]));
        order
    }
}
