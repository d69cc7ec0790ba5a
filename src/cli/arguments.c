/* Reads argv by the option tables. */
#include "base/ascii.h"
#include "base/number.h"
#include "base/suggest.h"
#include "cli/choices.h"

#include "import/dates/date.h"

#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <string.h>

/* getopt_long() gives FIRST_LONG + the place in its table: our options, then the READING ones. */
enum { OPERAND = 1, FIRST_LONG = 256 };

static bool fail_value(OptionKey key, const char *wanted, const char *value, Error *err) {
    return FAIL_USAGE(err, "--%s takes %s, not '%s'", options[key].name, wanted, value);
}

static bool read_whole(OptionKey key, const char *value, int *number, Error *err) {
    const Option *option = &options[key];
    long long read = 0;
    if (!parse_integer(value, &read) || read < option->least || read > option->most)
        return FAIL_USAGE(err, "--%s takes a whole number from %d to %d, not '%s'", option->name,
                          option->least, option->most, value);
    *number = (int)read;
    return true;
}

static bool read_seed(const char *value, uint64_t *seed, Error *err) {
    long long small = 0;
    if (parse_integer(value, &small) && small >= 0) {
        *seed = (uint64_t)small;
        return true;
    }
    errno = 0;
    *seed = strtoull(value, NULL, 10);
    return (!errno && !value[strspn(value, "0123456789")]) ||
           fail_value(OPT_SEED, "a whole number from 0, below 2^64", value, err);
}

void error_prefix_scheme(Error *err, const char *text) {
    if (err->column)
        error_prefix(err, "-w '%s', column %d", text, err->column);
    else
        error_prefix(err, "-w '%s'", text);
}

static bool read_spec(Arguments *arguments, const char *value, Error *err) {
    if (!strcmp(value, ALL_SCHEMES)) {
        arguments->all_schemes = true;
        return true;
    }
    Spec spec;
    if (!spec_parse(value, &spec, err) || !spec_check(&spec, err)) {
        if (err->column > 1)
            error_prefix_scheme(err, value);
        return false;
    }
    if (!arguments->specs.count)
        arguments->given.spec = spec;
    ARRAY_PUSH(arguments->specs, spec);
    return true;
}

static bool add_kstar(Arguments *arguments, const char *item, Error *err) {
    KStars *kstars = &arguments->kstars;
    long long kstar = 0;
    if (!parse_integer(item, &kstar) || kstar < 1 || kstar > INT32_MAX)
        return fail_value(OPT_KSTAR, "whole numbers from 1", item, err);
    if (kstars->count == MAX_KSTARS)
        return FAIL_USAGE(err, "--kstar takes at most %d numbers", MAX_KSTARS);
    kstars->value[kstars->count++] = (int)kstar;
    return true;
}

static bool add_share(Arguments *arguments, const char *item, Error *err) {
    double share = 0;
    Date date = {0};
    bool is_number = parse_double(item, &share);
    bool is_date = strspn(item, "0123456789") == 4 && (!is_number || !item[4]) &&
                   date_parse(item, (DateHints){0}, &date) && !date.possible && date_is_real(date);
    if (!is_date && !(is_number && share > 0 && share < 1))
        return fail_value(OPT_TRAIN,
                          "shares above 0 and below 1, such as 0.75, or dates such as 2010-06",
                          item, err);
    if (arguments->share_count == MAX_SHARES)
        return FAIL_USAGE(err, "--train takes at most %d shares", MAX_SHARES);
    arguments->train_ends[arguments->share_count] = is_date ? date_end(date) : NAN;
    arguments->shares[arguments->share_count++] = is_date ? NAN : share;
    return true;
}

bool arguments_train_size(const Arguments *arguments, int index, const Network *data, int *train,
                          Error *err) {
    int actions = data->matrix.actions;
    if (!isnan(arguments->shares[index]) || !actions) {
        *train = actions ? predict_train_size(data, arguments->shares[index]) : 0;
        return true;
    }
    for (*train = 0; *train < actions; ++*train) {
        const char *text = data->labels ? data->labels[*train + 1].date : NULL;
        Date date;
        if (!text || !date_parse(text, (DateHints){0}, &date))
            return FAIL_USAGE(
                err, "--train takes a date only if the actions have dates, and action %d has none",
                *train + 1);
        if (date_start(date) >= arguments->train_ends[index])
            break;
    }
    return (*train > 0 && *train < actions) ||
           FAIL_USAGE(err,
                      "--train needs a date with actions on both sides, and the %s action is of %s",
                      *train ? "last" : "first", data->labels[MAX(*train, 1)].date);
}

static bool read_list(Arguments *arguments, const char *value,
                      bool (*add)(Arguments *, const char *, Error *), Error *err) {
    char *copy = xstrdup(value), *rest = copy;
    bool ok = true;
    while (ok && rest)
        ok = add(arguments, trim(strsep(&rest, ",")), err);
    free(copy);
    return ok;
}

int arguments_choice(const Arguments *arguments, OptionKey key) {
    const char *value = arguments->text[key], *choice = options[key].argument;
    for (int index = 0; value && *choice; index++) {
        size_t length = strcspn(choice, "|");
        if (strlen(value) == length && ascii_ncasecmp(choice, value, length) == 0)
            return index;
        choice += length + (choice[length] == '|');
    }
    return -1;
}

static bool lists_choices(const Option *option) {
    return option_values(commands[0], option) == VALUES_LISTED;
}

static bool set_option(Arguments *arguments, OptionKey key, const char *value, Error *err) {
    const Option *option = &options[key];
    arguments->text[key] = option->argument ? value : "";
    if (option->argument && !option->optional && !*value)
        return fail_value(key, option->argument, value, err);
    if (option->most)
        return read_whole(key, value, &arguments->number[key], err);
    double number = 0;
    switch (key) {
    case OPT_ALPHA:
    case OPT_BETA:
    case OPT_DELTA:
        if (!parse_double(value, &number))
            return fail_value(key, "a number such as 0.5", value, err);
        param_set(&arguments->given, PARAM_ALPHA + (key - OPT_ALPHA), number);
        return true;
    case OPT_WEIGHTS:
        return read_spec(arguments, value, err);
    case OPT_SEED:
        return read_seed(value, &arguments->given.seed, err);
    case OPT_SET:
        ARRAY_PUSH(arguments->changes, value);
        return true;
    case OPT_FORCE:
        return flips_parse(value, &arguments->given.flips, err);
    case OPT_SAMPLER:
        arguments->given.sampler =
            ascii_casecmp(value, "tree") == 0 ? SAMPLER_TREE : SAMPLER_DIRECT;
        return arguments_choice(arguments, key) >= 0 ||
               fail_value(key, option->argument, value, err);
    case OPT_KSTAR:
        return read_list(arguments, value, add_kstar, err);
    case OPT_TRAIN:
        return read_list(arguments, value, add_share, err);
    case OPT_VARY:
        ARRAY_PUSH(arguments->varied, value);
        return true;
    case OPT_BY: /* besides its listed words, any column */
        return true;
    default:
        return !lists_choices(option) || arguments_choice(arguments, key) >= 0 ||
               fail_value(key, option->argument, value, err);
    }
}

static void describe_options(struct option *table, Text *letters) {
    text_add(letters, "-:"); /* operands come in order, and errors are ours to word */
    for (int i = 0; i < ALL_OPTION_COUNT; i++) {
        Option option = option_at(i);
        int argument = option.optional ? optional_argument : required_argument;
        table[i] = (struct option){option.name, option.argument ? argument : no_argument, NULL,
                                   FIRST_LONG + i};
        if (option.letter)
            text_printf(letters, "%c%s", option.letter, option.argument ? ":" : "");
    }
}

/* The option's place in the table, or -1. An abbreviation is refused, since a later version's
 * options could change its meaning. */
static int identify(const struct option *table, const char *word, int code, Error *err) {
    if (!starts_with(word, "--")) {
        for (int i = 0; i < OPT_COUNT; i++)
            if (options[i].letter && options[i].letter == (code == ':' ? optopt : code))
                return i;
    }
    const char *start = word + strspn(word, "-");
    char *name = xstrndup(start, strcspn(start, "="));
    Suggestion suggestion = {.typed = name};
    int found = -1;
    for (int i = 0; i < ALL_OPTION_COUNT; i++) {
        if (start == word + 2 && strcmp(table[i].name, name) == 0)
            found = i;
        suggestion_offer(&suggestion, table[i].name);
    }
    if (found < 0) {
        char *best = suggestion.best ? format_string("--%s", suggestion.best) : NULL;
        error_set(err, ERROR_USAGE, "unknown option '%.*s'", (int)strcspn(word, "="), word);
        suggestion_append(&(Suggestion){.best = best}, "see `actfeat --help`", err);
        free(best);
    }
    free(name);
    return found;
}

static bool take_option(Arguments *arguments, const struct option *table, const char *word,
                        int code, Error *err) {
    int index = identify(table, word, code, err);
    if (index < 0)
        return false;
    if (code == ':' || code == '?')
        return FAIL_USAGE(err, "--%s %s value", table[index].name,
                          code == ':' ? "needs a" : "takes no");
    return index < OPT_COUNT
               ? set_option(arguments, index, optarg, err)
               : import_options_add(&arguments->import_options, table[index].name, optarg, err);
}

/* The next word is an optional argument if it is a number, or comes after the SOURCE. */
static char *optional_value(const Arguments *arguments, int argc, char **argv) {
    static char none[] = "";
    const char *next = optind < argc ? argv[optind] : "";
    bool taken = *next && *next != '-' &&
                 (!next[strspn(next, "0123456789")] || arguments->operands.count >= 2);
    return taken ? argv[optind++] : none;
}

bool arguments_parse(int argc, char **argv, Arguments *arguments, Error *err) {
    *arguments = (Arguments){.given = params_unset()};
    struct option table[ALL_OPTION_COUNT + 1] = {0};
    Text letters = {0};
    describe_options(table, &letters);
    bool ok = true;
    while (ok && optind < argc) {
        const char *word = argv[optind];
        int code = getopt_long(argc, argv, letters.items, table, NULL);
        if (code == -1) /* after "--" */
            break;
        if (code >= FIRST_LONG && option_at(code - FIRST_LONG).optional && !optarg)
            optarg = optional_value(arguments, argc, argv);
        if (code == OPERAND)
            ARRAY_PUSH(arguments->operands, optarg);
        else
            ok = take_option(arguments, table, word, code, err);
    }
    for (int i = optind; i < argc; i++)
        ARRAY_PUSH(arguments->operands, argv[i]);
    text_free(&letters);
    if (!arguments->share_count) {
        arguments->share_count = DEFAULT_SHARE_COUNT;
        memcpy(arguments->shares, default_shares, sizeof default_shares);
    }
    return ok && params_check(&arguments->given, err);
}

bool arguments_check_one_run(const Arguments *arguments, Error *err) {
    const char *sampler = arguments->text[OPT_SAMPLER];
    return !sampler || ascii_casecmp(sampler, "sparse") != 0 ||
           FAIL_USAGE(err, "the sparse sampler has no uniform for each cell to show or to force: "
                           "use --sampler direct or tree");
}

void arguments_free(Arguments *arguments) {
    free((void *)arguments->operands.items);
    free((void *)arguments->changes.items);
    free((void *)arguments->varied.items);
    ARRAY_FREE(arguments->specs);
    import_options_free(&arguments->import_options);
}
