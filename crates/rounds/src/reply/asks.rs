//! What a person asks for beside their shifts. A reply adds to these, and removes only what it takes back by name.

use selfroster_core::model::{Date, DatedShift, Discomfort, PersonId, Requested, Ward, Wish};

use super::fitting::{request_codes, wished_codes};

#[apply(exchanged!)]
#[derive(Default)]
#[serde(default)]
pub struct Asks {
    pub wishes: Vec<Wish>,
    pub likes: Vec<Discomfort>,
    /// The days of leave that waits for approval.
    pub leave: Vec<Date>,
    /// The shifts that moves give up.
    pub moves: Vec<DatedShift>,
    /// Claims and trades.
    pub requests: Vec<Requested>,
}

impl Asks {
    /// All that the ward holds from the person's own replies.
    pub fn on_file(ward: &Ward, id: PersonId) -> Self {
        let Some(person) = ward.person_index(id).map(|person| &ward.people[person]) else { return Self::default() };
        let moves = ward.round.moves.iter().filter(|decided| decided.person == id);
        let requests = ward.round.requests.iter().filter(|request| request.person == id && request.is_open());
        let requests = requests.map(|request| request.asked.clone());
        Self {
            wishes: person.wishes.iter().filter(|wish| wish.rationed).cloned().collect(),
            likes: person.likes.clone(),
            leave: ward.dates().filter(|&date| ward.round.leave_waits(id, date)).collect(),
            moves: moves.map(|decided| decided.asked.from.clone()).collect(),
            requests: requests.filter(|asked| !matches!(asked, Requested::Leave { .. })).collect(),
        }
    }

    pub fn without(mut self, other: &Self) -> Self {
        self.wishes.retain(|wish| !other.has_wish(wish));
        self.likes.retain(|like| !other.likes.contains(like));
        self.leave.retain(|date| !other.leave.contains(date));
        self.moves.retain(|from| !other.moves.contains(from));
        self.requests.retain(|asked| !other.requests.contains(asked));
        self
    }

    pub(crate) fn add(&mut self, other: Self) {
        let Self { wishes, likes, leave, moves, requests } = other.without(self);
        self.wishes.extend(wishes);
        self.likes.extend(likes);
        self.leave.extend(leave);
        self.moves.extend(moves);
        self.requests.extend(requests);
    }

    /// Whoever entered it, and whatever weight the planner gave it.
    pub(crate) fn has_wish(&self, wish: &Wish) -> bool {
        self.wishes
            .iter()
            .any(|own| own.is_about_same(wish) && (own.stance, own.strength) == (wish.stance, wish.strength))
    }

    /// Each code that it names.
    pub fn codes(&mut self) -> Vec<&mut String> {
        let moved = self.moves.iter_mut().map(|from| &mut from.shift);
        wished_codes(&mut self.wishes).chain(moved).chain(request_codes(&mut self.requests)).collect()
    }
}
