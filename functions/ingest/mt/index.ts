export { findMtMessage } from "./find.ts";
export { parseMt } from "./parse.ts";
