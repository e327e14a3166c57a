SELECT
  entity_id,
  CASE
    WHEN REGEXP_CONTAINS(written, r'^\d{10}(\.\d{1,6})?$')
      THEN TIMESTAMP_MICROS(CAST(CAST(written AS NUMERIC) * 1000000 AS INT64))
    WHEN REGEXP_CONTAINS(written, r'^\d{13}$') THEN TIMESTAMP_MILLIS(CAST(written AS INT64))
    -- A cast needs seconds, and takes six decimals of them at most.
    ELSE SAFE_CAST(REGEXP_REPLACE(
      REGEXP_REPLACE(written, r'^(.{10}[T ]\d\d:\d\d)($|[Z+-])', r'\1:00\2'), r'(\.\d{6})\d+', r'\1'
    ) AS TIMESTAMP)
  END AS event_time,
  event,
  row_id,
  publish_time
FROM (
  SELECT
    JSON_VALUE(event, ${state_key}) AS entity_id,
    JSON_VALUE(event, ${state_time}) AS written,
    event,
    row_id,
    publish_time
  FROM ${dataset}.events_raw
)
WHERE entity_id IS NOT NULL
-- The later row of a payload has the longer or greater id, and wins a tie.
QUALIFY ROW_NUMBER() OVER (
  PARTITION BY entity_id
  ORDER BY event_time DESC NULLS LAST, publish_time DESC, LENGTH(row_id) DESC, row_id DESC
) = 1
