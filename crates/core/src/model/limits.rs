//! Sizes well above real use. Past them input is refused, which keeps memory and integer sums bounded.

pub const PEOPLE: usize = 5_000;
pub const DAYS: usize = 400;
/// Days of the past kept for each person: the longest rule window, 52 weeks, and a little more.
pub const HISTORY: usize = 371;
pub const SHIFTS: usize = 1_000;
pub const RULES: usize = 20_000;
/// Rules that apply to any one person.
pub const RULES_A_PERSON: usize = 200;
pub const WISHES_A_PERSON: usize = 2_000;
/// Ranges of leave, changes of contract and missed shifts, each.
pub const DATED_A_PERSON: usize = 1_000;
/// Notes, and places that agency staff cover, each.
pub const MARKS: usize = 20_000;
pub const SKILL_MIXES_A_SHIFT: usize = 8;
/// The same where one person stands for one skill only, since each set of them is counted.
pub const SKILLS_COUNTED_ONCE: usize = 4;
/// Shared demands, pairings and group wishes, each.
pub const TEAM_RULES: usize = 200;
pub const PEOPLE_A_PAIRING: usize = 30;
/// Head counts beyond the shifts' own that one day may have.
pub const QUOTAS_A_DAY: usize = 5_000;
/// Any weight or cost.
pub const WEIGHT: u32 = 1_000_000;
/// Any length of time or count in a rule or a contract.
pub const AMOUNT: i32 = 1_000_000;
pub const FILE_BYTES: usize = 20 * 1024 * 1024;
