# What the members named in var.access may do.

locals {
  # An operator replays: that is reading what failed, and publishing it to any function's topic.
  readers = setunion(var.access.readers, var.access.operators)

  topic_access = {
    for pair in setunion(
      setproduct(["messages"], var.access.publishers),
      setproduct(["messages", "parsed", "uploads"], var.access.operators),
    ) : join(" ", pair) => { topic = pair[0], member = pair[1] }
  }

  bucket_access = {
    for triple in setunion(
      # Neither role can replace or delete a file, so what was audited stays as it was.
      setproduct(["uploads"], ["objectCreator", "objectViewer"], var.access.uploaders),
      setproduct(["blacklist"], ["objectUser"], var.access.blacklist_editors),
      # A query loads the SQL functions' library as the person who runs it.
      setproduct(["code"], ["objectViewer"], local.readers),
    ) : join(" ", triple) => { bucket = triple[0], role = triple[1], member = triple[2] }
  }
}

resource "google_pubsub_topic_iam_member" "access" {
  for_each = local.topic_access

  project = var.project_id
  topic   = google_pubsub_topic.default[each.value.topic].name
  role    = "roles/pubsub.publisher"
  member  = each.value.member

  # Nobody is let in while what they send would go nowhere.
  depends_on = [google_pubsub_subscription.push]
}

resource "google_storage_bucket_iam_member" "access" {
  for_each = local.bucket_access

  bucket = google_storage_bucket.default[each.value.bucket].name
  role   = "roles/storage.${each.value.role}"
  member = each.value.member

  depends_on = [google_storage_notification.uploads]
}

resource "google_bigquery_dataset_iam_member" "reader" {
  for_each = local.readers

  project    = var.project_id
  dataset_id = google_bigquery_dataset.default.dataset_id
  role       = "roles/bigquery.dataViewer"
  member     = each.key
}

resource "google_project_iam_member" "reader_jobs" {
  for_each = local.readers

  project = var.project_id
  role    = "roles/bigquery.jobUser"
  member  = each.key

  depends_on = [time_sleep.apis]
}

resource "google_storage_bucket_iam_member" "reader_reports" {
  for_each = local.readers

  bucket = google_storage_bucket.default["work"].name
  role   = "roles/storage.objectViewer"
  member = each.key

  condition {
    title      = "audit reports"
    expression = "resource.name.startsWith(\"projects/_/buckets/${local.bucket_names.work}/objects/reports/\")"
  }
}
