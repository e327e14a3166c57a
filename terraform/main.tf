locals {
  labels = merge({ app = "wirehouse" }, var.labels)

  apis = [
    "artifactregistry",
    "bigquery",
    "bigquerystorage",
    "cloudbuild",
    "cloudfunctions",
    "cloudresourcemanager",
    "iam",
    "logging",
    "monitoring",
    "pubsub",
    "run",
    "secretmanager",
    "storage",
  ]
}

resource "google_project_service" "default" {
  for_each = toset(local.apis)

  project = var.project_id
  service = "${each.key}.googleapis.com"
  # Other things in the project may have come to rely on it.
  disable_on_destroy = false
}

# An API that has just been enabled goes on refusing calls for a while.
resource "time_sleep" "apis" {
  create_duration = "60s"
  triggers        = { project = var.project_id }

  depends_on = [google_project_service.default]
}
