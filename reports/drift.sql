-- title: Drift by lot
-- about: Each of the latest lots' mean, between the part's limits. Cpk is from the lot's own spread, and from the nearer limit where there are two.
-- place: 60
-- needs: part quantity
-- chart: line x=date y=mean series=supplier lower=lower_limit upper=upper_limit
-- column lot_id hidden:
-- column date text: Delivered
-- column supplier text: Supplier
-- column lot text: Lot
-- column date_code text: Date code
-- column n count: Units
-- column mean decimal3: Mean
-- column deviation decimal3: Std dev.
-- column lower_limit decimal2: Lower limit
-- column upper_limit decimal2: Upper limit
-- column cpk decimal2: Cpk
SELECT lot_id, date, supplier, lot, date_code, n, mean, deviation, lower_limit, upper_limit,
  capability(mean, deviation, lower_limit, upper_limit) AS cpk
FROM (
  SELECT * FROM chosen_lots CROSS JOIN lot_measurements m USING (closing_key)
  WHERE m.quantity = :quantity
  ORDER BY date DESC, sequence DESC
  LIMIT :latest)
ORDER BY date, sequence;
