//! What students are set: grammars to write, sentences to derive and charts to fill in, and the lessons that hold them.

mod by_hand;
mod languages;
mod lessons;
mod letters;
