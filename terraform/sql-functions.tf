locals {
  sql_functions = {
    json_path = {
      export      = "jsonPath"
      argument    = "path"
      description = "The values that an RFC 9535 JSONPath selects, as a JSON array"
    }
    mt_fields = {
      export      = "mtFields"
      argument    = "tag"
      description = "Every MT field with the tag, whatever its option or depth, as a JSON array"
    }
  }
}

# In a bucket because BigQuery allows only 32 KB of inline code.
resource "google_storage_bucket_object" "sql_library" {
  bucket       = google_storage_bucket.default["code"].name
  name         = "sql-functions-${substr(sha256(local.sql_library), 0, 32)}.js"
  content      = local.sql_library
  content_type = "text/javascript"
}

resource "google_bigquery_routine" "default" {
  for_each = local.sql_functions

  project            = var.project_id
  dataset_id         = google_bigquery_dataset.default.dataset_id
  routine_id         = each.key
  description        = each.value.description
  routine_type       = "SCALAR_FUNCTION"
  language           = "JAVASCRIPT"
  determinism_level  = "DETERMINISTIC"
  imported_libraries = ["gs://${local.bucket_names.code}/${google_storage_bucket_object.sql_library.name}"]
  return_type        = jsonencode({ typeKind = "JSON" })

  arguments {
    name      = "document"
    data_type = jsonencode({ typeKind = "JSON" })
  }

  arguments {
    name      = each.value.argument
    data_type = jsonencode({ typeKind = "STRING" })
  }

  definition_body = <<-JS
    if (document === null || ${each.value.argument} === null) return null;
    return wirehouse.${each.value.export}(document, ${each.value.argument});
  JS
}
