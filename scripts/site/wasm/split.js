// Splits the site's WebAssembly into what the first chart needs, and the rest. `web/host/engine.js` joins them again.
//
// The rest imports the first part's memory, globals, tables and functions, and puts its own functions into a new table.
// The first part calls them through stubs, which have the rest linked if that table is still empty. So a wrong guess at
// what can wait costs time, and nothing else.

import { ExternalKind, SectionCode } from "wasmparser";
import { canWait, isOfPage } from "./first-chart.js";
import { readModule } from "./read.js";
import { FUNCREF, NO_RESULT, OP, constant, limits, list, name, sized, unsigned, writeModule } from "./write.js";

/**
 * @typedef {import("./read.js").Func} Func
 * @typedef {import("./read.js").Module} Module
 * @typedef {import("./write.js").Bytes} Bytes
 */

/** The export that has the rest linked; see `web/src/main.rs`. */
const LINKER = "link_rest";
/** A smaller function is hardly worth a stub, and may stand for others with the same code and any name. */
const LEAST_BYTES = 120;

/** @type {(func: Func) => Func[]} */
const callees = (func) => /** @type {Func[]} */ (func.body?.filter((part) => !(part instanceof Uint8Array)) ?? []);

/** @type {(func: Func) => number} */
const size = (func) => (func.body ?? []).reduce((sum, part) => sum + (part instanceof Uint8Array ? part.length : 2), 0);

/**
 * These and all that they call, but for what lies behind a barrier.
 * @param {Func[]} roots
 * @param {(func: Func) => boolean} isBarrier
 */
function reach(roots, isBarrier) {
  const reached = new Set(roots.filter((func) => !isBarrier(func)));
  for (const func of reached) {
    for (const callee of callees(func)) if (!isBarrier(callee)) reached.add(callee);
  }
  return reached;
}

/**
 * Neither part has the functions' names.
 * @param {Uint8Array} bytes a module with names
 */
export function split(bytes) {
  const module = readModule(bytes);
  const imported = module.functions.filter((func) => !func.body);
  const exported = module.exports.flatMap(({ target }) => (typeof target === "number" ? [] : [target]));
  const entries = [...exported, ...(module.start ? [module.start] : []), ...module.elements.flatMap((element) => element.functions)];

  const ofPage = reach(module.functions.filter((func) => isOfPage(func.name)), () => false);
  const kept = reach([...imported, ...entries], (func) => canWait(func.name) && size(func) >= LEAST_BYTES && !ofPage.has(func));
  const stubbed = new Set([...entries, ...[...kept].flatMap(callees)]);
  // The copies of one generic function are much alike, and gzip finds that only if they are neighbours.
  const own = module.functions.filter((func) => func.body).sort((one, other) => (one.name < other.name ? -1 : Number(one.name > other.name)));
  const deferred = own.filter((func) => !kept.has(func));
  const slots = deferred.filter((func) => stubbed.has(func));
  const wanted = new Set(deferred.flatMap(callees));
  const shared = [...imported, ...own].filter((func) => kept.has(func) && wanted.has(func));
  return {
    first: firstPart(module, [...imported, ...own.filter((func) => kept.has(func)), ...slots], slots, shared),
    rest: restPart(module, deferred, slots, shared),
  };
}

/**
 * @param {Func[]} functions
 * @returns {(func: Func) => number[]}
 */
function numbering(functions) {
  const numbers = new Map(functions.map((func, index) => [func, unsigned(index)]));
  return (func) => /** @type {number[]} */ (numbers.get(func));
}

/** @type {(func: Func, number: (func: Func) => number[]) => Bytes} */
const code = (func, number) => sized((func.body ?? []).map((part) => (part instanceof Uint8Array ? part : number(part))));

/** @type {(type: import("wasmparser").Type) => number} */
const typeByte = (type) => type.code & 0x7f;

/**
 * What the parts share beside functions, with the names under which the first exports it, and the types for importing it.
 * @param {Module} module
 */
function sharedState({ tables, globals }) {
  const any = limits({ initial: 0 });
  const tableTypes = [...tables.map((table) => typeByte(table.elementType)), FUNCREF];
  return [
    { field: "m", kind: ExternalKind.Memory, index: 0, type: any },
    ...tableTypes.map((type, index) => ({ field: `t${index}`, kind: ExternalKind.Table, index, type: [type, any] })),
    ...globals.map((type, index) => ({ field: `g${index}`, kind: ExternalKind.Global, index, type: [typeByte(type.contentType), type.mutability] })),
  ];
}

/** @type {(module: Module, functions: Func[], slots: Func[], shared: Func[]) => Buffer} */
function firstPart(module, functions, slots, shared) {
  const number = numbering(functions);
  const linker = /** @type {Func} */ (module.exports.find((own) => own.name === LINKER)?.target);
  const table = module.tables.length;
  /** @type {(func: Func, slot: number) => Bytes} */
  const stub = ({ type }, slot) =>
    sized([
      list([]),
      [constant(slot), OP.tableGet, table, OP.isNull, OP.if, NO_RESULT, OP.call, number(linker), OP.end],
      Array.from({ length: module.parameterCounts[type] }, (_, parameter) => [OP.localGet, unsigned(parameter)]),
      [constant(slot), OP.callIndirect, unsigned(type), table, OP.end],
    ]);
  const own = functions.filter((func) => func.body);
  /** @type {Map<number, Bytes>} */
  const sections = new Map(module.sections);
  sections.set(SectionCode.Function, list(own.map((func) => unsigned(func.type))));
  const tables = module.tables.map((old) => [typeByte(old.elementType), limits(old.limits)]);
  sections.set(SectionCode.Table, list([...tables, [FUNCREF, limits({ initial: slots.length })]]));
  sections.set(
    SectionCode.Export,
    list([
      ...module.exports.map((old) => [name(old.name), old.kind, typeof old.target === "number" ? unsigned(old.target) : number(old.target)]),
      ...sharedState(module).map(({ field, kind, index }) => [name(field), kind, unsigned(index)]),
      ...shared.map((func, index) => [name(String(index)), ExternalKind.Function, number(func)]),
    ]),
  );
  if (module.start) sections.set(SectionCode.Start, number(module.start));
  sections.set(SectionCode.Element, list(module.elements.map((old) => [0, constant(old.offset), OP.end, list(old.functions.map(number))])));
  sections.set(SectionCode.Code, list(own.map((func) => (slots.includes(func) ? stub(func, slots.indexOf(func)) : code(func, number)))));
  return writeModule(sections);
}

/** @type {(module: Module, deferred: Func[], slots: Func[], shared: Func[]) => Buffer} */
function restPart(module, deferred, slots, shared) {
  const number = numbering([...shared, ...deferred]);
  const imports = [
    ...sharedState(module).map(({ field, kind, type }) => [name("first"), name(field), kind, type]),
    ...shared.map((func, index) => [name("first"), name(String(index)), ExternalKind.Function, unsigned(func.type)]),
  ];
  // The flag 2 says that the table is named, and the 0 that its elements are functions.
  const filling = [2, module.tables.length, constant(0), OP.end, 0, list(slots.map(number))];
  return writeModule([
    [SectionCode.Type, module.sections.get(SectionCode.Type) ?? []],
    [SectionCode.Import, list(imports)],
    [SectionCode.Function, list(deferred.map((func) => unsigned(func.type)))],
    [SectionCode.Element, list([filling])],
    [SectionCode.Code, list(deferred.map((func) => code(func, number)))],
  ]);
}
