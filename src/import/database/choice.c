/* Chooses which tables of a database give the actions, agents and features. */
#include "import/database/choice.h"

#include "base/number.h"
#include "import/columns/plan.h"
#include "import/columns/planner.h"
#include "import/database/table_names.h"

#include <string.h>

enum { OWN_AGENTS = 3, MOST_NAMED = 12 }; /* the first is on the scale of Relation.agents */

/* Whether an option for columns, such as --agents, names the one with that name and index. */
static bool options_name_column(const ImportOptions *options, ImportKey key, const char *name,
                                size_t index) {
    return key_in_list(name_key(name, strlen(name)).text, options->value[key], ',') ||
           key_in_list(number_exact((double)index + 1).text, options->value[key], ',');
}

bool options_state_features(const ImportOptions *options) {
    return options->value[READ_FEATURES] || options->value[READ_TEXT] ||
           options->value[READ_HASHTAGS];
}

/* The option that names the join, or READ_OPTION_COUNT. */
static ImportKey stated_role(const TableRelations *relations, size_t join,
                             const ImportOptions *options) {
    for (ImportKey key = READ_TIME; key <= READ_IGNORE; key++)
        if (options_name_column(options, key, relations->joins.items[join].name,
                                relations->names.count + join))
            return key;
    return READ_OPTION_COUNT;
}

/* What the table's own columns give, by their names. */
typedef struct {
    bool fits; /* they are enough to make actions, with the lists that the options name */
    bool list, text, agents;
    bool keys; /* the features would be the keys of another table */
} OwnRoles;

static OwnRoles own_roles(const TableRelations *relations, const ImportOptions *options) {
    Sample sample = {0};
    EACH(name, relations->names)
        sample_add_column(&sample, *name);
    for (size_t i = 0; i < relations->joins.count; i++)
        sample_add_column(&sample, stated_role(relations, i, options) != READ_OPTION_COUNT ||
                                           relations->joins.items[i].scalar
                                       ? relations->joins.items[i].name
                                       : "");
    Plan plan;
    Error err;
    OwnRoles own = {.fits = plan_make(&plan, &sample, options, &err)};
    const SchemaTable *table = relations->table;
    int count = (int)table->columns.count,
        list = plan.features >= 0 ? plan.features : plan.hashtags;
    if (own.fits && list >= 0 && list < count) {
        const SchemaColumn *column = &table->columns.items[list];
        own.keys = column->refers;
        own.list = (column->words || table->empty) && !column->refers &&
                   !plan_names_one_feature(&plan, &sample, list);
    }
    own.text = own.fits && plan.text.count;
    own.agents = plan.agents >= 0 && plan.agents < count &&
                 !table->columns.items[plan.agents].refers &&
                 table->columns.items[plan.agents].filled;
    plan_free(&plan);
    sample_free(&sample);
    return own;
}

static int suitability(const TableRelations *relations, size_t join, ImportKey role,
                       const ImportOptions *options) {
    const Relation *relation = &relations->relations.items[join];
    if (stated_role(relations, join, options) != READ_OPTION_COUNT)
        return 0;
    return role == READ_AGENTS ? relation->agents : relation->features;
}

/* The best that any join does in the role, or 0 if the options or own columns settle it. */
static int best_suitability(const TableRelations *relations, ImportKey role, OwnRoles own,
                            const ImportOptions *options) {
    int best = 0;
    for (size_t i = 0; i < relations->joins.count; i++)
        best = MAX(best, suitability(relations, i, role, options));
    if (role == READ_AGENTS)
        return options->value[role] || (own.agents && best <= OWN_AGENTS) ? 0 : best;
    return options_state_features(options) || own.list ||
                   (own.fits && !own.keys && best == FEATURES_SINGLE)
               ? 0
               : best;
}

/* A table as the holder of the actions. */
typedef struct {
    const SchemaTable *table;
    int features; /* 0 for none, 1 for one in a row, 2 for text or a guess, 4 for lists */
    int score;
    bool fits, dated, joined, lookup;
} RatedTable;

static RatedTable rate_table(const Schema *schema, const SchemaTable *table,
                             const ImportOptions *options) {
    TableRelations relations = table_relations_find(schema, table);
    OwnRoles own = own_roles(&relations, options);
    int features = best_suitability(&relations, READ_FEATURES, own, options);
    bool agents = best_suitability(&relations, READ_AGENTS, own, options), stated = false;
    for (size_t i = 0; i < relations.joins.count; i++)
        stated |= stated_role(&relations, i, options) == READ_FEATURES &&
                  relations.relations.items[i].link;
    Noun noun = name_noun(table->name);
    RatedTable candidate = {.table = table,
                            .fits = own.fits,
                            .dated = relations.dated,
                            .joined = features || stated,
                            .lookup = (noun >= NOUN_PERSON && noun != NOUN_THING) ||
                                      table_relations_describe_another(&relations, schema)};
    if (own.list || features >= FEATURES_NAMED || (stated && own.fits))
        candidate.features = 4;
    else
        candidate.features = MAX(features, own.text ? 2 : own.fits);
    candidate.score = candidate.features + 2 * relations.dated + 2 * (agents || own.agents) +
                      (noun == NOUN_ACTION) - 4 * candidate.lookup;
    table_relations_free(&relations);
    return candidate;
}

/* A view mostly repeats tables, and so does not compete with a table that joins them. */
static bool competes(const RatedTable *other, const RatedTable *best) {
    if (!other->features || (other->table->view && best->joined))
        return other == best;
    return other->score == best->score ||
           (other->features >= best->features && other->dated >= best->dated && !other->lookup);
}

static char *listed(const Strings *names, const char *before_each, const char *last_joint) {
    Text list = {0};
    size_t shown = MIN(names->count, MOST_NAMED);
    for (size_t i = 0; i < shown; i++)
        text_printf(&list, "%s%s%s",
                    !i                      ? ""
                    : i + 1 == names->count ? last_joint
                                            : ", ",
                    before_each, names->items[i]);
    if (shown < names->count)
        text_printf(&list, " and %zu more", names->count - shown);
    text_add(&list, "");
    return text_take(&list);
}

/* `*rivals` gets the names of the best table and of those that are as good. */
/* NOLINTNEXTLINE(misc-no-recursion): once, with no options */
static const SchemaTable *best_table(const Schema *schema, const ImportOptions *options,
                                     Strings *rivals) {
    RatedTable *all = NEW(RatedTable, schema->tables.count);
    const RatedTable *best = NULL, *fitting = NULL;
    int fit = 0;
    for (size_t i = 0; i < schema->tables.count; i++) {
        all[i] = rate_table(schema, &schema->tables.items[i], options);
        bool displaces =
            best && all[i].joined && best->table->view && all[i].features >= best->features;
        bool yields =
            best && best->joined && all[i].table->view && best->features >= all[i].features;
        if (all[i].features && !yields && (!best || displaces || all[i].score > best->score))
            best = &all[i];
        if (all[i].fits && !fit++)
            fitting = &all[i];
    }
    /* Whoever made the only thing that needs no joining has done the joining. */
    bool made = fit == 1 && (fitting->table->view || (fitting->features == 4 && !fitting->joined));
    best = made ? fitting : best;
    for (size_t i = 0; best && i < schema->tables.count; i++)
        if (&all[i] == best || (!made && competes(&all[i], best)))
            ARRAY_PUSH(*rivals, xstrdup(all[i].table->name));
    const SchemaTable *table = best ? best->table : NULL;
    bool poor = !best || (best->lookup && best->features == 1);
    free(all);
    if (!poor || !import_options_first_set(options))
        return table;
    /* An option may name no column of the actions, and the message about that lists them. */
    Strings plain_rivals = {0};
    const SchemaTable *plain = best_table(schema, &(ImportOptions){0}, &plain_rivals);
    strings_free(&plain_rivals);
    return plain ? plain : table;
}

const SchemaTable *choose_actions(const Schema *schema, Sink *sink, Error *err) {
    const char *stated = sink->import_options->value[READ_TABLE];
    Strings rivals = {0}, names = {0};
    const SchemaTable *table = stated ? schema_table(schema, stated)
                               : schema->tables.count == 1
                                   ? schema->tables.items
                                   : best_table(schema, sink->import_options, &rivals);
    table = rivals.count > 1 ? NULL : table;
    EACH(each, schema->tables)
        ARRAY_PUSH(names, xstrdup(each->name));
    char *all = listed(&names, "", ", "), *good = listed(&rivals, "", " or ");
    if (!table && stated)
        error_set(err, ERROR_FAILED, "no such table: %s; the tables are %s", stated, all);
    else if (!table)
        (void)FAIL_AS(err, CODE_NEEDS_CHOICE,
                      "%s%s: choose the rows with --table or --query; the tables are %s",
                      *good ? "the actions may be in " : "no table has what looks like features",
                      good, all);
    for (size_t i = 0, place = 0; i < names.count && place < rivals.count;
         i++) { /* the best first */
        if (!strcmp(names.items[i], rivals.items[place])) {
            char *name = names.items[i];
            memmove((void *)(names.items + place + 1), (void *)(names.items + place),
                    (i - place) * sizeof name);
            names.items[place++] = name;
        }
    }
    sink->offer(sink, READ_TABLE, &names, !table);
    free(all);
    free(good);
    strings_free(&rivals);
    strings_free(&names);
    return table;
}

/* Presumes the best join for the role, and fails if two are as good. */
static bool choose_role(const TableRelations *relations, ImportKey role, OwnRoles own, Sink *sink,
                        Error *err) {
    const ImportOptions *options = sink->import_options;
    int best = best_suitability(relations, role, own, options);
    Strings equal = {0}, others = {0};
    for (size_t i = 0; best && i < relations->joins.count; i++) {
        int value = suitability(relations, i, role, options);
        Strings *names = value == best ? &equal : &others;
        if (value == best || value > (role == READ_FEATURES ? FEATURES_GUESSED : 0))
            ARRAY_PUSH(*names, xstrdup(relations->joins.items[i].name));
    }
    const char *name = import_option_table[role].name;
    char *option = format_string("--%s ", name);
    char *choices = listed(equal.count > 1 ? &equal : &others, option, " or ");
    bool ok = equal.count < 2 ||
              FAIL_AS(err, CODE_NEEDS_CHOICE, "several tables could give the %s of %s: choose %s",
                      name, relations->table->name, choices);
    if (!ok)
        sink->offer(sink, role, &equal, true);
    else if (equal.count)
        sink->presumed.value[role] = xstrdup(equal.items[0]);
    if (ok && others.count)
        sink_warn(sink, "took %s for the %s; %s would take another list", equal.items[0], name,
                  choices);
    else if (ok && role == READ_FEATURES && best == FEATURES_GUESSED)
        sink_warn(sink,
                  "took %s for the features, as the only list; --features or "
                  "--text changes that",
                  equal.items[0]);
    else if (ok && role == READ_AGENTS && best == AGENTS_GUESSED)
        sink_warn(sink,
                  "took %s for the agents, as its names are like people's; --agents "
                  "changes that",
                  equal.items[0]);
    free(option);
    free(choices);
    strings_free(&equal);
    strings_free(&others);
    return ok;
}

static bool has_role(const TableRelations *relations, size_t join, ImportKey role,
                     const Sink *sink) {
    return stated_role(relations, join, sink->import_options) == role ||
           stated_role(relations, join, &sink->presumed) == role;
}

static void mark_uses(TableRelations *relations, const Schema *schema, Sink *sink) {
    Text ignored = {0};
    if (sink->import_options->value[READ_IGNORE] &&
        !import_options_is(sink->import_options, READ_IGNORE, NO_COLUMN))
        text_add(&ignored, sink->import_options->value[READ_IGNORE]);
    for (size_t i = 0; i < relations->joins.count; i++) {
        Join *join = &relations->joins.items[i];
        const Relation *relation = &relations->relations.items[i];
        bool agents = has_role(relations, i, READ_AGENTS, sink),
             features = has_role(relations, i, READ_FEATURES, sink);
        ImportKey stated = stated_role(relations, i, sink->import_options);
        join->unused = stated == READ_IGNORE ||
                       (stated == READ_OPTION_COUNT && !agents && !features && !join->scalar);
        join->weighted =
            features && relation->has_weights && !sink->import_options->value[READ_WEIGHT];
        join->distinct = agents && join->labels && !join->scalar;
        if (join->unused)
            text_printf(&ignored, "%s%s", ignored.count ? "," : "", join->name);
        if (join->weighted)
            sink_presume(sink, READ_WEIGHT, JOINED_WEIGHTS);
        if (features && !relation->link && relations->dated)
            sink_presume(sink, READ_ROWS, "pairs");
        if (join->distinct) { /* the keys say who is who, and initials would merge them */
            sink_presume(sink, READ_NAMES, "verbatim");
            table_relations_add_followers(relations, schema, i);
        }
    }
    sink->presumed.value[READ_IGNORE] = ignored.count ? xstrdup(ignored.items) : NULL;
    text_free(&ignored);
}

static bool is_read(const TableRelations *relations, const SchemaTable *table) {
    for (size_t i = 0; i < relations->joins.count; i++)
        if (!relations->joins.items[i].unused && (relations->relations.items[i].link == table ||
                                                  relations->relations.items[i].target == table ||
                                                  relations->relations.items[i].names == table))
            return true;
    return table == relations->table;
}

static void describe(const TableRelations *relations, const Schema *schema, Sink *sink) {
    Strings taken = {0}, lists = {0}, left = {0};
    EACH(join, relations->joins) {
        Strings *names = join->unused ? &lists : &taken;
        ARRAY_PUSH(*names, xstrdup(join->unused ? join->name : join->tables));
    }
    EACH(table, schema->tables)
        if (!table->empty && !table->view && !is_read(relations, table))
            ARRAY_PUSH(left, xstrdup(table->name));
    char *with = listed(&taken, "", ", and "), *without = listed(&left, "", ", ");
    char *spare = listed(&lists, "", " or ");
    sink_note(sink, "took the table %s%s%s", relations->table->name, *with ? ", with " : "", with);
    if (*without || *spare)
        sink_note(sink, "%s%s%s%s%s", *without ? "left out " : "", without,
                  *without && *spare ? "; " : "", *spare ? "--agents or --features can take " : "",
                  spare);
    free(with);
    free(without);
    free(spare);
    strings_free(&taken);
    strings_free(&lists);
    strings_free(&left);
}

/* A table that is named as agents or features, though nothing leads to it, may be what was meant.
 */
static void doubt_unreached(const TableRelations *relations, const Schema *schema, OwnRoles own,
                            Sink *sink) {
    const ImportOptions *options = sink->import_options;
    bool agents = !own.agents && !options->value[READ_AGENTS] && !sink->presumed.value[READ_AGENTS];
    bool features =
        !own.list && !options_state_features(options) && !sink->presumed.value[READ_FEATURES];
    EACH(table, schema->tables) {
        Noun noun = name_noun(table->name);
        bool *lacking = noun >= NOUN_KEYWORD ? &features : &agents;
        if (!*lacking || noun < NOUN_PERSON || noun == NOUN_THING || table->empty ||
            table == relations->table)
            continue;
        *lacking = false;
        sink_warn(sink,
                  "the table %s may hold the %s, but was not joined to %s; --query can join them",
                  table->name, lacking == &agents ? "agents" : "features", relations->table->name);
    }
}

bool choose_lists(TableRelations *relations, const Schema *schema, Sink *sink, Error *err) {
    OwnRoles own = own_roles(relations, sink->import_options);
    if (!choose_role(relations, READ_FEATURES, own, sink, err) ||
        !choose_role(relations, READ_AGENTS, own, sink, err))
        return false;
    mark_uses(relations, schema, sink);
    describe(relations, schema, sink);
    doubt_unreached(relations, schema, own, sink);
    return true;
}
