#include "sampling/spreader.h"
