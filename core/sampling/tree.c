#include "sampling/tree.h"

#include <math.h>
#include <string.h>

/* A box's estimate leans on its parent's as if that were this many samples of its own. A box that
 * has shown nothing yet is thus still sampled, the more the nearer it is to one that has. */
static const double PRIOR_SAMPLES = 3;

/* Around a preimage, a box may be this many times as wide as it is far; and those on the preimage
 * get this many times the samples of the others. */
static const double GRADING = 4;
static const double INNER_SAMPLES = 4;

/* The cycles that it takes to make a sample and look it up in a source. */
static const double LOOK_UP_COST = 15;

BbTree *bb_tree_new(const BbDomain *domain) {
  BbTree *tree = g_new0(BbTree, 1);
  tree->domain = *domain;
  tree->nodes = g_array_new(FALSE, FALSE, sizeof(BbNode));
  BbNode root = {.paint = 1, .share = 1, .pilot_share = 1};
  g_array_append_val(tree->nodes, root);
  return tree;
}

void bb_tree_free(BbTree *tree) {
  if (tree)
    g_array_unref(tree->nodes);
  g_free(tree);
}

gboolean bb_tree_halve(BbTree *tree, guint index, int axis, double least_pilot_share) {
  BbNode *node = bb_tree_node(tree, index);
  if (tree->nodes->len >= 2 * BB_MAX_BOXES - 1 || node->box.depth[axis] >= BB_MAX_AXIS_DEPTH ||
      bb_box_depth(&node->box) >= BB_MAX_BOX_DEPTH)
    return FALSE;
  node->children = (int)tree->nodes->len;
  BbNode half = {.box = node->box,
                 .paint = node->paint,
                 .share = node->share / 2,
                 .pilot_share = MAX(node->pilot_share / 2, least_pilot_share)};
  half.box.depth[axis]++;
  half.box.index[axis] *= 2;
  g_array_append_val(tree->nodes, half);
  half.box.index[axis]++;
  g_array_append_val(tree->nodes, half);
  return TRUE;
}

void bb_tree_refine(BbTree *tree, double greatest_share) {
  for (guint i = 0; i < tree->nodes->len; i++) {
    const BbNode *node = bb_tree_node(tree, i);
    if (!node->children && node->pilot_share > greatest_share)
      bb_tree_halve(tree, i, bb_box_longest_axis(&tree->domain, &node->box), 0);
  }
}

void bb_tree_refine_around(BbTree *tree, const double c[2], double radius, double least_share) {
  const int first = tree->domain.first_axis;
  guint waiting[BB_MAX_BOX_DEPTH + 2] = {0};
  for (int count = 1; count;) {
    const guint index = waiting[--count];
    BbNode *node = bb_tree_node(tree, index);
    double sides[2];
    double distance = 0;
    for (int axis = 0; axis < 2; axis++) {
      sides[axis] = bb_box_side(&tree->domain, &node->box, first + axis);
      const double middle =
          bb_box_corner(&tree->domain, &node->box, first + axis) + sides[axis] / 2;
      distance = MAX(distance, fabs(c[axis] - middle) - sides[axis] / 2);
    }
    const int axis = sides[1] > sides[0];
    if (sides[axis] > MAX(radius, GRADING * distance) &&
        (node->children || bb_tree_halve(tree, index, first + axis, least_share))) {
      waiting[count++] = bb_tree_node(tree, index)->children;
      waiting[count++] = bb_tree_node(tree, index)->children + 1;
    } else if (distance < radius) {
      node->pilot_share = MAX(node->pilot_share, INNER_SAMPLES * least_share);
    }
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

/* The samples that the mean of two halves is as good as, if the second is this part of it. */
static double joint_evidence(const double evidence[2], double second) {
  if (second == 0 || second == 1)
    return evidence[second == 1];
  return evidence[0] > 0 && evidence[1] > 0
             ? 1 / ((1 - second) * (1 - second) / evidence[0] + second * second / evidence[1])
             : 0;
}

/* Leaves each node with the means of all that was seen in it, and `evidence` with the number of
 * samples that each mean is as good as. */
static void gather_upwards(BbTree *tree, double *evidence) {
  for (int i = (int)tree->nodes->len - 1; i >= 0; i--) {
    BbNode *node = bb_tree_node(tree, i);
    const int first = node->children;
    const BbNode *halves = bb_tree_node(tree, first);
    const double painted = halves[0].paint + halves[1].paint;
    const double second = painted > 0 ? halves[1].paint / painted : 0;
    const double of_halves = first ? joint_evidence(evidence + first, second) : 0;
    evidence[i] = node->samples + of_halves;
    for (int m = 0; m < BB_MEASURES; m++) {
      double sum = node->sum[m] + (of_halves > 0 ? of_halves * ((1 - second) * halves[0].mean[m] +
                                                                second * halves[1].mean[m])
                                                 : 0);
      node->mean[m] = evidence[i] > 0 ? sum / evidence[i] : 0;
    }
    /* A new box with one unvisited half is taken to be like the other. Else it and all new boxes
     * above it would know nothing, not even what a sample costs. */
    if (first && evidence[i] == 0) {
      const int seen = evidence[first + 1] > 0;
      evidence[i] = MIN(evidence[first + seen], 1);
      memcpy(node->mean, halves[seen].mean, sizeof node->mean);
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

/* Turns the leaves' means into those of all their samples. */
static void count_in_unpainted(BbTree *tree) {
  for (guint i = 0; tree->painted && i < tree->nodes->len; i++) {
    BbNode *node = bb_tree_node(tree, i);
    for (int m = 0; !node->children && m < BB_MEASURES; m++)
      node->mean[m] = node->paint * node->mean[m] + (m == BB_COST ? LOOK_UP_COST : 0);
  }
}

void bb_tree_estimate(BbTree *tree) {
  g_autofree double *evidence = g_new0(double, tree->nodes->len);
  gather_upwards(tree, evidence);
  lean_downwards(tree, evidence);
  count_in_unpainted(tree);
  bb_tree_share_out(tree);
}

BbMap *bb_tree_to_map(const BbTree *tree) {
  g_autoptr(GArray) leaves = bb_tree_leaves(tree);
  g_autofree BbMapCell *cells = g_new(BbMapCell, leaves->len);
  g_autofree double *shares = g_new(double, leaves->len);
  for (guint i = 0; i < leaves->len; i++) {
    const BbNode *leaf = bb_tree_node(tree, g_array_index(leaves, guint, i));
    cells[i] = (BbMapCell){.box = leaf->box};
    shares[i] = leaf->share;
  }
  return bb_map_new(cells, shares, (int)leaves->len);
}
