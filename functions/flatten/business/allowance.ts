import { InputError } from "../../../shared/errors.ts";
import { sizeName } from "../../../shared/limits.ts";
import type { Row } from "../../../shared/ports.ts";

const MAX_BUSINESS_BYTES = 128 * 1024 ** 2;
/** About what a row's column names take when it is sent. */
const ROW_OVERHEAD = 400;

/**
 * Passes one message's rows through until they are too large. Each row repeats what its batch
 * states once, so a long name above many transactions could otherwise take all the memory.
 */
export function allowance(): <T extends Row>(row: T) => T {
  let bytes = 0;
  return (row) => {
    bytes += ROW_OVERHEAD;
    for (const value of Object.values(row)) if (typeof value === "string") bytes += value.length;
    if (bytes <= MAX_BUSINESS_BYTES) return row;
    const reason = `its payments or entries pass the limit of ${sizeName(MAX_BUSINESS_BYTES)} in all`;
    throw new InputError("too_large", reason);
  };
}
