import { expect, test } from "../app.js";

const judgement = (app) => app.page.locator(".judgement");
const atom = (app, letter) => app.page.getByRole("button", { name: new RegExp(`(plus|minus) ${letter}(,|$)`) });
async function link(app, ...pairs) {
  for (const letter of pairs.join("")) await atom(app, letter).click();
}

test("a step shows its links, and its term graph beside the abstract one", async ({ app }) => {
  await app.open("#example=who.lambek");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation · order 2 · 6 graphs/);
  await expect(app.chips).toHaveCount(6);
  await app.slider.fill("3");
  await app.page.getByLabel("Layout").selectOption("Graphs");
  const cards = app.page.locator(".graphs figure");
  await expect(cards.locator("figcaption")).toHaveText(["Links", "Term graph", "Abstract term graph"]);
  await expect(cards.nth(0).locator(".axiom")).toHaveCount(2);
  await expect(cards.nth(1).locator(".vertex.inside")).toHaveCount(4);
  await expect(cards.nth(2).locator(".vertex")).toHaveCount(2);
});

test("a refused attempt is shown with its fault", async ({ app }) => {
  await app.open("#example=theorems.lambek&sentence=S/(NP%5CS)%20|-%20NP");
  await expect(app.status).toHaveText(/^Rejected/);
  await app.page.locator(".figure .refused").last().click();
  await expect(app.inspector.getByRole("heading", { name: "A stranded hypothesis" })).toBeVisible();
  await expect(app.inspector.locator(".edge.faulty").first()).toBeAttached();
});

test("a proof has its net, its sequents and its meaning", async ({ app }) => {
  await app.open("#example=scope.lambek&view=derivations");
  const meaning = app.page.locator("p.term");
  await expect(meaning).toContainText(/love\(x,y\)/);
  const first = await meaning.textContent();
  await expect(app.page.getByRole("tabpanel").locator(".axiom")).toHaveCount(5);
  await app.button("Next derivation").click();
  await expect(meaning).not.toHaveText(first);
  await app.button("Sequents").click();
  await expect(app.page.locator(".sequents .name", { hasText: "Ax" })).toHaveCount(5);
});

test("links drawn by hand are judged at once, and a link keeps them", async ({ app }) => {
  await app.open("#example=who.lambek&view=try");
  await expect(judgement(app)).toContainText("You can find 1 proof");
  await link(app, "ab");
  await expect(judgement(app)).toContainText("A cycle");
  await app.button("Undo").click();
  await link(app, "be", "cf");
  await expect(judgement(app)).toContainText("The links cross");
  await link(app, "c", "ah", "cd");
  await expect(judgement(app)).toContainText("still lead to 1 proof");
  await app.button("Share").click();
  await expect(app.page).toHaveURL(/#v=1/);
  await app.page.reload();
  for (const letter of "fg") await atom(app, letter).press("Enter");
  await expect(judgement(app)).toContainText("That is a proof");
  await expect(atom(app, "g")).toBeFocused();
});

test("the other backslash is offered, and the settings edit the text", async ({ app }) => {
  await app.open();
  await app.grammar.fill("%lambek\nAda => NP\nruns => S\\NP");
  await app.sentence.fill("Ada runs");
  await app.button("Use that notation").click();
  await expect(app.status).toHaveText(/^Accepted/);
  await app.page.getByRole("group", { name: "Empty premises" }).getByRole("button", { name: "no" }).click();
  await expect(app.grammar).toContainText(/%backslash steedman/);
  await expect(app.grammar).toContainText(/%empty-premises no/);
});

test("Compare lights the linkings that a graph stands for", async ({ app }) => {
  await app.open("#example=modifiers.lambek&view=compare&n=3");
  await expect(app.page.locator("button.picture")).toHaveCount(20);
  await app.page.locator(".card .items .chip").click();
  await expect(app.page.locator("button.picture.lit")).toHaveCount(20);
});
