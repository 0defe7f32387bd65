//! What is drawn in the middle of the page, and which steps are gone through.

mod figures;
mod filters;
mod shelves;
