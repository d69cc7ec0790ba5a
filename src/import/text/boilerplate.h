/* What publishers and databases add to an abstract. */
#pragma once

/* Cuts copyright notices from plain text, in place. Nothing is left of a placeholder. */
char *boilerplate_cut(char *text);
