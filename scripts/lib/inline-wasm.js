// Turns the package's WebAssembly file into a module:   inline-wasm.js FOLDER

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [wasm, loader, bytes] = ["engine_bg.wasm", "engine.js", "bytes.js"].map((name) => join(process.argv[2], name));
writeFileSync(bytes, `export default "${readFileSync(wasm, "base64")}";\n`);
rmSync(wasm);
// A bundler would look for the file that the loader fetches by default.
writeFileSync(loader, readFileSync(loader, "utf8").replace(/new URL\(.engine_bg\.wasm., import\.meta\.url\)/, "undefined"));
