#include "import/database/table_relations.h"

#include "import/database/table_names.h"
#include "import/text/unicode.h"

#include <string.h>

#define GIVEN_NAMES "firstname first givenname givennames given forename fname vorname prenom"
#define FAMILY_NAMES "lastname last familyname family surname lname nachname"
#define LABELS                                                                                     \
    "username screenname handle login name fullname displayname label title word keyword tag "     \
    "hashtag term text value nom nome nombre naam"

enum { LONGEST_LABEL = 60, LABELS_SAMPLED = 5000, MOST_ROLES = 30, NAMES_SAMPLED = 50 };

static NameKey key_of(const char *name) {
    return name_key(name, strlen(name));
}

/* The first that has one of the names, and values of its own. */
static const SchemaColumn *column_among(const SchemaTable *table, const char *names) {
    for (NameKey name; next_key(&names, ' ', &name);)
        EACH(column, table->columns)
            if (column->filled && !column->refers && !strcmp(key_of(column->name).text, name.text))
                return column;
    return NULL;
}

/* How well the column would name a row of its table. */
static int label_rank(const SchemaTable *table, const SchemaColumn *column) {
    Noun noun = name_noun(column->name);
    NameKey key = key_of(column->name);
    if (column->refers || !column->filled || name_means_date(column->name))
        return 0;
    bool marked = name_marks_key(column->name);
    if (!marked && column->words &&
        (name_fits_table(column->name, table->name) || noun >= NOUN_AUTHOR))
        return 5;
    if (column == column_among(table, LABELS) && column->words)
        return 6;
    if (column->words && strstr(key.text, "name"))
        return 4;
    if (noun >= NOUN_PERSON) /* such as tag_id, with no table of tags */
        return 2;
    return !column->words || noun == NOUN_ASIDE ? 0 : marked ? 1 : 3;
}

static const SchemaColumn *label_column(const SchemaTable *table) {
    const SchemaColumn *best = NULL;
    EACH(column, table->columns)
        if (label_rank(table, column) > (best ? label_rank(table, best) : 0))
            best = column;
    return best;
}

static bool lists_people(const SchemaTable *table) {
    return column_among(table, GIVEN_NAMES) && column_among(table, FAMILY_NAMES);
}

/* The SQL for a row's name, or `otherwise`. */
static char *label_sql(const SchemaTable *table, const char *otherwise) {
    const SchemaColumn *label = label_column(table);
    if (!lists_people(table) || column_among(table, "username fullname displayname"))
        return label ? sql_format("\"%w\"", label->name) : xstrdup(otherwise);
    const char *given = column_among(table, GIVEN_NAMES)->name;
    return sql_format("trim(coalesce(\"%w\", '') || coalesce(', ' || \"%w\", ''), ', ')",
                      column_among(table, FAMILY_NAMES)->name, given);
}

static bool name_is_free(const TableRelations *relations, const char *name) {
    NameKey key = key_of(name);
    EACH(own, relations->names)
        if (!strcmp(key_of(*own).text, key.text))
            return false;
    EACH(join, relations->joins)
        if (!strcmp(key_of(join->name).text, key.text))
            return false;
    return *key.text && strcmp(key.text, NO_COLUMN) != 0;
}

/* Takes the join's texts. Its name is `name` if that is free, and otherwise starts with `table`. */
static void add(TableRelations *relations, const char *name, const char *table, Join join,
                Relation relation) {
    join.name = xstrdup(name);
    for (int n = 0; !name_is_free(relations, join.name); n++) {
        free(join.name);
        join.name = n ? format_string("%d.%s", n + 1, name) : format_string("%s.%s", table, name);
    }
    for (char *comma = join.name; (comma = strchr(comma, ','));) /* options list names by commas */
        *comma = ' ';
    ARRAY_PUSH(relations->joins, join);
    ARRAY_PUSH(relations->relations, relation);
}

/* `noun` is what is listed, and `how` the words that say in what way, as "reviewer" does. */
static void rate(Relation *relation, Noun noun, const char *how) {
    Noun way = name_noun(how);
    if (way == NOUN_ASIDE || (way == NOUN_ACTION && noun < NOUN_THING))
        return;
    if (noun == NOUN_UNKNOWN || (noun == NOUN_PERSON && way == NOUN_AUTHOR) ||
        (noun >= NOUN_THING && way > noun))
        noun = way;
    if (noun == NOUN_PERSON || noun == NOUN_AUTHOR)
        relation->agents =
            (noun == NOUN_AUTHOR ? 4 : 2) + (!*how || (way == noun && !strchr(how, ' ')));
    else if (noun >= NOUN_THING)
        relation->features =
            relation->link ? FEATURES_NAMED + (int)(noun - NOUN_THING) : FEATURES_SINGLE;
    else if (noun == NOUN_UNKNOWN && relation->link)
        relation->features = FEATURES_GUESSED;
}

static Noun table_noun(const SchemaTable *table) {
    Noun noun = name_noun(table->name);
    const SchemaColumn *label = label_column(table);
    if (noun == NOUN_UNKNOWN && lists_people(table))
        return NOUN_PERSON;
    return noun == NOUN_UNKNOWN && label ? name_noun(label->name) : noun;
}

/* A table with no names of its own, as authors (id, person_id) is, may lead on to them. */
static const ForeignKey *key_to_names(const Schema *schema, const SchemaTable *table) {
    const ForeignKey *found = NULL;
    EACH(key, schema->keys)
        if (key->from == table && !label_column(table) && table_noun(key->to) >= NOUN_PERSON &&
            (table_noun(key->to) < NOUN_THING) == (table_noun(table) < NOUN_THING))
            found = key;
    return found;
}

static char *labels_sql(const Schema *schema, const ForeignKey *key) {
    const ForeignKey *onward = key_to_names(schema, key->to), *last = onward ? onward : key;
    char *label = label_sql(last->to, last->to_key);
    char *sql =
        sql_format("SELECT %s AS k, %s AS name FROM \"%w\"", last->to_key, label, last->to->name);
    free(label);
    if (!onward)
        return sql;
    char *both = sql_format("SELECT own, name FROM (SELECT %s AS own, %s AS other FROM \"%w\")"
                            " LEFT JOIN (%s) ON k = other",
                            key->to_key, onward->from_key, key->to->name, sql);
    free(sql);
    return both;
}

/* One link table may list authors, editors and reviewers, each with a role. Returns the WHERE that
 * leaves out such as the last two, or NULL, and adds their roles to `tables`. */
static char *role_filter(const Schema *schema, const SchemaTable *link, Text *tables) {
    const SchemaColumn *role = column_among(link, "role type kind");
    sqlite3_stmt *roles =
        role && role->words
            ? connection_query(schema->db, "SELECT DISTINCT \"%w\" FROM \"%w\" LIMIT %d",
                               role->name, link->name, MOST_ROLES)
            : NULL;
    Text filter = {0}, names = {0}, room = {0};
    bool authors = false;
    while (roles && sqlite3_step(roles) == SQLITE_ROW) {
        const char *name = column_text(roles, 0, &room);
        authors |= name_noun(name) == NOUN_AUTHOR;
        if (name_noun(name) != NOUN_ASIDE)
            continue;
        char *test =
            sql_format(" %s \"%w\" IS NOT %Q", filter.count ? "AND" : "WHERE", role->name, name);
        text_add(&filter, test);
        text_printf(&names, "%s%s", names.count ? " or " : "", name);
        free(test);
    }
    sqlite3_finalize(roles);
    if (authors && names.count)
        text_printf(tables, " (but no %s)", names.items);
    else
        text_free(&filter);
    text_free(&names);
    text_free(&room);
    return filter.items;
}

/* Adds to `tables` what it leaves out. */
static char *links_sql(const Schema *schema, const ForeignKey *key, const char *value,
                       Text *tables) {
    const SchemaColumn *weight = column_among(key->from, "weight"), *position = NULL;
    EACH(column, key->from->columns)
        if (!position && !column->refers && !column->words && name_means_position(column->name))
            position = column;
    char *order = position ? sql_format(" ORDER BY CAST(\"%w\" AS REAL)", position->name) : NULL;
    char *filter = role_filter(schema, key->from, tables);
    char *sql = sql_format("SELECT %s, %s, %s FROM \"%w\" NOT INDEXED%s%s", key->from_key, value,
                           weight ? "weight" : "1", key->from->name, filter ? filter : "",
                           order ? order : "");
    free(filter);
    free(order);
    return sql;
}

/* As posts.user_id leads to a user. */
static void add_parent(TableRelations *relations, const Schema *schema, const ForeignKey *key) {
    Relation relation = {.target = key->to, .column = key->column};
    const char *column = key->column->name;
    if (!key->column->filled)
        return;
    rate(&relation, table_noun(key->to), name_words_beyond(column, key->to->name, "").text);
    NameKey name = name_words(column);
    EACH(own, relations->names) {
        if (!strcmp(*own, column) && !name_marks_key(column) && !key->column->words) {
            free(*own);
            *own = format_string("%s_id", column);
        }
    }
    add(relations, name_is_free(relations, name.text) ? name.text : key->to->name, column,
        (Join){.key = xstrdup(key->from_key),
               .labels = labels_sql(schema, key),
               .tables = xstrdup(key->to->name)},
        relation);
}

/* As paper_authors leads from a paper, by `inward`, to its authors, by `outward`. */
static void add_link(TableRelations *relations, const Schema *schema, const ForeignKey *inward,
                     const ForeignKey *outward) {
    const SchemaTable *link = inward->from, *target = outward->to;
    Relation relation = {
        .link = link, .target = target, .has_weights = column_among(link, "weight")};
    NameKey how = name_words_beyond(link->name, inward->to->name, target->name);
    NameKey role = name_words_beyond(outward->column->name, target->name, "");
    Noun noun = table_noun(target);
    /* Whoever adds a tag or an item to an action is not thereby its agent. */
    bool bystander = noun < NOUN_THING && noun != NOUN_UNKNOWN && name_noun(how.text) >= NOUN_THING;
    if (target != inward->to && !bystander)
        rate(&relation, noun, name_noun(role.text) ? role.text : how.text);
    const char *name = relation.agents || relation.features || !*how.text || noun == NOUN_ASIDE
                           ? target->name
                           : link->name;
    if (target == inward->to)
        name = outward->column->name;
    else if (!name_is_free(relations, name) ||
             (name_noun(how.text) == NOUN_AUTHOR && name_noun(name) != NOUN_AUTHOR))
        name = link->name;
    Text tables = {0};
    text_printf(&tables, "%s through %s", target->name, link->name);
    const ForeignKey *onward = key_to_names(schema, target);
    if (onward)
        text_printf(&tables, ", named in %s", onward->to->name);
    relation.names = onward ? onward->to : NULL;
    char *links = links_sql(schema, inward, outward->from_key, &tables);
    add(relations, name, link->name,
        (Join){.key = xstrdup(inward->to_key),
               .links = links,
               .labels = labels_sql(schema, outward),
               .tables = text_take(&tables)},
        relation);
}

static bool has_short_recurring_values(const Schema *schema, const SchemaTable *table,
                                       const char *label) {
    return connection_number(schema->db,
                             "SELECT count(DISTINCT v) < count(v) AND avg(length(v)) < %d"
                             " FROM (SELECT %s AS v FROM \"%w\" LIMIT %d)",
                             LONGEST_LABEL, label, table->name, LABELS_SAMPLED) > 0;
}

/* As keywords (paper_id, word) holds the names itself. In a table that also leads elsewhere, only
 * a column that is named as agents or features counts, and no role or remark. */
static void add_child(TableRelations *relations, const Schema *schema, const ForeignKey *key,
                      bool leads_on) {
    const SchemaTable *child = key->from;
    const SchemaColumn *column = label_column(child);
    NameKey what = name_words_beyond(child->name, key->to->name, "");
    Noun noun = column ? name_noun(column->name) : NOUN_UNKNOWN, whole = name_noun(what.text);
    bool own_names = column && label_rank(child, column) >= 4 && whole >= NOUN_AUTHOR;
    if (!column || (leads_on && noun < NOUN_PERSON && !own_names && !lists_people(child)))
        return;
    Relation relation = {.link = child, .has_weights = column_among(child, "weight")};
    char *label = label_sql(child, "");
    if (noun >= NOUN_PERSON)
        rate(&relation, noun, name_words_beyond(what.text, column->name, "").text);
    else
        rate(&relation, whole || !lists_people(child) ? whole : NOUN_PERSON, "");
    if (relation.features == FEATURES_GUESSED && !has_short_recurring_values(schema, child, label))
        relation.features = 0;
    Text tables = {0};
    text_add(&tables, child->name);
    char *links = links_sql(schema, key, label, &tables);
    add(relations, child->name, column->name,
        (Join){.key = xstrdup(key->to_key), .links = links, .tables = text_take(&tables)},
        relation);
    free(label);
}

/* One column of a row that the key leads to, from either end. */
static void add_scalar(TableRelations *relations, const ForeignKey *key,
                       const SchemaColumn *column) {
    bool outward = key->from == relations->table;
    const SchemaTable *other = outward ? key->to : key->from;
    if (column && name_is_free(relations, column->name))
        add(relations, column->name, other->name,
            (Join){.key = xstrdup(outward ? key->from_key : key->to_key),
                   .labels =
                       sql_format("SELECT %s, \"%w\" FROM \"%w\"",
                                  outward ? key->to_key : key->from_key, column->name, other->name),
                   .tables = format_string("%s from %s", column->name, other->name),
                   .scalar = true},
            (Relation){.target = other});
}

static const SchemaColumn *date_column(const SchemaTable *table) {
    EACH(column, table->columns)
        if (!column->refers && (column->filled || table->empty) && name_means_date(column->name) &&
            !(column->words && !column->name[1])) /* a title may be t too */
            return column;
    return NULL;
}

/* A date from such a table as issues; and a date or texts from one that adds to each row. */
static void add_scalars(TableRelations *relations, const Schema *schema) {
    bool dated = relations->dated;
    EACH(key, schema->keys) {
        bool outward = key->from == relations->table;
        const SchemaTable *other = outward ? key->to : key->from;
        const SchemaColumn *date = dated ? NULL : date_column(other);
        const SchemaColumn *text = outward ? NULL : column_among(other, "abstract");
        if (outward == (key->to == relations->table) || table_noun(other) >= NOUN_PERSON ||
            table_noun(other) == NOUN_ASIDE || !(date || text) ||
            (!outward && !schema_is_unique(schema, other, key->from_key)))
            continue;
        add_scalar(relations, key, date);
        if (date && strstr(key_of(date->name).text, "year")) {
            add_scalar(relations, key, column_among(other, "month"));
            add_scalar(relations, key, column_among(other, "day"));
        }
        add_scalar(relations, key, text);
        dated = dated || date;
    }
}

/* Two to four words, of which the first and last start with a capital. */
static bool is_like_person(const char *name) {
    const char *last = strrchr(name, ' ');
    int spaces = 0;
    for (const char *at = name; *at; at++)
        spaces += *at == ' ';
    return last && spaces <= 3 && char_is_upper(char_first(name)) &&
           char_is_upper(char_first(last + 1)) && !has_char(name, char_is_digit);
}

static bool names_people(const Schema *schema, const SchemaTable *table) {
    char *label = label_sql(table, "''");
    sqlite3_stmt *rows = connection_query(schema->db, "SELECT %s FROM \"%w\" LIMIT %d", label,
                                          table->name, NAMES_SAMPLED);
    int count = 0, people = 0;
    Text room = {0};
    for (; rows && sqlite3_step(rows) == SQLITE_ROW; count++)
        people += is_like_person(column_text(rows, 0, &room));
    sqlite3_finalize(rows);
    text_free(&room);
    free(label);
    return 5 * people > 4 * count;
}

/* Where no name says which of several lists has the agents, their values may. */
static void guess_agents(TableRelations *relations, const Schema *schema) {
    int lists = 0, count = 0;
    EACH(relation, relations->relations) {
        if (relation->agents)
            return;
        lists += relation->features >= FEATURES_GUESSED;
    }
    Relation *people = NULL;
    EACH(relation, relations->relations)
        if (lists > 1 && relation->features == FEATURES_GUESSED &&
            names_people(schema, relation->target ? relation->target : relation->link) && !count++)
            people = relation;
    if (count == 1) {
        people->agents = AGENTS_GUESSED;
        people->features = 0;
    }
}

static int count_links(const Schema *schema, const SchemaTable *table) {
    int count = 0;
    EACH(key, schema->keys)
        count += key->to == table && key->from != table;
    return count;
}

bool table_relations_describe_another(const TableRelations *relations, const Schema *schema) {
    const SchemaTable *table = relations->table;
    if (relations->dated || name_noun(table->name) == NOUN_ACTION)
        return false;
    EACH(relation, relations->relations) {
        const SchemaTable *other = relation->link ? relation->target : NULL;
        Noun noun = other ? table_noun(other) : NOUN_ASIDE;
        bool likely = noun == NOUN_UNKNOWN || noun == NOUN_ACTION;
        if (other && (((likely || noun == NOUN_THING) && date_column(other)) ||
                      (likely && count_links(schema, other) > count_links(schema, table))))
            return true;
    }
    return false;
}

TableRelations table_relations_find(const Schema *schema, const SchemaTable *table) {
    TableRelations relations = {.table = table, .dated = date_column(table)};
    EACH(column, table->columns)
        ARRAY_PUSH(relations.names, xstrdup(column->name));
    EACH(inward, schema->keys) {
        if (inward->to != table || inward->from == table || inward->from->empty)
            continue;
        bool leads_on = false;
        EACH(outward, schema->keys) {
            if (outward->from == inward->from && outward->column != inward->column &&
                outward->column->filled) {
                add_link(&relations, schema, inward, outward);
                leads_on = true;
            }
        }
        add_child(&relations, schema, inward, leads_on);
    }
    EACH(key, schema->keys)
        if (key->from == table && key->to != table)
            add_parent(&relations, schema, key);
    add_scalars(&relations, schema);
    guess_agents(&relations, schema);
    return relations;
}

void table_relations_add_followers(TableRelations *relations, const Schema *schema, size_t agents) {
    const SchemaColumn *column = relations->relations.items[agents].column;
    EACH(key, schema->keys)
        if (key->column == column)
            add_scalar(
                relations, key,
                column_among(key->to, "followers followerscount followercount numfollowers"));
}

void table_relations_free(TableRelations *relations) {
    strings_free(&relations->names);
    joins_free(&relations->joins);
    ARRAY_FREE(relations->relations);
}
