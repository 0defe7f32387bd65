// Puts a figure on the page.

/** The tags that open and close a group, and the elements that have none inside. The engine escapes each `<` and `>` of a text. */
const MARKUP = /<\/(?:g|svg)>|<(?:g|svg)\b[^>]*>|<[^>]*\/>|<[^>]*>[^<]*<\/[^>]*>/g;

/**
 * The markup round a figure's parts, and the element that each part's markup has become.
 * @type {WeakMap<Element, {frame: string, parts: Map<string, Element[]>}>}
 */
const shown = new WeakMap();

/** @type {((value: undefined) => void) | undefined} */
let onPainted;
export const firstFigure = new Promise((resolve) => (onPainted = resolve));

/**
 * A figure is an `svg` with one group, and its parts are that group's children.
 * @param {string} svg
 */
function takeApart(svg) {
  let frame = "";
  const parts = [];
  let depth = 0;
  let start = 0;
  for (const { 0: markup, index } of svg.matchAll(MARKUP)) {
    if (markup.startsWith("</")) depth--;
    if (depth < 2) frame += markup;
    if (depth === 2 && !markup.startsWith("</")) start = index;
    if (/^<(g|svg)\b/.test(markup)) depth++;
    else if (depth === 2) parts.push(svg.slice(start, index + markup.length));
  }
  return { frame, parts };
}

/**
 * Makes only the parts that the last figure did not have, since parsing and laying out SVG text is the largest cost of a step.
 * @param {Element} sheet
 * @param {string} svg from the engine, which escapes all text in it; empty for no figure
 */
export function showFigure(sheet, svg) {
  const { frame, parts } = takeApart(svg);
  const last = shown.get(sheet);
  shown.delete(sheet);
  if (!/^<svg[^>]*><g[^>]*><\/g><\/svg>$/.test(frame)) {
    sheet.innerHTML = svg;
  } else {
    if (last?.frame !== frame) sheet.innerHTML = frame;
    const group = /** @type {Element} */ (sheet.querySelector("g"));
    shown.set(sheet, { frame, parts: patch(group, last?.frame === frame ? last.parts : new Map(), parts) });
  }
  if (svg) reportFirstFigure();
}

function reportFirstFigure() {
  const report = onPainted;
  onPainted = undefined;
  if (report) requestAnimationFrame(() => setTimeout(report));
}

/**
 * @param {Element} group
 * @param {Map<string, Element[]>} old its children, by their markup
 * @param {string[]} parts
 */
function patch(group, old, parts) {
  const kept = parts.map((markup) => old.get(markup)?.shift());
  for (const element of [...old.values()].flat()) element.remove();
  const workshop = document.createElementNS(group.namespaceURI, "g");
  workshop.innerHTML = parts.filter((_, place) => !kept[place]).join("");
  /** @type {Map<string, Element[]>} */
  const elements = new Map();
  let next = group.firstElementChild;
  for (const [place, markup] of parts.entries()) {
    const element = kept[place] ?? /** @type {Element} */ (workshop.firstElementChild);
    if (element === next) next = element.nextElementSibling;
    else group.insertBefore(element, next);
    elements.set(markup, [...(elements.get(markup) ?? []), element]);
  }
  return elements;
}
