//! Makes any text safe for LaTeX, with no package, and in any font encoding.

use crate::base::text::{composed, decomposed};

/// Signs, each followed by its name in math mode.
const MATH: &str = r"< < > > | | \ \backslash $ \$ { \{ } \} ● \bullet • \bullet · \cdot ⊥ \bot ⊢ \vdash → \rightarrow
    ← \leftarrow ↓ \downarrow ↑ \uparrow ⇒ \Rightarrow ↔ \leftrightarrow … \ldots − - × \times ∧ \wedge ∨ \vee ¬ \neg
    ∀ \forall ∃ \exists ≠ \neq ⟨ \langle ⟩ \rangle ◦ \circ ∘ \circ ′ ' ″ '' ⁺ ^+ ⁻ ^- ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6
    ₇ _7 ₈ _8 ₉ _9 α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda
    μ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma σ \sigma τ \tau υ \upsilon φ \varphi χ \chi ψ \psi ω \omega
    Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega Α \mathrm{A}
    Β \mathrm{B} Ε \mathrm{E} Ζ \mathrm{Z} Η \mathrm{H} Ι \mathrm{I} Κ \mathrm{K} Μ \mathrm{M} Ν \mathrm{N} Ο \mathrm{O}
    Ρ \mathrm{P} Τ \mathrm{T} Χ \mathrm{X} µ \mu ϕ \phi ϵ \epsilon ϑ \vartheta ħ \hbar ÷ \div";

/// The same in text mode. Braces keep `[` and `*` from being arguments of `\\`, and others from forming ligatures.
const TEXT: &str = r#"& \& % \% # \# _ \_ ~ \textasciitilde{} ^ \textasciicircum{} " \texttt{\char34} ` \textasciigrave{}
    [ {[} ] {]} * {*} - -{} ' '{} – --{} — ---{} “ ``{} ” ''{} ‘ `{} ’ '{} ß \ss{} æ \ae{} Æ \AE{} œ \oe{} Œ \OE{}
    ø \o{} Ø \O{} ł \l{} Ł \L{} ı \i{} ¿ \textquestiondown{} ¡ \textexclamdown{} Ĳ IJ ĳ ij Ŀ L$\cdot$ ŀ l$\cdot$
    ŉ 'n ſ s ĸ \textsc{k} Ħ \mbox{\rlap{\kern.12em\raise.5ex\hbox{--}}H} Ŧ \mbox{\rlap{\kern.2em\raise.2ex\hbox{-}}T}
    ŧ \mbox{\rlap{-}t}"#;

/// Those that TeX's first fonts lack. Every LaTeX knows the encoding T1, which has them.
const IN_T1: &str =
    r"þ \th Þ \TH ð \dh Ð \DH đ \dj Đ \DJ ŋ \ng Ŋ \NG « \guillemetleft » \guillemetright „ \quotedblbase";

/// Combining accents, each followed by its command.
const ABOVE: &str = "\u{300} \\` \u{301} \\' \u{302} \\^ \u{303} \\~ \u{304} \\= \u{306} \\u \u{307} \\. \u{308} \\\" \
    \u{30a} \\r \u{30b} \\H \u{30c} \\v";
const BELOW: &str = "\u{323} \\d \u{326} \\textcommabelow \u{327} \\c \u{328} \\UseTextAccent{T1}{\\k} \u{331} \\b";
/// Greek is set in math mode.
const ON_GREEK: &str = "\u{300} \\grave \u{301} \\acute \u{304} \\bar \u{306} \\breve \u{308} \\ddot \u{342} \\tilde";

fn look_up(table: &'static str, letter: char) -> Option<&'static str> {
    let mut words = table.split_ascii_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next())).find(|(sign, _)| sign.starts_with(letter)).map(|pair| pair.1)
}

fn accented(letter: char) -> Option<String> {
    let parts = decomposed(&letter.to_string());
    let mut accents = parts.chars();
    let base = accents.next()?;
    if base.is_ascii_alphabetic() {
        let is_dotless = "ij".contains(base) && accents.clone().any(|accent| look_up(ABOVE, accent).is_some());
        let base = if is_dotless { format!("\\{base}") } else { base.to_string() };
        with_accents(base, accents, |accent| look_up(ABOVE, accent).or(look_up(BELOW, accent)))
    } else {
        let greek = with_accents(look_up(MATH, base)?.into(), accents, |accent| look_up(ON_GREEK, accent))?;
        Some(format!("${greek}$"))
    }
}

fn with_accents(
    base: String,
    mut accents: impl Iterator<Item = char>,
    command: impl Fn(char) -> Option<&'static str>,
) -> Option<String> {
    accents.try_fold(base, |base, accent| Some(format!("{}{{{base}}}", command(accent)?)))
}

fn sign(letter: char) -> Option<String> {
    let in_math = || look_up(MATH, letter).map(|name| format!("${name}$"));
    let in_t1 = || look_up(IN_T1, letter).map(|name| format!("\\UseTextSymbol{{T1}}{{{name}}}"));
    look_up(TEXT, letter).map(String::from).or_else(in_math).or_else(in_t1)
}

pub fn escape(text: &str) -> String {
    let spell = |letter: char| {
        match letter {
            _ if letter.is_ascii_alphanumeric() => letter.into(),
            _ if letter.is_whitespace() => " ".into(),
            _ if letter.is_control() => format!("{{[}}U+{:04X}{{]}}", letter as u32),
            _ => {
                sign(letter).or(letter.is_ascii().then(|| letter.into())).or_else(|| accented(letter)).unwrap_or_else(
                    || {
                        // XeTeX and LuaTeX can set any letter that their font has. pdfTeX would stop at it.
                        format!("\\ifdefined\\Umathcode {letter}\\else{{[}}U+{:04X}{{]}}\\fi{{}}", letter as u32)
                    },
                )
            }
        }
    };
    // Two dollar signs in a row would begin a display.
    composed(text).chars().map(spell).fold(String::new(), |out, next: String| {
        let connective = if out.ends_with('$') && next.starts_with('$') { "{}" } else { "" };
        out + connective + &next
    })
}
