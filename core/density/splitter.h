#include "sampling/splitter.h"
