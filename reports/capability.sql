-- title: Capability
-- about: Cpk is from the spread within lots; Ppk also counts the differences between them, so a gap between the two is drift. 1.33 or more is usually asked for.
-- place: 70
-- needs: quantity
-- chart: bars x=supplier,part y=ppk ghost=cpk
-- column supplier text: Supplier
-- column part text: Part
-- column lots count: Lots
-- column n count: Units
-- column mean decimal3: Mean
-- column lower_limit decimal2: Lower limit
-- column upper_limit decimal2: Upper limit
-- column cpk decimal2: Cpk
-- column ppk decimal2: Ppk
SELECT supplier, part, lots, n, mean, lower_limit, upper_limit,
  capability(mean, within, lower_limit, upper_limit) AS cpk,
  capability(mean, overall, lower_limit, upper_limit) AS ppk
FROM (
  SELECT supplier, part, lower_limit, upper_limit, count(*) AS lots, sum(n) AS n,
    sum(n * mean) / sum(n) AS mean,
    deviation_within(n, mean, deviation) AS within, deviation_overall(n, mean, deviation) AS overall
  FROM chosen_lots CROSS JOIN lot_measurements m USING (closing_key)
  WHERE m.quantity = :quantity
  GROUP BY supplier, part, lower_limit, upper_limit)
ORDER BY ppk IS NULL, ppk, supplier, part;
