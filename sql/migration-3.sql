-- From version 2 to version 3: text columns, cleaning rules, and the options to append with,
-- and a code for each note.

-- 1 is a warning, 2 tells what the rules changed, 3 tells of a filter by degree, and 0 is any other.
ALTER TABLE note ADD COLUMN code INTEGER;

CREATE TABLE action_text ( -- a short text recorded with an action, such as its conference
    dataset  INTEGER NOT NULL,
    t        INTEGER NOT NULL,
    name     TEXT NOT NULL, -- of the column
    value    TEXT NOT NULL,
    position INTEGER,       -- of the column among the others; NULL puts it last
    PRIMARY KEY (dataset, t, name),
    FOREIGN KEY (dataset, t) REFERENCES action
) WITHOUT ROWID;

CREATE TABLE rule ( -- a name that is merged into another, or dropped; the other tables obey it
    dataset    INTEGER NOT NULL REFERENCES dataset,
    number     INTEGER NOT NULL,
    label      TEXT NOT NULL,
    replace_by TEXT, -- NULL drops the name
    kind       TEXT, -- 'feature' or 'agent'; NULL for both
    PRIMARY KEY (dataset, number)
) WITHOUT ROWID;

CREATE TABLE original_names ( -- what the rules replaced in an action, so that they can be undone
    dataset INTEGER NOT NULL,
    t       INTEGER NOT NULL,
    names   TEXT NOT NULL, -- JSON: [kind, place in its list, name, weight, what it became] for each
    PRIMARY KEY (dataset, t),
    FOREIGN KEY (dataset, t) REFERENCES action
) WITHOUT ROWID;

CREATE TABLE read_option ( -- an option that the dataset was read with, which --append uses again
    dataset INTEGER NOT NULL REFERENCES dataset,
    name    TEXT NOT NULL,
    value   TEXT NOT NULL,
    PRIMARY KEY (dataset, name)
) WITHOUT ROWID;

CREATE TRIGGER deleted_dataset_rules AFTER DELETE ON dataset
BEGIN
    DELETE FROM rule WHERE dataset = old.id;
    DELETE FROM read_option WHERE dataset = old.id;
END;

CREATE TRIGGER delete_action_texts BEFORE DELETE ON action
BEGIN
    DELETE FROM action_text WHERE dataset = old.dataset AND t = old.t;
    DELETE FROM original_names WHERE dataset = old.dataset AND t = old.t;
END;

CREATE TRIGGER insert_action_text BEFORE INSERT ON action_text
BEGIN
    SELECT RAISE(ABORT, 'no action has that t: insert the action first')
    WHERE NOT EXISTS (SELECT 1 FROM action WHERE dataset = new.dataset AND t = new.t);
    SELECT RAISE(ABORT, 'a name and a value are text, and not empty: to remove one, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = ''
       OR typeof(new.value) != 'text' OR trim(new.value) = '';
END;

CREATE TRIGGER update_action_text BEFORE UPDATE ON action_text
BEGIN
    SELECT RAISE(ABORT, 'a row stays with its action: insert a copy, and delete it')
    WHERE new.dataset IS NOT old.dataset OR new.t IS NOT old.t;
    SELECT RAISE(ABORT, 'a name and a value are text, and not empty: to remove one, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = ''
       OR typeof(new.value) != 'text' OR trim(new.value) = '';
END;

CREATE TRIGGER insert_rule BEFORE INSERT ON rule
BEGIN
    SELECT RAISE(ABORT, 'actfeat applies the rules: use actfeat import NAME --thesaurus FILE --replace');
END;

CREATE TRIGGER update_rule BEFORE UPDATE ON rule
BEGIN
    SELECT RAISE(ABORT, 'actfeat applies the rules: use actfeat import NAME --thesaurus FILE --replace');
END;

CREATE TRIGGER delete_rule BEFORE DELETE ON rule WHEN old.dataset IN (SELECT id FROM dataset)
BEGIN
    SELECT RAISE(ABORT, 'actfeat applies the rules: use actfeat import NAME --thesaurus FILE --replace');
END;

CREATE TRIGGER insert_original_names BEFORE INSERT ON original_names
BEGIN
    SELECT RAISE(ABORT, 'actfeat keeps these names to undo its rules: edit the tables feature and agent');
END;

CREATE TRIGGER update_original_names BEFORE UPDATE ON original_names
BEGIN
    SELECT RAISE(ABORT, 'actfeat keeps these names to undo its rules: edit the tables feature and agent');
END;
