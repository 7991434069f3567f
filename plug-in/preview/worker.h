/* What the previewer and the variation renderer share: a thread that sleeps until it has an order,
 * and the small jobs that it runs. */
#pragma once

#include "render/job.h"

/* How long such a thread waits for its job before it looks for new orders. */
#define WORKER_POLL_SECONDS 0.01

/* Its mutex also guards the orders and the results that its owner keeps beside it. */
typedef struct {
  GThread *thread;
  GMutex mutex;
  GCond wake;
  gboolean quits;
  GSourceFunc ready; /* to call on the thread whenever there is an image to take */
  gpointer data;
} Worker;

void worker_start(Worker *worker, GThreadFunc run, gpointer owner, GSourceFunc ready,
                  gpointer data);

/* Sets `quits`, and waits for the thread to end. */
void worker_stop(Worker *worker);

/* With the mutex held: the thread waits in the first, and its owner gives an order with the second.
 */
void worker_sleep(Worker *worker);
void worker_wake_and_unlock(Worker *worker);

/* The settings for a small picture of these values, which ends after `seconds` or at `noise`. */
BbSettings preview_settings(const BbValues *values, int width, int height, double seconds,
                            double noise);
