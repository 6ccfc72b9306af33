-- Run this in Lotgate's database, as its owner, before the first sync.
-- Members of lotgate_station can add and read records, but change or delete none.
CREATE ROLE lotgate_station;
CREATE ROLE lotgate_reader;
ALTER DEFAULT PRIVILEGES GRANT SELECT, INSERT ON TABLES TO lotgate_station;
ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO lotgate_reader;
