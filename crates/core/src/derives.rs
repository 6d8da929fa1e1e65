//! The derives that data shares, for use as `#[apply(reported!)]`. A crate that uses them has a `typescript` feature.

/// For results, which are only written.
#[macro_export]
macro_rules! reported {
    ($item:item) => {
        #[derive(Debug, Clone, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        $item
    };
}

/// For data that is read as well as written, such as a request.
#[macro_export]
macro_rules! exchanged {
    ($item:item) => {
        #[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        $item
    };
}

/// For the parts of a ward, which are in the published schema too.
macro_rules! stored {
    ($item:item) => {
        exchanged! {
            #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
            $item
        }
    };
}
