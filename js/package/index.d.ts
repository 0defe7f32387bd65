/**
 * Parses a sentence with the text of a LIG, CFG, CCG, TAG or Lambek grammar. It returns when the chart is full, so on
 * a page, call it in a worker if the input may be large.
 *
 * @throws {ParseError} if the grammar has errors, the sentence is too long, or the algorithm cannot run them.
 * A rejection is no error.
 */
export function parse(grammar: string, sentence: string, options?: Options): Parse;

export interface Options {
  /** `terminators`, `terminators-direct`, `links`, `naive`, `earley`, `unification` or `term-graphs`. By default the first that can run. */
  algorithm?: string;
  /** After this many steps the outcome is "stopped". By default 5 million. */
  maxSteps?: number;
}

export interface Parse {
  readonly outcome: "accepted" | "rejected" | "stopped";
  readonly algorithm: string;
  /** The exact count in decimal digits, or "infinite", or `null` if the parse stopped. */
  readonly derivations: string | null;
  /**
   * Of a weighted grammar: the weight of the best derivation, and of all together. Each is like "3.288732305e-8", or is
   * "infinite". It is absent, or the total is `null`, if a limit was met.
   */
  readonly weight?: { best: string; total: string | null };
  /** The size of the chart. */
  readonly entries: number;
  /** The length of the trace. */
  readonly steps: number;
  readonly unknownWords: string[];
  /** From `earley`: the first word that no sentence could have there, counted from 1. */
  readonly errorPosition: number | null;
  /** What is odd about the grammar. */
  readonly warnings: Diagnostic[];

  /** The step with this number, from 1 to `steps`. */
  step(number: number): Step;
  /** The derivation with this number, from 1. Past 2⁵³, give a bigint or digits. Throws if there is none. */
  derivation(number?: number | bigint | string): Derivation;
  /** The derivation at this place from the best down, counted from 1. Throws if there is none, or there are no weights. */
  bestDerivation(place?: number): Derivation;
  /** The derivation with this number as SVG with its fonts. Throws if it would be more than 8,000 pixels a side. */
  derivationSvg(number?: number | bigint | string): string;
  /** The chart after this many steps, by default all, likewise. Shelves show only the cells that have entries. */
  chartSvg(step?: number, options?: { /** By default the pyramid. */ layout?: "shelves" | "pyramid" }): string;
  /** Gives the chart's memory back at once, without waiting for the garbage collector. */
  free(): void;
}

export interface Step {
  /** The entry that it derives. Entries are counted from 0, as they are first derived. */
  entry: number;
  antecedents: number[];
  /** Positions lie between the words, or between a Lambek proof's atoms. */
  start: number;
  end: number;
  /** The line of the grammar that it uses. */
  line: number | null;
  /** For people. The wording may change. */
  text: string;
}

/** Of a TAG it is the derived tree, and of a Lambek grammar the sequent proof. */
export interface Derivation {
  /** The root comes first, and each node before its children. */
  nodes: Node[];
  /** On one line, as NLTK's `Tree.fromstring` reads it. */
  brackets: string;
  /** In a weighted grammar. */
  weight?: string;
}

export interface Node {
  kind: "nonterminal" | "word" | "empty";
  /** Its symbol, word or sequent, or its category's target. */
  label: string;
  /** Its stack or its category's arguments, from the bottom up. */
  stack: string[];
  start: number;
  end: number;
  /** Indices into `nodes`. */
  children: number[];
  /** The combinatory rule or sequent rule that gives it. */
  rule: string | null;
  /** Its final feature structure, such as `[num=sg, agr=?1]`. Absent if it has none. A CCG's are in its category. */
  features?: string;
}

export interface Diagnostic {
  line: number;
  column: number;
  cause: string;
  fix: string;
}

export interface ParseError extends Error {
  /** The faults in the grammar. There are none if the error lies elsewhere. */
  diagnostics: Diagnostic[];
}
