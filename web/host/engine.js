// Starts the WebAssembly, on the page and in its workers. It comes in two parts, which `scripts/site/wasm/split.js` makes:
// all that the first chart needs, and the rest.

import { compile } from "./files.js";

/** @typedef {{first: WebAssembly.Module, rest?: WebAssembly.Module, restUrl: string}} Parts */

/** @type {Parts} */
let parts;
let isDue = false;
/** @type {WebAssembly.Exports} */
let page;
/** @type {Worker | undefined} */
let latestWorker;
/** @type {string | undefined} */
let workerScript;

/**
 * Its text also runs in the worker, so it may use nothing else of this file.
 * @param {typeof mildlyLoader} loader
 * @param {Parts} parts
 */
async function run(loader, parts) {
  // The caller is in the midst of its work, and cannot be suspended. Only as text can a page, too, fetch in that way.
  const fetchNow = () => {
    const request = new XMLHttpRequest();
    request.open("GET", parts.restUrl, false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    const text = request.responseText;
    return new WebAssembly.Module(new Uint8Array(text.length).map((_, index) => text.charCodeAt(index)));
  };
  /** @type {(first: WebAssembly.Exports) => unknown} */
  const mildlyLinkRest = (first) => new WebAssembly.Instance(parts.rest ?? fetchNow(), { first });
  Object.assign(globalThis, { mildlyLinkRest });
  return loader()({ module_or_path: parts.first });
}

/**
 * The worker's script. The host's messages are objects, and the page's are bytes.
 * @param {typeof run} start
 * @param {typeof mildlyLoader} loader
 */
function serve(start, loader) {
  /** @type {Parts | undefined} */
  let own;
  addEventListener("message", (event) => {
    if (event.data instanceof Uint8Array) return;
    event.stopImmediatePropagation();
    if (own) own.rest = event.data.rest;
    else start(loader, (own = event.data)).catch(reportError);
  });
}

/**
 * @param {boolean} isWhole whether to get the rest now too
 * @param {(share: number) => void} onProgress
 */
export async function compileParts(isWhole, onProgress) {
  const [first, rest] = await Promise.all([
    compile(BUILD.first, (bytes) => onProgress(bytes / BUILD.firstBytes)),
    BUILD.rest && isWhole ? compile(BUILD.rest) : undefined,
  ]);
  isDue = Boolean(BUILD.rest) && !rest;
  parts = { first, rest, restUrl: isDue ? new URL(String(BUILD.rest), document.baseURI).href : "" };
}

/** The page needs the rest only to read a lesson. It links it at once, since older browsers let no page do that in a call. */
const linkToPage = async () => parts.rest && WebAssembly.instantiate(parts.rest, { first: page });

export async function startPage() {
  page = await run(mildlyLoader, parts);
  await linkToPage();
  /** @type {() => void} */ (page.show_page)();
}

export const isRestDue = () => isDue;

/** @type {Promise<void> | undefined} */
let fetched;

export const fetchRest = () => (fetched ??= isDue ? fetchAndLink().finally(() => (isDue = false)) : Promise.resolve());

async function fetchAndLink() {
  parts.rest = await compile(parts.restUrl);
  latestWorker?.postMessage(parts);
  await linkToPage();
}

/** The worker gets the page's own code. So it needs no download, and cannot be of another version. */
export function startWorker() {
  workerScript ??= URL.createObjectURL(new Blob([`(${serve})(${run}, ${mildlyLoader})`], { type: "text/javascript" }));
  latestWorker = new Worker(workerScript);
  latestWorker.postMessage(parts);
  return latestWorker;
}
