// The files that are dropped on the page, also those in folders.

/** A class does not hand in more. */
const MAX_FILES = 2000;

/**
 * @param {FileSystemEntry} entry
 * @param {{ name: string, file: File }[]} found
 */
async function collect(entry, found) {
  // Hidden files are the system's, and not a student's.
  if (entry.name.startsWith(".") || found.length >= MAX_FILES) return;
  if (entry.isFile) {
    /** @type {File} */
    const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
    found.push({ name: entry.fullPath.replace(/^\/([^/]+\/)?/, ""), file });
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return;
    for (const inner of some) await collect(inner, found);
  }
}

/** @param {DataTransfer} data */
function entriesOf(data) {
  return [...data.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
}

/** @param {DataTransfer} data */
export function hasFolder(data) {
  return entriesOf(data).some((entry) => entry.isDirectory);
}

/**
 * Each is named by its path within the folder. It must be called while the drop is being handled.
 * @param {DataTransfer} data
 * @returns {Promise<File[]>}
 */
export async function droppedFiles(data) {
  if (!hasFolder(data)) return [...data.files];
  /** @type {{ name: string, file: File }[]} */
  const found = [];
  for (const entry of entriesOf(data)) await collect(entry, found);
  return found.map(({ name, file }) => new File([file], name));
}
