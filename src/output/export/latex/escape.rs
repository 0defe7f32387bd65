//! Makes any text safe for LaTeX, with no package, and in any font encoding.

use unicode_normalization::UnicodeNormalization;

/// Signs, each followed by its name in math mode.
const MATH: &str = r"< < > > | | \ \backslash $ \$ { \{ } \} ● \bullet • \bullet · \cdot ⊥ \bot ⊢ \vdash → \rightarrow
    ← \leftarrow ↓ \downarrow ↑ \uparrow ⇒ \Rightarrow ↔ \leftrightarrow … \ldots − - × \times ∧ \wedge ∨ \vee ¬ \neg
    ∀ \forall ∃ \exists ≠ \neq ⟨ \langle ⟩ \rangle ◦ \circ ∘ \circ ′ ' ″ '' ⁺ ^+ ⁻ ^- ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6
    ₇ _7 ₈ _8 ₉ _9 α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda
    μ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma σ \sigma τ \tau υ \upsilon φ \varphi χ \chi ψ \psi ω \omega
    Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega";

/// The same in text mode. Braces keep `[` and `*` from being arguments of `\\`, and others from forming ligatures.
const TEXT: &str = r#"& \& % \% # \# _ \_ ~ \textasciitilde{} ^ \textasciicircum{} " \texttt{\char34} ` \texttt{\char18}
    [ {[} ] {]} * {*} - -{} ' '{} – --{} — ---{} “ ``{} ” ''{} ‘ `{} ’ '{} ß \ss{} æ \ae{} Æ \AE{} œ \oe{} Œ \OE{}
    ø \o{} Ø \O{} ł \l{} Ł \L{} ı \i{} ¿ ?`{} ¡ !`{}"#;

/// Combining accents, each followed by its command.
const ACCENTS: &str = "\u{300} ` \u{301} ' \u{302} ^ \u{303} ~ \u{304} = \u{306} u \u{307} . \u{308} \" \u{30a} r \
    \u{30b} H \u{30c} v \u{323} d \u{327} c";

fn look_up(table: &'static str, letter: char) -> Option<&'static str> {
    let mut words = table.split_ascii_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next())).find(|(sign, _)| sign.starts_with(letter)).map(|pair| pair.1)
}

fn accented(letter: char) -> Option<String> {
    let mut parts = letter.nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    parts.try_fold(base.to_string(), |base, accent| Some(format!("\\{}{{{base}}}", look_up(ACCENTS, accent)?)))
}

pub fn escape(text: &str) -> String {
    let spell = |letter: char| {
        let sign = || look_up(MATH, letter).map(|name| format!("${name}$")).or(look_up(TEXT, letter).map(String::from));
        match letter {
            _ if letter.is_ascii_alphanumeric() => letter.into(),
            _ if letter.is_whitespace() => " ".into(),
            _ if letter.is_control() => format!("{{[}}U+{:04X}{{]}}", letter as u32),
            _ => {
                sign().or(letter.is_ascii().then(|| letter.into())).or_else(|| accented(letter)).unwrap_or_else(|| {
                    // XeTeX and LuaTeX can set any letter that their font has. pdfTeX would stop at it.
                    format!("\\ifdefined\\Umathcode {letter}\\else{{[}}U+{:04X}{{]}}\\fi{{}}", letter as u32)
                })
            }
        }
    };
    // Two dollar signs in a row would begin a display.
    text.chars().map(spell).fold(String::new(), |out, next: String| {
        let connective = if out.ends_with('$') && next.starts_with('$') { "{}" } else { "" };
        out + connective + &next
    })
}
