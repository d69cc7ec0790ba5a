#include "tui/dialogs/questions.h"

#include "tui/state/labels.h"

static void offer_flip(Explorer *explorer) {
    explorer_follow(explorer, (Link){LINK_ACTION, MAX(explorer->session.t, 2), false});
    explorer_say(explorer,
                 "Select a feature and press x to flip its draw; n and b pick the action.");
}

/* The last question is answered by a key; the others, by a screen. */
static void open_answer(Explorer *explorer, int index, void *context) {
    (void)context;
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question && index-- == 0)
            explorer_show(explorer, screens[i]);
    if (index == 0)
        offer_flip(explorer);
    if (explorer->screen == &degrees_screen)
        degrees_show(explorer, 0);
}

void questions_menu(Explorer *explorer, int unused) {
    (void)unused;
    Strings items = {0};
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question)
            ARRAY_PUSH(items, format_string("%s\t%s", screens[i]->question, screens[i]->title));
    ARRAY_PUSH(items, xstrdup("What if this one draw had gone the other way?\tInspect"));
    menu_open(explorer, &(Menu){.title = "Ask",
                                .items = (const char *const *)items.items,
                                .count = (int)items.count,
                                .choose = open_answer});
    strings_free(&items);
}

typedef ARRAY(Link) Links;

static bool exists(const Run *run, Link link) {
    if (link.kind == LINK_NONE || link.index < 0 || (link.real && !run->source))
        return false;
    const Matrix *matrix = run_matrix(run, link.real);
    return link.kind == LINK_AGENT ||
           (link.kind == LINK_ACTION ? link.index <= matrix->actions
                                     : link.index < matrix->features[matrix->actions]);
}

static void add_name(const Run *run, Link link, Links *links, Strings *items) {
    for (size_t i = 0; i < links->count; i++) {
        Link other = links->items[i];
        if (other.kind == link.kind && other.index == link.index && other.real == link.real)
            return;
    }
    if (!exists(run, link))
        return;
    Text item = {0};
    if (link.kind == LINK_FEATURE)
        label_feature(&item, run, link.real, link.index);
    else if (link.kind == LINK_AGENT)
        label_agent(&item, run, link.index);
    else
        text_printf(&item, "action %d", link.index);
    for (size_t i = 0; i < item.count; i++)
        item.items[i] = item.items[i] == '\t' ? ' ' : item.items[i];
    if (link.kind == LINK_AGENT)
        text_add(&item, "\tagent");
    else
        text_printf(&item, "\t%s %s", side_name(run, link.real),
                    link.kind == LINK_FEATURE ? "feature" : "action");
    ARRAY_PUSH(*links, link);
    ARRAY_PUSH(*items, text_take(&item));
}

static void open_name(Explorer *explorer, int index, void *links) {
    explorer_follow(explorer, ((const Link *)links)[index]);
}

void names_menu(Explorer *explorer, int unused) {
    (void)unused;
    const Run *run = explorer->session.run;
    Links links = {0};
    Strings items = {0};
    if (run && explorer->screen->link)
        add_name(run, explorer->screen->link(explorer), &links, &items);
    for (size_t i = 0; run && i < explorer->links.count; i++)
        add_name(run, explorer->links.items[i].link, &links, &items);
    if (items.count)
        menu_open(explorer, &(Menu){.title = "Open a name",
                                    .items = (const char *const *)items.items,
                                    .count = (int)items.count,
                                    .choose = open_name,
                                    .context = links.items,
                                    .release = free});
    else
        explorer_say(explorer, "This screen names no feature, agent or action.");
    strings_free(&items);
}
