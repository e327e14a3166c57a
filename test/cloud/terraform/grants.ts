const TABLE_METADATA = ["bigquery.datasets.get", "bigquery.tables.get"];
const TABLE_WRITING = ["create", "delete", "update", "updateData"].map(
  (p) => `bigquery.tables.${p}`,
);
const TABLE_READING = [...TABLE_METADATA, "bigquery.tables.getData"];
const OBJECT_READING = ["storage.objects.get", "storage.objects.list"];

/** Of Google's predefined roles, the permissions that bear on our calls. */
const ROLES = {
  "roles/bigquery.dataEditor": [...TABLE_READING, ...TABLE_WRITING],
  "roles/bigquery.dataViewer": TABLE_READING,
  "roles/bigquery.jobUser": ["bigquery.jobs.create"],
  "roles/bigquery.metadataViewer": TABLE_METADATA,
  "roles/pubsub.publisher": ["pubsub.topics.publish"],
  "roles/storage.legacyBucketReader": ["storage.buckets.get", "storage.objects.list"],
  "roles/storage.objectCreator": ["storage.objects.create"],
  "roles/storage.objectUser": [
    ...OBJECT_READING,
    "storage.objects.create",
    "storage.objects.delete",
  ],
  "roles/storage.objectViewer": OBJECT_READING,
};

// A resource is named by a path that ends in a slash, and a grant covers all that is below it.
const PROJECT = "/";
const DATASET = "/dataset/";
export const table = (name) => `${DATASET}${name}/`;
export const topic = (name) => `/topics/${name}/`;
export const object = (address) => `/buckets/${address.replace("gs://", "")}`;

const SCOPES = {
  google_project_iam_member: () => PROJECT,
  google_bigquery_dataset_iam_member: () => DATASET,
  google_bigquery_table_iam_member: ({ table_id }) => table(table_id),
  google_pubsub_topic_iam_member: (grant) => topic(grant.topic),
  google_storage_bucket_iam_member: ({ bucket }) => object(`${bucket}/`),
};

/** A member's roles on data, each with one place that it covers. */
export function grantsOf(deployment, member) {
  return deployment.resources
    .filter(({ type, values }) => SCOPES[type] && values.member === member)
    .flatMap(({ type, values }) => {
      const [condition] = values.condition;
      const scopes = condition ? conditionScopes(condition.expression) : [SCOPES[type](values)];
      return scopes.map((scope) => ({ role: values.role, scope }));
    });
}

function conditionScopes(expression) {
  return expression.split(" || ").map((test) => {
    const [, path] = /^resource\.name\.startsWith\("projects\/_\/buckets\/(.+)"\)$/.exec(test);
    return object(path.replace("/objects/", "/"));
  });
}

export const allows = ({ role, scope }, [permission, resource]) =>
  Boolean(ROLES[role]?.includes(permission)) && resource.startsWith(scope);

/** The permissions, each with its resource, that Google's documentation asks for a logged call. */
export function needsOf({ method, target, load }) {
  const onTable = (...verbs) => verbs.map((verb) => [`bigquery.tables.${verb}`, table(target)]);
  const job = ["bigquery.jobs.create", PROJECT];
  const needs = {
    "tables.get": () => onTable("get"),
    "tables.patch": () => onTable("update"),
    "tables.insert": () => [["bigquery.tables.create", DATASET]],
    "tables.delete": () => onTable("delete"),
    "tabledata.insertAll": () => [
      ...onTable("get", "updateData"),
      ["bigquery.datasets.get", DATASET],
    ],
    "jobs.insert": () => [job, ...loadNeeds(load)],
    // The log does not say which table a query reads. Each function may read those that it writes.
    "jobs.query": () => [job],
    // An account may always follow its own jobs.
    "jobs.get": () => [],
    "jobs.getQueryResults": () => [],
    "objects.get": () => [["storage.objects.get", object(target)]],
    "objects.download": () => [["storage.objects.get", object(target)]],
    // Writing an object again replaces it.
    "objects.startUpload": () =>
      ["create", "delete"].map((verb) => [`storage.objects.${verb}`, object(target)]),
    "objects.upload": () => [],
    "objects.delete": () => [["storage.objects.delete", object(target)]],
    "topics.publish": () => [["pubsub.topics.publish", topic(target)]],
  };
  return needs[method]();
}

function loadNeeds({ destinationTable, createDisposition, sourceUris = [] }) {
  const destination = table(destinationTable.tableId);
  return [
    ["bigquery.tables.updateData", destination],
    ["bigquery.tables.update", destination],
    ...(createDisposition === "CREATE_NEVER" ? [] : [["bigquery.tables.create", DATASET]]),
    ...sourceUris.flatMap((uri) => [
      ["storage.objects.get", object(uri)],
      ["storage.buckets.get", object(`${new URL(uri).host}/`)],
    ]),
  ];
}
