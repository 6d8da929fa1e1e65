//! The cells that one person has on one day, where there are several: which are starts, ends and a code.

use selfroster_core::model::Times;

use crate::{
    cells::{
        amounts, times,
        vocabulary::{self, Field},
    },
    reader::Reader,
};

/// Each is a place among the day's cells, from zero.
#[derive(Default)]
pub struct Spans {
    /// A start and an end for each duty.
    pub pairs: Vec<(usize, usize)>,
    /// The one cell that counts, where the planner has said so.
    pub code: Option<usize>,
}

/// Without headings, "8" and "16" may as well be two counts.
pub fn is_clear(text: &str) -> bool {
    text.contains(':') || (text.len() == 4 && amounts::whole(text).is_some())
}

pub fn between(start: &str, end: &str) -> Option<Times> {
    Some(Times { start: times::clock(start)?, end: times::clock(end)? })
}

impl Spans {
    /// By the headings where they tell, else the neighbours that are two times on most `days` that have either.
    /// It goes by whole columns, since a day's hours and overtime can look like times too.
    pub fn find(headings: Option<&[&str]>, days: &[Vec<&str>]) -> Self {
        let width = days.first().map_or(0, Vec::len);
        let field = |place: usize| headings.and_then(|headings| Field::of(headings[place]));
        let is_headed = |place: usize| (field(place), field(place + 1)) == (Some(Field::Start), Some(Field::End));
        let is_other = |place: usize| field(place).is_some_and(|field| !matches!(field, Field::Start | Field::End));
        let times = |day: &[&str], place: usize| between(day[place], day[place + 1]);
        let mostly = |place: usize, fits: &dyn Fn(&[&str]) -> bool| {
            let timed = || days.iter().filter(|day| times::clock(day[place]).is_some() && !is_nothing(day[place]));
            2 * timed().filter(|day| fits(day)).count() > timed().count()
        };
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        for place in 0..width.saturating_sub(1) {
            let are_times = |day: &[&str]| {
                let clear = [place, place + 1].map(|place| is_clear(day[place]));
                let is_bare_count = day[place].contains(':') != day[place + 1].contains(':');
                times(day, place).is_some() && !is_bare_count && (headings.is_some() || clear.contains(&true))
            };
            // A second pair may be the clocked times or the hours. It is a duty if it begins after the first.
            let is_later = |day: &[&str]| {
                let earlier = pairs.last().and_then(|&(start, _)| times(day, start));
                earlier.zip(times(day, place)).is_none_or(|(earlier, own)| own.bounds().0 >= earlier.bounds().1)
            };
            let is_free = pairs.last().is_none_or(|&(_, end)| end < place);
            let could_be = is_headed(place) || (!is_other(place) && !is_other(place + 1) && mostly(place, &are_times));
            if is_free && could_be && (pairs.is_empty() || mostly(place, &is_later)) {
                pairs.push((place, place + 1));
            }
        }
        Self { pairs, code: None }
    }

    /// The day's cells as the text of one entry.
    pub fn text(&self, reader: &Reader, day: &[&str]) -> String {
        let range = |&(start, end): &(usize, usize)| {
            between(day[start], day[end]).filter(|_| !(is_nothing(day[start]) && is_nothing(day[end])))
        };
        // "9" to "5" could be eight hours or twenty, so it is left as it is written, to be asked.
        let written = |pair: &(usize, usize)| {
            let own = format!("{}-{}", day[pair.0], day[pair.1]);
            let is_unclear = own.len() <= 11 && times::range(&own).is_none();
            range(pair).map(|times| if is_unclear { own } else { times::written(times) })
        };
        let ranges: Vec<_> = self.pairs.iter().filter_map(written).collect();
        let is_paired = |place: usize| self.pairs.iter().any(|&(start, end)| place == start || place == end);
        let is_word = |text: &str| !amounts::is_figure(text) && times::clock(text).is_none();
        let has_words = day.iter().any(|text| is_word(text) && !vocabulary::is_off(text));
        let has_code = day.iter().any(|text| is_word(text) && reader.codes.is_shift(text));
        // A start without its end stays, so that it is asked about.
        let counts = |&(place, text): &(usize, &&str)| match self.code {
            Some(code) => place == code,
            None if self.pairs.is_empty() => is_word(text) || !has_words,
            None => is_word(text) || (is_paired(place) && ranges.is_empty() && !has_code),
        };
        let says_something = |text: &&str| !is_nothing(text) || reader.is_code(text);
        let mut texts: Vec<_> =
            day.iter().enumerate().filter(counts).map(|(_, text)| *text).filter(says_something).collect();
        texts.dedup();
        match texts[..] {
            [code] if ranges.len() == 1 && reader.codes.is_shift(code) => code.to_owned(),
            _ if ranges.len() > 1 => ranges.join("+"),
            [_, _] if ranges.is_empty() && texts.iter().all(|text| is_word(text) && reader.is_code(text)) => {
                texts.join("+")
            }
            _ if ranges.is_empty() => texts.join("/"),
            _ => [&*ranges[0]].into_iter().chain(texts).collect::<Vec<_>>().join(" "),
        }
    }
}

fn is_nothing(text: &str) -> bool {
    vocabulary::is_off(text) || text == "00:00"
}
