# The settings of shared/settings.ts, under the same names. The functions check them again at start.

variable "bigquery_location" {
  description = "The dataset's location: the region (the default), US or EU."
  type        = string
  default     = null

  validation {
    condition     = contains([var.region, "US", "EU"], coalesce(var.bigquery_location, var.region))
    error_message = "Must be the same as region, or US or EU, so that BigQuery can load from the work bucket."
  }
}

variable "blacklist_object" {
  description = "The blacklist's name in its bucket."
  type        = string
  default     = "blacklist.txt"
  nullable    = false

  validation {
    condition     = can(regex("^\\w[\\w./-]*$", var.blacklist_object))
    error_message = "Must be a name of letters, digits, dots, dashes and slashes."
  }
}

variable "dataset" {
  description = "The BigQuery dataset."
  type        = string
  default     = "wirehouse"
  nullable    = false

  validation {
    condition     = can(regex("^[A-Za-z0-9]\\w*$", var.dataset))
    error_message = "Must be letters, digits and underscores. A leading underscore would hide the dataset."
  }
}

variable "date_order" {
  description = "A CSV's date order: dmy, mdy or ymd. By default each file's own evidence decides."
  type        = string
  default     = null

  validation {
    condition     = var.date_order == null || can(regex("^(dmy|mdy|ymd)$", var.date_order))
    error_message = "Must be dmy, mdy or ymd."
  }
}

variable "decimal_mark" {
  description = "A CSV's decimal mark: point or comma. By default each file's own evidence decides."
  type        = string
  default     = null

  validation {
    condition     = var.decimal_mark == null || can(regex("^(point|comma)$", var.decimal_mark))
    error_message = "Must be point or comma."
  }
}

variable "encoding" {
  description = "The code page of text that is not Unicode, such as windows-1250."
  type        = string
  default     = null

  validation {
    condition     = var.encoding == null || can(regex("^[\\w-]+$", var.encoding))
    error_message = "Must be a code page's name, such as windows-1250."
  }
}

variable "event_schemas" {
  description = "The text of JSON Schemas by name, such as { default = file(\"schema.json\") }."
  type        = map(string)
  default     = {}
  nullable    = false

  validation {
    condition     = alltrue([for text in var.event_schemas : can(keys(jsondecode(text)))])
    error_message = "Each must be the text of a JSON object."
  }

  validation {
    # They travel in the environment, which holds 32 KB in all. Base64 counts bytes, 4 for every 3.
    condition     = try(length(base64encode(jsonencode({ for name, text in var.event_schemas : name => jsondecode(text) }))), 0) <= 40000
    error_message = "Together they must be at most 30,000 bytes, not counting white space."
  }
}

variable "explode" {
  description = "How lists become flat rows: product or stack."
  type        = string
  default     = "product"
  nullable    = false

  validation {
    condition     = contains(["product", "stack"], var.explode)
    error_message = "Must be product or stack."
  }
}

variable "schema_detection" {
  description = "What types new columns: wirehouse, or bigquery, which reads quoted digits as numbers."
  type        = string
  default     = "wirehouse"
  nullable    = false

  validation {
    condition     = contains(["wirehouse", "bigquery"], var.schema_detection)
    error_message = "Must be wirehouse or bigquery."
  }
}

variable "state_key" {
  description = "The path of an event's entity, for state_view."
  type        = string
  default     = "id"
  nullable    = false

  validation {
    condition     = can(regex("^(\\$\\.)?[\\p{L}\\w @:-]+(\\.[\\p{L}\\w @:-]+)*$", var.state_key))
    error_message = "Must be a path such as Data.OrderId."
  }
}

variable "state_time" {
  description = "The path of an event's time, for state_view."
  type        = string
  default     = "timestamp"
  nullable    = false

  validation {
    condition     = can(regex("^(\\$\\.)?[\\p{L}\\w @:-]+(\\.[\\p{L}\\w @:-]+)*$", var.state_time))
    error_message = "Must be a path such as Data.CreatedAt."
  }
}

variable "swiftflow_endpoint" {
  description = "Swiftflow's base address."
  type        = string
  default     = null

  validation {
    condition     = var.swiftflow_endpoint == null || can(regex("^https?://[^\\s/]\\S*$", var.swiftflow_endpoint))
    error_message = "Must be an http(s) URL."
  }
}

variable "swiftflow_execution" {
  description = "disabled, nested (Swiftflow makes the document) or test (check the connection)."
  type        = string
  default     = "disabled"
  nullable    = false

  validation {
    condition     = contains(["disabled", "nested", "test"], var.swiftflow_execution)
    error_message = "Must be disabled, nested or test."
  }

  validation {
    condition     = var.swiftflow_execution == "disabled" || var.swiftflow_endpoint != null
    error_message = "Needs swiftflow_endpoint."
  }
}

variable "swiftflow_timeout" {
  description = "Seconds to wait for Swiftflow."
  type        = number
  default     = 30
  nullable    = false

  validation {
    condition     = var.swiftflow_timeout > 0 && var.swiftflow_timeout <= 300
    error_message = "Must be above 0 and up to 300, which leaves ingest time to store the message."
  }
}

variable "swiftflow_token" {
  description = "Swiftflow's bearer token. ingest reads it from Secret Manager; it is also in Terraform's state."
  type        = string
  default     = null
  sensitive   = true

  validation {
    condition     = var.swiftflow_token == null || can(regex("^[ -~]+$", var.swiftflow_token))
    error_message = "Must be printable ASCII, with no line end."
  }
}

variable "time_zone" {
  description = "The zone of a CSV's times that state none."
  type        = string
  default     = "UTC"
  nullable    = false

  validation {
    condition     = can(regex("^[A-Za-z][\\w+-]*(/[\\w+-]+){0,2}$", var.time_zone))
    error_message = "Must be a zone such as Europe/Zurich."
  }
}
