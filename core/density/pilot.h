#include "sampling/pilot.h"
