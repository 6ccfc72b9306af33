-- title: Switching history
-- about: Each lot that got another severity than the lot before it, and each supervisor's decision; the latest first.
-- place: 90
-- column lot_id hidden:
-- column date text: Date
-- column supplier text: Supplier
-- column part text: Part
-- column plan_group word: Group
-- column class word: Class
-- column severity_before word: Was
-- column severity word: Became
-- column why text: Why
-- words: discontinued
SELECT lot_id, date, supplier, part, plan_group, class, severity_before, severity, why
FROM switches
WHERE simulated = :simulated AND supplier = coalesce(:supplier, supplier) AND part = coalesce(:part, part)
  AND date BETWEEN coalesce(:from, date) AND coalesce(:to, date)
ORDER BY date DESC, supplier, part, plan_group, class, severity, lot_id, why
LIMIT :latest;
