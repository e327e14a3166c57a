# Where and for whom. The functions' own settings are in settings.tf.

variable "access" {
  description = "IAM members, such as group:ops@example.com, by what they may do."
  type = object({
    blacklist_editors = optional(set(string), [])
    operators         = optional(set(string), [])
    publishers        = optional(set(string), [])
    readers           = optional(set(string), [])
    uploaders         = optional(set(string), [])
  })
  default  = {}
  nullable = false

  validation {
    condition = alltrue([
      for member in setunion(values(var.access)...) :
      can(regex("^(user|group|serviceAccount|domain|principal|principalSet):\\S+$", member))
    ])
    error_message = "Each must be a named member, such as user:ana@example.com. Public access is refused."
  }
}

variable "alerts" {
  description = "Who is alerted (addresses, or existing notification channels), and how old a backlog may grow."
  type = object({
    backlog_minutes = optional(number, 15)
    channels        = optional(list(string), [])
    emails          = optional(set(string), [])
  })
  default  = {}
  nullable = false

  validation {
    condition     = var.alerts.backlog_minutes >= 1
    error_message = "backlog_minutes must be at least 1."
  }

  validation {
    condition     = alltrue([for name in var.alerts.channels : can(regex("^projects/[^/]+/notificationChannels/[^/]+$", name))])
    error_message = "Each of channels must be like projects/PROJECT/notificationChannels/ID."
  }

  validation {
    condition     = alltrue([for address in var.alerts.emails : can(regex("^[^@\\s:]+@[^@\\s]+$", address))])
    error_message = "Each of emails must be a bare address."
  }
}

variable "blacklist_file" {
  description = "A file to upload once, as the first blacklist."
  type        = string
  default     = null

  validation {
    condition     = var.blacklist_file == null || try(filebase64(var.blacklist_file) != "", false)
    error_message = "Must be the path of a file that is not empty."
  }
}

variable "bucket_prefix" {
  description = "The start of the buckets' names, which are global. By default PROJECT_ID-PREFIX."
  type        = string
  default     = null

  validation {
    condition     = var.bucket_prefix == null || can(regex("^[a-z0-9][a-z0-9_-]{0,52}$", var.bucket_prefix))
    error_message = "Must be up to 53 small letters, digits, dashes and underscores."
  }
}

variable "deletion_protection" {
  description = "Whether Terraform refuses to delete or replace a table, or a bucket that holds files."
  type        = bool
  default     = true
  nullable    = false
}

variable "labels" {
  description = "Labels for everything that can have them."
  type        = map(string)
  default     = {}
  nullable    = false

  validation {
    condition = alltrue([
      for key, value in var.labels : can(regex("^[a-z][a-z0-9_-]{0,62}=[a-z0-9_-]{0,63}$", "${key}=${value}"))
    ])
    error_message = "Keys and values must be up to 63 small letters, digits, dashes and underscores, and a key must start with a letter."
  }
}

variable "max_instances" {
  description = "The most instances that each function may have."
  type        = number
  default     = 10
  nullable    = false

  validation {
    condition     = var.max_instances >= 1 && var.max_instances == floor(var.max_instances)
    error_message = "Must be a whole number, at least 1."
  }
}

variable "prefix" {
  description = "The start of the names of functions, topics, subscriptions and accounts."
  type        = string
  default     = "wirehouse"
  nullable    = false

  validation {
    condition     = can(regex("^[a-z]([a-z0-9-]{0,18}[a-z0-9])?$", var.prefix)) && !startswith(var.prefix, "goog")
    error_message = "Must be up to 20 small letters, digits and inner dashes, start with a letter, and not start with goog."
  }
}

variable "project_id" {
  description = "The Google Cloud project, which must exist and have billing."
  type        = string
  nullable    = false

  validation {
    condition     = can(regex("^[a-z][a-z0-9-]{4,28}[a-z0-9]$", var.project_id))
    error_message = "Must be a project's id, not its name or number."
  }
}

variable "region" {
  description = "Where the functions run and where messages and files are kept."
  type        = string
  default     = "us-central1"
  nullable    = false

  validation {
    condition     = can(regex("^[a-z]+-[a-z]+[0-9]+$", var.region))
    error_message = "Must be a region, such as europe-west6."
  }
}

variable "swiftflow_network" {
  description = "The Serverless VPC Access connector through which ingest reaches a private Swiftflow. Set all_traffic if its address is outside the private ranges."
  type = object({
    connector   = string
    all_traffic = optional(bool, false)
  })
  default = null

  validation {
    condition     = var.swiftflow_network == null || can(regex("^projects/[^/]+/locations/${var.region}/connectors/[^/]+$", var.swiftflow_network.connector))
    error_message = "connector must be like projects/PROJECT/locations/REGION/connectors/NAME, in the functions' region."
  }
}
