export {
  type AuditInput,
  type AuditRecord,
  type AuditSettings,
  audit,
  type BlockedRecord,
  type FailedRecord,
  type GoodRecord,
} from "./functions/audit/index.ts";
export { type FlatRow, flatten } from "./functions/flatten/index.ts";
export { type ParsedMessage, parse } from "./functions/ingest/index.ts";
export type { IsoDocument, MtDocument } from "./shared/documents.ts";
export type { InputError } from "./shared/errors.ts";
