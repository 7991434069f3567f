/* What the pilot knows about the domain so far: a binary tree of boxes, which is finer where the
 * samples matter more. That is recursive stratification, as in MISER (Press and Farrar, 1990).
 *
 * A box has few samples of its own, so its means are pulled towards its parent's. That is
 * hierarchical shrinkage (Efron and Morris, 1975), and it keeps a box that has shown nothing yet
 * from being starved. */
#pragma once

#include "sampling/map.h"

/* What is measured of a sample: see BbVisit. */
typedef enum {
  BB_VARIANCE,
  BB_PASSING_VARIANCE,
  BB_COST,
  BB_DRAWN,
  BB_TOUCHING,
  BB_MEASURES
} BbMeasure;

typedef struct {
  BbBox box;
  int children;                     /* the first of two adjacent nodes; 0 for a leaf */
  double samples, sum[BB_MEASURES]; /* of the samples taken while it was a leaf */
  /* The part of its samples that a source is expected to let through, or 1. The samples above, and
   * a parent's means, are of those alone. */
  double paint;
  /* From bb_tree_estimate(): */
  double mean[BB_MEASURES];
  double share;       /* of the render's samples, for a leaf */
  double pilot_share; /* and of the pilot's */
} BbNode;

typedef struct {
  BbDomain domain;
  GArray *nodes;        /* BbNode; parents before their children */
  double variance;      /* of the whole estimate, times the number of samples */
  double zoom;          /* how far the figure gets a fixed share: see bb_zoom_degree() */
  gboolean painted;     /* there is a source */
  gboolean has_no_veil; /* all light is the figure's, however seldom an orbit touches the picture */
  gboolean
      mixes; /* chaos has erased an orbit's start before it is drawn, so all drawn ones are alike */
} BbTree;

static inline BbNode *bb_tree_node(const BbTree *tree, guint index) {
  return &g_array_index(tree->nodes, BbNode, index);
}

BbTree *bb_tree_new(const BbDomain *domain);
void bb_tree_free(BbTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbTree, bb_tree_free)

/* Gives a leaf two children. FALSE where the map's limits forbid it. */
gboolean bb_tree_halve(BbTree *tree, guint index, int axis, double least_pilot_share);

/* Halves leaves until none has more than this share of the pilot's samples, as far as the map's
 * limits allow. */
void bb_tree_refine(BbTree *tree, double greatest_share);

/* Halves leaves along c until each is no wider than `radius`, or a few times its distance
 * from `c`. Each new one gets at least this share of the pilot's samples. */
void bb_tree_refine_around(BbTree *tree, const double c[2], double radius, double least_share);

/* Sets the leaves' shares from their means. */
void bb_tree_share_out(BbTree *tree);

/* The greatest weight that belongs in a cascade's lightest class is 2 to this power,
 * where a uniform sample's is 1. */
int bb_tree_figure_exponent(const BbTree *tree);

/* The leaves' indices, with neighbours together. The caller unreferences the array of guint. */
GArray *bb_tree_leaves(const BbTree *tree);

/* Works out the leaves' shares from the sums. */
void bb_tree_estimate(BbTree *tree);

BbMap *bb_tree_to_map(const BbTree *tree);
