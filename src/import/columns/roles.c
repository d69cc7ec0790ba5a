/* The roles of columns, and their options. */
#include "import/columns/roles.h"

const RoleInfo role_info[ROLE_COUNT] = {
    [ROLE_UNUSED] = {"unused", "left out", READ_IGNORE},
    [ROLE_TIME] = {"time", "the date that orders the actions", READ_TIME},
    [ROLE_AGENTS] = {"agents", "who acted: authors, users", READ_AGENTS},
    [ROLE_FEATURES] = {"features", "a list whose items are features", READ_FEATURES},
    [ROLE_TEXT] = {"text", "its nouns and adjectives are features", READ_TEXT},
    [ROLE_HASHTAGS] = {"hashtags", "its hashtags are features", READ_HASHTAGS},
    [ROLE_FOLLOWERS] = {"followers", "the agent's number of followers", READ_FOLLOWERS},
    [ROLE_ID] = {"id", "tells actions apart", READ_ID},
    [ROLE_TITLE] = {"title", "names the action on screen", READ_TITLE},
    [ROLE_WEIGHT] = {"weight", "a number for each feature", READ_WEIGHT},
    [ROLE_NUMBER] = {"numbers", "an attribute for weights and formulas", READ_IGNORE},
    [ROLE_CATEGORY] = {"category", "a text column, for --where and for groups", READ_IGNORE},
};
