-- title: Who got worse
-- about: The last twelve months, or the dates chosen, against as long a time before. “Worse” and “better” mean that the rates differ by more than chance would explain at 95 %.
-- place: 15
-- chart: bars x=supplier,part y=ppm ghost=ppm_before signal=worse
-- column supplier text: Supplier
-- column part text: Part
-- column change word: Change
-- column ppm_before count: ppm before
-- column ppm count: ppm now
-- column rejected_before count: Rejected before
-- column rejected count: Rejected now
-- column defect_now defect: Main defect now
-- column worse hidden:
-- words: worse, better, no clear change
WITH period AS (
  SELECT first, last, date(first, -(julianday(last) - julianday(first) + 1) || ' days') AS earlier
  FROM (SELECT coalesce(:from, date(coalesce(:to, :today), '-1 year', '+1 day')) AS first,
          coalesce(:to, :today) AS last)
), dated AS MATERIALIZED (
  SELECT supplier, part, closing_key, rejected, units_inspected, units_nonconforming,
    date >= (SELECT first FROM period) AS now
  FROM chosen_lots_of_any_date
  WHERE date BETWEEN (SELECT earlier FROM period) AND (SELECT last FROM period)
), sums AS (
  SELECT supplier, part,
    sum(units_inspected) FILTER (WHERE NOT now) AS n0, sum(units_nonconforming) FILTER (WHERE NOT now) AS d0,
    sum(units_inspected) FILTER (WHERE now) AS n1, sum(units_nonconforming) FILTER (WHERE now) AS d1,
    sum(rejected) FILTER (WHERE NOT now) AS rejected_before, sum(rejected) FILTER (WHERE now) AS rejected
  FROM dated
  GROUP BY supplier, part
), tested AS (
  -- The z of two proportions.
  SELECT *, (1.0 * d1 / n1 - 1.0 * d0 / n0)
    / sqrt((1.0 * (d0 + d1) / (n0 + n1)) * (1 - 1.0 * (d0 + d1) / (n0 + n1)) * (1.0 / n0 + 1.0 / n1)) AS z
  FROM sums
  WHERE n1 > 0
), main_defects AS (
  SELECT supplier, part, defect, row_number() OVER (PARTITION BY supplier, part ORDER BY sum(units) DESC, defect) AS place
  FROM dated CROSS JOIN lot_defects USING (closing_key)
  WHERE now
  GROUP BY supplier, part, defect
)
SELECT t.supplier, t.part,
  CASE WHEN z > 1.96 THEN 'worse' WHEN z < -1.96 THEN 'better' ELSE 'no clear change' END AS change,
  round(1e6 * d0 / n0) AS ppm_before, round(1e6 * d1 / n1) AS ppm, rejected_before, rejected,
  defect AS defect_now, coalesce(z > 1.96, 0) AS worse
FROM tested t LEFT JOIN main_defects m ON m.supplier = t.supplier AND m.part = t.part AND place = 1
ORDER BY coalesce(z, 0) DESC, 1, 2;
