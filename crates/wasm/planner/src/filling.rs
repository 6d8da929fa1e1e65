//! The class that JavaScript gets for a planner that fills shifts in slices.

/// Declares the class `$class` round a `$planner`, which borrows the problem that the class holds.
macro_rules! filling_search {
    ($class:ident, $planner:ident, $options:ty, $plan:ty) => {
        self_cell::self_cell!(
            struct Held {
                owner: selfroster_core::Problem,
                #[not_covariant]
                dependent: $planner,
            }
        );

        #[wasm_bindgen]
        pub struct $class(Held);

        #[wasm_bindgen]
        impl $class {
            #[wasm_bindgen(constructor)]
            pub fn new(ward: Ts<Ward>, options: Ts<$options>, scope: Ts<Scope>) -> JsResult<Self> {
                let (options, scope) = (options.to_rust()?, scope.to_rust()?);
                Ok(Self(Held::try_new(problem(&ward)?, |problem| $planner::new(problem, options, &scope))?))
            }

            /// Does this much more work. It is over when `done` is 1.
            pub fn step(&mut self, work: u32) -> JsResult<Ts<FillProgress>> {
                self.0.with_dependent_mut(|_, planner| {
                    planner.advance(work.into());
                    to_js(&planner.progress())
                })
            }

            /// The best roster so far, row after row: 0 for a day off, and `n` for the ward's shift `n - 1`.
            pub fn cells(&self) -> Vec<u16> {
                self.0.with_dependent(|_, planner| planner.roster().iter().flatten().map(|cell| cell.0).collect())
            }

            pub fn result(&mut self) -> JsResult<Ts<$plan>> {
                to_js(&self.0.with_dependent_mut(|_, planner| planner.result())?)
            }
        }
    };
}

pub(crate) use filling_search;
