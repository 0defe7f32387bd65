// Starts the WebAssembly, and gives it, as `mildlyHost`, the few things that are better written in JavaScript.

import { compile, isOneFile } from "./files.js";
import { keepForOffline } from "./offline.js";
import { TOO_OLD, fillGaps, hasNoOrigin, isRecentEnough } from "./support.js";

export { droppedFiles, hasFolder } from "./dropped.js";
export { Editor } from "./editor.js";
export { showFigure } from "./figure.js";
export { isOneFile, load } from "./files.js";
export { copyImage, paint } from "./png.js";
export { askForLastingStorage, zip } from "./storage.js";
export { memoryForRun } from "./support.js";

/** @type {WebAssembly.Module} */
let compiled;
/** @type {string | undefined} */
let workerScript;

/** The worker gets the page's own code. So it needs no download, and cannot be of another version. */
export function startWorker() {
  const source = `addEventListener("message", ({ data }) => (${mildlyLoader})()({ module_or_path: data }).catch(reportError), { once: true });`;
  workerScript ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(workerScript);
  worker.postMessage(compiled);
  return worker;
}

/** @param {string} text */
function refuse(text) {
  document.querySelector(".loading progress")?.remove();
  const message = document.querySelector(".loading p");
  message?.setAttribute("role", "alert");
  message?.replaceChildren(text);
}

async function start() {
  if (!isRecentEnough()) return refuse(TOO_OLD);
  fillGaps();
  try {
    compiled = await compile((share) => document.querySelector(".loading progress")?.setAttribute("value", String(share)));
    await mildlyLoader()({ module_or_path: compiled });
  } catch (error) {
    if (hasNoOrigin() && !isOneFile()) return location.replace(`mildly.html${location.hash}`);
    return refuse(`Mildly could not be loaded (${error}). Your drafts are safe. Check the network, and reload.`);
  }
  keepForOffline();
}

start();
