-- The views, in SQL that both SQLite and PostgreSQL read. They are made anew after each migration.
-- Those named …_now are Lotgate's own, and may change.

CREATE VIEW field_now AS
SELECT f.entry, f.subject, f.topic, f.name, f.value
FROM field f
WHERE NOT EXISTS (
  SELECT 1 FROM field later
  WHERE later.topic = f.topic AND later.subject = f.subject AND later.name = f.name
    AND later.clock > f.clock);

-- Each spelling of a supplier, with the one that all stations show.
CREATE VIEW supplier_now AS
SELECT s.name AS spelling, s.key, min(other.name) AS name
FROM supplier s JOIN supplier other ON other.key = s.key
GROUP BY s.name, s.key;

CREATE VIEW amendment_now AS
SELECT subject AS lot,
  max(CASE name WHEN 'supplier' THEN value END) AS supplier,
  max(CASE name WHEN 'lot' THEN value END) AS number,
  CAST(max(CASE name WHEN 'quantity' THEN value END) AS BIGINT) AS quantity,
  max(CASE name WHEN 'date' THEN value END) AS date,
  max(CASE name WHEN 'order' THEN value END) AS purchase_order,
  max(CASE name WHEN 'date-code' THEN value END) AS date_code,
  max(CASE name WHEN 'void' THEN value END) AS void
FROM field_now
WHERE topic = 'amendment'
GROUP BY subject;

CREATE VIEW lot_now AS
SELECT l.entry AS id, l.uid, s.key AS supplier_key, s.name AS supplier, l.part,
  coalesce(a.number, l.number) AS number,
  coalesce(a.quantity, l.quantity) AS quantity,
  coalesce(a.date, l.date) AS date,
  coalesce(a.purchase_order, l.purchase_order) AS purchase_order,
  coalesce(a.date_code, l.date_code) AS date_code,
  CASE a.void WHEN 'yes' THEN 1 ELSE 0 END AS void,
  l.simulated, l.further, l.resubmits
FROM lot l
LEFT JOIN amendment_now a ON a.lot = l.entry
JOIN supplier_now s ON s.spelling = coalesce(a.supplier, l.supplier);

CREATE VIEW closing_now AS
SELECT c.entry, c.lot, c.plans, c.verdict, c.inspected, c.nonconforming, c.clock
FROM closing c
WHERE NOT EXISTS (SELECT 1 FROM closing first WHERE first.lot = c.lot AND first.clock < c.clock);

CREATE VIEW disposition_now AS
SELECT d.entry, d.lot, d.kind, d.quantity
FROM disposition d
WHERE NOT EXISTS (SELECT 1 FROM disposition later WHERE later.lot = d.lot AND later.clock > d.clock);
