#pragma once

#include "figures/factors/factors.h"

#define figure_learned_tables figure_factor_tables
