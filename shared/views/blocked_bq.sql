SELECT
  record.transaction_id,
  record.merchant_id,
  record.amount,
  record.currency,
  record.timestamp,
  record.extra,
  record.blacklist_entry,
  record.run_id,
  record.line,
  run.file,
  run.blacklist_sha256,
  run.audited_at
FROM ${dataset}.audit_records AS record
JOIN (${current_runs}) AS run ON run.run_id = record.run_id
WHERE record.outcome = 'blocked'
