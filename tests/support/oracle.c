#include "support/oracle.h"

#include <gsl/gsl_rng.h>

enum { ACTIONS = 90, AGENTS = 12, FEATURES = 400 };

/* What is known of one action's team at time t. */
typedef struct {
    double t, pubs, collaborators, coauthors, followers, size, rank, fitness, largest_fitness;
} Team;

typedef struct {
    double t, degree, age, idle, own;
} Feature;

static bool acts_in(const Teams *teams, int agent, int t) {
    for (int i = 0; i < teams_size(teams, t); i++)
        if (teams_members(teams, t)[i] == agent)
            return true;
    return false;
}

/* As known after action t; NaN for an agent that has not acted by then. */
static double last_followers(const Teams *teams, int agent, int t) {
    while (t && !acts_in(teams, agent, t))
        t--;
    return t ? teams_attribute(teams, "followers")->value[t] : NAN;
}

static Team team_at(const Teams *teams, int action, int t) {
    Team team = {.t = t,
                 .size = teams_size(teams, action),
                 .rank = teams_attribute(teams, "rank")->value[action]};
    int horizon = teams->horizon ? teams->horizon : teams->actions;
    double sum = 0, known = 0;
    for (int agent = 0; agent < teams->agents; agent++) {
        double followers = last_followers(teams, agent, horizon);
        sum += isnan(followers) ? 0 : followers;
        known += !isnan(followers);
        team.largest_fitness = fmax(team.largest_fitness, followers);
        if (!acts_in(teams, agent, action))
            continue;
        bool met[AGENTS] = {0};
        double pubs = 0, everyone = 0;
        for (int j = 1; j < t; j++) {
            pubs += acts_in(teams, agent, j);
            for (int i = 0; acts_in(teams, agent, j) && i < teams_size(teams, j); i++)
                met[teams_members(teams, j)[i]] = true;
        }
        for (int other = 0; other < AGENTS; other++)
            everyone += met[other];
        team.pubs = fmax(team.pubs, pubs);
        team.collaborators = fmax(team.collaborators, everyone);
        team.coauthors = fmax(team.coauthors, everyone - met[agent]);
        team.followers = fmax(team.followers, last_followers(teams, agent, MAX(horizon, action)));
    }
    team.fitness = team.size > 0 ? team.followers : sum / known;
    if (team.size == 0)
        team.followers = teams_attribute(teams, "followers")->value[action];
    return team;
}

static Feature feature_at(const Network *data, int k, int t) {
    Feature feature = {.t = t};
    double uses[AGENTS] = {0};
    for (int j = 1; j < t; j++) {
        if (!matrix_has(&data->matrix, j, k))
            continue;
        feature.age = fmax(feature.age, t - j);
        feature.idle = t - j;
        feature.degree++;
        for (int i = 0; i < teams_size(&data->teams, j); i++)
            uses[teams_members(&data->teams, j)[i]]++;
    }
    for (int i = 0; i < teams_size(&data->teams, t); i++)
        feature.own = fmax(feature.own, uses[teams_members(&data->teams, t)[i]]);
    return feature;
}

/* Each row is a scheme, and its W from the past team j, the feature f, the acting team a and the
 * edge's weight. */
#define SCHEMES(X)                                                                                 \
    X("flat", 1)                                                                                   \
    X("const:eta=0.7", 0.7)                                                                        \
    X("urn:c=3:column=followers", j.fitness)                                                       \
    X("static:column=followers", fmin(j.fitness / j.largest_fitness, 1))                           \
    X("pub", exp(-1 / (1 + j.pubs)))                                                               \
    X("col:eta=2", exp(-2 / (1 + j.collaborators)))                                                \
    X("coauthors", exp(-1 / (1 + j.coauthors)))                                                    \
    X("recency:eta=0.4", pow(f.idle, -0.4))                                                        \
    X("habit", (1 + f.own) / (2 + f.own))                                                          \
    X("followers:eta=0.1", exp(-0.1 * a.followers))                                                \
    X("edge", edge)                                                                                \
    X("source=exp(-eta/(pubs+1)):feature=idle^(-0.05)",                                            \
      exp(-1 / (j.pubs + 1)) * pow(f.idle, -0.05))                                                 \
    X("source=1/(1+pubs/(1+coauthors)+team_size)", 1 / (1 + j.pubs / (1 + j.coauthors) + j.size))  \
    X("source=(1+pubs)/(t+1):actor=1/(1+collaborators)",                                           \
      (1 + j.pubs) / (j.t + 1) / (1 + a.collaborators))                                            \
    X("source=rank:actor=pubs>2?1:rank", (a.pubs > 2 ? 1 : a.rank) * j.rank)                       \
    X("source=1/sqrt(t):feature=age^-0.1", pow(f.age, -0.1) / sqrt(j.t))                           \
    X("source=1/(1+pubs):feature=1-0.5/(1+own)", (1 - 0.5 / (1 + f.own)) / (1 + j.pubs))           \
    X("feature=1/sqrt(degree)", 1 / sqrt(f.degree))                                                \
    X("discount:eta=0.4", 1 - 0.4 / f.degree)                                                      \
    X("habit*recency*pub", (1 + f.own) / (2 + f.own) * pow(f.idle, -0.1) * exp(-1 / (1 + j.pubs))) \
    X("discount*edge*const", (1 - 0.5 / f.degree) * edge / 2)                                      \
    X("feature=degree^-a/2*idle^(-b)/(1+1e-2*own):a=0.2:b=0.3",                                    \
      pow(f.degree, -0.2) / 2 * pow(f.idle, -0.3) / (1 + f.own / 100))                             \
    X("source=1/(1+pubs):feature=(1+own)/(2+degree)", (1 + f.own) / (2 + f.degree) / (1 + j.pubs)) \
    X("feature=idle^-0.1*age^-0.2", pow(f.idle, -0.1) * pow(f.age, -0.2))                          \
    X("feature=1-1/t:actor=0.5", (1 - 1 / f.t) / 2)                                                \
    X("feature=(1+own)/(1+degree)*(1-idle/t/2)",                                                   \
      (1 + f.own) / (1 + f.degree) * (1 - f.idle / f.t / 2))

#define TEXT(text, weight) text,
#define WEIGHT(text, weight)                                                                       \
    if (scheme-- == 0)                                                                             \
        return weight;

static const char *const schemes[] = {SCHEMES(TEXT)};

static double weight_of(int scheme, Team j, Feature f, Team a, double edge) {
    SCHEMES(WEIGHT)
    return NAN;
}

int oracle_scheme_count(void) {
    return COUNT(schemes);
}

const char *oracle_scheme(int scheme) {
    return schemes[scheme];
}

double *oracle_attachments(int scheme, const Network *data, int t) {
    const Matrix *matrix = &data->matrix;
    int old = matrix->features[t - 1];
    double *q = NEW(double, old), urn = 3;
    Feature *features = NEW(Feature, old);
    for (int k = 0; k < old; k++)
        features[k] = feature_at(data, k, t);
    Team acting = team_at(&data->teams, t, t);
    for (int j = 1; j < t; j++) {
        Team past = team_at(&data->teams, j, t);
        urn += past.fitness;
        double largest = 0;
        for (size_t edge = matrix->edges[j - 1]; edge < matrix->edges[j]; edge++)
            largest = fmax(largest, data->edge_value[edge]);
        for (size_t edge = matrix->edges[j - 1]; edge < matrix->edges[j]; edge++) {
            int k = matrix->column[edge];
            q[k] += weight_of(scheme, past, features[k], acting, data->edge_value[edge] / largest);
        }
    }
    for (int k = 0; k < old; k++)
        q[k] /= starts_with(schemes[scheme], "urn") ? urn : t;
    free(features);
    return q;
}

double oracle_loglik(int scheme, const Network *data, double delta, int first) {
    double sum = 0;
    for (int t = first; t <= data->matrix.actions; t++) {
        double *q = oracle_attachments(scheme, data, t);
        for (int k = 0; k < data->matrix.features[t - 1]; k++) {
            double p = delta / 2 + (1 - delta) * q[k];
            sum += matrix_has(&data->matrix, t, k) ? log(p) : log1p(-p);
        }
        free(q);
    }
    return sum;
}

/* Small numbers are the likeliest. */
static char *skewed_name(gsl_rng *rng, int count, double skew) {
    return format_string("%d", (int)(count * pow(gsl_rng_uniform(rng), skew)));
}

Network *oracle_dataset(uint64_t seed, bool solo) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, seed);
    Builder *builder = builder_new();
    for (int t = 1; t <= ACTIONS; t++) {
        Strings agents = {0}, features = {0};
        double weights[10];
        for (size_t left = solo ? 1 : gsl_rng_uniform_int(rng, 4); left; left--)
            ARRAY_PUSH(agents, skewed_name(rng, solo ? 1 : AGENTS, 1.5));
        for (size_t left = gsl_rng_uniform_int(rng, COUNT(weights)); left; left--) {
            weights[features.count] = 1 + (double)gsl_rng_uniform_int(rng, 4);
            ARRAY_PUSH(features, skewed_name(rng, FEATURES, 5));
        }
        builder_add(builder, &(ActionDraft){.agents = (const char *const *)agents.items,
                                            .agent_count = agents.count,
                                            .features = (const char *const *)features.items,
                                            .weights = weights,
                                            .feature_count = features.count});
        builder_set(builder, "followers", 1 + (double)gsl_rng_uniform_int(rng, 20));
        builder_set(builder, "rank", gsl_rng_uniform_pos(rng));
        strings_free(&agents);
        strings_free(&features);
    }
    gsl_rng_free(rng);
    return builder_finish(builder);
}
