// Takes a WebAssembly module apart, as far as `split.js` needs: its functions, and all that refers to one by its number.

import { BinaryReader, BinaryReaderState as State, ExternalKind, NameType, SectionCode, bytesToString } from "wasmparser";

/**
 * @typedef {object} Func
 * @property {string} name
 * @property {number} type
 * @property {(Uint8Array | Func)[]} [body] its bytes, with each function that it calls in place of that one's number; none if imported
 *
 * @typedef {object} Module
 * @property {Map<number, Uint8Array>} sections the content of each, in their order, without the custom ones
 * @property {number[]} parameterCounts of each type
 * @property {Func[]} functions
 * @property {import("wasmparser").ITableType[]} tables
 * @property {import("wasmparser").IGlobalType[]} globals
 * @property {{name: string, kind: number, target: Func | number}[]} exports
 * @property {{offset: number, functions: Func[]}[]} elements what fills the first table
 * @property {Func} [start]
 */

/**
 * @param {Uint8Array} bytes
 * @returns {Module}
 */
export function readModule(bytes) {
  /** @type {Module} */
  const module = { sections: new Map(), parameterCounts: [], functions: [], tables: [], globals: [], exports: [], elements: [] };
  const { functions, elements } = module;
  const reader = new BinaryReader();
  reader.setData(new Uint8Array(bytes).buffer, 0, bytes.length);
  let section = SectionCode.Custom;
  let sectionStart = 0;
  let nextBody = 0;
  /** @type {(Uint8Array | Func)[]} */
  let body = [];
  let copiedTo = 0;

  for (let before = 0; reader.read() && reader.state !== State.END_WASM; before = reader.position) {
    const entry = /** @type {any} */ (reader.result);
    switch (reader.state) {
      case State.ERROR:
        throw reader.error;
      case State.BEGIN_SECTION:
        section = entry.id;
        sectionStart = afterNumber(bytes, before + 1);
        if (section === SectionCode.Custom && bytesToString(entry.name) !== "name") reader.skipSection();
        break;
      case State.END_SECTION:
        if (section !== SectionCode.Custom) module.sections.set(section, bytes.subarray(sectionStart, reader.position));
        break;
      case State.TYPE_SECTION_ENTRY:
        module.parameterCounts.push(entry.params.length);
        break;
      case State.IMPORT_SECTION_ENTRY:
        if (entry.kind !== ExternalKind.Function) throw new Error("The module imports something other than functions.");
        nextBody = functions.push({ name: bytesToString(entry.field), type: entry.funcTypeIndex });
        break;
      case State.FUNCTION_SECTION_ENTRY:
        functions.push({ name: "", type: entry.typeIndex });
        break;
      case State.TABLE_SECTION_ENTRY:
        module.tables.push(entry);
        break;
      case State.BEGIN_GLOBAL_SECTION_ENTRY:
        module.globals.push(entry.type);
        break;
      case State.EXPORT_SECTION_ENTRY: {
        const target = entry.kind === ExternalKind.Function ? functions[entry.index] : entry.index;
        module.exports.push({ name: bytesToString(entry.field), kind: entry.kind, target });
        break;
      }
      case State.START_SECTION_ENTRY:
        module.start = functions[entry.index];
        break;
      case State.BEGIN_ELEMENT_SECTION_ENTRY:
        if (entry.tableIndex !== 0) throw new Error("The module has elements outside its first table.");
        break;
      case State.OFFSET_EXPRESSION_OPERATOR:
        if (section === SectionCode.Element && entry.literal !== undefined) elements.push({ offset: entry.literal, functions: [] });
        break;
      case State.INIT_EXPRESSION_OPERATOR:
        if (entry.funcIndex !== undefined) elements[elements.length - 1].functions.push(functions[entry.funcIndex]);
        break;
      case State.BEGIN_FUNCTION_BODY:
        body = [];
        functions[nextBody++].body = body;
        // A body begins with its length.
        copiedTo = afterNumber(bytes, copiedTo || afterNumber(bytes, sectionStart));
        break;
      case State.CODE_OPERATOR:
        if (entry.funcIndex === undefined) break;
        body.push(bytes.subarray(copiedTo, before + 1), functions[entry.funcIndex]);
        copiedTo = reader.position;
        break;
      case State.END_FUNCTION_BODY:
        body.push(bytes.subarray(copiedTo, reader.position));
        copiedTo = reader.position;
        break;
      case State.NAME_SECTION_ENTRY:
        if (entry.type !== NameType.Function) break;
        for (const { index, name } of entry.names) functions[index].name = bytesToString(name);
    }
  }
  return module;
}

/**
 * In LEB128, each byte but the last has its high bit set.
 * @type {(bytes: Uint8Array, start: number) => number}
 */
const afterNumber = (bytes, start) => start + bytes.subarray(start).findIndex((byte) => byte < 0x80) + 1;
