/* The latest results of an open dataset, in memory, so that a fit is made once for all that needs
 * it even where the library keeps nothing. Safe from any thread. NULL keeps nothing. */
#pragma once

typedef struct RecentResults RecentResults;

RecentResults *recent_results_new(void);
void recent_results_free(RecentResults *recent);

/* A copy of the text, or NULL. */
char *recent_results_find(RecentResults *recent, const char *key);

/* Copies both, in the place of the oldest. */
void recent_results_keep(RecentResults *recent, const char *key, const char *text);
