/* The sheet that students get with their datasets, and the teacher's key. */
#include "figures/homework.h"

#include <math.h>
#include <stdio.h>

char *exercise_file(int index, int count) {
    int digits = snprintf(NULL, 0, "%d", count);
    return format_string("%0*d.csv", MAX(digits, 2), index + 1);
}

static void add_schemes(Text *sheet, const Homework *homework) {
    for (int i = 0; i < homework->offered_count; i++) {
        const Spec *spec = &homework->offered[i];
        char *text = spec_format(spec);
        text_printf(sheet, "- `%s`: `", text);
        spec_add_formula(spec, sheet);
        text_printf(sheet, "`%s%s\n", spec_preset(spec) ? ". " : "",
                    spec_preset(spec) ? spec_preset(spec)->sentence : "");
        free(text);
    }
}

static void add_weights_options(Text *sheet, const Homework *homework) {
    for (int i = 0; i < homework->offered_count; i++) {
        char *text = spec_format(&homework->offered[i]);
        text_printf(sheet, " -w '%s'", text);
        free(text);
    }
}

char *homework_sheet(const Homework *homework, int count) {
    Text sheet = {0};
    char *file = exercise_file(0, count);
    text_printf(&sheet,
                "# Which model made your data?\n\n"
                "Your file is a synthetic dataset of %d actions, drawn from the actions-features "
                "model.\nEvery file has its own alpha, beta and delta, and its own value of any "
                "parameter marked `fit`.\nIts weights are one of these:\n\n",
                homework->steps);
    add_schemes(&sheet, homework);
    text_printf(&sheet,
                "\nThe commands below use `%s`; put your own file in its place.\n"
                "`actfeat %s` opens it in the explorer.\n\n"
                "1. How many features does your dataset have? Do new ones keep coming at the same "
                "rate?\n\n       actfeat info %s\n\n"
                "2. Which weights made it? Give the AIC of the best two, and say in a sentence "
                "what the\n   winner means for who reuses what.\n\n       actfeat compare %s",
                file, file, file, file);
    add_weights_options(&sheet, homework);
    text_printf(&sheet,
                "\n\n3. Estimate alpha, beta and delta, and any parameter marked `fit`, under "
                "those weights.\n   Write them in place of SCHEME.\n\n"
                "       actfeat fit %s -w SCHEME\n\n"
                "4. How sure are you of beta? Give its 95%% interval, and explain it by the curve "
                "of its likelihood.\n\n       actfeat likelihood %s -w SCHEME --vary beta\n\n"
                "5. Did the most used feature have to win? Rerun your data after action 1 and "
                "after action %d,\n   and explain the difference.\n\n"
                "       actfeat race %s -w SCHEME --real --action 1\n",
                file, file, (homework->steps + 1) / 2, file);
    free(file);
    return text_take(&sheet);
}

static void add_taken(Table *table, char *text) {
    table_text(table, text);
    free(text);
}

Table figure_homework_key(const Homework *homework, const Exercise *exercises, int count) {
    static const TableColumn columns[] = {
        {"file", COLUMN_TEXT, 0},        {"weights", COLUMN_TEXT, 0},
        {"alpha", COLUMN_NUMBER, 0},     {"beta", COLUMN_NUMBER, 0},
        {"delta", COLUMN_NUMBER, 0},     {"fit_weights", COLUMN_TEXT, 0},
        {"fit_alpha", COLUMN_NUMBER, 0}, {"fit_beta", COLUMN_NUMBER, 0},
        {"fit_delta", COLUMN_NUMBER, 0}, {"beta_low", COLUMN_NUMBER, 0},
        {"beta_high", COLUMN_NUMBER, 0}, {"aic", COLUMN_NUMBER, 0},
        {"second", COLUMN_TEXT, 0},      {"second_aic", COLUMN_NUMBER, 0},
        {"features", COLUMN_NUMBER, 0}};
    Table table = {0};
    for (size_t i = 0; i < COUNT(columns); i++)
        table_column(&table, columns[i].head, columns[i].kind);
    for (int i = 0; i < count; i++) {
        const Exercise *exercise = &exercises[i];
        add_taken(&table, exercise_file(i, count));
        const Params *sides[] = {&exercise->truth, &exercise->fit.params};
        for (size_t side = 0; side < COUNT(sides); side++) {
            add_taken(&table, spec_format(&sides[side]->spec));
            for (Param param = 0; param < PARAM_SCHEME; param++)
                table_digits(&table, param_get(sides[side], param), 4);
        }
        table_digits(&table, exercise->beta.low, 4);
        table_digits(&table, exercise->beta.high, 4);
        table_fixed(&table, exercise->fit.aic, 1);
        bool alone = exercise->second < 0;
        add_taken(&table, alone ? xstrdup("") : spec_format(&homework->offered[exercise->second]));
        table_fixed(&table, alone ? NAN : exercise->fit.aic + exercise->lead, 1);
        table_integer(&table, exercise->features);
    }
    return table;
}
