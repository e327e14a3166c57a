export { addressCountry } from "./address.ts";
export { bicCountry, ibanCountry } from "./identifiers.ts";
export { isCountryCode } from "./names.ts";
