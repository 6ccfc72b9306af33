-- title: Suppliers side by side
-- about: Nonconforming units per million inspected, with the exact 95 % interval. Where two intervals overlap widely, the samples cannot tell the suppliers apart.
-- place: 10
-- chart: bars x=supplier y=ppm low=ppm_low high=ppm_high
-- column supplier text: Supplier
-- column lots count: Lots
-- column lots_rejected count: Rejected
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
  SELECT supplier, count(*) AS lots, sum(rejected) AS lots_rejected,
    sum(units_inspected) AS units_inspected, sum(units_nonconforming) AS units_nonconforming
  FROM chosen_lots
  GROUP BY supplier)
ORDER BY ppm DESC, supplier;
