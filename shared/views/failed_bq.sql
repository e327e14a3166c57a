SELECT
  record.raw_line,
  record.error_code,
  record.error_reason,
  record.blacklisted,
  record.blacklist_entry,
  record.transaction_id,
  record.merchant_id,
  record.run_id,
  record.line,
  run.file,
  run.blacklist_sha256,
  run.audited_at
FROM ${dataset}.audit_records AS record
JOIN (${current_runs}) AS run ON run.run_id = record.run_id
WHERE record.outcome = 'failed'
