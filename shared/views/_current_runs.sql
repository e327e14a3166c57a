-- For each content, the completed run that took its blacklist last.
SELECT run_id, file, blacklist_sha256, audited_at
FROM ${dataset}.audit_runs
WHERE status = 'audited'
QUALIFY ROW_NUMBER() OVER (PARTITION BY file_sha256 ORDER BY audited_at DESC, run_id DESC) = 1
