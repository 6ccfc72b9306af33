-- title: Open corrective actions
-- about: The requests that are not closed, the first due first.
-- place: 100
-- column lot_id hidden:
-- column due text: Answer due
-- column state word: State
-- column days_overdue count: Days overdue
-- column supplier text: Supplier
-- column part text: Part
-- column lot text: Lot
-- column cause text: Root cause
SELECT lot_id, due, CASE WHEN a.state = 'open' AND due < :today THEN 'overdue' ELSE a.state END AS state,
  CASE WHEN a.state = 'open' AND due < :today THEN julianday(:today) - julianday(due) END AS days_overdue,
  supplier, part, lot, cause
FROM corrective_actions a CROSS JOIN lots l USING (lot_key)
WHERE a.state <> 'closed' AND l.state <> 'void' AND simulated = :simulated
  AND supplier = coalesce(:supplier, supplier) AND part = coalesce(:part, part)
  AND date BETWEEN coalesce(:from, date) AND coalesce(:to, date)
ORDER BY due, lot_id;
