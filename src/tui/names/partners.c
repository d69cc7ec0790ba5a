/* The features that go with one of the dataset's. */
#include "tui/names/partners.h"

#include "stats/surprises/surprises.h"
#include "tui/names/flow.h"

bool surprises_key(const Session *session, DerivedKey *key) {
    const Run *run = session_newest(session);
    if (!session->source || !run)
        return false;
    *key = (DerivedKey){session->source, .analysis.given = run->fit.params};
    key->analysis.given.flips.count = 0;
    return true;
}

Model *model_of_surprises(const DerivedKey *key, Task *task, Error *err) {
    const Params *params = &key->analysis.given;
    if (!spec_is_drawn(&params->spec))
        return model_new(params, key->source->network, 0, task, err);
    error_set(err, ERROR_FAILED, "these weights are drawn at random, so data does not show them");
    return NULL;
}

static bool find_pairs(const DerivedKey *key, void *result, Task *task, Error *err) {
    Model *model = model_of_surprises(key, task, err);
    bool ok = model && surprises_of_pairs(model, result, task, err);
    model_free(model);
    return ok;
}

static void release_pairs(void *result) {
    surprises_free(result);
}

static const Derived *wanted(Explorer *explorer) {
    static const DerivedKind pairing = {DERIVED_JOB(""), sizeof(Surprises), find_pairs,
                                        .release = release_pairs};
    DerivedKey key;
    return explorer->subject.real && surprises_key(&explorer->session, &key) &&
                   !spec_is_drawn(&key.analysis.given.spec)
               ? derived_want(explorer, &pairing, &key)
               : NULL;
}

void partners_update(Explorer *explorer) {
    wanted(explorer);
}

void partners_draw(Explorer *explorer, int indent, Area *area) {
    const Derived *work = wanted(explorer);
    if (!work)
        return;
    const Surprises *pairs = work->result;
    int feature = explorer->subject.index;
    Ints partners = {0};
    for (int i = 0; pairs && i < pairs->found; i++) {
        const Surprise *pair = &pairs->list.items[i];
        if (pair->feature == feature || pair->other == feature)
            ARRAY_PUSH(partners, pair->feature + pair->other - feature);
    }
    area_text(*area, 0, 0, STYLE_TITLE, "With?");
    Flow flow = {explorer, area_part(*area, indent, 0, area->width, area->height > 30 ? 3 : 1),
                 explorer->session.run, .real = true};
    if (partners.count) {
        flow_text(&flow, STYLE_PLAIN, "It goes with ");
        flow_names(&flow, STYLE_PLAIN, LINK_FEATURE, partners.items, 0, (int)partners.count);
    } else {
        flow_text(&flow, STYLE_DIM,
                  pairs                              ? "No feature was found to go with it."
                  : work->problem.kind == ERROR_NONE ? "Looking for what goes with it..."
                                                     : work->problem.message);
    }
    flow_end(&flow, area);
    ARRAY_FREE(partners);
}
