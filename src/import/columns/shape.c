/* Tells a list of edges, a table of ratings and a matrix apart. */
#include "import/columns/shape.h"

#include <string.h>

static ShapeRoles no_shape(void) {
    return (ShapeRoles){.action = NO_SUCH_COLUMN,
                        .agent = NO_SUCH_COLUMN,
                        .feature = NO_SUCH_COLUMN,
                        .weight = NO_SUCH_COLUMN,
                        .time = NO_SUCH_COLUMN};
}

static int named(const Planner *planner, const char *names) {
    return planner_next_named(planner, &names);
}

static bool is_dated(const Plan *plan) {
    return plan->dates.count || plan->year >= 0;
}

/* Whether the plan's features are no more than the keywords of a title. */
static bool has_only_title(const Plan *plan) {
    return plan->text.count == 1 && plan->text.items[0] == plan->title && !plan->bibliographic;
}

static int usable_weight(const Planner *planner, int column) {
    bool usable = column >= 0 && !planner->stated[column] &&
                  !sample_sense(planner->sample, column)->has_word[MEANS_KEY_WORD] &&
                  column_amounts(planner->sample, column).amounts &&
                  sample_share(planner->sample, column, cell_is_number) == 1;
    return usable ? column : NO_SUCH_COLUMN;
}

static bool find_ratings(const Planner *planner, ShapeRoles *shape) {
    const Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    bool single = plan_names_one_feature(plan, sample, plan->features);
    int user = planner_any_named(planner, MEANS_RATER, MATCH_SUFFIX),
        item = planner_any_named(planner, MEANS_ITEM, MATCH_EXACT);
    int rating = planner_any_named(planner, MEANS_RATING, MATCH_EXACT);
    if (item < 0 && single)
        item = plan->features;
    bool doubtful = has_only_title(plan) || (plan->by_values && !plan->text.count);
    if (user < 0 || item < 0 || plan->more_ids.count ||
        (plan_has_features(plan) && !single && !doubtful))
        return false;
    /* Orders and posts are actions of their own, and so are an agent's dated rows without a rating.
     */
    bool visits = is_dated(plan) && (plan->agents >= 0 || !single);
    if ((plan->id >= 0 && plan->id != user && plan->id != item && !planner->stated[plan->id] &&
         sample_repeats(sample, plan->id)) ||
        (rating < 0 && (visits || plan->id >= 0 || plan->title >= 0)) ||
        !sample_repeats(sample, user))
        return false;
    shape->kind = SHAPE_RATINGS;
    shape->action = shape->agent = user;
    shape->feature = rating < 0 && single ? plan->features : item;
    shape->weight = usable_weight(planner, rating);
    return true;
}

/* As the "target" of a classifier is. */
static bool is_flag(const Sample *sample, int column) {
    return column_amounts(sample, column).binary && cell_is_number(sample_first(sample, column));
}

static bool find_named_edges(const Planner *planner, ShapeRoles *shape) {
    static const char *const ends[][2] = {
        {"source", "target"}, {"sourceid", "targetid"}, {"source", "destination"},
        {"from", "to"},       {"fromid", "toid"},       {"fromnodeid", "tonodeid"},
        {"src", "dst"},       {"node1", "node2"},       {"row", "col"},
        {"row", "column"},    {"edge", "node"},         {"hyperedge", "node"}};
    const Plan *plan = planner->plan;
    /* Gephi gives each edge a label. */
    if (plan->text.count || plan->hashtags >= 0 ||
        (plan->features >= 0 && !plan->by_values && plan->features != named(planner, "label")))
        return false;
    for (size_t i = 0; i < COUNT(ends); i++) {
        int from = named(planner, ends[i][0]), to = named(planner, ends[i][1]);
        if (from < 0 || to < 0 || (plan->columns > 2 && is_flag(planner->sample, to)))
            continue;
        bool swapped = plan->id == to && planner->stated[to];
        shape->kind = SHAPE_EDGES;
        shape->action = swapped ? to : from;
        shape->feature = swapped ? from : to;
        shape->weight = usable_weight(planner, named(planner, "weight value count w"));
        return true;
    }
    return false;
}

static bool is_time(const Planner *planner, int column) {
    const Sample *sample = planner->sample;
    if (column == planner->plan->clock)
        return true;
    return sample->conventions.headless ? sample_share(sample, column, cell_is_written_date) >= 0.8
                                        : planner->plan->roles[column] == ROLE_TIME;
}

/* After the two ends come a weight, a time or both. */
static bool place_numbers(const Planner *planner, const int *columns, int count,
                          ShapeRoles *shape) {
    const Sample *sample = planner->sample;
    for (int i = 0; i < count; i++) {
        if (sample_share(sample, columns[i], cell_is_number) < 1)
            return false;
        bool dates = sample_share(sample, columns[i], cell_is_date) == 1;
        if (sample->conventions.headless && (dates || i == 1) && shape->time < 0)
            shape->time = columns[i];
        else if (sample->conventions.headless || count == 1)
            shape->weight = usable_weight(planner, columns[i]);
    }
    return true;
}

static bool find_edges_by_position(const Planner *planner, ShapeRoles *shape) {
    const Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    int columns[MOST_EDGE_COLUMNS], count = 0;
    for (int column = 0; column < plan->columns; column++) {
        if ((planner->stated[column] && column != plan->id && column != plan->agents) ||
            column_is_index(sample, column) || is_time(planner, column) ||
            !*sample_first(sample, column))
            continue;
        if (count == MOST_EDGE_COLUMNS)
            return false;
        columns[count++] = column;
    }
    if (count < 2 || sample->conventions.ragged)
        return false;
    bool swapped =
        columns[1] == plan->id ||
        (plan->more_ids.count && columns[1] == plan->more_ids.items[0] && columns[0] != plan->id) ||
        (columns[1] == plan->agents && planner->stated[columns[1]]);
    ShapeRoles edges = no_shape();
    edges.kind = SHAPE_EDGES;
    edges.by_position = true;
    edges.action = columns[swapped];
    edges.feature = columns[!swapped];
    if (planner->stated[edges.feature] || !place_numbers(planner, columns + 2, count - 2, &edges) ||
        sample_share(sample, edges.feature, cell_is_prose) > 0.5 ||
        !(sample_repeats(sample, edges.action) || sample_repeats(sample, edges.feature) ||
          sample_count(sample, edges.feature, ';')))
        return false;
    if (edges.action == plan->agents &&
        (planner->stated[edges.action] ||
         plan_match(plan, sample, edges.action, MEANS_AGENT) == MATCH_EXACT)) {
        edges.agent = edges.action;
        if (is_dated(plan)) /* an agent acts again and again */
            edges.action = NO_SUCH_COLUMN;
    }
    *shape = edges;
    return true;
}

/* A narrow table of numbers may be either. The numbers of actions and features are seldom 0. */
static bool looks_like_matrix(const Planner *planner, const ShapeRoles *edges) {
    const Sample *sample = planner->sample;
    ColumnAmounts features = column_amounts(sample, edges->feature);
    if (features.binary)
        return true;
    if (planner->plan->columns == 2)
        return false;
    return edges->action < 0 || !sample_repeats(sample, edges->action) ||
           (features.zeros >= 0.25 && !sample->conventions.headless);
}

static bool contains(const Ints *columns, int column) {
    for (size_t i = 0; i < columns->count; i++)
        if (columns->items[i] == column)
            return true;
    return false;
}

/* The features of a matrix may be called "text" or "item". */
static bool find_matrix(const Planner *planner, ShapeRoles *shape) {
    const Plan *plan = planner->plan;
    int chosen = plan->text.count ? plan->text.items[plan->text.count - 1]
                                  : MAX(plan->features, plan->hashtags);
    bool doubtful = plan->by_values || has_only_title(plan);
    const char *first = sample_first(planner->sample, chosen);
    bool letter = *first && !first[1] && !cell_is_number(first); /* x may be a tick or a name */
    if (chosen >= 0 && !doubtful && (letter || !column_amounts(planner->sample, chosen).amounts))
        return false;
    Ints matrix = shape_matrix_columns(planner);
    bool most = matrix.count >= 3 && 2 * matrix.count > (size_t)plan->columns;
    bool fits = matrix.count && (chosen < 0 || (most && (doubtful || contains(&matrix, chosen))));
    if (!fits) {
        ARRAY_FREE(matrix);
        return false;
    }
    *shape = no_shape();
    shape->kind = SHAPE_MATRIX;
    shape->matrix = matrix;
    return true;
}

ShapeRoles shape_find(const Planner *planner) {
    const Plan *plan = planner->plan;
    ShapeRoles shape = no_shape();
    for (Role role = ROLE_FEATURES; role <= ROLE_HASHTAGS; role++)
        if (planner->options->value[role_info[role].option])
            return shape;
    if (plan->aliases->kind != KIND_ANY || !planner->sample->rows.count ||
        (!planner->sample->surely_data && !plan_has_features(plan)))
        return shape;
    if (find_ratings(planner, &shape) || find_named_edges(planner, &shape))
        return shape;
    /* As "recipe,ingredient" is, where nothing names an agent, a date or an action. */
    bool pair = plan->columns == 2 && plan->features == 1 && plan->id < 0 && !is_dated(plan) &&
                plan_names_one_feature(plan, planner->sample, 1) && planner->sample->surely_data &&
                !planner->stated[0] &&
                plan_match(plan, planner->sample, 0, MEANS_AGENT) != MATCH_EXACT &&
                !planner->options->value[READ_ROWS] && sample_repeats(planner->sample, 0) &&
                !sample_count(planner->sample, 1, ';');
    if (pair) {
        shape.kind = SHAPE_EDGES;
        shape.action = 0;
        shape.feature = 1;
        return shape;
    }
    bool edges = !plan_has_features(plan) && find_edges_by_position(planner, &shape);
    if (!edges || looks_like_matrix(planner, &shape))
        find_matrix(planner, &shape);
    return shape;
}

void shape_apply(ShapeRoles *shape, Planner *planner) {
    Plan *plan = planner->plan;
    plan->shape = shape->kind;
    plan->matrix = shape->matrix;
    plan->by_values = shape->by_position;
    for (size_t i = 0; i < plan->matrix.count; i++)
        planner_give(planner, plan->matrix.items[i], ROLE_FEATURES);
    plan->features = planner_give(planner, shape->feature, ROLE_FEATURES);
    planner_choose(planner, &plan->agents, ROLE_AGENTS, shape->agent);
    planner_choose(planner, &plan->id, ROLE_ID, shape->action);
    planner_choose(planner, &plan->weight, ROLE_WEIGHT, shape->weight);
    if (shape->kind == SHAPE_EDGES)
        plan->presence = plan->weight;
    if (shape->time >= 0 && !planner->options->value[READ_TIME])
        ARRAY_PUSH(plan->dates, shape->time);
    *shape = no_shape();
}
