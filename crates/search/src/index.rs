/// A place in one particular table, which cannot be mistaken for a place in another.
pub trait TypedIndex: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares a [`TypedIndex`] of four bytes. An `Option` of it takes no more.
#[macro_export]
macro_rules! typed_index {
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
