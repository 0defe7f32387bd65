// What `../../src/lib.rs` exports. The other files in this folder are built.

export function initSync(options: { module: Uint8Array }): unknown;

export class Run {
  constructor(grammar: string, sentence: string, algorithm?: string, maxSteps?: number);
  verdict(): Omit<import("../index.js").Parse, "step" | "derivation" | "bestDerivation" | "derivationSvg" | "chartSvg" | "free">;
  step(number: number): import("../index.js").Step;
  derivation(number: string): import("../index.js").Derivation;
  best_derivation(place: number): import("../index.js").Derivation;
  derivation_svg(number: string): string;
  chart_svg(step: number, has_shelves: boolean): string;
  free(): void;
}
