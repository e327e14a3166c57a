locals {
  tables_folder = "${path.module}/../shared/tables"
  views_folder  = "${path.module}/../shared/views"

  tables = {
    for name in fileset(local.tables_folder, "*.json") :
    trimsuffix(name, ".json") => jsondecode(file("${local.tables_folder}/${name}"))
  }

  dataset_in_sql = "`${var.project_id}`.`${var.dataset}`"

  unique_views = {
    for name, table in local.tables : table.uniqueView => {
      description = "${name}, with each row once"
      query = templatefile("${local.views_folder}/_unique.sql", {
        dataset = local.dataset_in_sql
        table   = name
        key     = join(", ", concat(table.key, try(table.keyFixesPartition, false) ? [table.partition] : []))
        order   = try("${table.newest} DESC", table.partition)
      })
    } if can(table.uniqueView)
  }

  # Data.OrderId becomes the SQL literal '$."Data"."OrderId"', as in shared/settings.ts.
  state_paths = {
    for name, dotted in { state_key = var.state_key, state_time = var.state_time } :
    name => format("'$.\"%s\"'", replace(trimprefix(dotted, "$."), ".", "\".\""))
  }

  current_runs = templatefile("${local.views_folder}/_current_runs.sql", { dataset = local.dataset_in_sql })

  answer_views = {
    for name in fileset(local.views_folder, "*.sql") :
    split(".", name)[0] => templatefile(
      "${local.views_folder}/${name}",
      merge({ dataset = local.dataset_in_sql, current_runs = local.current_runs }, local.state_paths),
    ) if !startswith(name, "_") && !endswith(name, ".duckdb.sql")
  }
}

resource "google_bigquery_dataset" "default" {
  project                    = var.project_id
  dataset_id                 = var.dataset
  location                   = local.bigquery_location
  description                = "Bank messages, events and audited transactions, written by Wirehouse"
  labels                     = local.labels
  delete_contents_on_destroy = !var.deletion_protection

  depends_on = [time_sleep.apis]
}

resource "google_bigquery_table" "table" {
  for_each = local.tables

  project     = var.project_id
  dataset_id  = google_bigquery_dataset.default.dataset_id
  table_id    = each.key
  description = each.value.description
  labels      = local.labels
  clustering  = each.value.clustering
  schema      = jsonencode([for column in each.value.columns : merge({ mode = "NULLABLE" }, column)])

  time_partitioning {
    type  = "DAY"
    field = each.value.partition
  }

  # Stops a replacement as well as a destroy.
  deletion_protection = var.deletion_protection
  # Otherwise an apply drops every column that is not listed here, and its data, whatever the
  # protection: those that flatten added and, after a rollback, those of a later version.
  ignore_auto_generated_schema = true
}

resource "google_bigquery_table" "unique_view" {
  for_each = local.unique_views

  project             = var.project_id
  dataset_id          = google_bigquery_dataset.default.dataset_id
  table_id            = each.key
  description         = each.value.description
  labels              = local.labels
  deletion_protection = false

  view {
    query          = each.value.query
    use_legacy_sql = false
  }

  depends_on = [google_bigquery_table.table]
}

resource "google_bigquery_table" "answer_view" {
  for_each = local.answer_views

  project             = var.project_id
  dataset_id          = google_bigquery_dataset.default.dataset_id
  table_id            = each.key
  labels              = local.labels
  deletion_protection = false

  view {
    query          = each.value
    use_legacy_sql = false
  }

  # BigQuery checks a view when it is made, so what it reads must be there.
  depends_on = [google_bigquery_table.unique_view]
}
