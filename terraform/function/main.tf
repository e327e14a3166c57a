# One function, and Pub/Sub's permission to call it.

terraform {
  required_providers {
    google = { source = "hashicorp/google" }
  }
}

resource "google_cloudfunctions2_function" "default" {
  project     = var.deployment.project_id
  location    = var.deployment.region
  name        = "${var.deployment.prefix}-${var.name}"
  description = var.description
  labels      = var.deployment.labels

  build_config {
    runtime           = "nodejs24"
    entry_point       = var.name
    service_account   = var.deployment.accounts["build"].name
    docker_repository = var.deployment.images

    source {
      storage_source {
        bucket = var.deployment.archive.bucket
        object = var.deployment.archive.name
        # Left out, the provider would send the one that it read from Google's copy of the last archive.
        generation = var.deployment.archive.generation
      }
    }
  }

  service_config {
    service_account_email            = var.deployment.accounts[var.name].email
    ingress_settings                 = "ALLOW_INTERNAL_ONLY"
    available_cpu                    = "1"
    available_memory                 = "2Gi"
    max_instance_count               = var.deployment.max_instances
    max_instance_request_concurrency = var.concurrency
    timeout_seconds                  = var.timeout
    vpc_connector                    = var.route.connector
    vpc_connector_egress_settings    = var.route.egress

    # Every value must be known at plan time: the provider mishandles an environment that is not.
    environment_variables = merge(
      # Google adds this one itself, which would show as a change in every plan.
      { LOG_EXECUTION_ID = "true" },
      {
        for name, value in merge(var.deployment.settings, var.settings) :
        upper(name) => value if value != null
      },
    )

    dynamic "secret_environment_variables" {
      for_each = var.secrets

      content {
        key        = upper(secret_environment_variables.key)
        project_id = var.deployment.project_id
        secret     = secret_environment_variables.value.secret
        version    = secret_environment_variables.value.version
      }
    }
  }
}

resource "google_cloud_run_service_iam_member" "invoker" {
  project  = var.deployment.project_id
  location = var.deployment.region
  service  = google_cloudfunctions2_function.default.name
  role     = "roles/run.invoker"
  member   = var.deployment.invoker

  # A function that is made anew comes without its grants.
  lifecycle {
    replace_triggered_by = [google_cloudfunctions2_function.default.id]
  }
}
