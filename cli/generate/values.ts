import type { Random } from "./random.ts";

/** With the check digits that make it valid. */
export function ibanOf(country: string, domestic: string): string {
  const digits = [...`${domestic}${country}00`].map((sign) => Number.parseInt(sign, 36)).join("");
  return country + String(98n - (BigInt(digits) % 97n)).padStart(2, "0") + domestic;
}

export function uetr(random: Random): string {
  return "xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx".replace(/x/g, () => random.int(0, 15).toString(16));
}

/** An amount, of any size from small change to a million. */
export function cents(random: Random): number {
  return random.int(100, 10 ** random.int(4, 8));
}
