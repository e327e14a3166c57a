locals {
  bigquery_location = coalesce(var.bigquery_location, var.region)

  # Every value here must be known at plan time: the provider mishandles an environment that is not.
  common_settings = {
    project_id        = var.project_id
    dataset           = var.dataset
    bigquery_location = local.bigquery_location
    work_bucket       = local.bucket_names.work
  }

  # ingest and flatten take many requests at once, since those in flight share BigQuery calls, and
  # time out before Pub/Sub stops waiting, so that two attempts do not overlap.
  functions = {
    ingest = {
      description = "Parses messages, stores them and passes them to flatten"
      topic       = "messages"
      concurrency = 80
      memory      = "2Gi"
      timeout     = 540
      settings = {
        parsed_topic        = local.topic_names.parsed
        encoding            = var.encoding
        event_schemas       = jsonencode({ for name, text in var.event_schemas : name => jsondecode(text) })
        swiftflow_endpoint  = var.swiftflow_endpoint
        swiftflow_execution = var.swiftflow_execution
        swiftflow_timeout   = var.swiftflow_timeout
      }
    }
    flatten = {
      description = "Turns documents into flat rows, payments and statements"
      topic       = "parsed"
      concurrency = 80
      memory      = "2Gi"
      timeout     = 540
      settings = {
        explode          = var.explode
        schema_detection = var.schema_detection
      }
    }
    audit = {
      description = "Checks uploaded transactions against the blacklist"
      topic       = "uploads"
      # One file keeps a processor busy.
      concurrency = 1
      memory      = "2Gi"
      # A very large file may outlast Pub/Sub's patience. The next delivery then finds it done.
      timeout = 1800
      settings = {
        blacklist_bucket = local.bucket_names.blacklist
        blacklist_object = var.blacklist_object
        encoding         = var.encoding
        decimal_mark     = var.decimal_mark
        date_order       = var.date_order
        time_zone        = var.time_zone
      }
    }
  }
}

resource "google_cloudfunctions2_function" "default" {
  for_each = local.functions

  project     = var.project_id
  location    = var.region
  name        = "${var.prefix}-${each.key}"
  description = each.value.description
  labels      = local.labels

  build_config {
    runtime           = "nodejs24"
    entry_point       = each.key
    service_account   = google_service_account.default["build"].name
    docker_repository = google_artifact_registry_repository.images.id

    source {
      storage_source {
        bucket = google_storage_bucket_object.archive.bucket
        object = google_storage_bucket_object.archive.name
      }
    }
  }

  service_config {
    service_account_email            = google_service_account.default[each.key].email
    ingress_settings                 = "ALLOW_INTERNAL_ONLY"
    available_cpu                    = "1"
    available_memory                 = each.value.memory
    max_instance_count               = var.max_instances
    max_instance_request_concurrency = each.value.concurrency
    timeout_seconds                  = each.value.timeout

    vpc_connector                 = each.key == "ingest" ? local.swiftflow_route.connector : null
    vpc_connector_egress_settings = each.key == "ingest" ? local.swiftflow_route.egress : null

    environment_variables = merge(
      # Google adds this one itself, which would show as a change in every plan.
      { LOG_EXECUTION_ID = "true" },
      {
        for name, value in merge(local.common_settings, each.value.settings) :
        upper(name) => tostring(value) if value != null
      },
    )

    dynamic "secret_environment_variables" {
      for_each = each.key == "ingest" && local.has_swiftflow_token ? ["SWIFTFLOW_TOKEN"] : []

      content {
        key        = secret_environment_variables.value
        project_id = var.project_id
        secret     = google_secret_manager_secret.swiftflow_token[0].secret_id
        version    = google_secret_manager_secret_version.swiftflow_token[0].version
      }
    }
  }

  depends_on = [time_sleep.grants]
}

resource "google_cloud_run_service_iam_member" "push" {
  for_each = local.functions

  project  = var.project_id
  location = var.region
  service  = google_cloudfunctions2_function.default[each.key].name
  role     = "roles/run.invoker"
  member   = google_service_account.default["push"].member

  # A function that is made anew comes without its grants.
  lifecycle {
    replace_triggered_by = [google_cloudfunctions2_function.default[each.key].id]
  }
}
