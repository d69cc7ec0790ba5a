#include "model/learned/action_bins.h"

ActionBins *action_bins_new(const Teams *teams, int steps, const double *followers) {
    ActionBins *bins = NEW(ActionBins, (size_t)steps + 2);
    int *actions = NEW(int, teams->agents);
    for (int t = 1; t <= steps; t++) {
        int pubs = 0;
        for (int i = 0; i < teams_size(teams, t); i++) {
            int before = actions[teams_members(teams, t)[i]]++;
            pubs = MAX(pubs, before);
        }
        double value[ACTION_TERMS] = {t, pubs, teams_size(teams, t), followers ? followers[t] : 0};
        for (int i = 0; i < ACTION_TERMS; i++)
            bins[t].bin[i] = (unsigned char)term_bin(CELL_TERMS + i, value[i]);
    }
    free(actions);
    return bins;
}
