-- Every act is one entry. Each record table's first column names the entry that made the row, and
-- its key holds no other id; the hash chain and the sync rely on both. Ids hold only within one
-- database: across stations, an entry is its station's uid with its seq.
-- Quantities are millionths of their unit: nm, µV, nA.

-- One chain of entries. A database starts a new one when it is renamed, copied or restored.
CREATE TABLE station (
  id INTEGER PRIMARY KEY,
  uid TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  root BLOB NOT NULL        -- the hash that its first entry follows
) STRICT;

CREATE TABLE entry (
  id INTEGER PRIMARY KEY,
  clock INTEGER NOT NULL,   -- orders events: the time in µs, or more if an earlier entry has more
  utc_s INTEGER NOT NULL,
  offset_min INTEGER NOT NULL,
  operator TEXT NOT NULL,
  role TEXT NOT NULL,       -- '' unless the operator gave a PIN
  action TEXT NOT NULL,
  subject INTEGER REFERENCES entry, -- a lot, a study or a revision
  reason TEXT NOT NULL,
  station INTEGER NOT NULL REFERENCES station,
  seq INTEGER NOT NULL,
  hash BLOB,                -- set just before the commit
  UNIQUE (station, seq)
) STRICT;
CREATE INDEX entry_by_subject ON entry (subject);

-- Two stations may each have given one supplier a spelling.
CREATE TABLE supplier (
  entry INTEGER PRIMARY KEY REFERENCES entry,
  key TEXT NOT NULL,        -- the name without case or spaces
  name TEXT NOT NULL
) STRICT;
CREATE INDEX supplier_by_key ON supplier (key, name);

CREATE TABLE revision (
  entry INTEGER PRIMARY KEY REFERENCES entry,
  part TEXT NOT NULL,
  number INTEGER NOT NULL,
  hash TEXT NOT NULL,
  kind TEXT NOT NULL,       -- 'folders', 'edit', or 'lot' if it was made for one open lot
  parent INTEGER REFERENCES revision, -- the edit that was in force
  clock INTEGER NOT NULL
) STRICT;
CREATE INDEX revision_by_part ON revision (part, clock);

CREATE TABLE criteria_text (
  entry INTEGER NOT NULL REFERENCES entry,
  hash TEXT NOT NULL,
  text TEXT NOT NULL,
  PRIMARY KEY (entry, hash)
) STRICT;
CREATE INDEX criteria_text_by_hash ON criteria_text (hash);

CREATE TABLE revision_file (
  entry INTEGER NOT NULL REFERENCES revision,
  name TEXT NOT NULL,
  hash TEXT NOT NULL,       -- of its criteria_text
  edited INTEGER NOT NULL,  -- changed in Lotgate, so it stands over the file in the folders
  PRIMARY KEY (entry, name)
) STRICT, WITHOUT ROWID;

-- As it was received. A lot with no plans is only expected.
CREATE TABLE lot (
  entry INTEGER PRIMARY KEY REFERENCES entry,
  uid TEXT NOT NULL,
  supplier TEXT NOT NULL,
  part TEXT NOT NULL,
  number TEXT NOT NULL,
  quantity INTEGER NOT NULL CHECK (quantity > 0),
  date TEXT NOT NULL,
  purchase_order TEXT NOT NULL,
  date_code TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  further INTEGER NOT NULL, -- a further delivery, and no duplicate
  resubmits INTEGER REFERENCES lot,
  fulfils INTEGER REFERENCES lot -- the lot that another station expected
) STRICT;
CREATE INDEX lot_by_uid ON lot (uid);
CREATE INDEX lot_by_part ON lot (part);
CREATE INDEX lot_by_number ON lot (number);
CREATE INDEX lot_by_fulfils ON lot (fulfils) WHERE fulfils IS NOT NULL;

-- The last row of a lot holds.
CREATE TABLE lot_criteria (
  entry INTEGER PRIMARY KEY REFERENCES entry,
  lot INTEGER NOT NULL REFERENCES lot,
  revision INTEGER NOT NULL REFERENCES revision
) STRICT;
CREATE INDEX lot_criteria_by_lot ON lot_criteria (lot);

CREATE TABLE plan (
  entry INTEGER NOT NULL REFERENCES entry,
  position INTEGER NOT NULL,
  lot INTEGER NOT NULL REFERENCES lot,
  lot_size INTEGER NOT NULL,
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
  was TEXT,                 -- the severity of the supplier's lot before, if that was another
  PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX plan_by_lot ON plan (lot);
CREATE INDEX plan_by_switch ON plan (was) WHERE was IS NOT NULL;

-- The last row of a lot holds.
CREATE TABLE draw (
  entry INTEGER PRIMARY KEY REFERENCES entry,
  lot INTEGER NOT NULL REFERENCES lot,
  cartons INTEGER NOT NULL,
  trays INTEGER NOT NULL,
  places INTEGER NOT NULL,
  seed INTEGER NOT NULL
) STRICT;
CREATE INDEX draw_by_lot ON draw (lot);

-- The room and the delivery, as they were before inspection. The entry has the reason for a failure.
CREATE TABLE arrival (
  entry INTEGER NOT NULL REFERENCES entry,
  position INTEGER NOT NULL,
  lot INTEGER NOT NULL REFERENCES lot,
  name TEXT NOT NULL,
  unit TEXT NOT NULL,
  value INTEGER, min INTEGER, max INTEGER,
  passed INTEGER NOT NULL,
  PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX arrival_by_lot ON arrival (lot);

-- A jig's latest check of each kind holds; for the kind 'golden', its latest for each part.
CREATE TABLE jig_check (
  entry INTEGER PRIMARY KEY REFERENCES entry,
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
  light INTEGER NOT NULL,   -- millionths of the sensor's range
  clock INTEGER NOT NULL
) STRICT;
CREATE INDEX jig_check_by_jig ON jig_check (jig, kind, clock);

-- One step of one unit's inspection, in the lot or study that is the entry's subject.
CREATE TABLE result (
  entry INTEGER NOT NULL REFERENCES entry,
  position INTEGER NOT NULL,
  unit INTEGER NOT NULL CHECK (unit > 0),
  step TEXT NOT NULL,
  detail TEXT NOT NULL,     -- the pattern, the imported file, the verdict of a ruling, or the stage
  covers INTEGER NOT NULL,  -- the groups that it completes: 1 functional, 2 cosmetic, 4 mechanical
  serial TEXT NOT NULL,
  note TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  jig TEXT NOT NULL,
  firmware TEXT NOT NULL,
  jig_us INTEGER NOT NULL,
  calibration INTEGER REFERENCES jig_check,
  curve TEXT,               -- Vop, contrast, Vop, contrast… with spaces between
  PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE withdrawal (
  entry INTEGER NOT NULL REFERENCES entry,
  position INTEGER NOT NULL,
  of_entry INTEGER NOT NULL,
  of_result INTEGER NOT NULL,
  PRIMARY KEY (entry, position),
  FOREIGN KEY (of_entry, of_result) REFERENCES result
) STRICT, WITHOUT ROWID;
CREATE INDEX withdrawal_by_result ON withdrawal (of_entry, of_result);

CREATE TABLE photo (
  entry INTEGER NOT NULL REFERENCES entry,
  hash TEXT NOT NULL,
  image BLOB NOT NULL,
  PRIMARY KEY (entry, hash)
) STRICT;
CREATE INDEX photo_by_hash ON photo (hash);

CREATE TABLE finding (
  entry INTEGER NOT NULL,
  result INTEGER NOT NULL,
  position INTEGER NOT NULL,
  subject INTEGER NOT NULL REFERENCES entry,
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
  photo TEXT,
  PRIMARY KEY (entry, result, position),
  FOREIGN KEY (entry, result) REFERENCES result
) STRICT, WITHOUT ROWID;
CREATE INDEX finding_by_subject ON finding (subject, x_nm, y_nm, zone);

CREATE TABLE reading (
  entry INTEGER NOT NULL,
  result INTEGER NOT NULL,
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  unit TEXT NOT NULL,
  value INTEGER, min INTEGER, max INTEGER,
  origin TEXT NOT NULL,
  within TEXT NOT NULL,
  PRIMARY KEY (entry, result, position),
  FOREIGN KEY (entry, result) REFERENCES result
) STRICT, WITHOUT ROWID;

-- Closing freezes the verdicts, so that no later Lotgate can judge the lot differently. Only two
-- copies of one database can each close a lot; the first closing then holds.
CREATE TABLE closing (
  entry INTEGER PRIMARY KEY REFERENCES entry,
  lot INTEGER NOT NULL REFERENCES lot,
  plans INTEGER NOT NULL REFERENCES entry,
  verdict TEXT NOT NULL,
  inspected INTEGER NOT NULL,
  nonconforming INTEGER NOT NULL,
  clock INTEGER NOT NULL,
  revision INTEGER NOT NULL REFERENCES revision
) STRICT;
CREATE INDEX closing_by_lot ON closing (lot, clock);

CREATE TABLE plan_verdict (
  entry INTEGER NOT NULL REFERENCES closing,
  position INTEGER NOT NULL,
  verdict TEXT NOT NULL,
  inspected INTEGER NOT NULL,
  found INTEGER NOT NULL,
  in_review INTEGER NOT NULL,
  second_sample INTEGER NOT NULL,
  in_gap INTEGER NOT NULL,
  PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE unit_verdict (
  entry INTEGER NOT NULL REFERENCES closing,
  unit INTEGER NOT NULL,
  verdict TEXT NOT NULL,
  set_aside INTEGER NOT NULL, -- nonconforming, but beyond the sample of every plan that would count it
  serial TEXT NOT NULL,
  PRIMARY KEY (entry, unit)
) STRICT, WITHOUT ROWID;
CREATE INDEX unit_verdict_by_serial ON unit_verdict (serial) WHERE serial <> '';

CREATE TABLE violation (
  entry INTEGER NOT NULL,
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
  PRIMARY KEY (entry, unit, position),
  FOREIGN KEY (entry, unit) REFERENCES unit_verdict
) STRICT, WITHOUT ROWID;

-- These two sum a lot up as it closes, so that trends need not read its units.
CREATE TABLE reading_summary (
  entry INTEGER NOT NULL REFERENCES closing,
  name TEXT NOT NULL,
  unit TEXT NOT NULL,
  n INTEGER NOT NULL,
  mean INTEGER NOT NULL,
  deviation INTEGER,        -- the sample's standard deviation; NULL for one reading
  least INTEGER NOT NULL, most INTEGER NOT NULL,
  min INTEGER, max INTEGER, -- the limits
  PRIMARY KEY (entry, name)
) STRICT, WITHOUT ROWID;

CREATE TABLE defect_summary (
  entry INTEGER NOT NULL REFERENCES closing,
  defect TEXT NOT NULL,
  units INTEGER NOT NULL,   -- that it made nonconforming
  PRIMARY KEY (entry, defect)
) STRICT, WITHOUT ROWID;

-- What was done with a closed lot. The rows of its last entry hold.
CREATE TABLE disposition (
  entry INTEGER NOT NULL REFERENCES entry,
  kind TEXT NOT NULL,
  lot INTEGER NOT NULL REFERENCES lot,
  quantity INTEGER NOT NULL CHECK (quantity > 0),
  clock INTEGER NOT NULL,
  PRIMARY KEY (entry, kind)
) STRICT, WITHOUT ROWID;
CREATE INDEX disposition_by_lot ON disposition (lot, clock);

-- A box of a form: an amendment, a corrective action, a study. The last of each name holds.
CREATE TABLE field (
  entry INTEGER NOT NULL REFERENCES entry,
  position INTEGER NOT NULL,
  subject INTEGER NOT NULL REFERENCES entry,
  topic TEXT NOT NULL,
  name TEXT NOT NULL,
  value TEXT NOT NULL,
  clock INTEGER NOT NULL,
  PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX field_by_subject ON field (topic, subject, name, clock);

-- A first article, or a reliability run.
CREATE TABLE study (
  entry INTEGER PRIMARY KEY REFERENCES entry,
  uid TEXT NOT NULL,
  kind TEXT NOT NULL,
  supplier TEXT NOT NULL,
  part TEXT NOT NULL,
  revision INTEGER NOT NULL REFERENCES revision,
  samples TEXT NOT NULL,    -- which modules, in the engineer's words
  test TEXT NOT NULL,
  units INTEGER NOT NULL,
  simulated INTEGER NOT NULL
) STRICT;

CREATE TABLE approval (
  entry INTEGER NOT NULL REFERENCES entry,
  grp TEXT NOT NULL,
  class TEXT NOT NULL,
  supplier TEXT NOT NULL,
  part TEXT NOT NULL,
  kind TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  date TEXT NOT NULL,
  PRIMARY KEY (entry, grp, class)
) STRICT, WITHOUT ROWID;

-- The tables named local_… are no records: they change, and are neither hashed nor sent anywhere.

-- Where each chain ends. New entries go to the last of its own.
CREATE TABLE local_head (
  station INTEGER PRIMARY KEY REFERENCES station,
  own INTEGER NOT NULL,
  seq INTEGER NOT NULL,
  clock INTEGER NOT NULL,
  hash BLOB NOT NULL,
  sent INTEGER NOT NULL     -- the last seq that the server is known to have
) STRICT;

CREATE TABLE local_setting (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT;

CREATE TABLE local_account (
  key TEXT PRIMARY KEY,     -- the name without case or spaces
  name TEXT NOT NULL,
  badge TEXT NOT NULL,
  role TEXT NOT NULL,       -- '' once the account is closed
  pin TEXT NOT NULL,        -- as libsodium's crypto_pwhash_str() gives it
  failures INTEGER NOT NULL,
  failed_utc_s INTEGER NOT NULL
) STRICT;

-- Closed lots whose reports have yet to reach the export folder.
CREATE TABLE local_outbox (
  lot INTEGER PRIMARY KEY REFERENCES lot
) STRICT;

-- A copy of the view rated_lots, for speed.
CREATE TABLE local_rated (
  lot_key INTEGER PRIMARY KEY,
  lot_id TEXT, part TEXT, supplier TEXT, lot TEXT, quantity INTEGER, date TEXT, date_code TEXT,
  verdict TEXT, rejected INTEGER, units_inspected INTEGER, units_nonconforming INTEGER,
  simulated INTEGER, sequence INTEGER, closing_key INTEGER
) STRICT;
CREATE INDEX local_rated_by_date ON local_rated (date, sequence);
