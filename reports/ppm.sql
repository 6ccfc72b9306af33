-- title: Defective ppm
-- about: Nonconforming units per million inspected, by month of delivery. The band is the exact 95 % interval.
-- place: 30
-- chart: line x=month y=ppm low=ppm_low high=ppm_high
-- column month text: Month
-- column units_inspected count: Inspected
-- column units_nonconforming count: Nonconforming
-- column ppm count: ppm
-- column ppm_low count: At least
-- column ppm_high count: At most
SELECT *,
  round(1e6 * units_nonconforming / units_inspected) AS ppm,
  round(1e6 * rate_low(units_nonconforming, units_inspected)) AS ppm_low,
  round(1e6 * rate_high(units_nonconforming, units_inspected)) AS ppm_high
FROM (
  SELECT substr(date, 1, 7) AS month, sum(units_inspected) AS units_inspected,
    sum(units_nonconforming) AS units_nonconforming
  FROM chosen_lots
  GROUP BY 1)
ORDER BY month;
