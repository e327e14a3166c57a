locals {
  topic_names = {
    for topic in ["messages", "parsed", "uploads", "dead-letters"] : topic => "${var.prefix}-${topic}"
  }
}

resource "google_pubsub_topic" "default" {
  for_each = local.topic_names

  project = var.project_id
  name    = each.value
  labels  = local.labels

  message_storage_policy {
    allowed_persistence_regions = [var.region]
  }

  depends_on = [time_sleep.apis]
}

# Our own rather than Eventarc's, which Terraform can give no deadline and no dead-letter topic.
resource "google_pubsub_subscription" "push" {
  for_each = local.functions

  project              = var.project_id
  name                 = "${var.prefix}-${each.key}"
  topic                = google_pubsub_topic.default[each.value].id
  labels               = local.labels
  ack_deadline_seconds = 600

  push_config {
    push_endpoint = local.function_uris[each.key]

    oidc_token {
      service_account_email = google_service_account.default["push"].email
    }
  }

  retry_policy {
    minimum_backoff = "10s"
    maximum_backoff = "600s"
  }

  # Bad input is stored and acknowledged, so what fails here is an outage: wait as long as we may.
  dead_letter_policy {
    dead_letter_topic     = google_pubsub_topic.default["dead-letters"].id
    max_delivery_attempts = 100
  }

  # Without this, a subscription is deleted after 31 quiet days.
  expiration_policy {
    ttl = ""
  }

  depends_on = [google_pubsub_subscription.dead_letters]
}

resource "google_pubsub_subscription" "dead_letters" {
  project = var.project_id
  name    = "${var.prefix}-dead-letters"
  topic   = google_pubsub_topic.default["dead-letters"].id
  labels  = local.labels
  # The longest allowed, since nothing stands behind this subscription.
  message_retention_duration = "2678400s"

  bigquery_config {
    table          = "${var.project_id}.${var.dataset}.${google_bigquery_table.table["dead_letters"].table_id}"
    write_metadata = true
  }

  expiration_policy {
    ttl = ""
  }

  # Pub/Sub checks at creation that it may write to the table.
  depends_on = [time_sleep.grants]
}

# Without this, Pub/Sub neither counts attempts nor gives a message up.
resource "google_pubsub_subscription_iam_member" "dead_lettering" {
  for_each = local.functions

  project      = var.project_id
  subscription = google_pubsub_subscription.push[each.key].name
  role         = "roles/pubsub.subscriber"
  member       = local.members["pubsub"]

  lifecycle {
    replace_triggered_by = [google_pubsub_subscription.push[each.key].id]
  }
}
