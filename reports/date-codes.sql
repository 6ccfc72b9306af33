-- title: Drift by date code
-- about: The same for each of the latest date codes, in the order in which they first came. Cpk is from the spread within lots; Ppk also counts the differences between them.
-- place: 65
-- needs: part quantity
-- chart: line x=date_code y=mean series=supplier lower=lower_limit upper=upper_limit
-- column date_code text: Date code
-- column supplier text: Supplier
-- column lots count: Lots
-- column n count: Units
-- column mean decimal3: Mean
-- column lower_limit decimal2: Lower limit
-- column upper_limit decimal2: Upper limit
-- column cpk decimal2: Cpk
-- column ppk decimal2: Ppk
SELECT date_code, supplier, lots, n, mean, lower_limit, upper_limit,
  capability(mean, within, lower_limit, upper_limit) AS cpk,
  capability(mean, overall, lower_limit, upper_limit) AS ppk
FROM (
  SELECT date_code, supplier, lower_limit, upper_limit, min(date) AS first, count(*) AS lots,
    sum(n) AS n, sum(n * mean) / sum(n) AS mean,
    deviation_within(n, mean, deviation) AS within, deviation_overall(n, mean, deviation) AS overall
  FROM chosen_lots CROSS JOIN lot_measurements m USING (closing_key)
  WHERE m.quantity = :quantity AND date_code <> ''
  GROUP BY date_code, supplier, lower_limit, upper_limit
  ORDER BY first DESC, date_code DESC, supplier
  LIMIT :latest)
ORDER BY first, date_code, supplier;
