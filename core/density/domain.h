#include "sampling/domain.h"
