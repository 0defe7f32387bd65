// Puts a figure on the page.

import morphdom from "morphdom";

/** Parts with an animation, which starts only on a new element. */
const ANIMATED = ".moving, .arriving, .joining";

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
  morphdom(old, next, { onBeforeElUpdated: (from, to) => !from.isEqualNode(to) });
}
