// Puts a figure on the page.

import morphdom from "morphdom";

/** Parts with an animation, which starts only on a new element. */
const ANIMATED = ".moving, .arriving, .joining";
const KEYED = ["data-entry", "data-cell", "data-word"];

/**
 * Changes only what differs from the last figure, since laying out SVG text is the largest cost of a step.
 * @param {Element} sheet
 * @param {string} svg from the engine, which escapes all text in it; empty for no figure
 */
export function showFigure(sheet, svg) {
  const template = document.createElement("template");
  template.innerHTML = svg;
  const [old, next] = [sheet.firstElementChild, template.content.firstElementChild];
  if (!old || !next || next.querySelector(ANIMATED)) return sheet.replaceChildren(template.content);
  const keys = new Map([...keysOf(old), ...keysOf(next)]);
  morphdom(old, next, { getNodeKey: (node) => keys.get(node), onBeforeElUpdated: (from, to) => !from.isEqualNode(to) });
}

/**
 * Names each entry, cell and word. Without that, one new entry would shift all that follow it into their neighbours' elements.
 * @param {Element} figure
 * @returns {[Node, string][]}
 */
function keysOf(figure) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  return [...figure.querySelectorAll(KEYED.map((name) => `g[${name}]`).join())].map((group) => {
    // morphdom fails if it moves a node into the one that stood before it, so a node is never matched at another depth.
    let depth = 0;
    for (let above = group.parentElement; above && above !== figure; above = above.parentElement) depth++;
    const name = [depth, ...KEYED.map((name) => group.getAttribute(name))].join();
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return [group, `${name} ${counts.get(name)}`];
  });
}
