// What Mildly needs of a browser, and stand-ins for what some browsers and frames lack.

import { apply as imitatePopovers, isSupported as hasPopovers } from "@oddbird/popover-polyfill/fn";

export const TOO_OLD =
  "This browser is too old for Mildly, or has WebAssembly switched off. Use Safari 16.4, Chrome 111 or Firefox 121, or a later one.";

export const isRecentEnough = () =>
  ["WebAssembly", "DecompressionStream"].every((name) => name in window) &&
  ["selector(:has(a))", "color: color-mix(in srgb, red, red)", "container-type: size"].every((rule) => CSS.supports(rule));

/** True in `sandbox="allow-scripts"`, and in a file from the disk. Such a page may not fetch the files beside it. */
export const hasNoOrigin = () => window.origin === "null";

/**
 * A sandbox sends no `submit`, though the page's forms go nowhere. Enter in a form clicks its button too.
 * @param {MouseEvent} event
 */
function submit(event) {
  const button = /** @type {Element} */ (event.target).closest("button");
  if (button?.type !== "submit" || !button.form) return;
  event.preventDefault();
  button.form.dispatchEvent(new SubmitEvent("submit", { bubbles: true, cancelable: true, submitter: button }));
}

export function fillGaps() {
  if (!hasPopovers()) imitatePopovers();
  if (hasNoOrigin()) addEventListener("click", submit);
}

/** The memory that a run may begin with. A phone ends the whole tab long before it refuses any. */
export function memoryForRun() {
  // Only Chromium tells, in gigabytes.
  const { deviceMemory = 8 } = /** @type {{deviceMemory?: number}} */ (navigator);
  const isHandheld = matchMedia("(pointer: coarse)").matches;
  return Math.min(isHandheld ? 200e6 : 1e9, (deviceMemory * 1e9) / 8);
}
