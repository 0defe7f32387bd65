// The parts of WebAssembly's binary format that `split.js` writes.

/** @typedef {number | Uint8Array | ArrayLike<unknown> & Iterable<unknown>} Bytes a byte, or any nesting of them */

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export const OP = { if: 0x04, end: 0x0b, call: 0x10, callIndirect: 0x11, localGet: 0x20, tableGet: 0x25, i32Const: 0x41, isNull: 0xd1 };
export const NO_RESULT = 0x40;
export const FUNCREF = 0x70;

/** @type {(parts: Bytes) => Uint8Array} */
export function join(parts) {
  if (typeof parts === "number") return Uint8Array.of(parts);
  return parts instanceof Uint8Array ? parts : Buffer.concat(Array.from(parts, (part) => join(/** @type {Bytes} */ (part))));
}

/**
 * In LEB128.
 * @type {(number: number) => number[]}
 */
export const unsigned = (number) => (number < 0x80 ? [number] : [(number & 0x7f) | 0x80, ...unsigned(number >>> 7)]);

/**
 * Pushes a number that is not negative. Its LEB128 is signed, so the last byte has only six bits for it.
 * @type {(number: number) => number[]}
 */
export function constant(number) {
  const bytes = unsigned(number);
  const last = Number(bytes.pop());
  return [OP.i32Const, ...bytes, ...(last < 0x40 ? [last] : [last | 0x80, 0])];
}

/** @type {(items: Bytes[]) => Bytes} */
export const list = (items) => [unsigned(items.length), items];

/** @type {(content: Bytes) => Bytes} */
export function sized(content) {
  const bytes = join(content);
  return [unsigned(bytes.length), bytes];
}

/** @type {(text: string) => Bytes} */
export const name = (text) => sized(Buffer.from(text));

/** @type {(limits: {initial: number, maximum?: number}) => Bytes} */
export const limits = ({ initial, maximum }) => (maximum === undefined ? [0, unsigned(initial)] : [1, unsigned(initial), unsigned(maximum)]);

/** @type {(sections: Iterable<[number, Bytes]>) => Buffer} */
export const writeModule = (sections) => Buffer.from(join([HEADER, [...sections].map(([code, content]) => [code, sized(content)])]));
