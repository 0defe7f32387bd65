//! From a grammar's text to its count and first tree, for each algorithm. `naive` is the baseline.

use mildly::internal::app::gallery;
use mildly::internal::base::deduce::Limits;
use mildly::internal::run::document::Document;
use mildly::internal::run::generate::Generator;
use num_bigint::BigUint;

#[global_allocator]
static ALLOCATOR: divan::AllocProfiler = divan::AllocProfiler::system();

const ALGORITHMS: [&str; 4] = ["naive", "links", "terminators-direct", "terminators"];

fn main() {
    divan::main();
}

fn parse(example: &str, sentence: &str, algorithm: &str) -> usize {
    let document = Document::read(gallery::find(example).unwrap().grammar).document.unwrap();
    let mut run = document.start(sentence, Some(algorithm), Limits::COMMAND_LINE).unwrap().finish();
    run.tree(&BigUint::ZERO).unwrap().nodes.len()
}

/// With one letter throughout, every prefix of w fits, so this is the fullest chart for its length.
#[divan::bench(args = ALGORITHMS, sample_count = 20)]
fn wcw_1001_words_alike(algorithm: &str) -> usize {
    parse("wcw.lig", "a^500 c a^500", algorithm)
}

#[divan::bench(args = ALGORITHMS, sample_count = 20)]
fn wcw_1001_words_mixed(algorithm: &str) -> usize {
    let mut rng = fastrand::Rng::with_seed(1);
    let w: String = (0..500).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    parse("wcw.lig", &format!("{w}c{w}"), algorithm)
}

#[divan::bench(args = ALGORITHMS, sample_count = 20)]
fn guess_n_14(algorithm: &str) -> usize {
    parse("guess.lig", "c a^14 b^14", algorithm)
}

#[divan::bench(args = ALGORITHMS, sample_count = 20)]
fn dense_21_words(algorithm: &str) -> usize {
    parse("dense.lig", "a^21", algorithm)
}

#[divan::bench(args = ALGORITHMS, sample_count = 20)]
fn ccg_telescope_64_words(algorithm: &str) -> usize {
    parse("telescope.ccg", "I saw the star (with the telescope)^20", algorithm)
}

#[divan::bench(args = ALGORITHMS, sample_count = 20)]
fn ccg_guess_n_12(algorithm: &str) -> usize {
    parse("guess.ccg", "m m^12 v^12 w", algorithm)
}

#[divan::bench(args = ["naive", "earley", "terminators"], sample_count = 20)]
fn tag_dense_7_words(algorithm: &str) -> usize {
    parse("dense.tag", "a^7", algorithm)
}

/// `naive` would meet its limit.
#[divan::bench(args = ["earley", "terminators"], sample_count = 20)]
fn tag_dense_12_words(algorithm: &str) -> usize {
    parse("dense.tag", "a^12", algorithm)
}

#[divan::bench(args = ["naive", "term-graphs"], sample_count = 20)]
fn lambek_modifiers_n_8(algorithm: &str) -> usize {
    parse("modifiers.lambek", "old^8 house here^8", algorithm)
}

/// `naive` would need more than 10¹³ entries.
#[divan::bench(sample_count = 20)]
fn lambek_modifiers_n_24() -> usize {
    parse("modifiers.lambek", "old^24 house here^24", "term-graphs")
}

#[divan::bench(args = ["naive", "term-graphs"], sample_count = 20)]
fn lambek_fowler_n_4(algorithm: &str) -> usize {
    parse("fowler.lambek", "U(4)", algorithm)
}

fn with_terminators() -> impl Iterator<Item = &'static str> {
    let runs = |own: &&gallery::Example| {
        Document::read(own.grammar).document.unwrap().choose(Some("terminators"), own.sentence).is_ok()
    };
    gallery::EXAMPLES.iter().filter(runs).map(|own| own.name)
}

#[divan::bench(args = with_terminators(), sample_count = 5)]
fn generate_20_sentences(example: &str) -> usize {
    let document = Document::read(gallery::find(example).unwrap().grammar).document.unwrap();
    Generator::new(&document, 20).finish(&document).sentences.len()
}
