export { findXmlMessage } from "./find.ts";
export { parseIso20022 } from "./parse.ts";
