output "name" {
  description = "The name of the function and of its Cloud Run service."
  value       = google_cloudfunctions2_function.default.name
}

output "uri" {
  description = "Its run.app address, which internal ingress opens to the project's subscriptions."
  value       = google_cloudfunctions2_function.default.service_config[0].uri

  depends_on = [google_cloud_run_service_iam_member.invoker]
}
