#include "sampling/stream.h"
