#include "sampling/map.h"
