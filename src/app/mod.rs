//! What the page's worker does, with no browser in it: the session, lessons, share links and the gallery.

pub mod gallery;
pub mod lesson;
pub mod session;
pub mod share_link;
pub mod shown_run;
mod snapshot;
pub mod starters;
mod tab;
mod viewpoint;

pub use self::snapshot::{
    AlgorithmResult, Bookmark, CompareBody, CompareView, Content, Detail, LookupResult, Snapshot, Table,
};
pub use self::tab::Tab;
pub use self::viewpoint::{Selection, Viewpoint};
pub use crate::run::document::{file_ending, with_included};
