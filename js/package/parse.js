// Checks the arguments, which WebAssembly would bend to its types without a word.

import { Run } from "./engine/engine.js";

/** @type {(value: unknown, name: string) => string} */
function text(value, name) {
  if (typeof value !== "string") throw new TypeError(`The ${name} must be a string.`);
  return value;
}

/** @type {(value: number, name: string, least: number, most: number) => number} */
function whole(value, name, least, most) {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`The ${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}

/** @type {(number: number | bigint | string) => string} */
function digits(number) {
  return String(typeof number === "number" ? whole(number, "derivation's number", 1, Number.MAX_SAFE_INTEGER) : number);
}

/** @type {(layout: unknown) => boolean} */
function hasShelves(layout = "pyramid") {
  if (layout === "shelves" || layout === "pyramid") return layout === "shelves";
  throw new RangeError(`The layout must be "shelves" or "pyramid", not ${layout}.`);
}

/** @type {typeof import("./index.js").parse} */
export function parse(grammar, sentence, { algorithm, maxSteps } = {}) {
  const run = new Run(
    text(grammar, "grammar"),
    text(sentence, "sentence"),
    algorithm === undefined ? undefined : text(algorithm, "algorithm"),
    maxSteps === undefined ? undefined : whole(maxSteps, "limit of steps", 0, 2 ** 32 - 1),
  );
  const verdict = run.verdict();
  let isFreed = false;
  const kept = () => {
    if (isFreed) throw new Error("This parse has been freed.");
    return run;
  };
  return {
    ...verdict,
    step: (number) => kept().step(whole(number, "step", 1, verdict.steps)),
    derivation: (number = 1) => kept().derivation(digits(number)),
    bestDerivation: (place = 1) => kept().best_derivation(whole(place, "derivation's place", 1, 2 ** 32 - 1)),
    derivationSvg: (number = 1) => kept().derivation_svg(digits(number)),
    chartSvg: (step = verdict.steps, options) => kept().chart_svg(whole(step, "step", 0, verdict.steps), hasShelves(options?.layout)),
    free() {
      if (!isFreed) run.free();
      isFreed = true;
    },
  };
}
