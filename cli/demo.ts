import { rmSync } from "node:fs";
import { program } from "./program.ts";
import { print } from "./terminal.ts";

interface Step {
  readonly says: string;
  readonly args: readonly string[];
  readonly exitCode?: number;
}

// A warehouse of its own, so that no example joins anyone's real messages.
const DATA = ".wirehouse/demo";

const query = (says: string, sql: string): Step => ({ says, args: ["query", sql] });

const STEPS: readonly Step[] = [
  { says: "Ingest and flatten SWIFT MT and ISO 20022", args: ["ingest", "examples/messages"] },
  query(
    "Both standards land in one view of payments",
    "SELECT message_type, kind, currency, amount, creditor_country FROM payments ORDER BY ALL",
  ),
  query(
    "Each statement is checked against its balances",
    "SELECT message_type, opening_balance, entry_sum, closing_balance, reconciles FROM statements ORDER BY ALL",
  ),
  query(
    "Every field has a typed column of its own",
    "SELECT block4_SETDET_SETPRTY_95P_PSET_Identifier_Code AS place_of_settlement FROM mt_flat WHERE place_of_settlement NOTNULL",
  ),
  {
    says: "JSON events are checked against a schema, and one of these breaks it",
    args: [
      ...["ingest", "examples/appointments/events.jsonl"],
      ...["--schema", "examples/appointments/schema.json"],
      ...["--state-key", "Data.AppointmentId", "--state-time", "Data.TimestampUtc"],
    ],
    exitCode: 1,
  },
  query(
    "Bad input is kept, with its place",
    "SELECT message_id, error_line, error_code FROM failed_rows",
  ),
  {
    says: "Audit transactions against a merchant blacklist",
    args: [
      "audit",
      "examples/audit/transactions.csv",
      "--blacklist",
      "examples/audit/blacklist.txt",
    ],
  },
  query(
    "These were blocked",
    "SELECT line, transaction_id, merchant_id, amount, blacklist_entry FROM blocked_bq ORDER BY line",
  ),
];

const bold = (text: string): string => (process.stdout.isTTY ? `\x1b[1m${text}\x1b[0m` : text);
const quoted = (arg: string): string => (arg.includes(" ") ? `"${arg}"` : arg);

rmSync(DATA, { recursive: true, force: true });
for (const { says, args, exitCode = 0 } of STEPS) {
  await print(`\n${bold(`# ${says}`)}\n$ wirehouse ${args.map(quoted).join(" ")}\n`);
  await program().parseAsync(["--data", DATA, ...args], { from: "user" });
  if (process.exitCode !== exitCode) throw new Error(`the step "${says}" did not go as it should`);
  process.exitCode = 0;
}
await print(`
${bold("# Try next")}
  node dist/cli.js query "FROM statement_entries LIMIT 2" --data ${DATA}
  node dist/cli.js parse examples/messages/mt103-customer-transfer.fin
  node dist/cli.js ingest YOUR-FILES
  node dist/cli.js serve

\`npm link\` makes that command plain \`wirehouse\`. docs/cookbook.md has more queries.
`);
