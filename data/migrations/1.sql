-- Every act is one entry, and every other row hangs on an entry. A row's identity across stations
-- is its entry's uid with its own key; the integer ids hold only within one database.
-- Quantities are millionths of their unit: nm, µV, nA.

CREATE TABLE station (
  id INTEGER PRIMARY KEY,   -- 1 is the station that this database belongs to
  uid TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL
) STRICT;

CREATE TABLE entry (
  id INTEGER PRIMARY KEY,   -- gives the order of events, whatever the clock said
  uid TEXT NOT NULL UNIQUE,
  station INTEGER NOT NULL REFERENCES station,
  utc_s INTEGER NOT NULL,
  offset_min INTEGER NOT NULL,
  operator TEXT NOT NULL,
  action TEXT NOT NULL,
  lot INTEGER REFERENCES lot,
  reason TEXT NOT NULL
) STRICT;
CREATE INDEX entry_by_lot ON entry (lot) WHERE lot IS NOT NULL;

CREATE TABLE supplier (
  id INTEGER PRIMARY KEY,
  entry INTEGER NOT NULL REFERENCES entry,
  key TEXT NOT NULL UNIQUE, -- the name without case or spaces
  name TEXT NOT NULL
) STRICT;

CREATE TABLE revision (
  id INTEGER PRIMARY KEY REFERENCES entry,
  part TEXT NOT NULL,
  number INTEGER NOT NULL,
  hash TEXT NOT NULL,
  for_new_lots INTEGER NOT NULL -- 0 for a revision made for one open lot
) STRICT;
CREATE INDEX revision_by_part ON revision (part);

CREATE TABLE criteria_text (
  hash TEXT PRIMARY KEY,
  text TEXT NOT NULL
) STRICT;

CREATE TABLE revision_file (
  revision INTEGER NOT NULL REFERENCES revision,
  name TEXT NOT NULL,
  text TEXT NOT NULL REFERENCES criteria_text,
  edited INTEGER NOT NULL,  -- changed in Lotgate, so it stands over the file in the folders
  PRIMARY KEY (revision, name)
) STRICT, WITHOUT ROWID;

CREATE TABLE lot (
  id INTEGER PRIMARY KEY REFERENCES entry,
  supplier INTEGER NOT NULL REFERENCES supplier,
  part TEXT NOT NULL,
  number TEXT NOT NULL,
  quantity INTEGER NOT NULL CHECK (quantity > 0),
  date TEXT NOT NULL,
  purchase_order TEXT NOT NULL,
  date_code TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  resubmits INTEGER REFERENCES lot
) STRICT;
CREATE INDEX lot_by_source ON lot (supplier, part);

-- The last row of a lot holds.
CREATE TABLE lot_criteria (
  lot INTEGER NOT NULL REFERENCES lot,
  entry INTEGER NOT NULL REFERENCES entry,
  revision INTEGER NOT NULL REFERENCES revision,
  PRIMARY KEY (lot, entry)
) STRICT, WITHOUT ROWID;

CREATE TABLE plan (
  lot INTEGER NOT NULL REFERENCES lot,
  position INTEGER NOT NULL,
  grp TEXT NOT NULL,
  class TEXT NOT NULL,
  standard TEXT NOT NULL,
  edition TEXT NOT NULL,
  level TEXT NOT NULL,
  aql TEXT,
  type TEXT NOT NULL,       -- as it was set; n2 tells whether the lot got a double plan
  counts TEXT NOT NULL,
  severity TEXT NOT NULL,
  letter TEXT NOT NULL,
  n INTEGER NOT NULL, ac INTEGER NOT NULL, re INTEGER NOT NULL,
  n2 INTEGER NOT NULL, ac2 INTEGER NOT NULL, re2 INTEGER NOT NULL,
  tighter_ac INTEGER NOT NULL,
  note TEXT NOT NULL,
  why TEXT NOT NULL,
  origin TEXT NOT NULL,
  source TEXT NOT NULL,
  PRIMARY KEY (lot, position)
) STRICT, WITHOUT ROWID;

-- The last row of a lot holds.
CREATE TABLE draw (
  lot INTEGER NOT NULL REFERENCES lot,
  entry INTEGER NOT NULL REFERENCES entry,
  cartons INTEGER NOT NULL,
  trays INTEGER NOT NULL,
  places INTEGER NOT NULL,
  seed INTEGER NOT NULL,
  PRIMARY KEY (lot, entry)
) STRICT, WITHOUT ROWID;

-- A jig's latest check of each kind holds; for the kind 'golden', its latest for each part.
CREATE TABLE jig_check (
  id INTEGER PRIMARY KEY REFERENCES entry,
  jig TEXT NOT NULL,
  firmware TEXT NOT NULL,
  kind TEXT NOT NULL,
  part TEXT NOT NULL,
  passed INTEGER NOT NULL,
  detail TEXT NOT NULL,
  due TEXT NOT NULL,        -- this and the next three are a calibration's
  supply_ppm INTEGER NOT NULL,
  backlight_ppm INTEGER NOT NULL,
  vop_uv INTEGER NOT NULL,
  light INTEGER NOT NULL    -- millionths of the sensor's range
) STRICT;

-- One step of one unit's inspection.
CREATE TABLE result (
  id INTEGER PRIMARY KEY,
  entry INTEGER NOT NULL REFERENCES entry,
  position INTEGER NOT NULL,
  lot INTEGER NOT NULL REFERENCES lot,
  unit INTEGER NOT NULL CHECK (unit > 0),
  step TEXT NOT NULL,
  detail TEXT NOT NULL,     -- the pattern, the imported file, or the verdict of a ruling
  covers INTEGER NOT NULL,  -- the groups that it completes: 1 functional, 2 cosmetic, 4 mechanical
  serial TEXT NOT NULL,
  note TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  jig TEXT NOT NULL,
  firmware TEXT NOT NULL,
  jig_us INTEGER NOT NULL,
  calibration INTEGER REFERENCES jig_check,
  UNIQUE (entry, position)
) STRICT;
CREATE INDEX result_by_lot ON result (lot);

CREATE TABLE withdrawal (
  result INTEGER PRIMARY KEY REFERENCES result,
  entry INTEGER NOT NULL REFERENCES entry
) STRICT;
CREATE INDEX withdrawal_by_entry ON withdrawal (entry);

CREATE TABLE photo (
  hash TEXT PRIMARY KEY,
  entry INTEGER NOT NULL REFERENCES entry,
  image BLOB NOT NULL
) STRICT;

CREATE TABLE finding (
  result INTEGER NOT NULL REFERENCES result,
  position INTEGER NOT NULL,
  defect TEXT NOT NULL,
  length_nm INTEGER, width_nm INTEGER, depth_nm INTEGER, diameter_nm INTEGER,
  x_nm INTEGER, y_nm INTEGER,
  zone TEXT NOT NULL,
  viewing TEXT NOT NULL,
  characteristic TEXT,
  value INTEGER,
  within TEXT NOT NULL,
  limit_sample TEXT,
  note TEXT,
  photo TEXT REFERENCES photo,
  PRIMARY KEY (result, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE reading (
  result INTEGER NOT NULL REFERENCES result,
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  unit TEXT NOT NULL,
  value INTEGER, min INTEGER, max INTEGER,
  origin TEXT NOT NULL,
  within TEXT NOT NULL,
  PRIMARY KEY (result, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE curve_point (
  result INTEGER NOT NULL REFERENCES result,
  vop_uv INTEGER NOT NULL,
  contrast INTEGER NOT NULL,
  PRIMARY KEY (result, vop_uv)
) STRICT, WITHOUT ROWID;

-- Closing freezes the verdicts, so that no later Lotgate can judge the lot differently.
CREATE TABLE closing (
  lot INTEGER PRIMARY KEY REFERENCES lot,
  entry INTEGER NOT NULL REFERENCES entry,
  verdict TEXT NOT NULL
) STRICT;

CREATE TABLE plan_verdict (
  lot INTEGER NOT NULL REFERENCES closing,
  position INTEGER NOT NULL,
  verdict TEXT NOT NULL,
  inspected INTEGER NOT NULL,
  found INTEGER NOT NULL,
  in_review INTEGER NOT NULL,
  second_sample INTEGER NOT NULL,
  in_gap INTEGER NOT NULL,
  PRIMARY KEY (lot, position),
  FOREIGN KEY (lot, position) REFERENCES plan
) STRICT, WITHOUT ROWID;

CREATE TABLE unit_verdict (
  lot INTEGER NOT NULL REFERENCES closing,
  unit INTEGER NOT NULL,
  verdict TEXT NOT NULL,
  set_aside INTEGER NOT NULL, -- nonconforming, but beyond the sample of every plan that would count it
  PRIMARY KEY (lot, unit)
) STRICT, WITHOUT ROWID;

CREATE TABLE violation (
  lot INTEGER NOT NULL,
  unit INTEGER NOT NULL,
  position INTEGER NOT NULL,
  certain INTEGER NOT NULL,
  clause TEXT NOT NULL,
  class TEXT NOT NULL,
  grp TEXT NOT NULL,
  defect TEXT NOT NULL,
  count INTEGER NOT NULL,
  origin TEXT NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (lot, unit, position),
  FOREIGN KEY (lot, unit) REFERENCES unit_verdict
) STRICT, WITHOUT ROWID;

CREATE TABLE approval (
  entry INTEGER NOT NULL REFERENCES entry,
  supplier INTEGER NOT NULL REFERENCES supplier,
  part TEXT NOT NULL,
  grp TEXT NOT NULL,
  class TEXT NOT NULL,
  kind TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  PRIMARY KEY (supplier, part, grp, class, entry)
) STRICT, WITHOUT ROWID;
