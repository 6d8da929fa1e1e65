//! A view that follows edits, working out again only the people whom they touch.

use selfroster_core::{Problem, Result, model::Person, outcome::Figures, points::Points};

use super::{PersonView, RosterView};

pub struct LiveView {
    problem: Problem,
    people: Vec<PersonView>,
    discomforts: usize,
}

#[apply(reported!)]
pub struct ViewPatch {
    /// All but its people.
    pub view: RosterView,
    /// Those that differ, by their place.
    pub people: Vec<(usize, PersonView)>,
}

impl LiveView {
    pub fn new(problem: Problem) -> (Self, RosterView) {
        let view = RosterView::new(&problem);
        (Self { problem, people: view.people.clone(), discomforts: view.figures.discomforts as usize }, view)
    }

    /// Takes changed people by their place. Nothing else in the ward may have changed.
    pub fn follow(mut self, changed: Vec<(usize, Person)>) -> Result<(Self, ViewPatch)> {
        let discomforts = |problem: &Problem, person: usize| {
            problem.members.get(person).map_or(0, |member| problem.discomforts(person, &member.current).len())
        };
        let mut is_touched = vec![false; self.people.len()];
        for (place, person) in changed {
            self.discomforts -= discomforts(&self.problem, place);
            self.problem.replace_person(place, person)?;
            self.discomforts += discomforts(&self.problem, place);
            is_touched[place] = true;
        }
        let problem = &self.problem;
        let (roster, points, mut people) = (problem.current(), Points::new(problem), Vec::new());
        let pairings = problem.pairing_violations(&roster);
        let paired = problem.ward.pairings.iter().flat_map(|pairing| &pairing.people);
        paired.filter_map(|&id| problem.ward.person_index(id)).for_each(|person| is_touched[person] = true);
        for (person, (own, row)) in self.people.iter_mut().zip(&roster).enumerate() {
            // Until they are fixed, points follow everyone's shifts.
            let score = points.score(person, row).map(|score| score.value());
            if is_touched[person] {
                *own = PersonView::new(problem, &points, person, row, &pairings);
            } else if std::mem::replace(&mut own.score, score) == score {
                continue;
            }
            people.push((person, own.clone()));
        }
        let view =
            RosterView::without_people(problem, &roster, &points, Figures::with(problem, &roster, self.discomforts));
        Ok((self, ViewPatch { view, people }))
    }
}
