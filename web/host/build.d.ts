// What `scripts/site/finish.js` puts round the scripts.

/** wasm-bindgen's loader, as a function whose text is all that a worker needs. */
declare function mildlyLoader(): (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

declare const BUILD: {
  /** The WebAssembly's file. */
  wasm: string;
  wasmBytes: number;
  /** False under `scripts/serve`, where a cache would hide the latest build. */
  worksOffline: boolean;
};
