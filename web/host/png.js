// Paints an exported SVG.

/** @type {(svg: string, width: number, height: number) => Promise<Blob>} */
export async function paint(svg, width, height) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob();
}

/**
 * Takes the promise of an image, since the clipboard must be asked while the click still counts.
 * @param {Promise<Blob>} png
 */
export async function copyImage(png) {
  await navigator.clipboard.write([new ClipboardItem({ "image/png": png })]);
}
