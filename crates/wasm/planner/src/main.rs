//! The bundle for the planner's page: one module for each part of the core.

mod finish;
mod links;
mod open_shifts;
mod periods;
mod plan;
mod replies;
mod rotate;
mod rounds;
mod slices;
mod team;
mod weekends;

fn main() {
    console_error_panic_hook::set_once();
}
