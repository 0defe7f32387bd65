// Measures the figure on the screen against what the stage promises.

export const SCREENS = {
  laptop: { viewport: { width: 1366, height: 768 }, least: 13, leastOther: 0, maxWords: 12 },
  present: { viewport: { width: 1024, height: 768 }, least: 18, leastOther: 14, maxWords: 12 },
  phone: { viewport: { width: 390, height: 844 }, least: 12, leastOther: 0, maxWords: 8 },
};

/** Runs in the page. The figure's frame, and each text with its type size and its ink, in the screen's pixels. */
function textsOf(selector) {
  const canvas = document.querySelector(selector);
  const { x, y, width, height } = canvas.getBoundingClientRect();
  const zoom = width / canvas.offsetWidth;
  const texts = [...canvas.querySelectorAll("svg text")]
    .filter((text) => text.textContent.trim())
    .map((text) => {
      const { left, right, top, bottom } = text.getBoundingClientRect();
      const size = parseFloat(getComputedStyle(text).fontSize) * (text.getCTM().a / (text.ownerSVGElement.getCTM()?.a ?? 1)) * zoom;
      const middle = (top + bottom) / 2;
      const role = text.closest(".chip:is(.new, .primary, .secondary, .terminator)");
      return {
        text: text.textContent,
        size: Math.round(size * 10) / 10,
        box: { left: left + 0.5, right: right - 0.5, top: middle - 0.42 * size, bottom: middle + 0.42 * size },
        isWord: text.matches("g.word > .text, .headword, .tree .chip.word .label, .graft.leaf:not(.yield) .label"),
        isOfStep: (Boolean(role) && !text.matches(".badge")) || text.matches(".forest .chip text, .sequent"),
      };
    });
  return { texts, x, y, width, height };
}

/**
 * What is wrong with the figure, as sentences.
 * @param {import("@playwright/test").Page} page
 * @param {string[]} words that must be in view
 */
export async function faultsOf(page, { least, leastOther }, words, frame = ".canvas") {
  const { texts, x, y, width, height } = await page.evaluate(textsOf, frame);
  const bottom = Math.min(y + height, page.viewportSize().height);
  const faults = [];
  for (const [index, { text, size, box, isWord, isOfStep }] of texts.entries()) {
    if (size < (isWord || isOfStep ? least : leastOther)) faults.push(`“${text}” has ${size} px`);
    if (box.left < x || box.right > x + width || box.top < y || box.bottom > bottom) faults.push(`“${text}” is out of view`);
    const overlaps = (other) => other.box.left < box.right && box.left < other.box.right && other.box.top < box.bottom && box.top < other.box.bottom;
    faults.push(...texts.slice(0, index).filter(overlaps).map((other) => `“${text}” overlaps “${other.text}”`));
  }
  const shown = texts.filter((own) => own.isWord).map((own) => own.text);
  for (const word of words) {
    if (shown.includes(word)) shown.splice(shown.indexOf(word), 1);
    else faults.push(`the word “${word}” is missing`);
  }
  return faults;
}

/** Runs in the page. Each entry that the inspector has in the step's inference must be whole in the figure. */
export function missingEntries() {
  const spelled = (chip) => [...chip.querySelectorAll(".label, .symbol, .top, .unknown")].map((part) => part.textContent).join("");
  return [...document.querySelectorAll(".inference button.chip")]
    .filter((chip) => {
      const drawn = document.querySelector(`.canvas .chip[data-entry='${chip.dataset.entry}']:is(.new, .primary, .secondary, .terminator)`);
      return (drawn?.closest("g.word[data-word]")?.querySelector(".text").textContent ?? (drawn && spelled(drawn))) !== spelled(chip);
    })
    .map((chip) => `the entry ${chip.title} is not whole`);
}
