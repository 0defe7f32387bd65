import js from "@eslint/js";
import globals from "globals";

/** The files `build.d.ts` describe these. */
const built = { BUILD: "readonly", RELEASE: "readonly", mildlyEditor: "readonly", mildlyLoader: "readonly" };

export default [
  { ignores: ["dist", "target", "test-results", "js/package/engine"] },
  js.configs.recommended,
  { files: ["web/**"], languageOptions: { globals: { ...globals.browser, ...built } } },
  // Tests and benchmarks run in Node, and hand functions to the page.
  { ignores: ["web/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
