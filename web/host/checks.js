// A check's result, at the end of its own line in the editor.

import { Decoration, WidgetType } from "@codemirror/view";

/**
 * @typedef {object} Check
 * @property {number} line
 * @property {string} sentence
 * @property {"holds" | "fails" | "running"} state
 * @property {string} result
 */

class Result extends WidgetType {
  /**
   * @param {Check} check
   * @param {(sentence: string) => void} onParse
   */
  constructor(check, onParse) {
    super();
    this.check = check;
    this.onParse = onParse;
  }

  /** @param {Result} other */
  eq({ check }) {
    return check.sentence === this.check.sentence && check.result === this.check.result;
  }

  toDOM() {
    const { sentence, state, result } = this.check;
    const button = document.createElement("button");
    button.className = `check ${state}`;
    button.title = "Parse this sentence";
    // The style sheet writes the result, so that it is no part of the editor's text.
    button.dataset.result = result;
    button.ariaLabel = `${result}: ${sentence.slice(0, 80) || "ε"}`;
    button.addEventListener("click", () => this.onParse(sentence));
    return button;
  }
}

/**
 * @param {Check[]} checks
 * @param {import("@codemirror/state").Text} text
 * @param {(sentence: string) => void} onParse
 */
export function checkResults(checks, text, onParse) {
  const results = checks
    .filter(({ line }) => line <= text.lines)
    .map((check) => Decoration.widget({ widget: new Result(check, onParse), side: 1 }).range(text.line(check.line).to));
  return Decoration.set(results, true);
}
