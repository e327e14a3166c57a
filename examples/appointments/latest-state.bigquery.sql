SELECT entity_id AS appointment, JSON_VALUE(event, '$.Type') AS state, event_time AS since
FROM wirehouse.state_view
ORDER BY appointment
