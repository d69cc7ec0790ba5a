/* F in Matrix Market's coordinate format: actions are rows and features are columns. */
#include "export/writers.h"

#include "base/number.h"
#include "figures/dataset.h"

enum { LONGEST_NAME = 900 }; /* the format allows 1,024 characters in a line */

/* In ASCII, as the format asks: other bytes, and the percent sign, are written as in a URL. */
static void add_comment(Text *out, const char *label, const char *text) {
    text_printf(out, "%% %s: ", label);
    for (size_t limit = out->count + LONGEST_NAME; *text && out->count < limit; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte < ' ' || byte >= 0x7F || byte == '%')
            text_printf(out, "%%%02X", byte);
        else
            text_add_char(out, *text);
    }
    text_add_char(out, '\n');
}

bool write_matrix_market(const Network *data, FILE *stream, Task *task, Error *err) {
    const Matrix *matrix = &data->matrix;
    int actions = matrix->actions, features = matrix->features[actions];
    task_stage(task, "writing", actions + 1LL);
    Text out = {0};
    text_printf(&out, "%%%%MatrixMarket matrix coordinate %s general\n",
                data->edge_value ? "real" : "pattern");
    char *caption = dataset_caption(data);
    add_comment(&out, "actions (rows, in time order) by features (columns) of", caption);
    free(caption);
    for (int k = 0; k < features; k++) {
        char label[24];
        snprintf(label, sizeof label, "column %d", k + 1);
        add_comment(&out, label, names_get(&data->feature_names, k));
    }
    text_printf(&out, "%d %d %zu\n", actions, features, matrix->edges[actions]);
    bool ok = writer_flush(&out, stream, task, err);
    for (int t = 1; ok && t <= actions; t++) {
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
            text_printf(&out, "%d %d", t, matrix->column[edge] + 1);
            if (data->edge_value)
                text_printf(&out, " %s", number_exact(data->edge_value[edge]).text);
            text_add_char(&out, '\n');
        }
        ok = writer_flush(&out, stream, task, err);
    }
    text_free(&out);
    return ok;
}
