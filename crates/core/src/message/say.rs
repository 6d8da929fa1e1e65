//! The catalogue: every message with its parameters and its English. Ward files and links hold these ids, so an
//! entry may be reworded but never renamed, removed or given other parameters.

use super::{Argument, Message};
use crate::model::{ClockTime, Date, Weekday};

pub(super) struct Entry {
    pub id: &'static str,
    pub parameters: &'static [Parameter],
    pub english: &'static str,
}

pub(super) struct Parameter {
    pub name: &'static str,
    /// The name of the [`Argument`] variant that it takes.
    pub kind: &'static str,
}

macro_rules! given_as {
    (Name) => { &str };
    (Date) => { Date };
    (Weekday) => { Weekday };
    (Time) => { ClockTime };
    (Message) => { Message };
    (List) => { Vec<Message> };
    ($number:ident) => { i32 };
}

macro_rules! catalogue {
    ($($id:ident($($name:ident: $kind:ident),*) $english:literal)*) => {
        pub(super) static CATALOGUE: &[Entry] = &[$(Entry {
            id: stringify!($id),
            parameters: &[$(Parameter { name: stringify!($name), kind: stringify!($kind) }),*],
            english: $english,
        }),*];

        $(
            #[doc = $english]
            #[inline]
            pub fn $id($($name: given_as!($kind)),*) -> Message {
                Message { id: stringify!($id).into(), args: vec![$(Argument::$kind($name.into())),*] }
            }
        )*
    };
}

catalogue! {
    // Pieces that many messages use.
    verbatim(text: Name) "{text}"
    sentences(first: Message, second: Message) "{first} {second}"
    number(count: Count) "{count}"
    hours(minutes: Minutes) "{minutes}"
    days(count: Count) "{count} {count|day|days}"
    weeks(count: Count) "{count} {count|week|weeks}"
    date(date: Date) "{date}"
    dates(first: Date, last: Date) "{first} to {last}"
    weekday(day: Weekday) "{day}"
    weekdays(first: Weekday, last: Weekday) "{first} to {last}"
    slot(date: Date, shift: Name) "{date} {shift}"
    slot_off(date: Date) "{date} off"
    from_to(from: Message, to: Message) "{from} to {to}"

    // The entries that a rule is about.
    counted(count: Count, noun: Message) "{count} {noun}"
    shifts(count: Count) "{count|shift|shifts}"
    days_off(count: Count) "{count|day|days} off"
    nights(count: Count) "{count|night|nights}"
    daytime_shifts(count: Count) "daytime {count|shift|shifts}"
    nights_ending_after(count: Count, time: Time) "{count|night|nights} ending after {time}"
    nights_longer_than(count: Count, minutes: Minutes) "{count|night|nights} of more than {minutes}"
    short_nights(count: Count, most: Minutes, time: Time) "{count|night|nights} of up to {most} ending after {time}"
    shifts_during(count: Count, least: Minutes, start: Time, end: Time)
        "{count|shift|shifts} ({least} or more from {start} to {end})"
    coded_shifts(count: Count, codes: List) "{codes:or} {count|shift|shifts}"
    off() "off"

    // Broken rules.
    has(actual: Message, limit: Message) "Has {actual}; {limit}."
    most_allowed(limit: Message) "the most allowed is {limit}"
    least_allowed(limit: Message) "the least allowed is {limit}"
    a_calendar_week() "a calendar week"
    calendar_weeks(count: Count) "{count} calendar {count|week|weeks}"
    the_period() "the period"
    months(count: Count) "{count} {count|month|months}"
    fixed_period(length: Message) "a fixed period of {length}"
    with_absence(what: Message, minutes: Minutes) "{what}, with {minutes} of leave or illness"
    without_absence(limit: Message) "{limit} for the time not spent on leave or ill"
    rest_in_a_day(minutes: Minutes) "{minutes} of rest in the 24 hours from the start of this shift"
    on_days(what: Message, days: Message) "{what} on {days}"
    any_of(items: List) "{items|or}"
    a_weekday(day: Weekday) "a {day}"
    a_weekend() "a weekend"
    a_holiday() "a public holiday"
    works_without(others: List) "Works without {others|or}."
    works_with(other: Name) "Is on the same shift as {other}."
    works_at_once_with(other: Name) "Is at work at the same time as {other}."
    in_stretch(what: Message, stretch: Message) "{what} in {stretch}"
    with_at_least(what: Message, gate: Message) "{what} with at least {gate}"
    hours_of_work(minutes: Minutes) "{minutes} of work"
    hours_of(minutes: Minutes, noun: Message) "{minutes} of {noun}"
    contract_allows(limit: Minutes) "the contract allows at most {limit}"
    contract_asks(limit: Minutes) "the contract asks for at least {limit}"
    runs_into_shift(minutes: Minutes) "Has a shift that runs {minutes} into the next shift."
    runs_into_absence(minutes: Minutes) "Has a shift that runs {minutes} into a day of absence."
    starts_earlier(minutes: Minutes) "Starts {minutes} earlier than the day before; shifts should rotate forward."
    free_in_weeks(choices: List, free: Count, weeks: Count) "{choices:or} free in {free} of {weeks} {weeks|week|weeks}"
    long_runs(runs: Count, length: Message) "{runs} {runs|run|runs} of {length} or more in the period"
    time_off(minutes: Minutes, occasion: Message) "{minutes} off {occasion}"
    rest(minutes: Minutes, occasion: Message) "{minutes} of rest {occasion}"
    no_rest(occasion: Message) "no rest {occasion}"
    between_shifts() "between shifts"
    after_each(noun: Message) "after each {noun}"
    after_run(length: Count, noun: Message) "after {length} or more {noun} in a row"
    after_last_of_run(noun: Message) "after the last {noun} of a run"
    in_a_row(counted: Message) "{counted} in a row"
    in_a_row_with(counted: Message, noun: Message) "{counted} in a row with any {noun} among them"
    sequence(steps: List) "{steps:then}"
    sequence_from(steps: List, first: Weekday) "{steps:then}, starting on a {first}"
    not_allowed() "that is not allowed"
    works_in_one(minutes: Minutes, noun: Message, limit: Message) "Works {minutes} in one {noun}; {limit}."
    starts_apart(minutes: Minutes) "start times {minutes} apart in this week"
    works_weekends(count: Count, stretch: Message, limit: Message)
        "Works {count} {count|weekend|weekends} {stretch}; {limit}."
    in_the_period() "in the period"
    out_of(weekends: Count) "out of {weekends}"
    goes_without_rest(minutes: Minutes, rest: Minutes, limit: Message)
        "Goes {minutes} without a rest of {rest}; {limit}."
    lacks_weekly_rest(rest: Minutes, days: Count, longer: Minutes, twice: Count, part: Minutes)
        "Has neither a rest of {rest} within {days} days, nor {longer} within {twice} days in parts of {part} or more."
    longest_rest(minutes: Minutes) "at most {minutes} of unbroken rest in this week"
    standby_is_no_rest() "Stand-by does not count as rest."
    only_saturday() "Works Saturday but not Sunday."
    only_sunday() "Works Sunday but not Saturday."
    not_employed() "Is not employed on this day."
    lacks_skills(skills: List, shift: Name) "Lacks {skills:and}, which {shift} needs."
    does_not_work(shift: Name) "Does not work {shift} shifts."
    overlaps_leave() "Has a shift that overlaps a half day of leave."
    overlaps_illness() "Has a shift that runs into a day of illness."
    veto_against() "Has a veto against this shift."
    veto_for() "Has a veto for a shift on this day, and does not work it."

    // Discomforts.
    half_weekend() "Half a weekend."
    lone_shift() "A shift between two days off."
    lone_day_off() "A single day off."
    lone_night() "A single night."
    unusual_shift() "A shift at times that they did not propose."
    long_run() "An exhausting run of shifts."
    quick_return() "Little rest between two shifts."
    cut_time_off() "A shift that cuts into leave, or into a day that was wished free."

    // The account of someone's hours.
    times_shift(shift: Name, count: Count, each: Minutes) "{shift}: {count} × {each}"
    standby_share(percent: Count) "Stand-by counts for {percent}% of its hours."
    no_working_time() "Limits on working time leave it out."
    all_working_time() "Limits on working time count all of it."
    without_break(minutes: Minutes) "Without the unpaid break of {minutes}."
    clocks_change(date: Date) "The clocks change during the shift of {date}"
    named_days(name: Name, days: Message) "{name}, {days}"
    hours_a_day(minutes: Minutes) "{minutes} a day."
    fifth_a_day() "A fifth of the contract week a day."
    no_hours_to_count() "There are no contract hours to count it by."
    half_days() "Half a day each."
    shifts_missed() "The hours that were rostered."
    as_last_shift() "What was rostered is not known, so each day counts as the last shift before it."
    counted_too_much() "The last period counted more for illness in this week than its shifts leave room for."
    at_most_a_week() "Seven days count for one contract week at most."
    contract_of(weekly: Minutes, days: Message) "{weekly} a week, {days}"
    days_of_week(days: Count, week: Count) "{days} {days|day|days}, where the team works {week} a week."
    public_holiday(date: Date) "Public holiday, {date}"
    while_on_call() "Counted while on call, which builds no balance"
    hours_proposed() "The hours that were proposed"
    no_contract() "No contract is stated, so they stand for it."

    // Hours and wishes on the staff page.
    hours_of_due(counted: Minutes, due: Minutes) "{counted} of {due}"
    just_right() "Just right"
    hours_over(minutes: Minutes) "{minutes} over"
    hours_under(minutes: Minutes) "{minutes} under"
    ahead_from_before(standing: Message, minutes: Minutes) "{standing}; {minutes} ahead from before"
    owed_from_before(standing: Message, minutes: Minutes) "{standing}; {minutes} owed from before"
    wish(when: Message, what: Message) "{when}: {what}"
    strong_wish(when: Message, what: Message) "{when}: {what} (strong)"
    veto(when: Message, what: Message) "{when}: {what} (veto)"
    every(day: Weekday) "Every {day}"
    wish_day_off() "day off"
    wish_work() "work"
    wish_against_shift(shift: Name) "no {shift}"
    wish_for_shift(shift: Name) "work {shift}"
    wish_off_between(start: Time, end: Time) "off from {start} to {end}"
    wish_work_between(start: Time, end: Time) "work between {start} and {end}"

    nobody_needed(slot: Message) "Nobody is needed for {slot}, so you may be moved."
    leave_is_asked() "Your planner has to approve the leave that you marked."
    leave_waits(days: Message) "Your leave is waiting for approval: {days}."
    leave_declined(days: Message) "Your planner has declined your leave: {days}."

    // What a new link does to what someone has entered.
    answered_elsewhere() "Your planner has an answer for you that was not sent from this browser."
    entries_changed(days: List) "Your planner has changed what you entered for {days:and}."
    entries_left_out(entries: List) "This is no longer possible, so it was taken out: {entries:and}."
    period_moved() "The period has other dates now. What you entered outside them was taken out."

    // Why a move is declined.
    no_such_shift(code: Name, date: Date) "There is no shift {code} on {date}."
    not_in_schedule(slot: Message) "{slot} is not in the schedule."
    cannot_be_changed(date: Date) "{date} cannot be changed."
    already_has_shift(date: Date) "{date} already has a shift."
    no_longer_short(slot: Message) "{slot} is no longer short."
    nobody_to_spare(slot: Message) "{slot} no longer has anyone to spare."
    would_lack_skill(slot: Message) "{slot} would lack a skill that it needs."
    breaks_a_rule(violation: Message) "It breaks a rule. {violation}"

    // Why a roster differs from the proposal.
    changed_by_planner() "The planner changed this day."
    swap(name: Name, from: Message, to: Message) "{name} moves from {from}, to {to}."
    takes_extra(name: Name, to: Message) "{name} takes an extra shift on {to}."
    gives_up(name: Name, from: Message) "{name} gives up {from}."
    slot_short(date: Date, shift: Name, people: Count) "{date} {shift}, {people} short"
    slot_over(date: Date, shift: Name, people: Count) "{date} {shift}, {people} too many"
    slot_spare(date: Date, shift: Name, people: Count) "{date} {shift}, {people} to spare"
    slot_exchanged(date: Date, shift: Name) "{date} {shift}, in exchange with a colleague"
    slot_lacking(date: Date, shift: Name, skill: Name) "{date} {shift}, which lacked {skill}"
    slot_short_during(date: Date, shift: Name, from: Time, until: Time) "{date} {shift}, short from {from} to {until}"
    slot_below_preferred(date: Date, shift: Name) "{date} {shift}, which was below its preferred level"
    slot_taken_over(date: Date, shift: Name) "{date} {shift}, which a colleague takes over"
    slot_makes_room(date: Date, shift: Name, skill: Name) "{date} {shift}, to make room for a colleague with {skill}"
    slot_frees(date: Date, shift: Name, gap: Message) "{date} {shift}, to free a colleague for {gap}"
    slot_relieves(date: Date, shift: Name) "{date} {shift}, in place of a colleague whose schedule broke a rule"
    slot_eases(date: Date, shift: Name) "{date} {shift}, in place of a colleague for whom it had become awkward"
    slot_replaces(date: Date, shift: Name) "{date} {shift}, in place of a colleague who moves"
    mends(name: Name, days: Message, violation: Message) "This helps to mend a broken rule. {name}, {days}: {violation}"
    needs_mentor(name: Name, others: List) "{name} has to be on a shift with a mentor: {others:or}."
    below_share(what: Message, name: Name, count: Count, share: Tenths) "{what}: {name} had {count} so far, and a fair share is {share}."
    share_of_nights() "Nights"
    share_of_weekends() "Weekends"
    share_of_holidays() "Public holidays"
    only_one(name: Name) "With the other moves as they are, nobody but {name} could make this one."
    others_hindered(name: Name, grounds: List) "Everyone before {name} in line who could make this move {grounds:or}."
    would_be_awkward() "would have had an awkward shift"
    would_lose_wish() "would have lost a wish"
    would_change_more() "would have had more days changed by it"
    has_had_more_such() "has had more such shifts"
    has_had_more_changes() "has had more days changed"
    has_had_more_weekends() "has had more weekends"
    goes_together(name: Name) "Without this move, the other changes would leave {name} with an awkward shift or a broken rule."
    sent_nothing(name: Name) "{name} did not send a proposal, so the shifts were planned."
    had_too_few_hours(name: Name) "{name} had fewer hours than the contract asks."
    had_too_many_hours(name: Name) "{name} had more hours than the contract allows."
    had_broken_rule(name: Name) "The schedule of {name} broke a rule that this change helps to mend."
    had_to_be_with(name: Name, others: List) "{name} was not on a shift with {others|or}."
    was_needed_by(name: Name, other: Name) "{other} has to work with a colleague such as {name}."
    had_to_be_apart(name: Name, others: List) "{name} is not to work together with {others|or}."
    had_no_shifts(name: Name) "{name} had no shifts yet."
    had_lowest_score(name: Name, score: Hundredths) "{name} had the lowest score, {score}, of those who could."
    was_least_senior(name: Name) "{name} was the least senior of those who could."
    was_groups_turn(name: Name) "By the turn of the groups, {name} came first of those who could."
    fits_best(name: Name, score: Hundredths)
        "{name}, with a score of {score}, was not first in line. This move was chosen together with all the others."
    moved_in_steps(name: Name, from: Message, to: Message) "{name} moves from {from} to {to}, after more than one change."
    is_least_harm(name: Name, score: Hundredths)
 "{name}, with a score of {score}, was not first in line, but this is easier on the team and fairer over the year."
    planned_on(name: Name, to: Message) "{name} is planned on {to}."
    planned_instead(name: Name, to: Message, from: Message) "{name} is planned on {to} in place of {from}."
    planned_off(name: Name, from: Message) "{name} is planned off in place of {from}."
    takes(name: Name, to: Message) "{name} takes {to}."
    gives_up_and_takes(name: Name, from: Message, to: Message) "{name} gives up {from} and takes {to}."
    weekends_in_all(name: Name, count: Count, share: Tenths)
        "{name} works {count} {count|weekend|weekends} in all; a fair share is {share}."
    takes_open_shift(name: Name, to: Message, grounds: List) "{name} takes the open shift {to}. {name} {grounds:and}."
    has_contract_hours() "has contract hours"
    is_on_call() "is on call"
    prefers_unit() "prefers this unit"
    prefers_occupation() "prefers this occupation"
    wished_to_work() "wished to work then"
    would_rather_not() "would rather not work then"
    in_rotation_week(name: Name, week: Count) "{name} is in week {week} of the rotation."
    reported_absent() "Reported absent."
    stands_in(name: Name, from: Message, to: Message) "{name} moves from {from} to {to}."
    works_extra(name: Name, to: Message) "{name} works {to} as an extra shift."
    had_fallen_short() "That shift had fallen short."
    frees_colleague() "That frees a colleague to fill a gap."
    claimed(name: Name, to: Message) "{name} asked for the open shift {to}."
    traded_with(name: Name) "Traded with {name}."

    // Errors on the staff page: places, problems and next steps.
    error(place: Message, problem: Message, next: Message) "{place}: {problem}. {next}"
    the_link() "the link"
    this_round() "this round"
    the_roster() "the roster"
    no_link() "there is no selfroster link in this"
    link_cut_off() "it is cut off"
    link_damaged() "it was altered or damaged on its way"
    link_too_large() "it is too large"
    link_too_new() "it is from a newer selfroster"
    link_is_reply() "it is a reply"
    link_is_key() "it is a key"
    the_key() "your key"
    key_does_not_fit() "it does not open this link"
    key_is_needed() "it is needed to open this link"
    ask_for_key() "Open the personal link or card that your planner gave you, or ask for a new one."
    open_team_link() "Open the team's link, which it unlocks."
    request_not_possible() "that cannot be asked for"
    nothing_to_fill_from() "there are no contract hours or earlier shifts to go by"
    tap_your_days() "Tap the days that you want to work."
    not_in_this_round() "that cannot be done in it"
    the_wish() "the wish"
    wish_is_fixed() "your planner has entered this veto"
    day_is_fixed() "your planner has fixed this day"
    move_not_possible() "this move cannot be made"
    proposal_breaks_rule() "the proposal breaks a rule"
    is_published() "it is published"
    copy_whole_link() "Copy the whole link and try again."
    copy_link_or_ask_file() "Copy the whole link, or ask for it as a file."
    ask_for_it_again() "Ask for it again, as a link or as a file."
    check_link() "Check that it is the right link or file."
    update_or_reload() "Update selfroster, or reload the page while online."
    send_to_planner() "Send it to your planner, who opens it."
    ask_for_fresh_link() "Ask your planner for a fresh link."
    ask_to_change_it() "Ask them to change it."
    ask_for_any_change() "Ask your planner for any change."
}
