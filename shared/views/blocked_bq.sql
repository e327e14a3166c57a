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
JOIN (
  -- For each content, the completed run that took its blacklist last.
  SELECT run_id, file, blacklist_sha256, audited_at
  FROM ${dataset}.audit_runs
  WHERE status = 'audited'
  QUALIFY ROW_NUMBER() OVER (PARTITION BY file_sha256 ORDER BY audited_at DESC, run_id DESC) = 1
) AS run ON run.run_id = record.run_id
WHERE record.outcome = 'blocked'
