// Starts the WebAssembly, and gives it, as `mildlyHost`, the few things that are better written in JavaScript.

import { compileParts, fetchRest, startPage } from "./engine.js";
import { firstFigure } from "./figure.js";
import { isOneFile } from "./files.js";
import { fetchEditor } from "./late-editor.js";
import { announce, keepForOffline } from "./offline.js";
import { TOO_OLD, fillGaps, hasNoOrigin, isRecentEnough } from "./support.js";

export { droppedFiles, hasFolder } from "./dropped.js";
export { fetchRest, isRestDue, startWorker } from "./engine.js";
export { showFigure } from "./figure.js";
export { isOneFile, load } from "./files.js";
export { makeEditor } from "./late-editor.js";
export { copyImage, paint } from "./png.js";
export { askForLastingStorage, zip } from "./storage.js";
export { memoryForRun } from "./support.js";

/** If no chart has come by then, as in an empty editor, the rest is fetched all the same. */
const CHART_PATIENCE_MILLISECONDS = 2_000;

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
  // Most links lead to something that needs the rest. Stored files cost no wait, and a worker could not fetch them.
  const isWhole = location.hash !== "" || isOneFile() || (!hasNoOrigin() && Boolean(navigator.serviceWorker?.controller));
  /** @type {(share: number) => void} */
  const onProgress = (share) => document.querySelector(".loading progress")?.setAttribute("value", String(share));
  try {
    await Promise.all([compileParts(isWhole, onProgress), isWhole && fetchEditor()]);
    await startPage();
  } catch (error) {
    if (hasNoOrigin() && !isOneFile()) return location.replace(`mildly.html${location.hash}`);
    return refuse(`Mildly could not be loaded (${error}). Your drafts are safe. Check the network, and reload.`);
  }
  if (!isWhole) await Promise.race([firstFigure, new Promise((resolve) => setTimeout(resolve, CHART_PATIENCE_MILLISECONDS))]);
  await Promise.all([fetchEditor(), fetchRest()]).then(keepForOffline, () =>
    announce("A part of Mildly could not be loaded, so editing and some views may not work. Check the network, and reload."),
  );
}

start();
