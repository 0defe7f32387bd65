import { readFileSync } from "node:fs";
import { expect, test } from "./app.js";

async function choose(app, format) {
  if (!(await app.page.locator("#export").isVisible())) await app.button("Export").click();
  await app.page.locator("#export").getByRole("button", { name: format, exact: true }).click();
}

async function download(app) {
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.button("Download").click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Each different look that a figure's shapes have. Colours are flattened, since they can be written in many ways. */
function looks(root) {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const flatten = (colour, opacity) => {
    Object.assign(canvas, { globalAlpha: 1, fillStyle: "gray" }).fillRect(0, 0, 1, 1);
    Object.assign(canvas, { globalAlpha: opacity, fillStyle: colour === "none" ? "transparent" : colour }).fillRect(0, 0, 1, 1);
    return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  };
  const look = (shape) => {
    const style = getComputedStyle(shape);
    const ancestors = (own) => (own.matches(".figure") ? [] : [...ancestors(own.parentElement), own]);
    const place = ancestors(shape).map((own) => [own.tagName, ...own.classList].join(".")).join(" ");
    const type = shape.tagName === "text" ? ["fontFamily", "fontWeight", "fontStyle", "textAnchor"] : [];
    const opacity = ancestors(shape).reduce((all, own) => all * getComputedStyle(own).opacity, 1);
    const outline = shape.previousElementSibling?.matches(".halo") ? getComputedStyle(shape.previousElementSibling) : style;
    const colours = [...flatten(style.fill, style.fillOpacity), ...flatten(outline.stroke, outline.strokeOpacity)];
    const resized = shape.matches("text") && style.fontSize !== `${parseFloat(shape.getAttribute("font-size"))}px` && style.fontSize;
    return [place, { colours, resized, size: style.fontSize, rest: [opacity, outline.strokeWidth, ...["strokeDasharray", ...type].map((name) => style[name])] }];
  };
  return Object.fromEntries([...root.querySelectorAll("rect, path, circle, text")].map(look));
}

test("an exported SVG looks as the page's figure does", async ({ app, context }) => {
  const alone = await context.newPage();
  await app.page.bringToFront();
  for (const [fragment, colorScheme] of [
    ["wcw.lig&step=12", "light"],
    ["wcw.lig&step=12", "dark"],
    ["wcw.lig&view=derivations", "light"],
    ["guess.lig&view=forest", "dark"],
    ["guess.lig&view=compare", "light"],
    ["dense.lig&view=positions", "light"],
    ["telescope.ccg&view=derivations&meanings=1", "light"],
    ["abcd.tag&view=replay&replay=1", "dark"],
    ["who.lambek&view=derivations", "light"],
    ["who.lambek&view=sequents", "light"],
    ["who.lambek&view=graphs&step=4", "light"],
  ]) {
    await app.page.emulateMedia({ colorScheme });
    await app.open(`#example=${fragment}`);
    await choose(app, "SVG");
    const { bytes } = await download(app);
    const onPage = await app.page.locator(".view .figure").first().evaluate(looks);
    await app.page.keyboard.press("Escape");
    expect(String(bytes), "office programs ignore it").not.toContain("paint-order");
    await alone.setContent(String(bytes));
    const exported = await alone.locator(".figure").first().evaluate(looks);
    const common = Object.keys(onPage).filter((place) => place in exported);
    expect(common.length, fragment).toBeGreaterThan(2);
    const differs = (place) => {
      const [one, other] = [onPage[place], exported[place]];
      const isOffColour = one.colours.some((value, index) => Math.abs(value - other.colours[index]) > 2);
      return isOffColour || String(one.rest) !== String(other.rest) || (one.resized && one.resized !== other.size);
    };
    expect(common.filter(differs).map((place) => [place, onPage[place], exported[place]]), fragment).toEqual([]);
  }
});

test("each format is downloaded or copied", async ({ app, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open("#example=wcw.lig&step=12");
  await choose(app, "PNG");
  const png = await download(app);
  expect([png.name, String(png.bytes.subarray(1, 4))]).toEqual(["wcw-chart-12.png", "PNG"]);
  await app.button("Copy").click();
  await expect(app.page.getByText("Copied.")).toBeVisible();
  expect(await app.page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(["image/png"]);

  await choose(app, "JSON");
  expect(JSON.parse((await download(app)).bytes).trace).toHaveLength(14);
  await choose(app, "Handout");
  await app.page.getByLabel("From step").fill("10");
  const sheets = await context.newPage();
  await sheets.setContent(String((await download(app)).bytes));
  await expect(sheets.locator("h1")).toHaveText([/^Step 10/, /^Step 11/, /^Step 12/, /^Step 13/, /^Step 14/]);
  expect((await sheets.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(5);

  await app.page.bringToFront();
  await app.tab("Derivations").click();
  await choose(app, "LaTeX");
  await app.page.getByLabel("Whole document").check();
  await expect(app.page.getByLabel("The exported text")).toHaveValue(/^\\documentclass[^]*begin\{forest\}/);
  await choose(app, "Brackets");
  await app.button("Copy").click();
  await expect.poll(() => app.page.evaluate(() => navigator.clipboard.readText())).toMatch(/^\(S\[\] a \(S\[A\] b/);
});

test("too large a figure offers a part, and a refused clipboard another way", async ({ app }) => {
  await app.page.addInitScript(() => (navigator.clipboard.writeText = () => Promise.reject(new Error("refused"))));
  await app.open("#example=wcw.lig&sentence=a^100%20c%20a^100");
  await choose(app, "SVG");
  await expect(app.page.locator("#export")).toContainText("The limit is 8,000 a side");
  await expect(app.button("Download")).toBeDisabled();
  await app.button("Export one screenful of it").click();
  await app.button("Copy").click();
  await expect(app.page.getByText("Use Download instead")).toBeVisible();
  expect(String((await download(app)).bytes)).toContain('class="heat');
});
