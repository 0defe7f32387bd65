// What `scripts/site/finish.js` puts round the scripts.

/** wasm-bindgen's loader, as a function whose text is all that a worker needs. */
declare function mildlyLoader(): (options: { module_or_path: WebAssembly.Module }) => Promise<WebAssembly.Exports>;

/** Once its script has run. */
declare const mildlyEditor: typeof import("./editor.js");

declare const BUILD: {
  /** The editor's script. */
  editor: string;
  /** The WebAssembly's files. Under `scripts/serve` it is not split. */
  first: string;
  firstBytes: number;
  rest?: string;
  /** False under `scripts/serve`, where a cache would hide the latest build. */
  worksOffline: boolean;
};
