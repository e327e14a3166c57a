SELECT
  json_extract_string(event, ${state_key}) AS entity_id,
  -- Left to itself, DuckDB also takes words such as 'infinity' for times.
  TRY_CAST(
    regexp_extract(json_extract_string(event, ${state_time}), '^\d{4}-.*') AS TIMESTAMPTZ
  ) AS event_time,
  event,
  row_id,
  publish_time
FROM ${dataset}.events_raw
WHERE json_type(event, ${state_key}) NOT IN ('NULL', 'OBJECT', 'ARRAY')
-- The later row of a payload has the longer or greater id, and wins a tie.
QUALIFY ROW_NUMBER() OVER (
  PARTITION BY entity_id
  ORDER BY event_time DESC NULLS LAST, publish_time DESC, LENGTH(row_id) DESC, row_id DESC
) = 1
