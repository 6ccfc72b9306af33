-- title: Drifting, though passing
-- about: A supplier's last 5 lots of a part were all accepted, yet their current, Vop, contrast or defect rate has moved for the worse, against the 20 lots before them.
-- place: 110
-- column supplier text: Supplier
-- column part text: Part
-- column quantity word: What moved
-- column before decimal3: Earlier
-- column now decimal3: Now
-- column measured_in text: In
-- words: nonconforming units
-- A mean has moved if it is off by 4 standard errors of the earlier lots' means, and by half a lot's own
-- deviation; a rate, if it is up by 3 standard errors, and by 3 units. At least 8 earlier lots are needed.
-- Only the latest 2,000 lots are looked at.
WITH recent AS MATERIALIZED (
  SELECT * FROM (
    SELECT *, row_number() OVER (PARTITION BY supplier, part ORDER BY date DESC, sequence DESC) AS age
    FROM (
      SELECT supplier, part, date, sequence, closing_key, rejected, units_inspected, units_nonconforming
      FROM chosen_lots ORDER BY date DESC, sequence DESC LIMIT 2000))
  WHERE age <= 25
), passing AS (
  SELECT supplier, part,
    1.0 * sum(units_nonconforming) FILTER (WHERE age > 5) / sum(units_inspected) FILTER (WHERE age > 5) AS p0,
    sum(units_inspected) FILTER (WHERE age > 5) AS n0,
    sum(units_nonconforming) FILTER (WHERE age <= 5) AS d1, sum(units_inspected) FILTER (WHERE age <= 5) AS n1,
    1.0 * sum(units_nonconforming) / sum(units_inspected) AS pooled
  FROM recent
  GROUP BY supplier, part
  HAVING count(*) >= 13 AND sum(rejected) FILTER (WHERE age <= 5) = 0
), means AS (
  SELECT supplier, part, quantity, min(measured_in) AS measured_in,
    avg(mean) FILTER (WHERE age > 5) AS before, avg(mean) FILTER (WHERE age <= 5) AS now,
    deviation_overall(1, mean, NULL) FILTER (WHERE age > 5) AS between_lots,
    count(*) FILTER (WHERE age > 5) AS earlier, avg(deviation) AS within
  FROM recent JOIN passing USING (supplier, part) CROSS JOIN lot_measurements USING (closing_key)
  WHERE quantity IN ('idd', 'vop', 'contrast')
  GROUP BY supplier, part, quantity
  HAVING earlier >= 8 AND count(*) = earlier + 5
)
SELECT supplier, part, quantity, before, now, measured_in
FROM means
WHERE CASE quantity WHEN 'idd' THEN now - before WHEN 'contrast' THEN before - now ELSE abs(now - before) END
  > max(4 * between_lots * sqrt(1.0 / 5 + 1.0 / earlier), within / 2)
UNION ALL
SELECT supplier, part, 'nonconforming units', 100 * p0, 100.0 * d1 / n1, '%'
FROM passing
WHERE d1 - p0 * n1 >= 3 AND 1.0 * d1 / n1 - p0 > 3 * sqrt(pooled * (1 - pooled) * (1.0 / n0 + 1.0 / n1))
ORDER BY 1, 2, 3;
