-- title: Lot acceptance
-- about: The share of lots accepted on their first submission, by month of delivery.
-- place: 20
-- chart: line x=month y=accepted_percent
-- column month text: Month
-- column lots count: Lots
-- column lots_rejected count: Rejected
-- column accepted_percent decimal1: Accepted, %
SELECT substr(date, 1, 7) AS month, count(*) AS lots, sum(rejected) AS lots_rejected,
  100.0 * (count(*) - sum(rejected)) / count(*) AS accepted_percent
FROM chosen_lots
GROUP BY 1
ORDER BY 1;
