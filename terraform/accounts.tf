locals {
  accounts = {
    ingest  = "Runs ingest"
    flatten = "Runs flatten"
    audit   = "Runs audit"
    build   = "Builds the functions"
    push    = "Is who Pub/Sub calls the functions as"
  }

  # Grants name their members through this, and so wait until the accounts are known everywhere.
  members = time_sleep.accounts.triggers
}

resource "google_service_account" "default" {
  for_each = local.accounts

  project      = var.project_id
  account_id   = "${var.prefix}-${each.key}"
  display_name = "Wirehouse ${each.key}"
  description  = each.value

  depends_on = [time_sleep.apis]
}

# Google makes its own agents lazily, and a role cannot be granted to one that does not exist yet.
resource "google_project_service_identity" "pubsub" {
  provider = google-beta

  project = var.project_id
  service = "pubsub.googleapis.com"

  depends_on = [time_sleep.apis]
}

data "google_storage_project_service_account" "default" {
  project = var.project_id

  depends_on = [time_sleep.apis]
}

# For a while, other services say of a new account that it does not exist.
resource "time_sleep" "accounts" {
  create_duration = "30s"

  triggers = merge(
    { for key, account in google_service_account.default : key => account.member },
    {
      pubsub  = google_project_service_identity.pubsub.member
      storage = data.google_storage_project_service_account.default.member
    },
  )
}
