SELECT entity_id AS appointment, event ->> 'Type' AS state, event_time AS since
FROM wirehouse.state_view
ORDER BY appointment
