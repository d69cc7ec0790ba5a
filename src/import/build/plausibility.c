/* Examines a dataset for the usual results of a misread: first its names, then its matrix. */
#include "import/build/plausibility.h"

#include "import/columns/planner.h"
#include "import/text/authors.h"
#include "import/text/unicode.h"

#include <math.h>
#include <string.h>

#define FEWEST_ACTIONS 4    /* fewer show nothing */
#define FEWEST_UNGUESSED 10 /* for a sign to count against features that were not guessed */
#define FEWEST_TEXTS 500    /* the results of a search may all have the word that was sought */
#define OTHER_COLUMN "--features, --text or --hashtags names another column"
#define OTHER_SEPARATOR "--separator says what parts a list, and --thesaurus renames"
#define OTHER_AGENTS "--agents names another column, or none"

static size_t count_among(const char *name, const char *characters) {
    size_t count = 0;
    for (; (name = strpbrk(name, characters)); name++)
        count++;
    return count;
}

/* As are left where a list was parted at the wrong places. */
static bool has_stray_marks(const char *name) {
    size_t length = strlen(name);
    if (length < 2)
        return false;
    char first = *name, last = name[length - 1];
    bool wrapped = (strchr("\"'", first) && last == first) ||
                   (first == '[' && last == ']' && strpbrk(name, "\"',"));
    return wrapped || first == '"' || (last == '"' && count_among(name, "\"") % 2) ||
           count_among(name, "[{(") != count_among(name, "]})") || strstr(name, "', '") ||
           strstr(name, "\", \"") || strstr(name, "\"|\"");
}

static bool is_team(const char *name) {
    return strpbrk(name, ";|") || authors_are_several(name, false) || count_among(name, ",") > 2;
}

static bool is_time(const char *name) {
    return cell_is_clock(name) || (strpbrk(name, "-/") && strspn(name, ASCII_DIGITS) &&
                                   strlen(name) >= 8 && cell_is_written_date(name));
}

typedef struct {
    NameKind kind;
    bool (*test)(const char *name);
    double share; /* of the names, that must pass it */
    const char *what, *remedy;
    ImportKey option;
} NameSign;

/* Of the signs for one kind of name, only the first counts. */
static const NameSign name_signs[] = {
    {FEATURE_NAME, has_stray_marks, 0.05, "a stray quote or bracket", OTHER_SEPARATOR,
     READ_SEPARATOR},
    {AGENT_NAME, has_stray_marks, 0.05, "a stray quote or bracket", OTHER_SEPARATOR,
     READ_SEPARATOR},
    {AGENT_NAME, is_time, 0.5, "a time or a date for a name", OTHER_AGENTS, READ_AGENTS},
    {AGENT_NAME, cell_is_label, 0.6, "a label for a name", OTHER_AGENTS, READ_AGENTS},
    {AGENT_NAME, is_team, 0.2, "the names of a whole team", OTHER_SEPARATOR, READ_SEPARATOR},
    {FEATURE_NAME, is_time, 0.5, "a time or a date for a name", OTHER_COLUMN, READ_FEATURES}};

/* Looks at up to some thousands of names, evenly spread. */
static bool check_names(const NameSign *sign, Network *network) {
    const Names *names = network_names(network, sign->kind);
    int seen = 0, found = 0, example = 0;
    for (int i = 0; i < names->count; i += 1 + (names->count / 4000), seen++)
        if (sign->test(names_get(names, i)) && !found++)
            example = i;
    if (!found || found < sign->share * seen)
        return false;
    ARRAY_PUSH(network->warnings,
               format_string("%.0f%% of the %ss have %s, such as %.80s: %s", 100.0 * found / seen,
                             name_kind_words[sign->kind], sign->what, names_get(names, example),
                             sign->remedy));
    return true;
}

typedef struct {
    int actions, features, largest_row, commonest, largest_degree;
    int empty[2]; /* actions with no feature, in each half of the time */
    size_t edges;
} Summary;

static Summary summarise(const Matrix *matrix) {
    Summary summary = {.actions = matrix->actions,
                       .features = matrix->features[matrix->actions],
                       .edges = matrix->edges[matrix->actions]};
    for (int t = 1; t <= matrix->actions; t++) {
        int size = (int)(matrix->edges[t] - matrix->edges[t - 1]);
        summary.empty[t > matrix->actions / 2] += !size;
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
static const char *find_wrong_guess(const Summary *all, bool named, Text *sign) {
    size_t reused = all->edges - (size_t)all->features;
    if (100 * reused < all->edges) {
        text_add(sign, reused ? "hardly any feature is reused" : "no feature is ever reused");
        return "--separator says what parts a list; ";
    }
    if (named)
        return NULL;
    if ((all->features <= 5 && all->actions >= 8) || (all->features <= 12 && all->actions >= 100)) {
        text_printf(sign, "%d actions have only %d feature%s among them", all->actions,
                    all->features, plural(all->features));
        return "";
    }
    if (all->largest_row == 1) {
        text_add(sign, "no action has more than one feature");
        return "--id names a column that joins the rows of one action; --separator says what parts "
               "a list; ";
    }
    return NULL;
}

static bool check_guess(const Doubts *doubts, const Summary *all, Network *network) {
    Text warning = {0};
    const char *remedy = doubts->source ? find_wrong_guess(all, doubts->named, &warning) : NULL;
    if (!remedy)
        return false;
    text_printf(&warning, ", so %s may have been misread as the features: %s" OTHER_COLUMN,
                doubts->source, remedy);
    if (doubts->others)
        text_printf(&warning, " (unused: %s)", doubts->others);
    ARRAY_PUSH(network->warnings, text_take(&warning));
    return true;
}

static bool check_commonest(const Doubts *doubts, const Summary *all, Network *network) {
    int fewest = doubts->source && !doubts->named ? FEWEST_ACTIONS
                 : doubts->keywords_of_text       ? FEWEST_TEXTS
                                                  : FEWEST_UNGUESSED;
    bool everywhere = all->largest_degree == all->actions && all->actions >= fewest;
    if (everywhere)
        ARRAY_PUSH(network->warnings,
                   format_string("every action has the feature '%.60s', which says nothing of any "
                                 "of them: --exclude leaves it out",
                                 names_get(&network->feature_names, all->commonest)));
    return everywhere;
}

/* Actions with no feature count in t. That lowers alpha, and where they are more common in one half
 * of the time, by over three standard errors, it moves beta too. */
static bool check_empty(const Summary *all, Network *network) {
    int empty = all->empty[0] + all->empty[1];
    double share = (double)empty / all->actions, gap = fabs((double)all->empty[0] - all->empty[1]);
    if (share < 0.1 || all->actions < FEWEST_UNGUESSED)
        return false;
    bool uneven = gap > 0.05 * all->actions && gap > 3 * sqrt(empty * (1 - share));
    bool grave = share >= 0.3 || uneven;
    char *line = format_string(
        "%d of %d actions have no feature%s: --min-features 1 leaves them out", empty, all->actions,
        uneven ? ", more in one half of the time than in the other, which distorts beta"
               : ", and still count in the fit");
    if (grave)
        ARRAY_PUSH(network->warnings, line);
    else
        network_note(network, NOTE_OTHER, line);
    return grave;
}

static ImportKey check_matrix(const Doubts *doubts, const ImportOptions *options,
                              Network *network) {
    Summary all = summarise(&network->matrix);
    if (all.actions < FEWEST_ACTIONS || !all.features || options->value[READ_MIN_DEGREE] ||
        options->value[READ_MAX_DEGREE])
        return READ_OPTION_COUNT;
    ImportKey option = READ_OPTION_COUNT;
    if (check_guess(doubts, &all, network))
        option = READ_FEATURES;
    else if (check_commonest(doubts, &all, network))
        option = READ_EXCLUDE;
    bool empty = !options->value[READ_MIN_FEATURES] && !options->value[READ_EXCLUDE] &&
                 check_empty(&all, network);
    return empty && option == READ_OPTION_COUNT ? READ_MIN_FEATURES : option;
}

ImportKey doubts_check(const Doubts *doubts, const ImportOptions *options, Network *network) {
    if (network->synthetic)
        return READ_OPTION_COUNT;
    ImportKey first = READ_OPTION_COUNT;
    bool warned[NAME_KINDS] = {[FEATURE_NAME] = doubts->exact_names};
    for (size_t i = 0; i < COUNT(name_signs); i++)
        if (!warned[name_signs[i].kind] && check_names(&name_signs[i], network)) {
            warned[name_signs[i].kind] = true;
            first = first == READ_OPTION_COUNT ? name_signs[i].option : first;
        }
    ImportKey of_matrix = check_matrix(doubts, options, network);
    return first == READ_OPTION_COUNT ? of_matrix : first;
}

void doubts_free(Doubts *doubts) {
    free(doubts->source);
    free(doubts->others);
    *doubts = (Doubts){0};
}
