locals {
  alert_channels = concat(
    var.alerts.channels,
    [for channel in google_monitoring_notification_channel.email : channel.name],
  )

  push_subscriptions = [for subscription in google_pubsub_subscription.push : subscription.name]

  subscription_alerts = {
    dead_letters = {
      title         = "a delivery was given up"
      metric        = "dead_letter_message_count"
      subscriptions = local.push_subscriptions
      aligner       = "ALIGN_SUM"
      above         = 0
      advice        = "It is kept in the table ${var.dataset}.dead_letters. Mend the cause that the function's log gives, then run `wirehouse replay`."
    }
    backlog = {
      title         = "a message has waited over ${var.alerts.backlog_minutes} minutes"
      metric        = "oldest_unacked_message_age"
      subscriptions = concat(local.push_subscriptions, [google_pubsub_subscription.dead_letters.name])
      aligner       = "ALIGN_MAX"
      above         = var.alerts.backlog_minutes * 60
      advice        = "Pub/Sub is still trying. Errors in the function's log say why; if there are none, raise `max_instances`."
    }
  }
}

resource "google_monitoring_notification_channel" "email" {
  for_each = var.alerts.emails

  project      = var.project_id
  display_name = "${var.prefix}: ${each.key}"
  type         = "email"
  labels       = { email_address = each.key }
  user_labels  = local.labels
  # Otherwise removing an address fails, as the policies still name it at that moment.
  force_delete = true

  depends_on = [time_sleep.apis]
}

resource "google_monitoring_alert_policy" "subscription" {
  for_each = local.subscription_alerts

  project               = var.project_id
  display_name          = "${var.prefix}: ${each.value.title}"
  combiner              = "OR"
  notification_channels = local.alert_channels
  user_labels           = local.labels

  conditions {
    display_name = each.value.title

    condition_threshold {
      filter = join(" AND ", [
        "resource.type = \"pubsub_subscription\"",
        "metric.type = \"pubsub.googleapis.com/subscription/${each.value.metric}\"",
        "resource.labels.subscription_id = one_of(${join(", ", formatlist("%q", each.value.subscriptions))})",
      ])
      comparison      = "COMPARISON_GT"
      threshold_value = each.value.above
      duration        = "0s"

      aggregations {
        alignment_period   = "300s"
        per_series_aligner = each.value.aligner
      }
    }
  }

  # The count has no points while nothing is given up. An incident left open would hide the next.
  alert_strategy {
    auto_close = "3600s"
  }

  documentation {
    content   = each.value.advice
    mime_type = "text/markdown"
  }
}

resource "google_monitoring_alert_policy" "refused_audit" {
  project               = var.project_id
  display_name          = "${var.prefix}: an uploaded file was refused"
  combiner              = "OR"
  notification_channels = local.alert_channels
  user_labels           = local.labels

  conditions {
    display_name = "an uploaded file was refused"

    condition_matched_log {
      filter = join(" AND ", [
        "resource.type = \"cloud_run_revision\"",
        "resource.labels.service_name = \"${module.audit.name}\"",
        "jsonPayload.message = \"audit done\"",
        "jsonPayload.status = \"refused\"",
      ])
    }
  }

  alert_strategy {
    auto_close = "3600s"

    # Required of an alert on a log.
    notification_rate_limit {
      period = "300s"
    }
  }

  documentation {
    content   = "None of its records was audited. The `reason` in ${var.dataset}.audit_runs says what to change."
    mime_type = "text/markdown"
  }
}
