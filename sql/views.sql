-- The views, which show names in place of numbers. They are made anew after every migration.

DROP VIEW IF EXISTS datasets;
CREATE VIEW datasets AS -- one row per dataset
SELECT name, actions, agents, features, edges,
       (SELECT count(*) FROM skipped_record s WHERE s.dataset = d.id) AS skipped,
       synthetic, origin, imported, version
FROM dataset d;

DROP VIEW IF EXISTS actions;
CREATE VIEW actions AS -- one row per action, with its agents and features as lists
SELECT d.name AS dataset, a.t, a.id, a.date, a.title,
       (SELECT group_concat(g.name, '; ') FROM member m CROSS JOIN agent g USING (dataset, i)
        WHERE m.dataset = a.dataset AND m.t = a.t) AS agents,
       (SELECT group_concat(f.name, '; ') FROM edge e CROSS JOIN feature f USING (dataset, k)
        WHERE e.dataset = a.dataset AND e.t = a.t) AS features
FROM dataset d JOIN action a ON a.dataset = d.id;

DROP VIEW IF EXISTS edges;
CREATE VIEW edges AS -- one row per 1 of the actions-features matrix
SELECT d.name AS dataset, e.t, e.k, f.name AS feature, e.weight
FROM dataset d JOIN edge e ON e.dataset = d.id
CROSS JOIN feature f ON f.dataset = d.id AND f.k = e.k;

DROP VIEW IF EXISTS teams;
CREATE VIEW teams AS -- one row per agent of each action
SELECT d.name AS dataset, m.t, m.position, g.name AS agent
FROM dataset d JOIN member m ON m.dataset = d.id
CROSS JOIN agent g ON g.dataset = d.id AND g.i = m.i;

DROP VIEW IF EXISTS features;
CREATE VIEW features AS -- each feature's degree, and the first and last action that shows it
SELECT dataset, k, feature AS name, count(*) AS degree, min(t) AS first_t, max(t) AS last_t
FROM edges GROUP BY dataset, k;

DROP VIEW IF EXISTS agents;
CREATE VIEW agents AS -- each agent's number of actions, and its first and last
SELECT dataset, agent AS name, count(*) AS actions, min(t) AS first_t, max(t) AS last_t
FROM teams GROUP BY dataset, agent;

DROP VIEW IF EXISTS attributes;
CREATE VIEW attributes AS -- the numbers recorded with each action
SELECT d.name AS dataset, v.t, a.name AS attribute, v.value
FROM dataset d JOIN attribute a ON a.dataset = d.id
JOIN attribute_value v ON v.dataset = d.id AND v.attribute = a.number;

DROP VIEW IF EXISTS texts;
CREATE VIEW texts AS -- the short texts recorded with each action, such as its conference
SELECT d.name AS dataset, x.t, x.name, x.value
FROM dataset d JOIN action_text x ON x.dataset = d.id;

DROP VIEW IF EXISTS rules;
CREATE VIEW rules AS -- the names that are merged or dropped, with the columns of a thesaurus
SELECT d.name AS dataset, r.label, r.replace_by, r.kind
FROM dataset d JOIN rule r ON r.dataset = d.id;

DROP VIEW IF EXISTS growth;
CREATE VIEW growth AS -- N_t, O_t, L_t and e(t) after each action
SELECT dataset, t, new, size - new AS old, features, edges
FROM (
    SELECT *, features - lag(features, 1, 0) OVER (PARTITION BY dataset ORDER BY t) AS new
    FROM (
        SELECT dataset, t, size, max(last_k) OVER so_far AS features, sum(size) OVER so_far AS edges
        FROM (
            SELECT d.name AS dataset, a.t, count(e.k) AS size, coalesce(max(e.k), 0) AS last_k
            FROM dataset d JOIN action a ON a.dataset = d.id
            LEFT JOIN edge e ON e.dataset = d.id AND e.t = a.t
            GROUP BY d.name, a.t)
        WINDOW so_far AS (PARTITION BY dataset ORDER BY t)));

DROP VIEW IF EXISTS notes;
CREATE VIEW notes AS -- how each dataset was read
SELECT d.name AS dataset, n.note
FROM dataset d JOIN note n ON n.dataset = d.id;

DROP VIEW IF EXISTS skipped;
CREATE VIEW skipped AS -- the records that could not become actions, and why
SELECT d.name AS dataset, s.place, s.reason, s.record
FROM dataset d JOIN skipped_record s ON s.dataset = d.id;

DROP VIEW IF EXISTS results;
CREATE VIEW results AS -- the cached analyses; the dataset is NULL for a built-in example
SELECT d.name AS dataset, r.kind, json_extract(r.settings, '$.weights') AS weights,
       r.settings, r.seed, r.version, r.computed, r.result
FROM result r LEFT JOIN dataset d ON d.id = r.dataset;

DROP VIEW IF EXISTS settings;
CREATE VIEW settings AS -- the explorer's saved settings
SELECT name, source, weights, alpha, beta, delta, seed, steps, t, screen, saved, sampler, forced
FROM setting;

-- Names and labels can be edited, and rows deleted, through the views that show them.

CREATE TRIGGER update_datasets INSTEAD OF UPDATE OF name, origin ON datasets
BEGIN
    UPDATE dataset SET name = new.name, origin = new.origin WHERE name = old.name;
END;

CREATE TRIGGER delete_datasets INSTEAD OF DELETE ON datasets
BEGIN
    DELETE FROM dataset WHERE name = old.name;
END;

CREATE TRIGGER update_actions INSTEAD OF UPDATE OF id, date, title ON actions
BEGIN
    UPDATE action SET id = new.id, date = new.date, title = new.title
    WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND t = old.t;
END;

CREATE TRIGGER delete_actions INSTEAD OF DELETE ON actions
BEGIN
    DELETE FROM action WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND t = old.t;
END;

CREATE TRIGGER update_features INSTEAD OF UPDATE OF name ON features
BEGIN
    UPDATE feature SET name = new.name
    WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND k = old.k;
END;

CREATE TRIGGER delete_features INSTEAD OF DELETE ON features
BEGIN
    DELETE FROM feature WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND k = old.k;
END;

CREATE TRIGGER update_agents INSTEAD OF UPDATE OF name ON agents
BEGIN
    UPDATE agent SET name = new.name
    WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND name = old.name;
END;

CREATE TRIGGER delete_agents INSTEAD OF DELETE ON agents
BEGIN
    DELETE FROM agent
    WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND name = old.name;
END;

CREATE TRIGGER delete_edges INSTEAD OF DELETE ON edges
BEGIN
    DELETE FROM edge
    WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND t = old.t AND k = old.k;
END;

CREATE TRIGGER update_texts INSTEAD OF UPDATE OF name, value ON texts
BEGIN
    UPDATE action_text SET name = new.name, value = new.value
    WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND t = old.t AND name = old.name;
END;

CREATE TRIGGER delete_texts INSTEAD OF DELETE ON texts
BEGIN
    DELETE FROM action_text
    WHERE dataset = (SELECT id FROM dataset WHERE name = old.dataset) AND t = old.t AND name = old.name;
END;
