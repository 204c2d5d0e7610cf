/* Cutting a scenario down to the few steps that a difference needs. */
#ifndef VERIFY_SHRINK_H
#define VERIFY_SHRINK_H

#include "verify/script.h"
#include "verify/witness.h"

/* The last step must differ, with `*result` its verdict. Both hold afterwards too. */
void scenario_shrink(scenario *story, const geos_system *system, verdict *result);

#endif
