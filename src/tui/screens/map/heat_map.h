/* A sweep of two parameters, drawn as shaded cells with their numbers. */
#pragma once

#include "figures/sweep_map.h"

typedef struct {
    int row, column; /* the selected cell */
    Area cells;      /* where they were last drawn, all of one size */
    int rows, columns;
} HeatMap;

/* Cells that are not done stay empty. */
void heat_map_draw(HeatMap *map, const Sweep *sweep, Indicator indicator, Area area);

/* The point at a place in the whole grid, or -1. */
int heat_map_point_at(const HeatMap *map, int x, int y);
