# What the deployment's own accounts may do. People's access is in access.tf.

locals {
  tables_written = {
    ingest = ["mt_nested", "events_raw", "failed_rows"]
    flatten = [
      "mt_flat", "iso20022_flat", "events_flat",
      "payment_records", "statement_records", "statement_entry_records", "failed_rows",
    ]
    audit = ["audit_records", "audit_runs"]
  }

  table_grants = merge([
    for account, tables in local.tables_written : {
      for table in tables : "${account} ${table}" => { account = account, table = table }
    }
  ]...)

  bucket_grants = {
    # More than objectCreator, because the client deletes an upload whose checksum is wrong.
    "ingest parks documents"   = { account = "ingest", bucket = "work", role = "objectUser", folders = ["parsed/"] }
    "flatten reads documents"  = { account = "flatten", bucket = "work", role = "objectViewer", folders = ["parsed/"] }
    "audit reads uploads"      = { account = "audit", bucket = "uploads", role = "objectViewer", folders = [] }
    "audit reads the list"     = { account = "audit", bucket = "blacklist", role = "objectViewer", folders = [] }
    "audit keeps its work"     = { account = "audit", bucket = "work", role = "objectUser", folders = ["staging/", "runs/", "reports/"] }
    "audit loads from staging" = { account = "audit", bucket = "work", role = "legacyBucketReader", folders = [] }
    "build reads the archive"  = { account = "build", bucket = "code", role = "objectViewer", folders = [] }
  }

  topic_publishers = {
    parsed       = local.members["ingest"]
    uploads      = local.members["storage"]
    dead-letters = local.members["pubsub"]
  }
}

# Jobs belong to the project. This role gives no access to data.
resource "google_project_iam_member" "jobs" {
  for_each = local.functions

  project = var.project_id
  role    = "roles/bigquery.jobUser"
  member  = local.members[each.key]
}

# Streaming needs bigquery.datasets.get, which a grant on a table cannot give.
resource "google_bigquery_dataset_iam_member" "metadata" {
  for_each = local.functions

  project    = var.project_id
  dataset_id = google_bigquery_dataset.default.dataset_id
  role       = "roles/bigquery.metadataViewer"
  member     = local.members[each.key]
}

# BigQuery's own detection works on scratch tables, which cannot be granted ahead by name.
resource "google_bigquery_dataset_iam_member" "scratch_tables" {
  count = var.schema_detection == "bigquery" ? 1 : 0

  project    = var.project_id
  dataset_id = google_bigquery_dataset.default.dataset_id
  role       = "roles/bigquery.dataEditor"
  member     = local.members["flatten"]
}

resource "google_bigquery_table_iam_member" "writer" {
  for_each = local.table_grants

  project    = var.project_id
  dataset_id = google_bigquery_dataset.default.dataset_id
  table_id   = google_bigquery_table.table[each.value.table].table_id
  role       = "roles/bigquery.dataEditor"
  member     = local.members[each.value.account]
}

resource "google_bigquery_table_iam_member" "dead_letters" {
  project    = var.project_id
  dataset_id = google_bigquery_dataset.default.dataset_id
  table_id   = google_bigquery_table.table["dead_letters"].table_id
  role       = "roles/bigquery.dataEditor"
  member     = local.members["pubsub"]
}

resource "google_storage_bucket_iam_member" "account" {
  for_each = local.bucket_grants

  bucket = google_storage_bucket.default[each.value.bucket].name
  role   = "roles/storage.${each.value.role}"
  member = local.members[each.value.account]

  dynamic "condition" {
    for_each = length(each.value.folders) > 0 ? [each.value.folders] : []

    content {
      title = each.key
      expression = join(" || ", formatlist(
        "resource.name.startsWith(\"projects/_/buckets/%s/objects/%s\")",
        local.bucket_names[each.value.bucket],
        condition.value,
      ))
    }
  }
}

resource "google_pubsub_topic_iam_member" "account" {
  for_each = local.topic_publishers

  project = var.project_id
  topic   = google_pubsub_topic.default[each.key].name
  role    = "roles/pubsub.publisher"
  member  = each.value
}

# Pub/Sub's agent has this by itself only in projects made after April 2021.
resource "google_service_account_iam_member" "push_tokens" {
  service_account_id = google_service_account.default["push"].name
  role               = "roles/iam.serviceAccountTokenCreator"
  member             = local.members["pubsub"]
}

resource "google_project_iam_member" "build_logs" {
  project = var.project_id
  role    = "roles/logging.logWriter"
  member  = local.members["build"]
}

# Google copies the archive to buckets of its own making, and builds from there.
resource "google_project_iam_member" "build_sources" {
  project = var.project_id
  role    = "roles/storage.objectViewer"
  member  = local.members["build"]

  condition {
    title = "build reads Google's copy of the archive"
    expression = join(" || ", formatlist(
      "resource.name.startsWith(\"projects/_/buckets/%s-\")",
      ["gcf-v2-sources", "gcf-v2-uploads", "run-sources"],
    ))
  }
}

resource "google_artifact_registry_repository_iam_member" "build" {
  project    = var.project_id
  location   = var.region
  repository = google_artifact_registry_repository.images.repository_id
  role       = "roles/artifactregistry.writer"
  member     = local.members["build"]
}

# A grant takes a minute or two to be believed, and the first build would fail without it.
resource "time_sleep" "grants" {
  create_duration = "120s"

  # Wait again after a change that brings grants which a deployment needs.
  triggers = {
    accounts = "${var.project_id} ${var.region} ${var.prefix}"
    secret   = tostring(local.has_swiftflow_token)
  }

  depends_on = [
    google_artifact_registry_repository_iam_member.build,
    google_bigquery_dataset_iam_member.metadata,
    google_bigquery_dataset_iam_member.scratch_tables,
    google_bigquery_table_iam_member.dead_letters,
    google_bigquery_table_iam_member.writer,
    google_project_iam_member.build_logs,
    google_project_iam_member.build_sources,
    google_project_iam_member.jobs,
    google_pubsub_topic_iam_member.account,
    google_secret_manager_secret_iam_member.ingest,
    google_service_account_iam_member.push_tokens,
    google_storage_bucket_iam_member.account,
  ]
}
