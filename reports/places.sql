-- title: Where defects lie
-- about: Findings that were placed on the drawing, the allowed ones too, in squares of 4 mm. A hot spot points at a fixture or a step of the process.
-- place: 80
-- needs: part
-- chart: map x=x_mm y=y_mm value=findings size=size_mm
-- column x_mm count: x, mm
-- column y_mm count: y, mm
-- column findings count: Findings
-- column lots count: Lots
-- column size_mm hidden:
SELECT 4 * floor(x_mm / 4) AS x_mm, 4 * floor(y_mm / 4) AS y_mm, count(*) AS findings,
  count(DISTINCT lot_key) AS lots, 4 AS size_mm
FROM chosen_lots CROSS JOIN findings USING (lot_key)
WHERE x_mm IS NOT NULL AND zone <> 'back'
GROUP BY 1, 2
ORDER BY 3 DESC, 1, 2;
