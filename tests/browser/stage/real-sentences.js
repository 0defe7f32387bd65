// Grammars and sentences of ten to twelve words, none of them from the gallery.

/** Each with a sentence for a laptop and a projector, and one of up to eight short words for a phone. */
export const REAL = {
  lig: {
    grammar: "S[..] -> a S[.. x]\nS[..] -> T[..]\nT[..] -> b T[..] d\nT[..] -> U[..]\nU[.. x] -> U[..] c\nU[] -> ε",
    long: "a a a b b b c c c d d d",
    short: "a a b b c c d d",
  },
  cfg: {
    grammar: `S -> NP VP
NP -> Det N | Det Adj N | NP PP | she
VP -> V NP | VP PP
PP -> P NP
Det -> the | a
Adj -> curious | old
N -> professor | manuscript | library | magnifier | cat | hat
V -> examined | saw
P -> in | with`,
    long: "the curious professor examined a manuscript in the library with a magnifier",
    short: "she saw the old cat in a hat",
  },
  ccg: {
    grammar: String.raw`%rules standard
:- S, NP, N
the => NP/N {\P.the(P)}
student => N {student}
book => N {book}
library => N {library}
old => N/N {\P.old(P)}
Kim => NP {kim}
said => (S\NP)/S {\p x.say(x,p)}
gave => ((S\NP)/NP)/NP {\z y x.give(x,y,z)}
quietly => (S\NP)/(S\NP) {\V x.quiet(V(x))}
from => (NP\NP)/NP {\y x.from(x,y)}`,
    long: "Kim said the student quietly gave Kim the book from the library",
    short: "Kim said Kim gave Kim the old book",
  },
  swiss: {
    grammar: String.raw`%rules >, <, >B, >Bx, >B2
:- S, NP, N
das => S/S
mer => NP
de => NP/N
chind => N
Hans => NP
huus => N
lönd => ((S\NP)\NP)/(S\NP)
hälfe => ((S\NP)\NP)/(S\NP)
aastriiche => (S\NP)\NP`,
    long: "das mer de chind Hans de huus lönd hälfe aastriiche",
    short: "mer Hans Hans mer lönd hälfe aastriiche",
  },
  tag: {
    grammar: `reads: (S NP↓ (VP (V reads) NP↓))
thinks: (S NP↓ (VP (V thinks) S*))
student: (NP (Det the) (N student))
book: (NP (Det a) (N book))
kim: (NP Kim)
often: (VP (Adv often) VP*)
old: (N (A old) N*)
about: (N N* (PP (P about) NP↓))
trees: (NP trees)`,
    long: "Kim thinks the old student often reads a book about trees",
    short: "Kim thinks Kim often reads a book",
  },
  lambek: {
    grammar: String.raw`%lambek
the => NP/N
student => N
book => N
old => N/N
Kim => NP
that => (N\N)/(S/NP)
wrote => (NP\S)/NP
reads => (NP\S)/NP
thinks => (NP\S)/S`,
    long: "Kim thinks the student reads the old book that Kim wrote",
    short: "Kim reads the old book",
  },
};

/** @type {(grammar: string, sentence: string) => string} */
export const link = (grammar, sentence) => `#grammar=${encodeURIComponent(grammar)}&sentence=${encodeURIComponent(sentence)}`;
