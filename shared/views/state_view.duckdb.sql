SELECT
  entity_id,
  CASE
    WHEN regexp_matches(written, '^\d{10}(\.\d{1,6})?$')
      THEN make_timestamptz((written::DECIMAL(38, 9) * 1000000)::BIGINT)
    WHEN regexp_matches(written, '^\d{13}$') THEN make_timestamptz(written::BIGINT * 1000)
    -- Left to itself, DuckDB also takes words such as 'infinity' for times. A zone needs seconds.
    WHEN regexp_matches(written, '^\d{4}-') THEN TRY_CAST(
      regexp_replace(written, '^(.{10}[T ]\d\d:\d\d)($|[Z+-])', '\1:00\2') AS TIMESTAMPTZ
    )
  END AS event_time,
  event,
  row_id,
  publish_time
FROM (
  SELECT
    json_extract_string(event, ${state_key}) AS entity_id,
    json_extract_string(event, ${state_time}) AS written,
    event,
    row_id,
    publish_time
  FROM ${dataset}.events_raw
  WHERE json_type(event, ${state_key}) NOT IN ('NULL', 'OBJECT', 'ARRAY')
)
-- The later row of a payload has the longer or greater id, and wins a tie.
QUALIFY ROW_NUMBER() OVER (
  PARTITION BY entity_id
  ORDER BY event_time DESC NULLS LAST, publish_time DESC, LENGTH(row_id) DESC, row_id DESC
) = 1
