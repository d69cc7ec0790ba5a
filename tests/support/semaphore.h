/* A counting semaphore, since macOS has no unnamed ones. */
#pragma once

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t posted;
    int count;
} Semaphore;

#define SEMAPHORE_AT_ZERO                                                                          \
    { PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, 0 }

static inline void semaphore_post(Semaphore *semaphore) {
    pthread_mutex_lock(&semaphore->lock);
    semaphore->count++;
    pthread_cond_signal(&semaphore->posted);
    pthread_mutex_unlock(&semaphore->lock);
}

static inline void semaphore_wait(Semaphore *semaphore) {
    pthread_mutex_lock(&semaphore->lock);
    while (!semaphore->count)
        pthread_cond_wait(&semaphore->posted, &semaphore->lock);
    semaphore->count--;
    pthread_mutex_unlock(&semaphore->lock);
}

static inline void semaphore_clear(Semaphore *semaphore) {
    pthread_mutex_lock(&semaphore->lock);
    semaphore->count = 0;
    pthread_mutex_unlock(&semaphore->lock);
}
