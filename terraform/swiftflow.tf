locals {
  has_swiftflow_token = nonsensitive(var.swiftflow_token != null)

  swiftflow_route = var.swiftflow_network == null ? null : {
    connector = var.swiftflow_network.connector
    egress    = var.swiftflow_network.all_traffic ? "ALL_TRAFFIC" : "PRIVATE_RANGES_ONLY"
  }

  swiftflow_secrets = {
    for token in google_secret_manager_secret_version.swiftflow_token : "swiftflow_token" => {
      secret  = google_secret_manager_secret.swiftflow_token[0].secret_id
      version = token.version
    }
  }
}

resource "google_secret_manager_secret" "swiftflow_token" {
  count = local.has_swiftflow_token ? 1 : 0

  project   = var.project_id
  secret_id = "${var.prefix}-swiftflow-token"
  labels    = local.labels

  replication {
    user_managed {
      replicas {
        location = var.region
      }
    }
  }

  depends_on = [time_sleep.apis]
}

resource "google_secret_manager_secret_version" "swiftflow_token" {
  count = local.has_swiftflow_token ? 1 : 0

  secret      = google_secret_manager_secret.swiftflow_token[0].id
  secret_data = var.swiftflow_token
  # Instances go on starting with the old token until ingest is deployed with the new one.
  deletion_policy = "ABANDON"
}

resource "google_secret_manager_secret_iam_member" "ingest" {
  count = local.has_swiftflow_token ? 1 : 0

  project   = var.project_id
  secret_id = google_secret_manager_secret.swiftflow_token[0].id
  role      = "roles/secretmanager.secretAccessor"
  member    = local.members["ingest"]
}
