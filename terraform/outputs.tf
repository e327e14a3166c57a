# Those that take data in wait until what is sent to them would be handled.

output "buckets" {
  description = "The buckets' names: uploads, blacklist, work and code."
  value       = { for key, bucket in google_storage_bucket.default : key => bucket.name }

  depends_on = [google_storage_notification.uploads]
}

output "commands" {
  description = "Commands for this deployment. Put a path in place of FILE."
  value = {
    publish       = "wirehouse publish FILE --topic ${local.topic_names.messages} --project ${var.project_id}"
    publish_plain = "gcloud pubsub topics publish ${local.topic_names.messages} --project ${var.project_id} --message=\"$(cat FILE)\""
    set_blacklist = "gcloud storage cp FILE gs://${local.bucket_names.blacklist}/${var.blacklist_object}"
    upload        = "gcloud storage cp FILE gs://${local.bucket_names.uploads}/"
    query         = "bq --project_id=${var.project_id} query --use_legacy_sql=false 'SELECT * FROM ${var.dataset}.payments LIMIT 10'"
    replay        = "wirehouse replay --project ${var.project_id} --dataset ${var.dataset} --prefix ${var.prefix} --dry-run"
  }
}

output "dataset" {
  description = "The dataset, as PROJECT.DATASET."
  value       = "${var.project_id}.${google_bigquery_dataset.default.dataset_id}"

  depends_on = [google_bigquery_table.answer_view, google_bigquery_routine.default]
}

output "service_accounts" {
  description = "The addresses of the accounts: ingest, flatten, audit, build and push."
  value       = { for key, account in google_service_account.default : key => account.email }
}

output "topic" {
  description = "The topic to publish messages to, as projects/PROJECT/topics/NAME."
  value       = google_pubsub_topic.default["messages"].id

  depends_on = [google_pubsub_subscription.push]
}
