// Node cannot fetch a file.

import { readFileSync } from "node:fs";
import { initSync } from "./generated/engine.js";

initSync({ module: readFileSync(new URL("./generated/engine_bg.wasm", import.meta.url)) });

export { parse } from "./parse.js";
