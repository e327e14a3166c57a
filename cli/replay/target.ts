import type { Warehouse } from "../../shared/ports.ts";
import type { Candidate } from "./candidates.ts";

/** Where a replay finds its messages and sends them: a project, or the local warehouse. */
export interface Target {
  readonly warehouse: Warehouse;
  /** Answers with how many failed again, as far as is known by then. */
  send(candidates: readonly Candidate[]): Promise<number>;
}
