// Trunk cannot have wasm-bindgen drop the functions' names, and Cargo's `strip` drops what wasm-bindgen needs.

const HEADER_BYTES = 8;
const CUSTOM_SECTION = 0;

/**
 * A section is a byte for its kind, its length in LEB128, and its content.
 * @param {Buffer} module
 */
export function withoutCustomSections(module) {
  const kept = [module.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES; start < module.length; ) {
    let [end, length] = [start + 1, 0];
    do length += (module[end] & 0x7f) * 128 ** (end - start - 1);
    while (module[end++] & 0x80);
    if (module[start] !== CUSTOM_SECTION) kept.push(module.subarray(start, end + length));
    start = end + length;
  }
  return Buffer.concat(kept);
}
