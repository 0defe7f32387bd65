//! What a student is asked to do, and how it is judged.

pub mod agreement;
pub mod by_hand;
pub mod question;
pub mod worksheet;
