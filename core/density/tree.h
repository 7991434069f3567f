#include "sampling/tree.h"
