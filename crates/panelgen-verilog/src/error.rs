//! Why a design cannot be printed.

/// A construct that cannot be printed exactly, or a connection that does not fit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot print `{module}`: {cause}")]
#[non_exhaustive]
pub struct Error {
    /// The module that holds the fault.
    pub module: String,
    /// What is wrong, and what would be right.
    pub cause: String,
}

/// A failure whose module is not yet known.
pub(crate) type Fallible<T> = Result<T, String>;

impl Error {
    pub(crate) fn within(module: &str) -> impl Fn(String) -> Self {
        move |cause| Self { module: module.to_owned(), cause }
    }
}
