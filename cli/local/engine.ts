import { join } from "node:path";
import {
  type DuckDBConnection,
  DuckDBInstance,
  DuckDBScalarFunction,
  VARCHAR,
} from "@duckdb/node-api";
import { jsonPath, mtFields } from "../../shared/sql-functions.ts";

/** Each takes a document and a text, and gives a JSON array, as it does in BigQuery. */
export const SQL_FUNCTIONS = { json_path: jsonPath, mt_fields: mtFields };

/** DuckDB with no file attached yet. It never fetches an extension. */
export async function startEngine(folder: string): Promise<DuckDBConnection> {
  const instance = await DuckDBInstance.create(":memory:", {
    autoinstall_known_extensions: "false",
    autoload_known_extensions: "false",
    temp_directory: join(folder, `spill-${process.pid}`),
  });
  const connection = await instance.connect();
  await connection.run("SET TimeZone = 'UTC'");
  for (const [name, search] of Object.entries(SQL_FUNCTIONS)) {
    connection.registerScalarFunction(scalarFunction(`${name}_text`, search));
  }
  return connection;
}

function scalarFunction(
  name: string,
  search: (document: unknown, what: string) => unknown[],
): DuckDBScalarFunction {
  return DuckDBScalarFunction.create({
    name,
    parameterTypes: [VARCHAR, VARCHAR],
    returnType: VARCHAR,
    mainFunction(_, input, output) {
      for (const [row, [document, what]] of input.getRows().entries()) {
        const given = typeof document === "string" && typeof what === "string";
        output.setItem(row, given ? JSON.stringify(search(JSON.parse(document), what)) : null);
      }
      output.flush();
    },
  });
}
