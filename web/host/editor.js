// CodeMirror, with no syntax of its own: tokens and diagnostics come from the Rust reader.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { checkResults } from "./checks.js";
import { completion } from "./completion.js";

/** @import { DecorationSet } from "@codemirror/view" */

/**
 * @typedef {object} Diagnostic
 * @property {"error" | "warning" | "note"} severity
 * @property {{start: number, end: number}} range
 * @property {{cause: string, fix: string}} fault
 */

/** The page copies and saves the whole text when it hears of an edit. Past this length, that waits for a pause. */
const LONG_TEXT = 100_000;
const PAUSE_MILLISECONDS = 200;

/** Marks a change that the page made, and so need not be told of. */
const fromPage = Annotation.define();

/** Decorations that move with the text until new ones replace them. */
function layer() {
  const replace = /** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */ (StateEffect.define());
  const field = StateField.define({
    create: () => Decoration.none,
    update: (old, change) => change.effects.find((effect) => effect.is(replace))?.value ?? old.map(change.changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { replace, field };
}

const tokenLayer = layer();
const litLayer = layer();
const checkLayer = layer();

const INVITATION = "Type or paste a grammar, such as\n\nS -> a S b | ε\n\nNew, at the top, has a start for each formalism.";
const SYMBOLS = ["token-nonterminal", "token-word", "token-stack-symbol"];

/** @param {import("@codemirror/state").EditorState} state */
function symbolsIn(state) {
  /** @type {{from: number, to: number}[]} */
  const symbols = [];
  state.field(tokenLayer.field).between(0, state.doc.length, (from, to, mark) => {
    if (SYMBOLS.includes(mark.spec.class)) symbols.push({ from, to });
  });
  return symbols;
}

/** Gives each line in view its number as `data-line`, by which the page links it to entries. */
const numberedLines = EditorView.decorations.of((view) => {
  const { doc } = view.state;
  const lines = [];
  for (let line = doc.lineAt(view.viewport.from).number; line <= doc.lineAt(view.viewport.to).number; line++) {
    lines.push(Decoration.line({ attributes: { "data-line": String(line) } }).range(doc.line(line).from));
  }
  return Decoration.set(lines);
});

export class Editor {
  #view;
  #onEdit;
  #onParse;
  /**
   * The timer of an edit that the page has not heard of. Until it has, its tokens and diagnostics are out of place.
   * @type {number | undefined}
   */
  #unreported;
  /** Whether the user has changed the text since the page last set it. */
  #isEdited = false;
  /** The frame in which lines are to be lit. */
  #lighting = 0;

  /**
   * @param {Element} parent
   * @param {string} text
   * @param {string[]} directives
   * @param {(text: string) => void} onEdit
   * @param {(from: number, to: number) => void} onScroll
   * @param {(sentence: string) => void} onParse
   */
  constructor(parent, text, directives, onEdit, onScroll, onParse) {
    this.#onEdit = onEdit;
    this.#onParse = onParse;
    for (const leaving of ["pointerdown", "focusout", "drop", "popstate", "visibilitychange", "beforeunload"]) {
      window.addEventListener(leaving, () => this.#unreported && this.#report(), { capture: true });
    }
    for (const closing of ["visibilitychange", "beforeunload"]) {
      window.addEventListener(closing, () => this.#isEdited && this.#handOver(), { capture: true });
    }
    this.#view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        completion(directives, symbolsIn),
        placeholder(INVITATION),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Grammar", tabindex: "0" }),
        // The page opens a dropped file as a grammar. CodeMirror would paste it.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        tokenLayer.field,
        litLayer.field,
        checkLayer.field,
        numberedLines,
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.#isEdited = !update.transactions.some((change) => change.annotation(fromPage));
          if (update.docChanged && this.#isEdited) {
            clearTimeout(this.#unreported);
            if (update.state.doc.length < LONG_TEXT) this.#report();
            else this.#unreported = window.setTimeout(() => this.#report(), PAUSE_MILLISECONDS);
          }
          if (update.viewportChanged) onScroll(update.view.viewport.from, update.view.viewport.to);
        }),
      ],
    });
  }

  #report() {
    this.#forget();
    this.#onEdit(this.#view.state.doc.toString());
  }

  /** The page saves an edit after it has drawn it, and a busy page may be closed before that. This has it saved at once. */
  #handOver() {
    window.dispatchEvent(new CustomEvent("mildly-last-text", { detail: this.#view.state.doc.toString() }));
  }

  #forget() {
    clearTimeout(this.#unreported);
    this.#unreported = undefined;
  }

  /**
   * Replaces the text, in one step that can be undone.
   * @param {string} text
   */
  open(text) {
    const { doc } = this.#view.state;
    this.#forget();
    this.#isEdited = false;
    if (doc.toString() === text) return;
    this.#view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: 0 },
      effects: checkLayer.replace.of(Decoration.none),
      annotations: [fromPage.of(true), isolateHistory.of("full")],
    });
    this.#view.scrollDOM.scrollTop = 0;
  }

  /**
   * Makes a small change to the text, and leaves the cursor and the scroll bar where they are.
   * @param {string} text
   */
  rewrite(text) {
    const old = this.#view.state.doc.toString();
    if (old === text) return;
    const shorter = Math.min(old.length, text.length);
    let [from, kept] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    this.#view.dispatch({
      changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
      annotations: [fromPage.of(true), isolateHistory.of("full")],
    });
  }

  /**
   * @param {Uint32Array} tokens start, end and kind of each
   * @param {string[]} kinds
   */
  highlight(tokens, kinds) {
    if (this.#unreported) return;
    const marks = kinds.map((kind) => Decoration.mark({ class: `token-${kind}` }));
    const ranges = [];
    for (let at = 0; at < tokens.length && tokens[at + 1] <= this.#view.state.doc.length; at += 3) {
      ranges.push(marks[tokens[at + 2]].range(tokens[at], tokens[at + 1]));
    }
    this.#decorate({ effects: tokenLayer.replace.of(Decoration.set(ranges, true)) });
  }

  /** @param {Diagnostic[]} diagnostics */
  diagnose(diagnostics) {
    if (this.#unreported) return;
    // A note is about the whole text, so it marks no place.
    const marks = diagnostics.flatMap(({ severity, range, fault }) => {
      const message = `${fault.cause} ${fault.fix}`.replaceAll("`", "");
      return severity === "note" ? [] : { from: this.#within(range.start), to: this.#within(range.end), severity, message };
    });
    this.#decorate(setDiagnostics(this.#view.state, marks));
  }

  /** @param {import("./checks.js").Check[]} checks */
  showChecks(checks) {
    if (this.#unreported) return;
    this.#decorate({ effects: checkLayer.replace.of(checkResults(checks, this.#view.state.doc, this.#onParse)) });
  }

  /**
   * Lights the line of the step and that of the selection, and brings one of them into view. 0 is no line.
   * @param {number} step
   * @param {number} selected
   */
  light(step, selected) {
    // CodeMirror makes the browser lay out the page, which until the frame is still changing.
    cancelAnimationFrame(this.#lighting);
    this.#lighting = requestAnimationFrame(() => this.#light(step, selected));
  }

  /**
   * @param {number} step
   * @param {number} selected
   */
  #light(step, selected) {
    const { state, scrollDOM, hasFocus } = this.#view;
    const lit = Object.entries({ selected, step })
      .filter(([, line]) => line >= 1 && line <= state.doc.lines)
      .map(([name, line]) => Decoration.line({ class: `line-of-${name}` }).range(state.doc.line(line).from));
    this.#decorate({ effects: litLayer.replace.of(Decoration.set(lit, true)) });
    if (hasFocus || lit.length === 0) return;
    // CodeMirror's own scrolling would move the whole page too, which on a phone hides the chart.
    this.#view.requestMeasure({
      read(view) {
        const { top, bottom } = view.lineBlockAt(Math.min(lit[0].from, view.state.doc.length));
        const isHidden = top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight - 8;
        return isHidden ? top - scrollDOM.clientHeight / 3 : undefined;
      },
      write(top) {
        if (top !== undefined) scrollDOM.scrollTop = top;
      },
    });
  }

  /**
   * The browser tells of a new selection some time after it is made. An update in between would put the old one back,
   * and what is typed next would land there. So CodeMirror is made to look first.
   * @param {import("@codemirror/state").TransactionSpec} decorations
   */
  #decorate(decorations) {
    document.dispatchEvent(new Event("selectionchange"));
    this.#view.dispatch(decorations);
  }

  /**
   * Selects a range, or if there is a replacement, types that over it.
   * @param {number} start
   * @param {number} end
   * @param {string} [replacement]
   */
  goTo(start, end, replacement) {
    const [from, to] = [this.#within(start), this.#within(end)];
    this.#view.dispatch(
      replacement === undefined
        ? { selection: { anchor: from, head: to }, scrollIntoView: true }
        : { changes: { from, to, insert: replacement }, selection: { anchor: from }, scrollIntoView: true },
    );
    this.#view.focus();
  }

  /** @param {number} position */
  #within(position) {
    return Math.min(position, this.#view.state.doc.length);
  }
}
