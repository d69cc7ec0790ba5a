/* The sheet that students get with their datasets, and the teacher's key. */
#pragma once

#include "render/table.h"
#include "stats/homework.h"

/* An exercise's file, as in "07.csv", among `count`. */
char *exercise_file(int index, int count);

/* The questions, in Markdown. They follow from the offered schemes and the sizes alone. */
char *homework_sheet(const Homework *homework, int count);

/* A row for each file: how it was made, and what a correct fit finds. */
Table figure_homework_key(const Homework *homework, const Exercise *exercises, int count);
