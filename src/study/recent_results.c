/* A ring of texts by key, behind a lock. */
#include "study/recent_results.h"

#include "base/text.h"

#include <pthread.h>
#include <string.h>

enum { KEPT = 64 };

struct RecentResults {
    pthread_mutex_t lock;
    char *key[KEPT], *text[KEPT];
    int next;
};

RecentResults *recent_results_new(void) {
    RecentResults *recent = NEW(RecentResults, 1);
    pthread_mutex_init(&recent->lock, NULL);
    return recent;
}

void recent_results_free(RecentResults *recent) {
    if (!recent)
        return;
    for (int i = 0; i < KEPT; i++) {
        free(recent->key[i]);
        free(recent->text[i]);
    }
    pthread_mutex_destroy(&recent->lock);
    free(recent);
}

char *recent_results_find(RecentResults *recent, const char *key) {
    if (!recent)
        return NULL;
    char *text = NULL;
    pthread_mutex_lock(&recent->lock);
    for (int i = 0; i < KEPT && !text; i++)
        if (recent->key[i] && strcmp(recent->key[i], key) == 0)
            text = xstrdup(recent->text[i]);
    pthread_mutex_unlock(&recent->lock);
    return text;
}

void recent_results_keep(RecentResults *recent, const char *key, const char *text) {
    if (!recent)
        return;
    pthread_mutex_lock(&recent->lock);
    int place = recent->next;
    recent->next = (place + 1) % KEPT;
    free(recent->key[place]);
    free(recent->text[place]);
    recent->key[place] = xstrdup(key);
    recent->text[place] = xstrdup(text);
    pthread_mutex_unlock(&recent->lock);
}
