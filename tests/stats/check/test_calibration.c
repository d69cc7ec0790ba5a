/* Calibration against a count made cell by cell from the definitions, and the reference values. */
#include "support/oracle.h"

#include "model/sim/inspect.h"
#include "stats/check/calibration.h"

static Calibration calibration_of(Params params, const Network *data, int threads) {
    Model *model = make_model(params, data, 0);
    Calibration calibration;
    Error err;
    assert_ok(calibrate(model, &calibration, &(Task){.threads = threads}, &err), err);
    model_free(model);
    return calibration;
}

static bool acts_in(const Teams *teams, int agent, int t) {
    for (int i = 0; i < teams_size(teams, t); i++)
        if (teams_members(teams, t)[i] == agent)
            return true;
    return false;
}

static int uses_by(const Network *data, int agent, int k, int t) {
    int uses = 0;
    for (int s = 1; s < t; s++)
        uses += acts_in(&data->teams, agent, s) && matrix_has(&data->matrix, s, k);
    return uses;
}

static bool is_partner(const Teams *teams, int agent, int t) {
    for (int s = 1; s < t; s++)
        for (int i = 0; acts_in(teams, agent, s) && i < teams_size(teams, t); i++)
            if (acts_in(teams, teams_members(teams, t)[i], s))
                return true;
    return false;
}

typedef struct {
    int bin[CELL_TERMS];
} Bins;

static int powers_below(int value, int base) {
    int count = 0;
    for (; value >= base; value /= base)
        count++;
    return count;
}

static Bins bins_of(const Network *data, int t, int k) {
    int degree = 0, birth = 0, last = 0, own = 0, circle = 0;
    for (int s = t - 1; s >= 1; s--) {
        if (matrix_has(&data->matrix, s, k)) {
            degree++;
            birth = s;
            last = MAX(last, s);
        }
    }
    for (int agent = 0; agent < data->teams.agents; agent++) {
        int uses = uses_by(data, agent, k, t);
        if (acts_in(&data->teams, agent, t))
            own = MAX(own, uses);
        else
            circle |= uses && is_partner(&data->teams, agent, t);
    }
    return (Bins){{powers_below(degree, 2), powers_below(t - last, 4), powers_below(t - birth, 4),
                   own ? MIN(1 + powers_below(own, 2), 4) : 0, !own && circle}};
}

typedef ARRAY(Bins) AllBins;

static AllBins all_bins(const Network *data) {
    AllBins all = {0};
    for (int t = 2; t <= data->matrix.actions; t++)
        for (int k = 0; k < data->matrix.features[t - 1]; k++)
            ARRAY_PUSH(all, bins_of(data, t, k));
    return all;
}

/* The P of each old feature; the caller frees them. */
typedef double *(*Probabilities)(const void *context, const Network *data, int t);

static void check_against(const Calibration *found, const Network *data, const AllBins *all,
                          Probabilities probabilities, const void *context) {
    Calibration counted = {0};
    const Bins *bins = all->items;
    for (int t = 2; t <= data->matrix.actions; t++) {
        double *p = probabilities(context, data, t);
        for (int k = 0; k < data->matrix.features[t - 1]; k++, bins++) {
            for (int term = 0; term < CELL_TERMS; term++) {
                TermCalibration *into = &counted.term[term];
                into->bins = MAX(into->bins, bins->bin[term] + 1);
                into->observed[bins->bin[term]] += matrix_has(&data->matrix, t, k);
                into->expected[bins->bin[term]] += p[k];
            }
        }
        free(p);
    }
    for (int term = 0; term < CELL_TERMS; term++) {
        assert_int_equal(found->term[term].bins, counted.term[term].bins);
        for (int bin = 0; bin < MAX_BINS; bin++) {
            assert_near(found->term[term].observed[bin], counted.term[term].observed[bin], 0);
            assert_near(found->term[term].expected[bin], counted.term[term].expected[bin], 1e-8);
        }
    }
}

#define DELTA 0.03

static double *from_oracle(const void *scheme, const Network *data, int t) {
    double *p = oracle_attachments(*(const int *)scheme, data, t);
    for (int k = 0; k < data->matrix.features[t - 1]; k++)
        p[k] = DELTA / 2 + (1 - DELTA) * p[k];
    return p;
}

static double *from_inspection(const void *model, const Network *data, int t) {
    Inspection inspection;
    Error err;
    assert_ok(inspect_action(model, &data->matrix, true, t, &inspection, &err), err);
    double *p = NEW(double, inspection.old_count);
    for (int k = 0; k < inspection.old_count; k++)
        p[k] = inspection.cells[k].p;
    inspection_free(&inspection);
    return p;
}

static void every_scheme_equals_a_cell_by_cell_count(void **state) {
    (void)state;
    Network *data = oracle_dataset(2, false);
    AllBins all = all_bins(data);
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
        print_message("%s\n", oracle_scheme(scheme));
        Calibration found =
            calibration_of(make_params(3, 0.5, DELTA, oracle_scheme(scheme), 1), data, 2);
        assert_true(found.term[TERM_CIRCLE].observed[1] > 0);
        check_against(&found, data, &all, from_oracle, &scheme);
    }
    static const char *const others[] = {
        "feature",
        "inclination",
        "urn",
        "habit*recency",
        "feature*recency",
        "inclination*recency*followers:eta=0.05",
        "learned",
        "mixture:spread=0.5:own.own_lag=1,0.4",
        "learned:picks=0.3:degree=1,2,0.5:idle=1,0.7:age=1,3:own=1,4:circle=1,2",
        "learned:terms=idle+own:picks=2:idle=1,0.3:own=1,5"};
    for (size_t i = 0; i < COUNT(others); i++) {
        print_message("%s\n", others[i]);
        Params params = make_params(3, 0.5, 0, others[i], 4);
        spec_set_free(&params.spec, false);
        Calibration found = calibration_of(params, data, 2),
                    alone = calibration_of(params, data, 1);
        assert_memory_equal(found.term[TERM_OWN].expected, alone.term[TERM_OWN].expected,
                            sizeof found.term[TERM_OWN].expected);
        Model *model = make_model(params, data, 0);
        check_against(&found, data, &all, from_inspection, model);
        model_free(model);
    }
    ARRAY_FREE(all);
    network_free(data);
}

static void flat_on_the_posts_gives_the_reference(void **state) {
    (void)state;
    static const struct {
        Term term;
        int bins, bin;
        double observed, expected;
    } rows[] = {{TERM_DEGREE, 12, 0, 447, 1616.306435}, {TERM_DEGREE, 12, 11, 869, 839.7023029},
                {TERM_IDLE, 7, 0, 4137, 3801.406973},   {TERM_IDLE, 7, 6, 0, 0.1698869},
                {TERM_AGE, 7, 5, 5985, 7155.476511},    {TERM_OWN, 5, 1, 904, 447.3108585},
                {TERM_CIRCLE, 1, 0, 8751, 10867.44668}};
    Network *data = load_real_data("posts.csv");
    Calibration found = calibration_of(make_params(3, 0.5, 0, "flat", 1), data, 1);
    for (size_t i = 0; i < COUNT(rows); i++) {
        const TermCalibration *bins = &found.term[rows[i].term];
        assert_int_equal(bins->bins, rows[i].bins);
        assert_near(bins->observed[rows[i].bin], rows[i].observed, 0);
        assert_near(bins->expected[rows[i].bin], rows[i].expected, 1e-5);
    }
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scheme_equals_a_cell_by_cell_count),
        cmocka_unit_test(flat_on_the_posts_gives_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
