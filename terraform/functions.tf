locals {
  # Each function, and the topic that is pushed to it.
  functions = { ingest = "messages", flatten = "parsed", audit = "uploads" }

  function_uris = {
    ingest  = module.ingest.uri
    flatten = module.flatten.uri
    audit   = module.audit.uri
  }

  bigquery_location = coalesce(var.bigquery_location, var.region)

  deployment = {
    accounts = google_service_account.default
    archive = {
      bucket     = google_storage_bucket_object.archive.bucket
      name       = google_storage_bucket_object.archive.name
      generation = google_storage_bucket_object.archive.generation
    }
    images        = google_artifact_registry_repository.images.id
    invoker       = local.members["push"]
    labels        = local.labels
    max_instances = var.max_instances
    prefix        = var.prefix
    project_id    = var.project_id
    region        = var.region
    settings = {
      project_id        = var.project_id
      dataset           = var.dataset
      bigquery_location = local.bigquery_location
      work_bucket       = local.bucket_names.work
    }
  }
}

# This one goes first, and alone. A region's first function makes Google's own bucket for sources,
# and others made at that moment are refused. In an upgrade, it is ready before ingest feeds it.
module "flatten" {
  source = "./function"

  deployment  = local.deployment
  name        = "flatten"
  description = "Turns documents into flat rows, payments and statements"
  # Requests in flight share their BigQuery calls.
  concurrency = 80
  # Before Pub/Sub stops waiting, so that two attempts do not overlap.
  timeout = 540

  settings = {
    explode          = var.explode
    schema_detection = var.schema_detection
  }

  depends_on = [time_sleep.grants, google_bigquery_table.table]
}

module "ingest" {
  source = "./function"

  deployment  = local.deployment
  name        = "ingest"
  description = "Parses messages, stores them and passes them to flatten"
  concurrency = 80
  timeout     = 540
  route       = local.swiftflow_route
  secrets     = local.swiftflow_secrets

  settings = {
    parsed_topic        = local.topic_names.parsed
    encoding            = var.encoding
    event_schemas       = jsonencode({ for name, text in var.event_schemas : name => jsondecode(text) })
    swiftflow_endpoint  = var.swiftflow_endpoint
    swiftflow_execution = var.swiftflow_execution
    swiftflow_timeout   = var.swiftflow_timeout
  }

  depends_on = [module.flatten]
}

module "audit" {
  source = "./function"

  deployment  = local.deployment
  name        = "audit"
  description = "Checks uploaded transactions against the blacklist"
  # One file keeps a processor busy.
  concurrency = 1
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

  depends_on = [module.flatten]
}
