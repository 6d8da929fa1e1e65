/// A place in one particular table, which cannot be mistaken for a place in another.
pub trait TypedIndex: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares a [`TypedIndex`] of four bytes. An `Option` of it takes no more, at the price of a subtraction for each
/// look-up. A `plain` one is the other way round, for the innermost loops.
#[macro_export]
macro_rules! typed_index {
    (plain $visibility:vis $name:ident) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        $visibility struct $name(u32);

        impl $crate::TypedIndex for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(std::num::NonZeroU32);

        impl $crate::TypedIndex for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self(std::num::NonZeroU32::MIN.saturating_add(index as u32))
            }

            #[inline]
            fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }
    };
}
