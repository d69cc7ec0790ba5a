-- From an empty file to version 1. A released migration never changes: see share/doc/schema.md.
-- Actions (t), features (k) and agents (i) count from 1 in each dataset, in order of appearance.

PRAGMA application_id = 1094931526; -- "ACTF"

CREATE TABLE dataset (
    id        INTEGER PRIMARY KEY,
    name      TEXT NOT NULL UNIQUE,
    origin    TEXT NOT NULL,    -- where it came from
    imported  TEXT NOT NULL,    -- UTC
    version   TEXT NOT NULL,    -- of the program that imported it
    synthetic INTEGER NOT NULL, -- 1 for data that was simulated
    weighted  INTEGER NOT NULL, -- 1 if its edges have weights
    actions   INTEGER NOT NULL,
    agents    INTEGER NOT NULL,
    features  INTEGER NOT NULL,
    edges     INTEGER NOT NULL
);

CREATE TABLE note ( -- how a dataset was read
    dataset INTEGER NOT NULL REFERENCES dataset,
    number  INTEGER NOT NULL,
    note    TEXT NOT NULL,
    PRIMARY KEY (dataset, number)
) WITHOUT ROWID;

CREATE TABLE skipped_record ( -- a record that could not become an action
    dataset INTEGER NOT NULL REFERENCES dataset,
    number  INTEGER NOT NULL,
    place   TEXT,
    reason  TEXT,
    record  TEXT,
    PRIMARY KEY (dataset, number)
);

CREATE TABLE action (
    dataset INTEGER NOT NULL REFERENCES dataset,
    t       INTEGER NOT NULL,
    id      TEXT, -- the source's own identifier
    date    TEXT, -- ISO 8601 in UTC, as exact as its source
    title   TEXT,
    PRIMARY KEY (dataset, t)
) WITHOUT ROWID;

CREATE TABLE agent (
    dataset INTEGER NOT NULL REFERENCES dataset,
    i       INTEGER NOT NULL,
    name    TEXT NOT NULL,
    PRIMARY KEY (dataset, i)
) WITHOUT ROWID;

CREATE TABLE feature (
    dataset INTEGER NOT NULL REFERENCES dataset,
    k       INTEGER NOT NULL,
    name    TEXT NOT NULL,
    PRIMARY KEY (dataset, k)
) WITHOUT ROWID;

CREATE TABLE member ( -- agent i is in the team of action t
    dataset  INTEGER NOT NULL,
    t        INTEGER NOT NULL,
    position INTEGER NOT NULL,
    i        INTEGER NOT NULL,
    PRIMARY KEY (dataset, t, position),
    FOREIGN KEY (dataset, t) REFERENCES action,
    FOREIGN KEY (dataset, i) REFERENCES agent
) WITHOUT ROWID;

CREATE TABLE edge ( -- action t shows feature k
    dataset INTEGER NOT NULL,
    t       INTEGER NOT NULL,
    k       INTEGER NOT NULL,
    weight  REAL, -- as given; NULL in a dataset without weights
    PRIMARY KEY (dataset, t, k),
    FOREIGN KEY (dataset, t) REFERENCES action,
    FOREIGN KEY (dataset, k) REFERENCES feature
) WITHOUT ROWID;

CREATE TABLE packed_edges ( -- the same edges, in the form that the program loads
    dataset  INTEGER NOT NULL REFERENCES dataset,
    last_t   INTEGER NOT NULL, -- of a run of actions
    checksum INTEGER NOT NULL,
    bytes    BLOB NOT NULL,
    PRIMARY KEY (dataset, last_t)
);

CREATE TABLE attribute ( -- a number recorded with actions, such as followers
    dataset INTEGER NOT NULL REFERENCES dataset,
    number  INTEGER NOT NULL,
    name    TEXT NOT NULL,
    PRIMARY KEY (dataset, number)
) WITHOUT ROWID;

CREATE TABLE attribute_value (
    dataset   INTEGER NOT NULL,
    attribute INTEGER NOT NULL,
    t         INTEGER NOT NULL,
    value     REAL NOT NULL,
    PRIMARY KEY (dataset, attribute, t),
    FOREIGN KEY (dataset, attribute) REFERENCES attribute,
    FOREIGN KEY (dataset, t) REFERENCES action
) WITHOUT ROWID;

CREATE TABLE result ( -- an analysis, kept to save time; any row may be deleted
    id          INTEGER PRIMARY KEY,
    dataset     INTEGER REFERENCES dataset, -- NULL for a built-in example
    fingerprint TEXT NOT NULL,              -- of the data that it was computed from
    kind        TEXT NOT NULL,
    settings    TEXT NOT NULL,              -- JSON
    seed        TEXT NOT NULL,
    version     TEXT NOT NULL,              -- of the program
    computed    TEXT NOT NULL,              -- UTC
    checksum    INTEGER NOT NULL,           -- of the result
    result      TEXT NOT NULL,              -- JSON
    UNIQUE (fingerprint, kind, settings, seed, version)
);

CREATE INDEX result_by_dataset ON result (dataset);

CREATE TABLE setting ( -- a view of the explorer, saved by name
    name    TEXT NOT NULL PRIMARY KEY,
    source  TEXT,          -- NULL for a run without data
    dataset TEXT,          -- its name, where the source is another database
    reading TEXT NOT NULL, -- JSON: the READING options
    weights TEXT NOT NULL,
    alpha   REAL,          -- NULL where fitted
    beta    REAL,
    delta   REAL,
    seed    TEXT NOT NULL,
    steps   INTEGER NOT NULL,
    t       INTEGER NOT NULL,
    screen  TEXT,
    saved   TEXT NOT NULL  -- UTC
);

-- Unlike ON DELETE CASCADE, this also works where foreign keys are off, as in the sqlite3 shell,
-- and its order needs no index of edges by feature.
CREATE TRIGGER delete_dataset BEFORE DELETE ON dataset
BEGIN
    DELETE FROM result WHERE dataset = old.id;
    DELETE FROM packed_edges WHERE dataset = old.id;
    DELETE FROM edge WHERE dataset = old.id;
    DELETE FROM member WHERE dataset = old.id;
    DELETE FROM attribute_value WHERE dataset = old.id;
    DELETE FROM attribute WHERE dataset = old.id;
    DELETE FROM feature WHERE dataset = old.id;
    DELETE FROM agent WHERE dataset = old.id;
    DELETE FROM action WHERE dataset = old.id;
    DELETE FROM skipped_record WHERE dataset = old.id;
    DELETE FROM note WHERE dataset = old.id;
END;

-- These keep `edge` and `packed_edges` the same.
CREATE TRIGGER insert_edge BEFORE INSERT ON edge
BEGIN
    SELECT RAISE(ABORT, 'edges cannot be edited: export the dataset, edit that and import it');
END;

CREATE TRIGGER update_edge BEFORE UPDATE ON edge
BEGIN
    SELECT RAISE(ABORT, 'edges cannot be edited: export the dataset, edit that and import it');
END;

CREATE TRIGGER delete_edge BEFORE DELETE ON edge
WHEN EXISTS (SELECT 1 FROM packed_edges WHERE dataset = old.dataset)
BEGIN
    SELECT RAISE(ABORT, 'edges cannot be edited: export the dataset, edit that and import it');
END;
