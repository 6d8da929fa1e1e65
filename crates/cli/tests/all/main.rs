//! One binary for all of these, since each would link the whole program again.

mod by_hand;
mod finish_and_check;
mod hours;
mod livable_rosters;
mod odd_wards;
mod plan;
mod real_wards;
mod rotate;
mod round;
mod sheets;
mod waiting_leave;
mod weekends_and_open_shifts;
