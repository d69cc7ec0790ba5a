#include "support/fixtures.h"

#include "import/import.h"
#include "model/sim/direct.h"
#include "model/sim/examples.h"

#include <gsl/gsl_errno.h>

Params make_params(double alpha, double beta, double delta, const char *weights, uint64_t seed) {
    gsl_set_error_handler_off(); /* as the program does */
    Params params = {alpha, beta, delta, .seed = seed};
    Error err;
    assert_ok(spec_parse(weights, &params.spec, &err), err);
    return params;
}

Model *make_model(Params params, const Network *data, int steps) {
    Error err;
    Model *model = model_new(&params, data, steps, NULL, &err);
    assert_ok(model, err);
    return model;
}

Network *make_dataset(Params params, int steps) {
    Model *model = make_model(params, NULL, steps);
    Matrix run;
    Error err;
    assert_ok(direct_run(model, &run, NULL, &err), err);
    Network *network = network_from_run(model, &run);
    matrix_free(&run);
    model_free(model);
    return network;
}

Network *load_example(const char *name) {
    Error err;
    Network *network = example_network(example_find(name), NULL, &err);
    assert_ok(network, err);
    return network;
}

Network *load_real_data(const char *name) {
    const char *path = real_data_path(name);
    Error err;
    Network *network = import_read(&path, 1, NULL, NULL, &err);
    assert_ok(network, err);
    return network;
}

Network *dataset_of_letters(const char *const *actions, size_t count) {
    Builder *builder = builder_new();
    for (size_t i = 0; i < count; i++) {
        char letters[64][2] = {0};
        const char *names[64];
        size_t length = strlen(actions[i]), bar = strcspn(actions[i], "|");
        REQUIRE(bar < length && length < COUNT(names), "bad action '%s'", actions[i]);
        for (size_t c = 0; c < length; c++) {
            letters[c][0] = actions[i][c];
            names[c] = letters[c];
        }
        builder_add(builder, &(ActionDraft){.agents = names,
                                            .agent_count = bar,
                                            .features = names + bar + 1,
                                            .feature_count = length - bar - 1});
    }
    return builder_finish(builder);
}
