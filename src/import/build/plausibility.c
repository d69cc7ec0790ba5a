#include "import/build/plausibility.h"

#define FEWEST_ACTIONS 4 /* fewer show nothing */
#define OTHER_COLUMN "--features, --text or --hashtags names another column"

typedef struct {
    int actions, features, empty, largest_row, commonest, largest_degree;
    size_t edges;
} Summary;

static Summary summarise(const Matrix *matrix) {
    Summary summary = {.actions = matrix->actions,
                       .features = matrix->features[matrix->actions],
                       .edges = matrix->edges[matrix->actions]};
    for (int t = 1; t <= matrix->actions; t++) {
        int size = (int)(matrix->edges[t] - matrix->edges[t - 1]);
        summary.empty += !size;
        summary.largest_row = MAX(summary.largest_row, size);
    }
    int *degrees = matrix_degrees(matrix, matrix->actions);
    for (int k = 0; k < summary.features; k++)
        if (degrees[k] > summary.largest_degree) {
            summary.largest_degree = degrees[k];
            summary.commonest = k;
        }
    free(degrees);
    return summary;
}

/* Writes the sign, and returns what corrects it besides another column; or NULL for no sign. */
static const char *find_sign(const Network *network, bool named, Text *sign) {
    Summary all = summarise(&network->matrix);
    if (all.actions < FEWEST_ACTIONS || !all.features)
        return NULL;
    size_t reused = all.edges - (size_t)all.features;
    if (100 * reused < all.edges) {
        text_add(sign, reused ? "hardly any feature is reused" : "no feature is ever reused");
        return "--separator says what parts a list; ";
    }
    if (named)
        return NULL;
    if ((all.features <= 5 && all.actions >= 8) || (all.features <= 12 && all.actions >= 100)) {
        text_printf(sign, "%d actions have only %d feature%s among them", all.actions, all.features,
                    plural(all.features));
        return "";
    }
    if (all.largest_row == 1) {
        text_add(sign, "no action has more than one feature");
        return "--id names a column that joins the rows of one action; --separator says what parts "
               "a list; ";
    }
    if (all.largest_degree == all.actions) {
        text_printf(sign, "every action has the feature '%.60s'",
                    names_get(&network->feature_names, all.commonest));
        return "--exclude leaves it out; ";
    }
    if (10.0 * all.empty >= 9.0 * all.actions) {
        text_printf(sign, "%d of %d actions have no feature", all.empty, all.actions);
        return "--min-features 1 leaves them out; ";
    }
    return NULL;
}

void feature_guess_check(const FeatureGuess *guess, Network *network) {
    Text warning = {0};
    const char *remedy =
        guess->source && !network->synthetic ? find_sign(network, guess->named, &warning) : NULL;
    if (!remedy)
        return;
    text_printf(&warning, ", so %s may have been misread as the features: %s" OTHER_COLUMN,
                guess->source, remedy);
    if (guess->others)
        text_printf(&warning, " (unused: %s)", guess->others);
    ARRAY_PUSH(network->warnings, text_take(&warning));
}

void feature_guess_free(FeatureGuess *guess) {
    free(guess->source);
    free(guess->others);
    *guess = (FeatureGuess){0};
}
