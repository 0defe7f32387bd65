// The editor is a script of its own, which the first chart does not wait for. Until it has come, its text is only shown.

/** @type {(value: undefined) => void} */
let onLoaded;
const loaded = new Promise((resolve) => (onLoaded = resolve));

const isLoaded = () => "mildlyEditor" in window;

export async function fetchEditor() {
  if (isLoaded()) return;
  await new Promise((onload, reject) => {
    const onerror = () => reject(new Error(`${BUILD.editor} is missing`));
    document.head.append(Object.assign(document.createElement("script"), { src: BUILD.editor, onload, onerror }));
  });
  onLoaded(undefined);
}

/**
 * The editor, or a stand-in that passes each call on to it once it is there.
 * @param {ConstructorParameters<typeof mildlyEditor.Editor>} options
 */
export function makeEditor(...options) {
  if (isLoaded()) return new mildlyEditor.Editor(...options);
  const [parent, textContent] = options;
  const standIn = parent.appendChild(Object.assign(document.createElement("pre"), { textContent }));
  const editor = loaded.then(() => {
    standIn.remove();
    return /** @type {any} */ (new mildlyEditor.Editor(...options));
  });
  /** @type {(method: string | symbol, ...values: unknown[]) => void} */
  const callLater = (method, ...values) => {
    if (method === "open") standIn.textContent = String(values[0]);
    // An array of numbers is only a view of the WebAssembly's memory.
    const copies = values.map((value) => (value instanceof Uint32Array ? value.slice() : value));
    editor.then((own) => own[method](...copies));
  };
  return new Proxy({}, { get: (_, method) => callLater.bind(null, method) });
}
