/* The one editor of settings: Up and Down select one, Left and Right step it, and Enter types it.
 * A ParamInfo gives each its name, meaning, range and step. */
#pragma once

#include "tui/state/explorer.h"

enum { MAX_SETTINGS = 16 };

typedef struct Setting Setting;

/* For a setting whose value is kept elsewhere. Each may be NULL, for the usual behaviour. */
typedef struct {
    void (*step)(Explorer *explorer, const Setting *setting, int steps);
    bool (*read)(Explorer *explorer, const Setting *setting, const char *text, Error *err);
    void (*ask)(Explorer *explorer, const Setting *setting);
} SettingKind;

struct Setting {
    ParamInfo info; /* a whole number without a step goes 1, 2, 5, 10, ... */
    double value;
    bool whole;
    const char *const *choices; /* if set, the value is an index into these */
    const char *const *words;   /* if set, these are shown in their place */
    const char *const *about;   /* and these, if set, describe them */

    char shown[64];    /* in place of the value, unless empty */
    const char *mark;  /* at the right of its row: "fit"; or NULL */
    const char *offer; /* what else may be typed, for the prompt; or NULL */
    bool hidden;       /* not listed at all */
    bool restored;     /* a view has set it */

    const SettingKind *kind; /* or NULL */
    int id;                  /* these two are for the kind */
    void *owner;
};

typedef struct {
    Setting setting[MAX_SETTINGS];
    int count;
    List list;    /* of those that are not hidden */
    bool changed; /* until its owner clears it */
} SettingsEditor;

Setting setting_real(const char *name, const char *meaning, double value, double low, double high,
                     double step);
Setting setting_whole(const char *name, const char *meaning, double value, double low, double high,
                      double step);
Setting setting_choice(const char *name, const char *meaning, int value, const char *const *choices,
                       int count);

/* The value so many steps up or down; it stops at the ends, but choices go round. */
double setting_stepped(const Setting *setting, int steps);

/* Fails with ERROR_USAGE and what may be typed. */
bool setting_parse(const Setting *setting, const char *text, double *value, Error *err);

/* Opens a prompt, or a menu of the choices. Without a kind, the answer goes to `setting` and sets
 * `*changed`, so both must outlast the prompt. */
void setting_ask(Explorer *explorer, Setting *setting, bool *changed);

/* Its value as the box shows it. */
typedef struct {
    char text[64];
} SettingText;

SettingText setting_text(const Setting *setting);

ViewOption setting_option(Setting *setting);

Setting *editor_selected(SettingsEditor *editor);
void editor_select(SettingsEditor *editor, int index); /* into `setting` */
void editor_move(SettingsEditor *editor, int direction);
void editor_step(Explorer *explorer, SettingsEditor *editor, int steps);
void editor_ask(Explorer *explorer, SettingsEditor *editor);

/* Draws a box of the settings, and takes its rows off the top of the area. */
void editor_draw(SettingsEditor *editor, const char *title, Area *area);

/* What the settings mean: all of them if they fit, or else the selected one. Likewise takes its
 * rows. */
void editor_explain(SettingsEditor *editor, Area *area);
