locals {
  archive_name = data.external.bundle.result.archive
  sql_library  = data.external.bundle.result.sql_library
}

# Builds the present source at every plan. The archive is named by its hash.
data "external" "bundle" {
  program = ["node", "${path.module}/build.mjs"]
}

# A saved plan may be applied on another machine, which has no archive yet. The build is
# repeatable, so this makes the same one there, or stops if the source is not the one planned.
resource "terraform_data" "archive" {
  triggers_replace = [local.archive_name, local.bucket_names.code]

  provisioner "local-exec" {
    interpreter = ["node"]
    command     = "${path.module}/build.mjs"
    environment = { WIREHOUSE_PLANNED_ARCHIVE = local.archive_name }
    quiet       = true
  }
}

resource "google_storage_bucket_object" "archive" {
  bucket       = google_storage_bucket.default["code"].name
  name         = local.archive_name
  source       = "${path.module}/dist/${local.archive_name}"
  content_type = "application/zip"

  depends_on = [terraform_data.archive]
}

resource "google_artifact_registry_repository" "images" {
  project       = var.project_id
  location      = var.region
  repository_id = "${var.prefix}-functions"
  description   = "The images that Cloud Build makes of Wirehouse's functions"
  format        = "DOCKER"
  labels        = local.labels

  depends_on = [time_sleep.apis]
}
