import { getSystemErrorMap } from "node:util";
import { messageOf } from "../shared/errors.ts";

/** `no such file or directory`, without the code and the call around it. */
export function systemReason(error: unknown): string {
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}
