// Completes the grammar's own symbols, and the directives.

import { acceptCompletion, autocompletion, currentCompletions, moveCompletionSelection, selectedCompletion } from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorState } from "@codemirror/state" */
/** @import { EditorView } from "@codemirror/view" */

const NAME = /[\p{L}\p{N}_][\p{L}\p{N}_'-]*/u;
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");

/** @param {EditorView} view */
function acceptFirst(view) {
  if (currentCompletions(view.state).length === 0) return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/**
 * Nothing is chosen until Tab or an arrow is pressed, so Enter after a new name still ends the line.
 * @param {string[]} directives without their `%`
 * @param {(state: EditorState) => {from: number, to: number}[]} symbolsIn where the reader has found symbols and words
 */
export function completion(directives, symbolsIn) {
  /** @param {CompletionContext} context */
  function source(context) {
    const { state, pos } = context;
    const line = state.doc.lineAt(pos);
    const before = line.text.slice(0, pos - line.from);
    if (/^\s*%[\w-]*$/.test(before)) {
      const labels = directives.map((name) => `%${name}`).filter((label) => label !== before.trim());
      return { from: line.from + before.indexOf("%"), options: labels.map((label) => ({ label })) };
    }
    const typed = context.matchBefore(NAME);
    if (before.includes("#") || !(typed || context.explicit)) return null;
    const names = symbolsIn(state)
      .filter(({ from, to }) => to < pos || pos < from)
      .map(({ from, to }) => state.sliceDoc(from, to));
    const start = typed?.text ?? "";
    const labels = [...new Set(names)].filter((name) => WHOLE_NAME.test(name) && name.startsWith(start) && name !== start);
    return { from: typed?.from ?? pos, options: labels.map((label) => ({ label })) };
  }
  return [
    autocompletion({ override: [source], selectOnOpen: false, icons: false, interactionDelay: 0 }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}
