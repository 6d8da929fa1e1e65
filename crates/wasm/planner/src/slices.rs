//! The classes that JavaScript gets for searches, which all run in slices.

use selfroster_core::problem::Roster;
use selfroster_search::Search;
use selfroster_wasm::{JsResult, to_js};
use serde::Serialize;
use tsify::{Ts, Tsify};

/// Does this much more work, one to two milliseconds a unit.
pub fn step<S: Search<Progress: Tsify + Serialize>>(search: &mut S, work: u32) -> JsResult<Ts<S::Progress>> {
    search.advance(work);
    to_js(&search.progress())
}

/// Row after row: 0 for a day off, and `n` for the ward's shift `n - 1`.
pub fn cells(roster: &Roster) -> Vec<u16> {
    roster.iter().flatten().map(|cell| cell.0).collect()
}

/// Declares the class `$class` round a `$search` that borrows the problem which the class holds.
macro_rules! borrowing_search {
    ($class:ident, $search:ident, $progress:ty, $result:ty) => {
        self_cell::self_cell!(
            struct Held {
                owner: selfroster_core::Problem,
                #[not_covariant]
                dependent: $search,
            }
        );

        #[wasm_bindgen]
        pub struct $class(Held);

        #[wasm_bindgen]
        impl $class {
            pub fn step(&mut self, work: u32) -> JsResult<Ts<$progress>> {
                self.0.with_dependent_mut(|_, search| crate::slices::step(search, work))
            }

            /// The best so far, checked and explained.
            pub fn result(&mut self) -> JsResult<Ts<$result>> {
                to_js(&self.0.with_dependent_mut(|_, search| search.result())?)
            }
        }
    };
}

/// The same for a planner that fills shifts within a scope.
macro_rules! filling_search {
    ($class:ident, $planner:ident, $options:ty, $plan:ty) => {
        crate::slices::borrowing_search!($class, $planner, FillProgress, $plan);

        #[wasm_bindgen]
        impl $class {
            #[wasm_bindgen(constructor)]
            pub fn new(ward: Ts<Ward>, options: Ts<$options>, scope: Ts<Scope>) -> JsResult<Self> {
                let (options, scope) = (options.to_rust()?, scope.to_rust()?);
                Ok(Self(Held::try_new(problem(&ward)?, |problem| $planner::new(problem, options, &scope))?))
            }

            pub fn cells(&self) -> Vec<u16> {
                self.0.with_dependent(|_, planner| crate::slices::cells(planner.roster()))
            }
        }
    };
}

pub(crate) use borrowing_search;
pub(crate) use filling_search;
