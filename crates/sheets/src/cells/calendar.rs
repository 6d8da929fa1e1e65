//! The names of months and weekdays in some forty languages, and week numbers.

use std::{collections::HashMap, sync::LazyLock};

use selfroster_core::model::Date;

use super::{
    tokens,
    vocabulary::{Field, is_in},
};

/// The first languages of the list. People shorten their words freely, and a clash with a later one goes their way.
const COMMON: usize = 9;

/// For each word, a bit for each month or weekday that it can mean, the first lowest.
type Words = HashMap<String, u16>;

struct Language {
    months: Words,
    weekdays: Words,
    /// With single letters, which only mean something in a run.
    initials: Words,
}

static LANGUAGES: LazyLock<Vec<Language>> = LazyLock::new(|| {
    let language = |(place, line): (usize, &str)| {
        let lists: Vec<_> = line.split('\t').collect();
        let [months, mut weekdays] =
            [(1, 3), (2, 2)].map(|(list, shortest)| words(lists[list], (place < COMMON).then_some(shortest)));
        // Estonian's weekdays are E, T, K, N, R, L and P.
        weekdays.retain(|word, _| word.len() > 1);
        let mut initials = words(lists[2], Some(1));
        words(lists[3], None).into_iter().for_each(|(word, days)| *initials.entry(word).or_default() |= days);
        Language { months, weekdays, initials }
    };
    include_str!("calendar-words.tsv").lines().skip(1).enumerate().map(language).collect()
});

/// A word's meanings in the first tier of languages that knows it, and in all of them.
static MONTHS: LazyLock<HashMap<&str, (u16, u16)>> = LazyLock::new(|| merged(|language| &language.months, 0));
static WEEKDAYS: LazyLock<HashMap<&str, (u16, u16)>> = LazyLock::new(|| merged(|language| &language.weekdays, COMMON));

/// `shortest` adds each word's beginnings, from that many letters to four.
fn words(list: &str, shortest: Option<usize>) -> Words {
    let mut words = Words::new();
    for (place, forms) in list.split(';').enumerate() {
        for form in forms.split('|').filter(|form| !form.is_empty()) {
            let starts =
                shortest.into_iter().flat_map(|least| (least..=4).map(|length| form.chars().take(length).collect()));
            starts.chain([form.to_owned()]).for_each(|word| *words.entry(word).or_default() |= 1 << place);
        }
    }
    words
}

/// The first `tier` languages share a word. After them it goes to the first that has it.
fn merged(of: fn(&Language) -> &Words, tier: usize) -> HashMap<&'static str, (u16, u16)> {
    let mut all = HashMap::<_, (u16, u16)>::new();
    for (place, language) in LANGUAGES.iter().enumerate() {
        for (word, &bits) in of(language) {
            let (first, any) = all.entry(word.as_str()).or_default();
            *first |= if place < tier || *first == 0 { bits } else { 0 };
            *any |= bits;
        }
    }
    all
}

fn find(table: &HashMap<&str, (u16, u16)>, word: &str) -> (u16, u16) {
    let word = if word.len() < 40 { word.trim_end_matches('.').to_lowercase() } else { String::new() };
    let plural = || table.get(word.strip_suffix('s').filter(|one| one.len() > 3)?);
    table.get(&*word).or_else(plural).copied().unwrap_or_default()
}

pub fn month(word: &str) -> Option<i32> {
    // German's usual short form is not CLDR's.
    let months = if word.eq_ignore_ascii_case("mrz") { 1 << 2 } else { find(&MONTHS, word).0 };
    months.is_power_of_two().then(|| months.trailing_zeros() as i32 + 1)
}

/// A bit for each weekday that the word is likely to mean, Monday lowest.
pub fn weekdays(word: &str) -> u8 {
    find(&WEEKDAYS, word).0 as u8
}

/// The same in any language, for checking a date.
pub fn possible_weekdays(word: &str) -> u8 {
    find(&WEEKDAYS, word).1 as u8
}

/// The weekday of each word, from zero, in the first language that knows them all.
pub fn weekdays_of(words: &[&str]) -> Option<Vec<usize>> {
    LANGUAGES.iter().find_map(|language| {
        let day = |word: &&str| {
            language.weekdays.get(&word.trim_end_matches('.').to_lowercase()).filter(|days| days.is_power_of_two())
        };
        words.iter().map(|word| Some(day(word)?.trailing_zeros() as usize)).collect()
    })
}

/// For words that are weekdays in order in some language: a bit for each weekday that each can be. Weekends may be
/// left out.
pub fn run_of_weekdays(words: &[&str]) -> Option<Vec<u8>> {
    let words: Vec<_> = words.iter().map(|word| word.trim_end_matches('.').to_lowercase()).collect();
    // A few letters could as well be someone's shifts.
    let is_long = words.len() >= 5 && words.windows(2).any(|pair| pair[0] != pair[1]);
    let mut found = vec![0; words.len()];
    for (language, week) in LANGUAGES.iter().flat_map(|language| [7, 6, 5].map(|week| (language, week))) {
        let known = if is_long { &language.initials } else { &language.weekdays };
        for first in 0..week {
            let days = (first..).map(|day| 1u8 << (day % week));
            if words
                .iter()
                .zip(days.clone())
                .all(|(word, day)| known.get(word).is_some_and(|&bits| bits as u8 & day != 0))
            {
                found.iter_mut().zip(days).for_each(|(bits, day)| *bits |= day);
            }
        }
    }
    found.first().is_some_and(|&bits| bits != 0).then_some(found)
}

/// The 9 of "Week 9", "KW9" or "S9".
pub fn week_number(text: &str) -> Option<i32> {
    let words: Vec<_> = tokens(text).take(12).collect();
    let is_week = |word: &str| {
        Field::of(word) == Some(Field::Week) || (words.len() == 2 && is_in("w|s|v|vk|vko|sem", &word.to_lowercase()))
    };
    words.windows(2).find_map(|pair| pair[1].parse().ok().filter(|week| (1..=53).contains(week) && is_week(pair[0])))
}

/// The same in a column of weeks, where a bare number is one too.
pub fn week_in(text: &str) -> Option<i32> {
    week_number(text).or_else(|| text.parse().ok().filter(|week| (1..=53).contains(week)))
}

/// The word and the number of "Hét 9", which may be a week in a language that we do not know.
pub fn word_and_week(text: &str) -> Option<(&str, i32)> {
    match tokens(text).take(3).collect::<Vec<_>>()[..] {
        [word, number] | [number, word] if word.starts_with(char::is_alphabetic) => Some((word, week_in(number)?)),
        _ => None,
    }
}

/// The first of some week numbers, and how many weeks after it each is. Week 1 may follow week 52 or 53.
pub fn weeks_from_first(weeks: &[i32]) -> (i32, Vec<i32>) {
    let (least, most) = (weeks.iter().copied().min().unwrap_or(1), weeks.iter().copied().max().unwrap_or(1));
    let follows_a_gap = |&week: &i32| week > least && most >= 52 && (1..=4).all(|back| !weeks.contains(&(week - back)));
    let first = (least..=most)
        .rev()
        .filter(|week| weeks.contains(week))
        .find(follows_a_gap)
        .filter(|_| most - least >= 40)
        .unwrap_or(least);
    (first, weeks.iter().map(|week| (week - first).rem_euclid(most.max(52))).collect())
}

/// The Monday of a week as ISO 8601 numbers them.
pub fn monday_of_week(year: i32, week: i32) -> Option<Date> {
    let fourth = Date::new(year, 1, 4)?;
    Some(fourth.plus(7 * (week - 1) - fourth.weekday().index()))
}
