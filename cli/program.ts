import { Command, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { SettingName } from "../shared/settings.ts";
import {
  attribute,
  instant,
  onlyOnce,
  optionsOf,
  positiveNumber,
  repeated,
  settingFlag,
  wholeNumber,
} from "./options.ts";

interface Definition<Argument, Options> {
  readonly usage: string;
  readonly does: string;
  readonly settings?: readonly SettingName[];
  readonly examples: readonly string[];
  /** A command's code is loaded only when it is run. `run` gives the exit code. */
  readonly load: () => Promise<{ run(argument: Argument, options: Options): Promise<number> }>;
}

const PARSING = [
  "encoding",
  "swiftflow_execution",
  "swiftflow_endpoint",
  "swiftflow_token",
  "swiftflow_timeout",
] as const;
const STORING = [...PARSING, "explode", "schema_detection", "state_key", "state_time"] as const;
const AUDITING = ["decimal_mark", "date_order", "time_zone"] as const;

const SCHEMA = [
  "--schema <[name=]file>",
  "a JSON Schema for events; with a name, for those whose attribute `schema` is that name",
  repeated,
] as const;
const ATTRIBUTE = [
  "--attribute <name=value>",
  "an attribute for every message",
  attribute,
] as const;

export function program(): Command {
  const root = new Command("wirehouse")
    .description(manifest.description)
    .version(manifest.version)
    .option("--data <dir>", "the folder of the local warehouse", ".wirehouse")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("(--help shows the usage and examples)")
    .addHelpText("after", "\nA path may be `-` for standard input. Each command has --help.")
    .exitOverride();

  function define<Argument, Options>(definition: Definition<Argument, Options>): Command {
    const { usage, does, settings = [], examples, load } = definition;
    const command = root.command(usage).description(does);
    for (const name of settings) command.addOption(settingFlag(name));
    const lines = examples.map((example) => `  wirehouse ${command.name()} ${example}`.trimEnd());
    return command.addHelpText("after", `\nExamples:\n${lines.join("\n")}`).action(async () => {
      const code = await (await load()).run(command.processedArgs[0], optionsOf(command));
      process.exitCode ||= code;
    });
  }

  define({
    usage: "parse <file...>",
    does: "print each message's document; store nothing",
    settings: PARSING,
    examples: ["payment.fin", "statement.sta | jq .block4.Loop_61", "- < pacs008.xml"],
    load: () => import("./commands/parse.ts"),
  });

  define({
    usage: "flatten <file...>",
    does: "print each message's flat rows; store nothing",
    settings: ["explode", ...PARSING],
    examples: ["payment.fin", "events.jsonl --explode stack"],
    load: () => import("./commands/flatten.ts"),
  });

  define({
    usage: "ingest <path...>",
    does: "store the messages of files and folders",
    settings: STORING,
    examples: ["inbox/", "events.jsonl --schema order.json --state-key Order.Id"],
    load: () => import("./commands/ingest.ts"),
  })
    .option(...SCHEMA)
    .option(...ATTRIBUTE);

  define({
    usage: "audit <csv...>",
    does: "check transactions against a merchant blacklist",
    settings: ["encoding", ...AUDITING],
    examples: ["june.csv --blacklist list.txt", "export.csv --blacklist list.txt --date-order dmy"],
    load: () => import("./commands/audit.ts"),
  }).requiredOption("--blacklist <file>", "the listed merchants: an id a line, or a CSV", onlyOnce);

  define({
    usage: "query <sql>",
    does: "run SQL (DuckDB's dialect) on the local tables",
    examples: [
      '"SHOW TABLES"',
      '"SELECT currency, sum(amount) FROM payments GROUP BY ALL"',
      '"FROM blocked_bq" --out blocked.csv',
      "- --format jsonl < report.sql",
    ],
    load: () => import("./commands/query.ts"),
  })
    .addOption(
      new Option("--format <format>", "by default a table, or as --out's name ends").choices([
        "table",
        "csv",
        "jsonl",
        "parquet",
      ]),
    )
    .option("--out <file>", "write to this file: .csv, .jsonl or .parquet");

  define({
    usage: "serve",
    does: "run the live pipeline on 127.0.0.1",
    settings: [...STORING, ...AUDITING],
    examples: ["", "--port 9000 --blacklist list.txt --uploads drop/"],
    load: () => import("./commands/serve.ts"),
  })
    .option("--port <port>", "0 takes any free one", wholeNumber(65_535), 8085)
    .option("--uploads <dir>", "the folder for CSVs (default: uploads in the data folder)")
    .option("--blacklist <file>", "the list (default: blacklist.txt in the data folder)", onlyOnce)
    .option(...SCHEMA);

  define({
    usage: "publish <path...>",
    does: "publish the messages of files and folders to Pub/Sub",
    examples: ["inbox/ --topic projects/my-bank/topics/wirehouse-messages --rate 100"],
    load: () => import("./commands/publish.ts"),
  })
    .requiredOption("--topic <topic>", "its full name, or its short one beside --project")
    .option("--project, --project-id <project>", "the Google Cloud project")
    .option("--rate <count>", "at most this many messages a second", positiveNumber)
    .option(...ATTRIBUTE);

  define({
    usage: "replay",
    does: "send failed rows and dead letters through again",
    settings: [...STORING, "dataset", "bigquery_location"],
    examples: ["--dry-run", "--schema order.json", "--project my-bank --only dead-letters"],
    load: () => import("./commands/replay.ts"),
  })
    .option("--project, --project-id <project>", "replay in this Google Cloud project, not locally")
    .option("--prefix <prefix>", "the deployment's name prefix", "wirehouse")
    .addOption(new Option("--only <kind>", "one kind only").choices(["failed", "dead-letters"]))
    .option("--code <error_code>", "only failed rows with this code", repeated)
    .option("--row-id <row_id>", "only this message", repeated)
    .option("--since <time>", "only what was published at or after this", instant)
    .option("--until <time>", "only what was published before this", instant)
    .option("--dry-run", "list what would be sent, and send nothing")
    .option(...SCHEMA);

  define({
    usage: "generate <kind>",
    does: "print made-up mt, iso20022, events or transactions",
    examples: ["mt --count 1000 | wirehouse ingest -", "transactions --count 50000 > big.csv"],
    load: () => import("./commands/generate.ts"),
  })
    .option("--count <count>", "how many", wholeNumber(1e9), 10)
    .option("--seed <seed>", "the same seed gives the same output", wholeNumber(2 ** 32 - 1), 1);

  return root;
}
