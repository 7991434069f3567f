/* How the samples are shared out among the tree's leaves.
 *
 * The rule is Neyman allocation with costs (Cochran, 1977, “Sampling Techniques”): noise × time is
 * least when samples lie as densely as √(variance / cost). A small even part is added, which bounds
 * every weight. That is defensive sampling (Hesterberg, 1995).
 *
 * In a zoom the rule would spend nearly all of the time on the veil, which is the flat light of
 * orbits that seldom touch the picture. Smoothing clears that at no loss. So there the figure and
 * the veil each get a fixed part of the time, and each shares its part out by the rule. */
#include "sampling/tree.h"

#include <math.h>

/* This part of the time is spread evenly, so that no box's weight is without bound. */
static const double EVEN_PART = 0.01;
static const double FIGURE_PART = 0.75;
/* A box in which this part of the orbits touch the picture is half figure and half veil. */
static const double FIGURE_TOUCHING = 0.4;
/* Of a zoom's pilot, this part follows the light, which finds further preimages. */
static const double SEEKING_PART = 0.5;

static double volume_of(const BbNode *node) {
  return bb_half_to_the(bb_box_depth(&node->box));
}

static double figure_part(const BbTree *tree, const BbNode *leaf) {
  if (tree->has_no_veil)
    return 1;
  const double ratio = leaf->mean[BB_TOUCHING] / (FIGURE_TOUCHING * leaf->mean[BB_DRAWN] + 1e-300);
  return ratio < 1e8 ? ratio * ratio / (1 + ratio * ratio) : 1;
}

static double variance_of(const BbNode *leaf) {
  return leaf->mean[BB_VARIANCE] + leaf->mean[BB_PASSING_VARIANCE];
}

/* Adds to each leaf's share, so that the additions take `time` in all. */
static void spend(BbTree *tree, double time,
                  double (*density)(const BbTree *tree, const BbNode *leaf)) {
  BbNode *end = bb_tree_node(tree, 0) + tree->nodes->len;
  double cost = 0;
  for (BbNode *leaf = bb_tree_node(tree, 0); leaf < end; leaf++)
    if (!leaf->children)
      cost += volume_of(leaf) * density(tree, leaf) * leaf->mean[BB_COST];
  for (BbNode *leaf = bb_tree_node(tree, 0); leaf < end && cost > 0; leaf++)
    if (!leaf->children)
      leaf->share += volume_of(leaf) * density(tree, leaf) / cost * time;
}

static double evenly(G_GNUC_UNUSED const BbTree *tree, const BbNode *leaf) {
  return leaf->paint > 0 ? 1 : EVEN_PART;
}

static double by_variance(G_GNUC_UNUSED const BbTree *tree, const BbNode *leaf) {
  return sqrt(variance_of(leaf) / leaf->mean[BB_COST]);
}

static double by_drawn_orbits(G_GNUC_UNUSED const BbTree *tree, const BbNode *leaf) {
  return sqrt(leaf->mean[BB_DRAWN]);
}

static double by_veil(const BbTree *tree, const BbNode *leaf) {
  return sqrt((1 - figure_part(tree, leaf)) * variance_of(leaf) / leaf->mean[BB_COST]);
}

static double by_figure(const BbTree *tree, const BbNode *leaf) {
  return sqrt(figure_part(tree, leaf) * variance_of(leaf) / leaf->mean[BB_COST]);
}

void bb_tree_share_out(BbTree *tree) {
  BbNode *first = bb_tree_node(tree, 0);
  BbNode *end = first + tree->nodes->len;
  for (BbNode *leaf = first; leaf < end; leaf++)
    leaf->share = 0;
  spend(tree, EVEN_PART, evenly);
  if (tree->mixes)
    spend(tree, 1, by_drawn_orbits);
  else if (tree->zoom < 1)
    spend(tree, 1 - tree->zoom, by_variance);
  if (tree->zoom > 0 && !tree->mixes) {
    spend(tree, tree->zoom * (1 - FIGURE_PART), by_veil);
    spend(tree, tree->zoom * FIGURE_PART, by_figure);
  }
  double total = 0;
  double light = 0;
  for (BbNode *leaf = first; leaf < end; leaf++)
    if (!leaf->children) {
      total += leaf->share;
      light += volume_of(leaf) * leaf->mean[BB_TOUCHING];
    }
  tree->variance = 0;
  for (BbNode *leaf = first; leaf < end; leaf++)
    if (!leaf->children) {
      leaf->pilot_share = leaf->share /= total;
      if (light > 0)
        leaf->pilot_share += tree->zoom * SEEKING_PART *
                             (volume_of(leaf) * leaf->mean[BB_TOUCHING] / light - leaf->share);
      tree->variance += volume_of(leaf) * volume_of(leaf) * variance_of(leaf) / leaf->share *
                        (1 - tree->zoom * (1 - figure_part(tree, leaf)));
    }
}

/* The figure's usual weight is the geometric mean over its light. Heavier ones join its class while
 * they add little variance, since where a border between classes crosses the picture, it may show.
 */
int bb_tree_figure_exponent(const BbTree *tree) {
  enum { EXPONENTS = 256, LEAST = -EXPONENTS / 2, MOST_ABOVE_USUAL = 3 };
  double variance[EXPONENTS] = {0};
  double sum = 0;
  double all = 0;
  for (guint i = 0; i < tree->nodes->len; i++) {
    const BbNode *leaf = bb_tree_node(tree, i);
    if (leaf->children)
      continue;
    const double weight = volume_of(leaf) / leaf->share;
    const int index = CLAMP(ilogb(weight * G_SQRT2) - LEAST, 0, EXPONENTS - 1 - MOST_ABOVE_USUAL);
    const double light = volume_of(leaf) * leaf->mean[BB_TOUCHING] * figure_part(tree, leaf);
    variance[index] += volume_of(leaf) * weight * variance_of(leaf);
    sum += light * index;
    all += light;
  }
  const int usual = all > 0 ? (int)(sum / all + 0.5) : 0;
  double own = 0;
  for (int i = 0; i <= usual + 1; i++)
    own += variance[i];
  int last = usual + 1;
  for (double added = 0;
       last < usual + MOST_ABOVE_USUAL && (added += variance[last + 1]) < own / 2;)
    last++;
  return last + LEAST;
}
