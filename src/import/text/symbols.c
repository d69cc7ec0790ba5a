#include "import/text/symbols.h"

#include "base/memory.h"

#include <stdbool.h>
#include <string.h>

static const char *const symbols[][2] = {{"AA", "Å"},
                                         {"AE", "Æ"},
                                         {"AElig", "Æ"},
                                         {"DJ", "Đ"},
                                         {"Delta", "Δ"},
                                         {"Gamma", "Γ"},
                                         {"L", "Ł"},
                                         {"LaTeX", "LaTeX"},
                                         {"Lambda", "Λ"},
                                         {"Lstrok", "Ł"},
                                         {"O", "Ø"},
                                         {"OE", "Œ"},
                                         {"OElig", "Œ"},
                                         {"Omega", "Ω"},
                                         {"Oslash", "Ø"},
                                         {"Phi", "Φ"},
                                         {"Pi", "Π"},
                                         {"Psi", "Ψ"},
                                         {"Sigma", "Σ"},
                                         {"TeX", "TeX"},
                                         {"Theta", "Θ"},
                                         {"Upsilon", "Υ"},
                                         {"Xi", "Ξ"},
                                         {"aa", "å"},
                                         {"ae", "æ"},
                                         {"aelig", "æ"},
                                         {"alpha", "α"},
                                         {"amp", "&"},
                                         {"apos", "'"},
                                         {"approx", "≈"},
                                         {"beta", "β"},
                                         {"cdot", "·"},
                                         {"chi", "χ"},
                                         {"copy", "©"},
                                         {"copyright", "©"},
                                         {"deg", "°"},
                                         {"delta", "δ"},
                                         {"dj", "đ"},
                                         {"dots", "…"},
                                         {"emsp", " "},
                                         {"ensp", " "},
                                         {"epsilon", "ε"},
                                         {"eta", "η"},
                                         {"eth", "ð"},
                                         {"gamma", "γ"},
                                         {"ge", "≥"},
                                         {"geq", "≥"},
                                         {"gt", ">"},
                                         {"hellip", "…"},
                                         {"hyphen", "-"},
                                         {"i", "ı"},
                                         {"infin", "∞"},
                                         {"infty", "∞"},
                                         {"iota", "ι"},
                                         {"j", "ȷ"},
                                         {"kappa", "κ"},
                                         {"l", "ł"},
                                         {"lambda", "λ"},
                                         {"laquo", "«"},
                                         {"ldots", "…"},
                                         {"ldquo", "“"},
                                         {"le", "≤"},
                                         {"leq", "≤"},
                                         {"lsquo", "‘"},
                                         {"lstrok", "ł"},
                                         {"lt", "<"},
                                         {"mdash", "—"},
                                         {"micro", "µ"},
                                         {"middot", "·"},
                                         {"minus", "−"},
                                         {"mu", "μ"},
                                         {"nbsp", " "},
                                         {"ndash", "–"},
                                         {"ne", "≠"},
                                         {"neq", "≠"},
                                         {"nu", "ν"},
                                         {"o", "ø"},
                                         {"oe", "œ"},
                                         {"oelig", "œ"},
                                         {"omega", "ω"},
                                         {"omicron", "ο"},
                                         {"oslash", "ø"},
                                         {"par", " "},
                                         {"phi", "φ"},
                                         {"pi", "π"},
                                         {"plusmn", "±"},
                                         {"pm", "±"},
                                         {"psi", "ψ"},
                                         {"quad", " "},
                                         {"quot", "\""},
                                         {"raquo", "»"},
                                         {"rarr", "→"},
                                         {"rdquo", "”"},
                                         {"reg", "®"},
                                         {"rho", "ρ"},
                                         {"rightarrow", "→"},
                                         {"rsquo", "’"},
                                         {"shy", ""},
                                         {"sigma", "σ"},
                                         {"sigmaf", "ς"},
                                         {"sim", "~"},
                                         {"ss", "ß"},
                                         {"szlig", "ß"},
                                         {"tau", "τ"},
                                         {"textasciitilde", "~"},
                                         {"textbar", "|"},
                                         {"textcopyright", "©"},
                                         {"textdegree", "°"},
                                         {"textemdash", "—"},
                                         {"textendash", "–"},
                                         {"textgreater", ">"},
                                         {"textless", "<"},
                                         {"textquotedblleft", "“"},
                                         {"textquotedblright", "”"},
                                         {"textquoteleft", "‘"},
                                         {"textquoteright", "’"},
                                         {"textquotesingle", "'"},
                                         {"textregistered", "®"},
                                         {"texttrademark", "™"},
                                         {"textunderscore", "_"},
                                         {"theta", "θ"},
                                         {"thinsp", " "},
                                         {"thorn", "þ"},
                                         {"times", "×"},
                                         {"to", "→"},
                                         {"trade", "™"},
                                         {"upsilon", "υ"},
                                         {"varepsilon", "ε"},
                                         {"varphi", "φ"},
                                         {"vartheta", "θ"},
                                         {"xi", "ξ"},
                                         {"zeta", "ζ"}};

static bool is_named(const char *known, const char *name, size_t length) {
    return *known == *name && !strncmp(known, name, length) && !known[length];
}

const char *symbol_text(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT(symbols); i++)
        if (is_named(symbols[i][0], name, length))
            return symbols[i][1];
    return NULL;
}

static const struct {
    const char *html;
    char latex;
    int32_t mark;
} accents[] = {{"grave", '`', 0x300}, {"acute", '\'', 0x301}, {"circ", '^', 0x302},
               {"tilde", '~', 0x303}, {"macr", '=', 0x304},   {"breve", 'u', 0x306},
               {"dot", '.', 0x307},   {"uml", '"', 0x308},    {"ring", 'r', 0x30a},
               {"dblac", 'H', 0x30b}, {"caron", 'v', 0x30c},  {"", 'd', 0x323},
               {"cedil", 'c', 0x327}, {"ogon", 'k', 0x328},   {"", 'b', 0x331}};

int32_t latex_accent(char command) {
    for (size_t i = 0; i < COUNT(accents); i++)
        if (accents[i].latex == command)
            return accents[i].mark;
    return 0;
}

int32_t html_accent(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT(accents); i++)
        if (is_named(accents[i].html, name, length))
            return accents[i].mark;
    return 0;
}
