// Starts the WebAssembly, and gives it, as `mildlyHost`, the few things that are better written in JavaScript.

import { compile } from "./files.js";
import { keepForOffline } from "./offline.js";

export { droppedFiles, hasFolder } from "./dropped.js";
export { Editor } from "./editor.js";
export { showFigure } from "./figure.js";
export { isOneFile, load } from "./files.js";
export { copyImage, paint } from "./png.js";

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

async function start() {
  try {
    compiled = await compile();
    await mildlyLoader()({ module_or_path: compiled });
  } catch (error) {
    const message = document.querySelector(".loading");
    message?.setAttribute("role", "alert");
    message?.replaceChildren(`Mildly could not be loaded (${error}). Your drafts are safe. Check the network, and reload.`);
    return;
  }
  keepForOffline();
}

start();
