import { COUNTRIES } from "./table.ts";

const CODES = new Set(COUNTRIES.match(/\b[A-Z]{2}(?==)/g));
let names: Map<string, string> | undefined;

export function isCountryCode(code: string): boolean {
  return CODES.has(code);
}

/** The code for a name in capitals without accents, whose words have one space between them. */
export function countryNamed(name: string): string | undefined {
  names ??= new Map(
    COUNTRIES.split(";").flatMap((entry) => {
      const [code = "", list = ""] = entry.trim().split("=");
      return list.split(",").map((each) => [each.trim().replace(/\s+/g, " "), code] as const);
    }),
  );
  return name === "" ? undefined : names.get(name);
}
