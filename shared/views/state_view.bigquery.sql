SELECT
  JSON_VALUE(event, ${state_key}) AS entity_id,
  SAFE_CAST(JSON_VALUE(event, ${state_time}) AS TIMESTAMP) AS event_time,
  event,
  row_id,
  publish_time
FROM ${dataset}.events_raw
WHERE JSON_VALUE(event, ${state_key}) IS NOT NULL
-- The later row of a payload has the longer or greater id, and wins a tie.
QUALIFY ROW_NUMBER() OVER (
  PARTITION BY entity_id
  ORDER BY event_time DESC NULLS LAST, publish_time DESC, LENGTH(row_id) DESC, row_id DESC
) = 1
