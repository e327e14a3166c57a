import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { ZetaSQLClient } from "@fivetrandevelopers/zetasql";

export const noZetaSql = process.platform === "win32";
if (noZetaSql) console.warn("Skipping the checks that need ZetaSQL: it has no Windows build.");

const PATIENCE_MS = 60_000;

/** BigQuery has these, and ZetaSQL counts them as still in development. */
const FEATURES = [
  "V_1_3_QUALIFY",
  "JSON_TYPE",
  "JSON_ARRAY_FUNCTIONS",
  "JSON_VALUE_EXTRACTION_FUNCTIONS",
  "JSON_LAX_VALUE_EXTRACTION_FUNCTIONS",
  "JSON_CONSTRUCTOR_FUNCTIONS",
].map((name) => `FEATURE_${name}`);

/** ZetaSQL has these, and BigQuery does not. */
const BEYOND_BIGQUERY = [
  "TIMESTAMP_NANOS",
  "V_1_1_ARRAY_EQUALITY",
  "V_1_1_CAST_DIFFERENT_ARRAY_TYPES",
  "V_1_3_ARRAY_ORDERING",
  "V_1_3_UNNEST_AND_FLATTEN_ARRAYS",
  "V_1_4_ARRAY_AGGREGATION_FUNCTIONS",
].map((name) => `FEATURE_${name}`);

/** Google's own analyser and reference evaluator of BigQuery's dialect, as a child process. */
export async function startZetaSql() {
  // The package's own runServer listens on whatever `localhost` is, and never resolves.
  const build = `${process.arch === "arm64" ? "_arm" : ""}${process.platform === "darwin" ? "" : ".so"}`;
  const folder = "../node_modules/@fivetrandevelopers/zetasql/lib/zetasql";
  const program = fileURLToPath(new URL(`${folder}/remote_server${build}`, import.meta.url));
  const port = await freePort();
  const child = spawn(program, ["127.0.0.1", String(port)], {
    stdio: ["ignore", "ignore", "inherit"],
  });

  ZetaSQLClient.HOST = "127.0.0.1";
  ZetaSQLClient.init(port);
  const client = (method) => promisify(ZetaSQLClient.API[method]).bind(ZetaSQLClient.API);
  const call = (method, request) => client(method)(request, { deadline: Date.now() + PATIENCE_MS });
  await client("waitForReady")(Date.now() + PATIENCE_MS);

  const most = await call("getLanguageOptions", { maximumFeatures: true });
  const languageOptions = {
    enabledLanguageFeatures: [...most.enabledLanguageFeatures, ...FEATURES].filter(
      (feature) => !BEYOND_BIGQUERY.includes(feature),
    ),
    productMode: "PRODUCT_EXTERNAL",
    reservedKeywords: ["QUALIFY"],
    supportedStatementKinds: ["RESOLVED_QUERY_STMT", "RESOLVED_CREATE_VIEW_STMT"],
  };
  const request = (catalog) => ({
    simpleCatalog: { ...catalog, builtinFunctionOptions: { languageOptions } },
    options: { languageOptions, defaultTimezone: "UTC" },
  });

  return {
    analyze: (sqlStatement, catalog) => call("analyze", { sqlStatement, ...request(catalog) }),
    evaluate: (sql, catalog, tableContent) =>
      call("evaluateQuery", { sql, tableContent, ...request(catalog) }),
    stop() {
      ZetaSQLClient.API.close();
      child.kill("SIGKILL");
    },
  };
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
