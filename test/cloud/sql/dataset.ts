import { routinesOf, withLookUps } from "./routines.ts";
import { fromCell, toCell, zetaType } from "./values.ts";

/** The dataset that Terraform makes, on ZetaSQL, holding the rows of the given tables. */
export async function openDataset(zetaSql, deployment, stored) {
  const { project, dataset_id: dataset } = deployment.one("google_bigquery_dataset");
  const qualifier = new RegExp(`(?:\`${project}\`\\.\`${dataset}\`|\\b${dataset})\\.`, "g");
  const routines = routinesOf(deployment);
  const documents = [
    ...stored.mt_nested.rows.map(({ msg }) => msg),
    ...stored.events_raw.rows.map(({ event }) => event),
  ];
  const relations = Object.entries(stored).map(toRelation);

  /** Checks the text as written. As in BigQuery, a name needs its dataset. */
  function analyze(sql, visible, functions) {
    const customFunction = functions.map(({ declaration }) => declaration);
    const named = { name: dataset, table: visible.map(({ table }) => table), customFunction };
    return zetaSql.analyze(sql, { catalog: [named, { name: project, catalog: [named] }] });
  }

  /** ZetaSQL takes rows only for tables at the top of its catalog, so names lose their dataset. */
  async function evaluate(sql) {
    const { query, tables } = withLookUps(sql.replace(qualifier, ""), routines, documents);
    const used = [...mentionedIn(sql, relations), ...Object.entries(tables).map(toRelation)];
    const contents = used.map(({ table, row }) => [table.name, { tableData: { row } }]);
    const catalog = { table: used.map(({ table }) => table) };
    const { content, prepared } = await zetaSql.evaluate(
      query,
      catalog,
      Object.fromEntries(contents),
    );
    return { column: prepared.columns, row: content.tableData.row };
  }

  // A view may read only what Terraform has made by then: not its own kind, and no function.
  for (const kind of ["unique_view", "answer_view"]) {
    const earlier = [...relations];
    for (const { table_id: name, view } of deployment.all(`google_bigquery_table.${kind}`)) {
      const [{ query }] = view;
      try {
        await analyze(`CREATE VIEW ${name} AS ${query}`, mentionedIn(query, earlier), []);
        const { column, row } = await evaluate(query);
        relations.push({ table: { name, column }, row });
      } catch (error) {
        throw new Error(`the view ${name}: ${error.message}`);
      }
    }
  }

  return {
    async query(sql) {
      await analyze(sql, mentionedIn(sql, relations), routines);
      const { column, row } = await evaluate(sql);
      return {
        names: column.map(({ name }) => name),
        inexact: column.map(({ type }) => type.typeKind === "TYPE_DOUBLE"),
        rows: row.map(({ cell }) => cell.map(fromCell)),
      };
    },
  };
}

/** The flat tables are wide, and sending them all with every statement would take most of the time. */
const mentionedIn = (sql, relations) =>
  relations.filter(({ table }) => new RegExp(`\\b${table.name}\\b`).test(sql));

const toRelation = ([name, { columns, rows }]) => ({
  table: { name, column: columns.map(({ name, type }) => ({ name, type: zetaType(type) })) },
  row: rows.map((row) => ({ cell: columns.map(({ name, type }) => toCell(type, row[name])) })),
});
