SELECT * FROM ${dataset}.${table}
QUALIFY ROW_NUMBER() OVER (PARTITION BY ${key} ORDER BY ${order}) = 1
