locals {
  # Four, so that who may upload a file, change the list, or touch staged verdicts stays apart.
  buckets = {
    uploads   = { versioned = true, days_kept = {} }
    blacklist = { versioned = true, days_kept = {} }
    code      = { versioned = false, days_kept = {} }
    # runs/ and parsed/ outlast Pub/Sub's retention, and leave time for a replay. reports/ stays.
    work = { versioned = false, days_kept = { "staging/" = 2, "runs/" = 45, "parsed/" = 90 } }
  }

  bucket_prefix = coalesce(var.bucket_prefix, "${var.project_id}-${var.prefix}")
  bucket_names  = { for bucket in keys(local.buckets) : bucket => "${local.bucket_prefix}-${bucket}" }
}

resource "google_storage_bucket" "default" {
  for_each = local.buckets

  project                     = var.project_id
  name                        = local.bucket_names[each.key]
  location                    = upper(var.region)
  labels                      = local.labels
  uniform_bucket_level_access = true
  public_access_prevention    = "enforced"
  force_destroy               = !var.deletion_protection

  versioning {
    enabled = each.value.versioned
  }

  dynamic "lifecycle_rule" {
    for_each = each.value.days_kept

    content {
      action {
        type = "Delete"
      }
      condition {
        matches_prefix = [lifecycle_rule.key]
        age            = lifecycle_rule.value
      }
    }
  }

  depends_on = [time_sleep.apis]
}

resource "google_storage_notification" "uploads" {
  bucket         = google_storage_bucket.default["uploads"].name
  topic          = google_pubsub_topic.default["uploads"].id
  event_types    = ["OBJECT_FINALIZE"]
  payload_format = "JSON_API_V1"

  # A topic drops what is published before it has a subscription.
  depends_on = [google_pubsub_subscription.push]
}

resource "google_storage_bucket_object" "first_blacklist" {
  count = var.blacklist_file == null ? 0 : 1

  bucket = google_storage_bucket.default["blacklist"].name
  name   = var.blacklist_object
  source = var.blacklist_file

  # From here on the list belongs to its editors: no apply reverts it or deletes it.
  deletion_policy = "ABANDON"

  lifecycle {
    ignore_changes = all
  }
}
