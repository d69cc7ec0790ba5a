-- From version 1 to version 2: edits with SQL, and more in saved settings.
-- An edit is either refused, with advice, or puts its dataset on the list `edited`. Nothing here
-- relies on foreign keys, which the sqlite3 shell leaves off.

ALTER TABLE setting ADD COLUMN sampler TEXT; -- its name; NULL in settings of version 1
ALTER TABLE setting ADD COLUMN forced TEXT;  -- cells, as in "12:#3=1"; NULL for none

CREATE TABLE edited ( -- datasets whose order, numbers and counts may be out of date
    dataset INTEGER PRIMARY KEY
);

INSERT INTO edited SELECT id FROM dataset; -- version 1 kept no record

-- An edit of edges drops their packed copy, and so they are read from their rows.
DROP TRIGGER IF EXISTS insert_edge;
DROP TRIGGER IF EXISTS update_edge;
DROP TRIGGER IF EXISTS delete_edge;

CREATE TRIGGER insert_dataset BEFORE INSERT ON dataset
BEGIN
    SELECT RAISE(ABORT, 'the name of a dataset is 1 to 255 bytes of text, and does not start with -')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '' OR new.name GLOB '-*'
       OR length(CAST(new.name AS BLOB)) > 255 OR new.name GLOB '*[' || char(1, 45, 31, 127) || ']*';
    SELECT RAISE(ABORT, 'another dataset has that name or id: rename or delete it first')
    WHERE EXISTS (SELECT 1 FROM dataset WHERE name = new.name OR id = new.id);
END;

CREATE TRIGGER inserted_dataset AFTER INSERT ON dataset
BEGIN
    INSERT INTO edited SELECT new.id WHERE new.id NOT IN edited;
END;

CREATE TRIGGER update_dataset BEFORE UPDATE ON dataset
BEGIN
    SELECT RAISE(ABORT, 'actfeat keeps the id and counts of a dataset: edit its actions, members and edges')
    WHERE (new.id, new.weighted, new.actions, new.agents, new.features, new.edges)
          IS NOT (old.id, old.weighted, old.actions, old.agents, old.features, old.edges);
    SELECT RAISE(ABORT, 'the name of a dataset is 1 to 255 bytes of text, and does not start with -')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '' OR new.name GLOB '-*'
       OR length(CAST(new.name AS BLOB)) > 255 OR new.name GLOB '*[' || char(1, 45, 31, 127) || ']*';
    SELECT RAISE(ABORT, 'another dataset has that name or id: rename or delete it first')
    WHERE EXISTS (SELECT 1 FROM dataset WHERE name = new.name AND id != old.id);
    UPDATE setting SET source = new.name WHERE source = old.name;
END;

CREATE TRIGGER deleted_dataset AFTER DELETE ON dataset
BEGIN
    DELETE FROM edited WHERE dataset = old.id;
END;

CREATE TRIGGER insert_action BEFORE INSERT ON action
BEGIN
    SELECT RAISE(ABORT, 'no dataset has that id: see the table dataset')
    WHERE new.dataset NOT IN (SELECT id FROM dataset);
    SELECT RAISE(ABORT, 't is a whole number: take one more than the largest')
    WHERE typeof(new.t) != 'integer';
    SELECT RAISE(ABORT, 'write the date in UTC, as 2001, 2001-03, 2001-03-09 or 2001-03-09 14:00:05')
    WHERE new.date IS NOT NULL
      AND NOT (length(new.date) IN (4, 7, 10, 19) AND new.date BETWEEN '1000' AND '3'
               AND new.date IS substr(datetime(substr(new.date || '-01-01', 1,
                                                      max(10, length(new.date))), '+0 days'),
                                      1, length(new.date)));
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER update_action BEFORE UPDATE ON action
BEGIN
    SELECT RAISE(ABORT, 'actfeat numbers the actions: to move one, change its date')
    WHERE new.dataset IS NOT old.dataset OR new.t IS NOT old.t;
    SELECT RAISE(ABORT, 'write the date in UTC, as 2001, 2001-03, 2001-03-09 or 2001-03-09 14:00:05')
    WHERE new.date IS NOT old.date AND new.date IS NOT NULL
      AND NOT (length(new.date) IN (4, 7, 10, 19) AND new.date BETWEEN '1000' AND '3'
               AND new.date IS substr(datetime(substr(new.date || '-01-01', 1,
                                                      max(10, length(new.date))), '+0 days'),
                                      1, length(new.date)));
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER delete_action BEFORE DELETE ON action
BEGIN
    DELETE FROM edge WHERE dataset = old.dataset AND t = old.t;
    DELETE FROM member WHERE dataset = old.dataset AND t = old.t;
    DELETE FROM attribute_value WHERE dataset = old.dataset AND t = old.t
    AND attribute IN (SELECT number FROM attribute WHERE dataset = old.dataset);
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;

CREATE TRIGGER insert_agent BEFORE INSERT ON agent
BEGIN
    SELECT RAISE(ABORT, 'no dataset has that id: see the table dataset')
    WHERE new.dataset NOT IN (SELECT id FROM dataset);
    SELECT RAISE(ABORT, 'i is a whole number: take one more than the largest')
    WHERE typeof(new.i) != 'integer';
    SELECT RAISE(ABORT, 'a name is text, and not empty: to remove it, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '';
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER update_agent BEFORE UPDATE ON agent
BEGIN
    SELECT RAISE(ABORT, 'actfeat numbers the agents: to merge two, give them one name')
    WHERE new.dataset IS NOT old.dataset OR new.i IS NOT old.i;
    SELECT RAISE(ABORT, 'a name is text, and not empty: to remove it, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '';
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER delete_agent BEFORE DELETE ON agent
BEGIN
    DELETE FROM member WHERE dataset = old.dataset AND i = old.i;
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;

CREATE TRIGGER insert_feature BEFORE INSERT ON feature
BEGIN
    SELECT RAISE(ABORT, 'no dataset has that id: see the table dataset')
    WHERE new.dataset NOT IN (SELECT id FROM dataset);
    SELECT RAISE(ABORT, 'k is a whole number: take one more than the largest')
    WHERE typeof(new.k) != 'integer';
    SELECT RAISE(ABORT, 'a name is text, and not empty: to remove it, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '';
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER update_feature BEFORE UPDATE ON feature
BEGIN
    SELECT RAISE(ABORT, 'actfeat numbers the features: to merge two, give them one name')
    WHERE new.dataset IS NOT old.dataset OR new.k IS NOT old.k;
    SELECT RAISE(ABORT, 'a name is text, and not empty: to remove it, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '';
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER delete_feature BEFORE DELETE ON feature
BEGIN
    DELETE FROM edge WHERE dataset = old.dataset AND k = old.k;
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;

CREATE TRIGGER insert_attribute BEFORE INSERT ON attribute
BEGIN
    SELECT RAISE(ABORT, 'no dataset has that id: see the table dataset')
    WHERE new.dataset NOT IN (SELECT id FROM dataset);
    SELECT RAISE(ABORT, 'number is a whole number: take one more than the largest')
    WHERE typeof(new.number) != 'integer';
    SELECT RAISE(ABORT, 'a name is text, and not empty: to remove it, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '';
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER update_attribute BEFORE UPDATE ON attribute
BEGIN
    SELECT RAISE(ABORT, 'actfeat numbers the attributes: to merge two, give them one name')
    WHERE new.dataset IS NOT old.dataset OR new.number IS NOT old.number;
    SELECT RAISE(ABORT, 'a name is text, and not empty: to remove it, delete its row')
    WHERE typeof(new.name) != 'text' OR trim(new.name) = '';
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER delete_attribute BEFORE DELETE ON attribute
BEGIN
    DELETE FROM attribute_value WHERE dataset = old.dataset AND attribute = old.number;
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;

CREATE TRIGGER insert_member BEFORE INSERT ON member
BEGIN
    SELECT RAISE(ABORT, 'no action has that t: insert the action first')
    WHERE NOT EXISTS (SELECT 1 FROM action WHERE dataset = new.dataset AND t = new.t);
    SELECT RAISE(ABORT, 'no agent has that i: insert the agent first')
    WHERE NOT EXISTS (SELECT 1 FROM agent WHERE dataset = new.dataset AND i = new.i);
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER update_member BEFORE UPDATE ON member
BEGIN
    SELECT RAISE(ABORT, 'a row stays in its dataset: insert a copy, and delete it')
    WHERE new.dataset IS NOT old.dataset;
    SELECT RAISE(ABORT, 'no action has that t: insert the action first')
    WHERE NOT EXISTS (SELECT 1 FROM action WHERE dataset = new.dataset AND t = new.t);
    SELECT RAISE(ABORT, 'no agent has that i: insert the agent first')
    WHERE NOT EXISTS (SELECT 1 FROM agent WHERE dataset = new.dataset AND i = new.i);
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER delete_member BEFORE DELETE ON member
BEGIN
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;

CREATE TRIGGER insert_edge BEFORE INSERT ON edge
BEGIN
    SELECT RAISE(ABORT, 'no action has that t: insert the action first')
    WHERE NOT EXISTS (SELECT 1 FROM action WHERE dataset = new.dataset AND t = new.t);
    SELECT RAISE(ABORT, 'no feature has that k: insert the feature first')
    WHERE NOT EXISTS (SELECT 1 FROM feature WHERE dataset = new.dataset AND k = new.k);
    SELECT RAISE(ABORT, 'a weight is a number from 0, or NULL')
    WHERE NOT new.weight BETWEEN 0 AND 1.7976931348623157e308;
    DELETE FROM packed_edges WHERE dataset = new.dataset;
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER update_edge BEFORE UPDATE ON edge
BEGIN
    SELECT RAISE(ABORT, 'a row stays in its dataset: insert a copy, and delete it')
    WHERE new.dataset IS NOT old.dataset;
    SELECT RAISE(ABORT, 'no action has that t: insert the action first')
    WHERE NOT EXISTS (SELECT 1 FROM action WHERE dataset = new.dataset AND t = new.t);
    SELECT RAISE(ABORT, 'no feature has that k: insert the feature first')
    WHERE NOT EXISTS (SELECT 1 FROM feature WHERE dataset = new.dataset AND k = new.k);
    SELECT RAISE(ABORT, 'a weight is a number from 0, or NULL')
    WHERE NOT new.weight BETWEEN 0 AND 1.7976931348623157e308;
    DELETE FROM packed_edges WHERE dataset = new.dataset;
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER delete_edge BEFORE DELETE ON edge
BEGIN
    DELETE FROM packed_edges WHERE dataset = old.dataset;
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;

CREATE TRIGGER insert_attribute_value BEFORE INSERT ON attribute_value
BEGIN
    SELECT RAISE(ABORT, 'no action has that t: insert the action first')
    WHERE NOT EXISTS (SELECT 1 FROM action WHERE dataset = new.dataset AND t = new.t);
    SELECT RAISE(ABORT, 'no attribute has that number: insert the attribute first')
    WHERE NOT EXISTS (SELECT 1 FROM attribute WHERE dataset = new.dataset AND number = new.attribute);
    SELECT RAISE(ABORT, 'a value is a number: to remove it, delete its row')
    WHERE NOT new.value BETWEEN -1.7976931348623157e308 AND 1.7976931348623157e308;
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER update_attribute_value BEFORE UPDATE ON attribute_value
BEGIN
    SELECT RAISE(ABORT, 'a row stays in its dataset: insert a copy, and delete it')
    WHERE new.dataset IS NOT old.dataset;
    SELECT RAISE(ABORT, 'no action has that t: insert the action first')
    WHERE NOT EXISTS (SELECT 1 FROM action WHERE dataset = new.dataset AND t = new.t);
    SELECT RAISE(ABORT, 'no attribute has that number: insert the attribute first')
    WHERE NOT EXISTS (SELECT 1 FROM attribute WHERE dataset = new.dataset AND number = new.attribute);
    SELECT RAISE(ABORT, 'a value is a number: to remove it, delete its row')
    WHERE NOT new.value BETWEEN -1.7976931348623157e308 AND 1.7976931348623157e308;
    INSERT INTO edited SELECT new.dataset WHERE new.dataset NOT IN edited;
END;

CREATE TRIGGER delete_attribute_value BEFORE DELETE ON attribute_value
BEGIN
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;

CREATE TRIGGER insert_packed_edges BEFORE INSERT ON packed_edges
BEGIN
    SELECT RAISE(ABORT, 'actfeat keeps this copy of the edges: edit the table edge');
END;

CREATE TRIGGER update_packed_edges BEFORE UPDATE ON packed_edges
BEGIN
    SELECT RAISE(ABORT, 'actfeat keeps this copy of the edges: edit the table edge');
END;

CREATE TRIGGER delete_packed_edges BEFORE DELETE ON packed_edges
BEGIN
    INSERT INTO edited SELECT old.dataset WHERE old.dataset NOT IN edited;
END;
