variable "concurrency" {
  description = "How many requests an instance takes at once."
  type        = number
}

variable "deployment" {
  description = "What all the functions have in common."
  type = object({
    accounts      = map(object({ email = string, name = string }))
    archive       = object({ bucket = string, name = string, generation = number })
    images        = string
    invoker       = string
    labels        = map(string)
    max_instances = number
    prefix        = string
    project_id    = string
    region        = string
    settings      = map(string)
  })
}

variable "description" {
  description = "What the function does."
  type        = string
}

variable "name" {
  description = "The function's entry point, and the key of its account."
  type        = string
}

variable "route" {
  description = "The way into a private network."
  type        = object({ connector = optional(string), egress = optional(string) })
  default     = {}
  nullable    = false
}

variable "secrets" {
  description = "Settings that come from Secret Manager."
  type        = map(object({ secret = string, version = string }))
  default     = {}
}

variable "settings" {
  description = "The function's own settings. Null leaves one unset."
  type        = map(string)
}

variable "timeout" {
  description = "Seconds that a request may take."
  type        = number
}
