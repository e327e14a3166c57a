-- Minutes from booking to completion. An appointment that lacks either does not count.
WITH times AS (
  SELECT
    Data_AppointmentId,
    MIN(IF(Type = 'AppointmentBooked', CAST(Data_TimestampUtc AS TIMESTAMP), NULL)) AS booked,
    MIN(IF(Type = 'AppointmentComplete', CAST(Data_TimestampUtc AS TIMESTAMP), NULL)) AS completed
  FROM wirehouse.events_flat
  GROUP BY Data_AppointmentId
)
SELECT AVG(TIMESTAMP_DIFF(completed, booked, SECOND)) / 60 AS mean_minutes
FROM times
