// The site's files. In `mildly.html` they are packed into the page, compressed and in base64.

/** @type {Record<string, string> | undefined} */
const packed = JSON.parse(document.getElementById("files")?.textContent ?? "null") ?? undefined;

export const isOneFile = () => packed !== undefined;

/** @param {string} path */
async function open(path) {
  if (!packed) return fetch(path);
  if (!Object.hasOwn(packed, path)) return Response.error();
  const text = atob(packed[path]);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** @param {string} path */
export async function load(path) {
  const response = await open(path);
  if (!response.ok) throw new Error(`${path} is missing`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * @param {string} path
 * @param {(bytes: number) => void} [onProgress]
 */
export async function compile(path, onProgress) {
  const response = await open(path);
  if (!response.ok) throw new Error(`${path} is missing`);
  let loaded = 0;
  const counter = new TransformStream({
    transform(chunk, controller) {
      loaded += chunk.length;
      onProgress?.(loaded);
      controller.enqueue(chunk);
    },
  });
  // Not every host knows the type, and streaming insists on it.
  return WebAssembly.compileStreaming(new Response(response.body?.pipeThrough(counter), { headers: { "Content-Type": "application/wasm" } }));
}
