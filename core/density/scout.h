#include "sampling/scout.h"
