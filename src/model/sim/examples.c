/* Runs as synthetic datasets, and the built-in examples. */
#include "model/sim/examples.h"

#include "model/sim/sparse.h"

#include <math.h>
#include <string.h>

const Example examples[] = {
    {"tiny", "the paper's 3 x 9 matrix", 3, NAN, NAN, NAN, "flat", 1},
    {"class", "40 dishes, their cooks and their ingredients", 40, 4, 0.6, 0, "flat", 1},
    {"ieee-like", "the size and parameters of the paper's IEEE data", 492, 68.534, 0.5962, 0, "pub",
     1},
    {"hepth-like", "the size and parameters of the paper's Hep-Th data", 10603, 40.812, 0.6305, 0,
     "col", 1},
    {"instagram-like", "the size and parameters of the paper's Instagram data", 2151, 37.895,
     0.5897, 0.0063, "followers", 1},
};

const int example_count = COUNT(examples);

/* What a run's actions, agents and features are called: by these words while they last, then by
 * number. */
typedef struct {
    const char *action, *agents, *features, *feature_prefix;
} Naming;

static const Naming kitchen = {
    "dish",
    "robin wren heron finch lark swift raven crane dove kite owl jay plover tern ibis rook swan "
    "egret quail stork magpie linnet osprey puffin curlew avocet siskin petrel dunlin oriole pipit",
    "onion garlic salt tomato butter rice egg lemon basil pepper flour carrot ginger cheese potato "
    "chili milk mint bean honey cumin olive parsley leek yogurt almond spinach lentil thyme apple "
    "celery lime mushroom noodle pea sesame tofu walnut cabbage cinnamon dill fennel coconut corn "
    "beet caper date fig kale mango miso nutmeg oat orange paprika peach pear plum pumpkin radish "
    "raisin rosemary saffron sage sumac tahini turnip vanilla barley cherry chive clove cocoa okra",
    "ingredient "};

static char *next_name(const char **words, const char *prefix, int number) {
    size_t length = strcspn(*words, " ");
    char *name = length ? xstrndup(*words, length) : format_string("%s%d", prefix, number);
    *words += length + ((*words)[length] == ' ');
    return name;
}

static Strings make_names(const char *words, const char *prefix, int count) {
    Strings names = {0};
    ARRAY_RESERVE(names, count);
    for (int i = 0; i < count; i++)
        ARRAY_PUSH(names, next_name(&words, prefix, i + 1));
    return names;
}

static void add_synthetic(Builder *builder, ActionDraft draft, const char *noun, int t) {
    char *id = format_string(SYNTHETIC_ID "%d", t);
    char *title = format_string("synthetic %s %d", noun, t);
    draft.id = id;
    draft.title = title;
    builder_add(builder, &draft);
    free(id);
    free(title);
}

static Network *name_run(const Model *model, const Matrix *run, const Naming *naming) {
    const Teams *teams = model->teams;
    Strings features =
        make_names(naming->features, naming->feature_prefix, run->features[run->actions]);
    Strings agents = make_names(naming->agents, "agent", model->data ? 0 : teams->agents);
    ARRAY(const char *) names = {0};
    Builder *builder = builder_new();
    for (int t = 1; t <= run->actions; t++) {
        size_t first = run->edges[t - 1], count = run->edges[t] - first;
        size_t size = teams_size(teams, t);
        ARRAY_RESERVE(names, count + size);
        for (size_t i = 0; i < count; i++)
            names.items[i] = features.items[run->column[first + i]];
        for (size_t i = 0; i < size; i++) {
            int agent = teams_members(teams, t)[i];
            names.items[count + i] =
                model->data ? names_get(&model->data->agent_names, agent) : agents.items[agent];
        }
        add_synthetic(builder,
                      (ActionDraft){.date = model->data ? model->data->labels[t].date : NULL,
                                    .agents = names.items + count,
                                    .agent_count = size,
                                    .features = names.items,
                                    .weights = run->weight ? run->weight + first : NULL,
                                    .feature_count = count},
                      naming->action, t);
        builder_copy_columns(builder, teams, t);
    }
    ARRAY_FREE(names);
    strings_free(&agents);
    strings_free(&features);

    Network *network = builder_finish(builder);
    const Params *params = &model->params;
    char *weights = spec_format(&params->spec);
    network->synthetic = true;
    network->name = xstrdup("run");
    network->origin = format_string(
        "simulated with alpha %g, beta %g, delta %g, weights %s, seed %llu", params->alpha,
        params->beta, params->delta, weights, (unsigned long long)params->seed);
    free(weights);
    return network;
}

Network *network_from_run(const Model *model, const Matrix *run) {
    return name_run(model, run, &(Naming){"action", "", "", "#"});
}

static Network *paper_matrix(void) {
    static const char *const agents[] = {"robin", "wren"};
    static const char *const row1[] = {"a", "b", "c", "d"}, *const row2[] = {"a", "c", "e", "f"},
                             *const row3[] = {"a", "c", "d", "f", "g", "h", "i"};
    const ActionDraft drafts[] = {
        {.agents = agents, .agent_count = 1, .features = row1, .feature_count = COUNT(row1)},
        {.agents = agents, .agent_count = 2, .features = row2, .feature_count = COUNT(row2)},
        {.agents = agents + 1, .agent_count = 1, .features = row3, .feature_count = COUNT(row3)}};
    Builder *builder = builder_new();
    for (int t = 1; t <= (int)COUNT(drafts); t++)
        add_synthetic(builder, drafts[t - 1], "action", t);
    Network *network = builder_finish(builder);
    network->synthetic = true;
    network->origin = xstrdup("the matrix of the paper's section 2, with made-up names and agents");
    return network;
}

static Network *simulate(const Example *example, Task *task, Error *err) {
    Params params = {example->alpha, example->beta, example->delta, .seed = example->seed};
    Model *model = spec_parse(example->weights, &params.spec, err)
                       ? model_new(&params, NULL, example->actions, task, err)
                       : NULL;
    if (!model)
        return NULL;
    Sparse *sparse = sparse_new(model, 0);
    const Matrix *run = sparse_run(sparse, 0, task, err);
    Naming numbered = {"action", "", "", "feature"};
    bool is_class = strcmp(example->name, DEFAULT_EXAMPLE) == 0;
    Network *network = run ? name_run(model, run, is_class ? &kitchen : &numbered) : NULL;
    sparse_free(sparse);
    model_free(model);
    return network;
}

const Example *example_find(const char *name) {
    for (int i = 0; i < example_count; i++)
        if (strcmp(examples[i].name, name) == 0)
            return &examples[i];
    return NULL;
}

Network *example_network(const Example *example, Task *task, Error *err) {
    Network *network = isnan(example->alpha) ? paper_matrix() : simulate(example, task, err);
    if (network) {
        free(network->name);
        network->name = xstrdup(example->name);
    }
    return network;
}
