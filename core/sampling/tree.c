#include "sampling/tree.h"

#include <math.h>

/* A box's estimate leans on its parent's as if that were this many samples of its own. A box that
 * has shown nothing yet is thus still sampled, the more the nearer it is to one that has. */
static const double PRIOR_SAMPLES = 3;

/* This part of the time is spread evenly, so that no box's weight is without bound. */
static const double EVEN_PART = 0.01;

/* This part of the pilot goes where it would without splitting, to map the larger specks. */
static const double SEEKING_PART = 0.5;

/* Splitting a find takes at most this many trials for each sample that the search for it took. */
static const double TRIALS_PER_MISS = 30;
/* The part of those trials that gives a new, independent hit. */
static const double USEFUL_TRIALS = 0.1;
/* A find is worth at most this many hits: too few finds would show as patches. */
static const double MOST_WORTH = 4000;
/* The trials that it takes to size up a speck, and the least split that repays them. */
enum { PROBE_TRIALS = 400, LEAST_SPLIT = 8 };

BbTree *bb_tree_new(const BbDomain *domain, gboolean may_split) {
  BbTree *tree = g_new0(BbTree, 1);
  tree->domain = *domain;
  tree->may_split = may_split;
  tree->nodes = g_array_new(FALSE, FALSE, sizeof(BbNode));
  BbNode root = {.share = 1, .scouting = 1};
  g_array_append_val(tree->nodes, root);
  return tree;
}

void bb_tree_free(BbTree *tree) {
  if (tree)
    g_array_unref(tree->nodes);
  g_free(tree);
}

void bb_tree_refine(BbTree *tree, double greatest_share) {
  for (guint i = 0; i < tree->nodes->len && tree->nodes->len < 2 * BB_MAX_BOXES - 1; i++) {
    BbNode *node = bb_tree_node(tree, i);
    if (node->children || node->scouting <= greatest_share)
      continue;
    int axis = bb_box_longest_axis(&tree->domain, &node->box);
    if (node->box.depth[axis] >= BB_MAX_AXIS_DEPTH || bb_box_depth(&node->box) >= BB_MAX_BOX_DEPTH)
      continue;
    node->children = (int)tree->nodes->len;
    BbNode half = {.box = node->box, .share = node->share / 2, .scouting = node->scouting / 2};
    half.box.depth[axis]++;
    half.box.index[axis] *= 2;
    g_array_append_val(tree->nodes, half);
    half.box.index[axis]++;
    g_array_append_val(tree->nodes, half);
  }
}

GArray *bb_tree_leaves(const BbTree *tree) {
  GArray *leaves = g_array_sized_new(FALSE, FALSE, sizeof(guint), tree->nodes->len / 2 + 1);
  guint waiting[BB_MAX_BOX_DEPTH + 1] = {0};
  for (int count = 1; count;) {
    guint index = waiting[--count];
    for (guint first; (first = bb_tree_node(tree, index)->children); index = first)
      waiting[count++] = first + 1;
    g_array_append_val(leaves, index);
  }
  return leaves;
}

/* Leaves each node with the means of all that was seen in it, and `evidence` with their worth. */
static void gather_upwards(BbTree *tree, double *evidence) {
  for (int i = (int)tree->nodes->len - 1; i >= 0; i--) {
    BbNode *node = bb_tree_node(tree, i);
    const int first = node->children;
    const BbNode *halves = bb_tree_node(tree, first);
    const gboolean known = first && evidence[first] > 0 && evidence[first + 1] > 0;
    const double worth = known ? 4 / (1 / evidence[first] + 1 / evidence[first + 1]) : 0;
    evidence[i] = node->samples + worth;
    for (int m = 0; m < BB_MEASURES; m++) {
      double sum = node->sum[m] + (known ? worth * (halves[0].mean[m] + halves[1].mean[m]) / 2 : 0);
      node->mean[m] = evidence[i] > 0 ? sum / evidence[i] : 0;
    }
  }
}

static void lean_downwards(BbTree *tree, const double *evidence) {
  for (guint i = 0; i < tree->nodes->len; i++) {
    const BbNode *parent = bb_tree_node(tree, i);
    for (int child = parent->children; child && child < parent->children + 2; child++) {
      BbNode *node = bb_tree_node(tree, child);
      double prior = PRIOR_SAMPLES / (PRIOR_SAMPLES + evidence[child]);
      for (int m = 0; m < BB_MEASURES; m++)
        node->mean[m] += prior * (parent->mean[m] - node->mean[m]);
    }
  }
}

/* Where orbits seldom touch the picture, those that do may be split (see splitter.h). That trades
 * variance for cost. This takes the best trade, and leaves the leaf's whole variance and cost in
 * its means. */
static void plan_split(const BbTree *tree, BbNode *leaf) {
  double *mean = leaf->mean;
  const double most_trials = TRIALS_PER_MISS * mean[BB_DRAWN] / (mean[BB_TOUCHING] + 1e-30);
  double variance = mean[BB_VARIANCE] + mean[BB_PASSING_VARIANCE];
  double effort = 1;
  leaf->split = 0;
  for (int split = LEAST_SPLIT;
       tree->may_split && split <= BB_MAX_SPLIT && 1 << split <= most_trials; split++) {
    double its_variance =
        mean[BB_VARIANCE] +
        mean[BB_PASSING_VARIANCE] * (1 / (USEFUL_TRIALS * (1 << split)) + 1 / MOST_WORTH);
    double its_effort = 1 + mean[BB_TOUCHING] * ((1 << split) + PROBE_TRIALS);
    if (its_variance * its_effort <= variance * effort) {
      variance = its_variance;
      effort = its_effort;
      leaf->split = split;
    }
  }
  mean[BB_VARIANCE] = variance;
  mean[BB_COST] *= effort;
}

static double volume_of(const BbNode *node) {
  return bb_half_to_the(bb_box_depth(&node->box));
}

/* Noise × time is least when samples lie as densely as √(variance / cost). */
static void share_out(BbTree *tree) {
  BbNode *end = bb_tree_node(tree, 0) + tree->nodes->len;
  double unsplit = 0;
  double best_time = 0;
  double even_time = 0;
  for (BbNode *leaf = bb_tree_node(tree, 0); leaf < end; leaf++)
    if (!leaf->children) {
      leaf->scouting =
          volume_of(leaf) *
          sqrt((leaf->mean[BB_VARIANCE] + leaf->mean[BB_PASSING_VARIANCE]) / leaf->mean[BB_COST]);
      unsplit += leaf->scouting;
      plan_split(tree, leaf);
      leaf->share = volume_of(leaf) * sqrt(leaf->mean[BB_VARIANCE] / leaf->mean[BB_COST]);
      best_time += leaf->share * leaf->mean[BB_COST];
      even_time += volume_of(leaf) * leaf->mean[BB_COST];
    }
  double even = best_time > 0 ? EVEN_PART * best_time / even_time : 1;
  double total = 0;
  for (BbNode *leaf = bb_tree_node(tree, 0); leaf < end; leaf++)
    if (!leaf->children)
      total += leaf->share += even * volume_of(leaf);
  tree->variance = 0;
  for (BbNode *leaf = bb_tree_node(tree, 0); leaf < end; leaf++)
    if (!leaf->children) {
      leaf->share /= total;
      leaf->scouting = unsplit > 0
                           ? leaf->share + SEEKING_PART * (leaf->scouting / unsplit - leaf->share)
                           : leaf->share;
      tree->variance += volume_of(leaf) * volume_of(leaf) * leaf->mean[BB_VARIANCE] / leaf->share;
    }
}

void bb_tree_estimate(BbTree *tree) {
  g_autofree double *evidence = g_new0(double, tree->nodes->len);
  gather_upwards(tree, evidence);
  lean_downwards(tree, evidence);
  share_out(tree);
}

BbMap *bb_tree_to_map(const BbTree *tree) {
  g_autoptr(GArray) leaves = bb_tree_leaves(tree);
  g_autofree BbMapCell *cells = g_new(BbMapCell, leaves->len);
  g_autofree double *shares = g_new(double, leaves->len);
  for (guint i = 0; i < leaves->len; i++) {
    const BbNode *leaf = bb_tree_node(tree, g_array_index(leaves, guint, i));
    cells[i] = (BbMapCell){.box = leaf->box, .split = leaf->split};
    shares[i] = leaf->share;
  }
  return bb_map_new(cells, shares, (int)leaves->len);
}
