import init from "./engine/engine.js";

await init();

export { parse } from "./parse.js";
