/* The menu of names; see menus.h. */
#include "tui/dialogs/menus.h"

#include "tui/state/labels.h"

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
    Text item = label_link(run, link);
    for (size_t i = 0; i < item.count; i++)
        item.items[i] = item.items[i] == '\t' ? ' ' : item.items[i];
    if (link.kind == LINK_AGENT)
        text_add(&item, "\tagent");
    else
        text_printf(&item, "\t%s %s", side_name(link.real),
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
