-- title: p-chart
-- about: Each of the latest lots against their pooled rate, with limits of three standard errors. Marked: a lot beyond a limit, the eighth in a row above the centre, or the sixth in a row rising.
-- place: 50
-- chart: line x=date y=percent centre=centre_percent lower=lower_percent upper=upper_percent signal=signal
-- column lot_id hidden:
-- column date text: Delivered
-- column supplier text: Supplier
-- column lot text: Lot
-- column units_inspected count: Inspected
-- column percent decimal2: Nonconforming, %
-- column centre_percent decimal2: Centre, %
-- column lower_percent decimal2: Lower limit
-- column upper_percent decimal2: Upper limit
-- column signal word: Signal
-- words: beyond a limit, run above the centre, rising
WITH latest AS (
  SELECT lot_id, date, supplier, lot, sequence, units_inspected, units_nonconforming
  FROM chosen_lots
  WHERE units_inspected > 0
  ORDER BY date DESC, sequence DESC
  LIMIT :latest
), rates AS (
  SELECT *, 1.0 * units_nonconforming / units_inspected AS p,
    1.0 * sum(units_nonconforming) OVER () / sum(units_inspected) OVER () AS centre
  FROM latest
), steps AS (
  SELECT *, 3 * sqrt(centre * (1 - centre) / units_inspected) AS reach,
    p > lag(p) OVER (ORDER BY date, sequence) AS rose
  FROM rates
)
SELECT lot_id, date, supplier, lot, units_inspected, 100 * p AS percent, 100 * centre AS centre_percent,
  100 * max(centre - reach, 0) AS lower_percent, 100 * min(centre + reach, 1) AS upper_percent,
  CASE WHEN abs(p - centre) > reach THEN 'beyond a limit'
    WHEN sum(p > centre) OVER (ORDER BY date, sequence ROWS 7 PRECEDING) = 8 THEN 'run above the centre'
    WHEN sum(rose) OVER (ORDER BY date, sequence ROWS 4 PRECEDING) = 5 THEN 'rising'
  END AS signal
FROM steps
ORDER BY date, sequence;
