import init from "./generated/engine.js";

await init();

export { parse } from "./parse.js";
