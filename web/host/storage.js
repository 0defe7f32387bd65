// Two guards against a browser that clears its storage, as Safari does after a week away.

import { strToU8, zipSync } from "fflate";

let hasAsked = false;

/** The browser decides, or asks the user. */
export async function askForLastingStorage() {
  if (hasAsked) return;
  hasAsked = true;
  try {
    if (!(await navigator.storage.persisted())) await navigator.storage.persist();
  } catch {
    // Over plain HTTP there is nobody to ask.
  }
}

/**
 * Files of one name are numbered, also where they differ only in case, as they would collide when unpacked.
 * @param {[name: string, text: string][]} files
 */
export function zip(files) {
  /** @type {Map<string, [string, Uint8Array]>} */
  const entries = new Map();
  for (const [wanted, text] of files) {
    let name = wanted;
    for (let number = 2; entries.has(name.toLowerCase()); number++) name = wanted.replace(/(\.[^.]*)?$/, ` ${number}$&`);
    entries.set(name.toLowerCase(), [name, strToU8(text)]);
  }
  return new Blob([zipSync(Object.fromEntries(entries.values()), { level: 0 })]);
}
