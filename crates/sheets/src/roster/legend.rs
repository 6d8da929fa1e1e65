//! Finds what a workbook itself says that its codes mean, wherever that stands and in whatever language.

use std::collections::{HashMap, HashSet};

use selfroster_core::model::{Shift, Times};

use crate::{
    cells::{DASHES, amounts, key, times, vocabulary},
    codes::Codebook,
    open::{Grid, colour_code},
};

/// The most cells that explain one code, and letters in a code that the roster does not use.
const CELLS: usize = 4;
const LETTERS: usize = 4;

/// One code's explanation.
pub struct Item {
    code: String,
    name: String,
    times: Option<Times>,
    /// Whether figures stand with it, which may be its hours.
    has_figures: bool,
    pub row: usize,
    pub columns: Vec<usize>,
}

/// `used` has the keys of the roster's entries. `is_free` says which cells are none of its names.
pub fn find(grid: Grid, used: &HashSet<String>, is_free: impl Fn(usize, usize) -> bool) -> Vec<Item> {
    let mut items = Vec::new();
    for row in 0..grid.height() {
        let cells: Vec<_> = grid
            .filled(row)
            .filter(|&(column, _)| is_free(row, column) && !grid.is_covered(row, column))
            .take(40)
            .collect();
        let within =
            cells.iter().flat_map(|&(column, text)| in_one_cell(text).map(move |(code, rest)| (column, code, rest)));
        let own: Vec<_> =
            within.filter_map(|(column, code, rest)| item(code, &[rest], used, row, vec![column])).collect();
        // In "L | Late 13:30-21:30", "Late" is no code.
        let is_sure = own.iter().any(|item| used.contains(&key(&item.code)) || item.columns[0] == cells[0].0);
        match in_several(grid, row, &cells, used).filter(|_| !is_sure) {
            Some(item) => items.push(item),
            None => items.extend(own),
        }
    }
    // Codes that the roster does not use count where they stand in line with one that it does.
    let mut sure: HashSet<_> =
        items.iter().filter(|item| used.contains(&key(&item.code))).map(|item| (item.row, item.columns[0])).collect();
    for item in items.iter().chain(items.iter().rev()) {
        let (row, column) = (item.row, item.columns[0]);
        if item.code.chars().count() <= LETTERS
            && [row + 1, row.wrapping_sub(1)].iter().any(|&other| sure.contains(&(other, column)))
        {
            sure.insert((row, column));
        }
    }
    items.retain(|item| sure.contains(&(item.row, item.columns[0])));
    items
}

/// "E = Early 07:00-15:00; L: Late", and the like.
fn in_one_cell(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let several = text.matches('=').count() > 1;
    text.split(move |c| ['\n', ';', '·', '|'].contains(&c) || (several && c == ',')).filter_map(|part| {
        let part = part.trim();
        let part = part
            .split_once(": ")
            .filter(|(lead, rest)| rest.contains('=') && vocabulary::is_remark(lead))
            .map_or(part, |(_, rest)| rest);
        let timed = || {
            part.split_once(' ')
                .filter(|(code, rest)| code.chars().count() <= LETTERS && name_and_times(&[rest]).1.is_some())
        };
        let (code, rest) = ["=", ": ", " - ", " – "]
            .iter()
            .filter_map(|sign| part.split_once(sign))
            .filter(|(code, _)| !code.trim().contains(' '))
            .min_by_key(|(code, _)| code.len())
            .or_else(timed)?;
        (times::range(part).is_none()).then_some((code.trim(), rest.trim()))
    })
}

/// A code, or a coloured cell, with its name and times in the cells beside it.
fn in_several(grid: Grid, row: usize, cells: &[(usize, &str)], used: &HashSet<String>) -> Option<Item> {
    let cells = cells
        .get(usize::from(cells.first()?.1.ends_with(':'))..)
        .filter(|cells| (1..=CELLS + 1).contains(&cells.len()))?;
    let columns: Vec<_> = cells.iter().map(|&(column, _)| column).collect();
    let swatch = columns[0]
        .checked_sub(1)
        .filter(|&column| grid.get(row, column).is_empty())
        .and_then(|column| grid.colour(row, column))
        .map(colour_code);
    let texts: Vec<_> = cells.iter().map(|&(_, text)| text).collect();
    if let Some(colour) = swatch.filter(|colour| used.contains(&key(colour))) {
        return item(&colour, &texts, used, row, columns);
    }
    let is_short = |text: &&str| text.chars().count() <= LETTERS && !text.contains(char::is_lowercase);
    let place = texts
        .iter()
        .take(2)
        .position(|text| used.contains(&key(text)))
        .or_else(|| texts.iter().take(2).position(is_short))?;
    let mut rest = texts.clone();
    item(rest.remove(place), &rest, used, row, columns)
}

fn item(code: &str, texts: &[&str], used: &HashSet<String>, row: usize, columns: Vec<usize>) -> Option<Item> {
    let (name, times) = name_and_times(texts);
    let is_word = name.chars().filter(|c| c.is_alphabetic()).count() >= 3 || !name.is_ascii();
    // A person's row has codes where a legend has words.
    let says_something = !texts.iter().any(|text| used.contains(&key(text)) && text.chars().count() <= LETTERS)
        && (times.is_some() || is_word);
    (says_something && !code.is_empty() && times::range(code).is_none() && !code.contains(':')).then(|| Item {
        code: code.to_owned(),
        name,
        times,
        has_figures: texts.iter().any(|text| text.contains(|c: char| ('1'..='9').contains(&c))),
        row,
        columns,
    })
}

fn name_and_times(texts: &[&str]) -> (String, Option<Times>) {
    let is_words = |text: &&&str| !amounts::is_figure(text) && times::clock(text).is_none();
    let joined = texts.iter().filter(is_words).copied().collect::<Vec<_>>().join(" ");
    let plain = joined.replace(['(', ')', ','], " ");
    let words: Vec<_> = plain.split_whitespace().take(16).collect();
    for (first, length) in [5, 4, 3, 2, 1]
        .into_iter()
        .flat_map(|length| (0..(words.len() + 1).saturating_sub(length)).map(move |first| (first, length)))
    {
        if let Some(times) = times::range(&words[first..first + length].join(" ")) {
            let name = if first > 0 { &words[..first] } else { &words[length..] };
            return (
                name.join(" ").trim_matches(|c: char| DASHES.contains(&c) || c == ' ' || c == ':').to_owned(),
                Some(times),
            );
        }
    }
    // Two bare numbers may be a count each, unless a name stands with them and they make a shift's length.
    let pair = texts.windows(2).find_map(|pair| {
        let times = Times { start: times::clock(pair[0])?, end: times::clock(pair[1])? };
        (pair[0].contains(':') || (!joined.is_empty() && (3 * 60..=24 * 60).contains(&times.length()))).then_some(times)
    });
    (joined, pair)
}

/// The keys of the codes that it gives times for.
pub fn timed_codes(items: &[Item]) -> impl Iterator<Item = String> {
    items.iter().filter(|item| item.times.is_some()).map(|item| key(&item.code))
}

/// Where the legend gives times for some codes, the others are absences. Where it gives none, their names may tell.
/// A code with figures that are no times, as in "Long day, 12 h", is left to be asked.
pub fn learn(codes: &mut Codebook, items: &[Item]) {
    let has_times = items.iter().any(|item| item.times.is_some());
    let mut learnt = HashMap::new();
    for Item { code, name, times, has_figures, .. } in items {
        let usual = codes.suggest(name);
        let shift = |times| {
            let own = if code.starts_with('#') && code.len() == 7 && !name.is_empty() { name } else { code };
            Some(Shift::new(own, name, times))
        };
        if code.chars().all(|c| "*†!^".contains(c)) && times.is_none() {
            codes.signs.insert(code.clone(), name.clone());
        } else if times.is_none() && vocabulary::is_off(name) {
            learnt.entry(key(code)).or_insert(None);
        } else if times.is_some() || usual.is_some() || (has_times && !has_figures && !vocabulary::is_off(code)) {
            learnt.entry(key(code)).or_insert(shift(times.or(usual.and_then(|usual| usual.times))));
        }
    }
    codes.legend.extend(learnt);
}
