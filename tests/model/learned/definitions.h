/* The terms of `learned` written out from their definitions, slowly, for one cell at a time. */
#pragma once

#include "support/oracle.h"

#include "model/learned/terms.h"

static inline bool acts_in(const Teams *teams, int agent, int t) {
    for (int i = 0; i < teams_size(teams, t); i++)
        if (teams_members(teams, t)[i] == agent)
            return true;
    return false;
}

/* With k < 0, the agent's actions before t. */
static inline int uses_by(const Network *data, int agent, int k, int t) {
    int uses = 0;
    for (int j = 1; j < t; j++)
        uses += acts_in(&data->teams, agent, j) && (k < 0 || matrix_has(&data->matrix, j, k));
    return uses;
}

static inline int most_uses(const Network *data, int k, int t) {
    int most = 0;
    for (int i = 0; i < teams_size(&data->teams, t); i++)
        most = (int)fmax(most, uses_by(data, teams_members(&data->teams, t)[i], k, t));
    return most;
}

static inline bool used_by_partner(const Network *data, int k, int t) {
    const Teams *teams = &data->teams;
    for (int j = 1; j < t; j++) {
        bool shared = false;
        for (int i = 0; i < teams_size(teams, t); i++)
            shared |= acts_in(teams, teams_members(teams, t)[i], j);
        for (int i = 0; shared && i < teams_size(teams, j); i++) {
            int partner = teams_members(teams, j)[i];
            if (!acts_in(teams, partner, t) && uses_by(data, partner, k, t))
                return true;
        }
    }
    return false;
}

/* Any term but `followers`. */
static inline int defined_value(const Network *data, int t, int k, Term term) {
    int degree = 0, birth = 0, last = 0;
    for (int j = 1; term <= TERM_AGE && j < t; j++) {
        if (matrix_has(&data->matrix, j, k)) {
            birth = degree++ ? birth : j;
            last = j;
        }
    }
    return term == TERM_DEGREE   ? degree
           : term == TERM_IDLE   ? t - last
           : term == TERM_AGE    ? t - birth
           : term == TERM_OWN    ? most_uses(data, k, t)
           : term == TERM_CIRCLE ? !most_uses(data, k, t) && used_by_partner(data, k, t)
           : term == TERM_TIME   ? t
           : term == TERM_PUBS   ? most_uses(data, -1, t)
                                 : teams_size(&data->teams, t);
}

static inline int defined_bin(const Network *data, int t, int k, Term term) {
    static const int starts[TERM_COUNT][10] = {{2, 4, 8, 16, 32, 64, 128, 256, 512},
                                               {4, 16, 64, 256},
                                               {4, 16, 64, 256},
                                               {1, 2, 4, 8},
                                               {1},
                                               {4, 16, 64, 256},
                                               {1, 4, 16, 64, 256},
                                               {2, 4, 8}};
    int value = defined_value(data, t, k, term), bin = 0;
    while (starts[term][bin] && value >= starts[term][bin])
        bin++;
    return bin;
}
