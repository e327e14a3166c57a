-- A booking has a flat row for each of its disciplines, and counts once under each.
WITH times AS (
  SELECT
    Data_AppointmentId,
    MIN(IF(Type = 'AppointmentBooked', CAST(Data_TimestampUtc AS TIMESTAMP), NULL)) AS booked,
    MIN(IF(Type = 'AppointmentComplete', CAST(Data_TimestampUtc AS TIMESTAMP), NULL)) AS completed
  FROM wirehouse.events_flat
  GROUP BY Data_AppointmentId
)
SELECT Data_Discipline AS discipline, AVG(TIMESTAMP_DIFF(completed, booked, SECOND)) / 60 AS mean_minutes
FROM (SELECT DISTINCT Data_AppointmentId, Data_Discipline FROM wirehouse.events_flat) AS disciplines
JOIN times USING (Data_AppointmentId)
WHERE Data_Discipline IS NOT NULL AND completed IS NOT NULL
GROUP BY discipline
ORDER BY discipline
