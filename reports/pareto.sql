-- title: Pareto of defects
-- about: How many units each defect made nonconforming. A unit with two defects counts for both.
-- place: 40
-- chart: bars x=defect y=units note=cumulative_percent
-- column defect defect: Defect
-- column units count: Units
-- column lots count: Lots
-- column percent decimal1: Share, %
-- column cumulative_percent decimal1: Cumulative, %
SELECT *,
  100.0 * units / sum(units) OVER () AS percent,
  100.0 * sum(units) OVER (ORDER BY units DESC, defect) / sum(units) OVER () AS cumulative_percent
FROM (
  SELECT defect, sum(units) AS units, count(*) AS lots
  FROM chosen_lots CROSS JOIN lot_defects USING (closing_key)
  GROUP BY defect)
ORDER BY units DESC, defect;
