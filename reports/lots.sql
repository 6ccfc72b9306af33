-- title: The lots behind the figures
-- about: The latest closed lots. Resubmitted and void lots are in no trend, and what sorting finds changes no rate.
-- place: 120
-- column lot_id hidden:
-- column date text: Delivered
-- column supplier text: Supplier
-- column part text: Part
-- column lot text: Lot
-- column date_code text: Date code
-- column verdict word: Verdict
-- column units_inspected count: Inspected
-- column units_nonconforming count: Nonconforming
SELECT lot_id, date, supplier, part, lot, date_code, verdict, units_inspected, units_nonconforming
FROM chosen_lots
ORDER BY date DESC, sequence DESC
LIMIT :latest;
