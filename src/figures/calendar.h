/* Dates in the place of t, on the x axis of a plot of a dataset. */
#pragma once

#include "model/data/network.h"
#include "render/plot.h"

/* Whether every action has a date, and they rise. */
bool calendar_suits(const Network *data);

/* Changes a plot against t on a linear axis, and returns whether it was one. The actions of one
 * date are spread evenly over its year, month or day. Past the end of the data, actions come at the
 * pace of its last quarter. The data must suit. */
bool calendar_apply(Plot *plot, const Network *data);
