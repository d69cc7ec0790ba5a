#include "fuzz/mutate.h"

#include <stdlib.h>
#include <string.h>

/* What means something to one parser or another, parted by backquotes. */
static const char tokens[] =
    "\"`\"\"`'`,`;`|`\t`\n`\r`\n\n`\\`\\\\`{`}`[`]`(`)`<`>`$`$$`&`#`@`%`=`:`/`-`.` `~`^`_`*`+`\x1f`"
    "\x1b`\xff`\xc3`\xef\xbb\xbf`\xff\xfe`\xc2\xa0`\xe2\x80`\xe2\x80\x8b`\xcc\x81`\xc3\x9f`"
    "\xe4\xb8\xad`\xf0\x9f\x98\x80`\xed\xa0\x80`\\u0000`\\ud83d`\\U0010ffff`\\x`\\'`\\\"{`\\c `"
    "\\(`\\[`\\emph{`\\cite{`&#`&#x110000;`&amp;`&eacute;`<i>`<!--`<![CDATA[`0`00`-1`31`99`2020`"
    "1e999`1.34E+18`99999999999999999999`nan`12:00`T`Z`+14:00`PM`Feb`Q4`Spring`null`[]`{}`['`"
    "c(\"` and ` et al.`Jr`van `(c) `\xc2\xa9`Copyright `http://`arXiv:`10.1/`\nER  -\n`\nER\n`"
    "\nTY  - `\nPT J\n`\nEF\n`\nPMID- `\n\\\\\n`\n@string{`\n@misc{`crossref={`\"date-parts\":`"
    "\"authorships\":`\"abstract_inverted_index\":`date`id`weights`followers`year`feature`eta=";

static size_t below(gsl_rng *random, size_t bound) {
    return gsl_rng_uniform_int(random, MAX(bound, 1));
}

static void add_token(gsl_rng *random, Text *out) {
    const char *at = tokens + below(random, sizeof tokens - 1);
    while (at > tokens && at[-1] != '`')
        at--;
    text_add_bytes(out, at, strcspn(at, "`"));
}

/* Replaces a stretch, which may be empty or reach the end, by something that may be empty too. */
static Text change(const Text *text, gsl_rng *random) {
    static const size_t spans[] = {1, 1, 1, 2, 4, 16, 128};
    const char *bytes = text_string(text);
    size_t start = below(random, text->count + 1), from = below(random, text->count + 1);
    size_t cut = below(random, spans[below(random, COUNT(spans))]);
    size_t copied = below(random, 80);
    size_t end = below(random, 40) ? MIN(start + cut, text->count) : text->count;
    Text piece = {0}, out = {0};
    size_t kind = below(random, 8);
    if (kind < 4)
        add_token(random, &piece);
    else if (kind == 4)
        text_add_char(&piece, (char)below(random, 256));
    else if (kind == 5)
        text_add_bytes(&piece, bytes + from, MIN(copied, text->count - from));
    text_add_bytes(&out, bytes, start);
    for (size_t times = below(random, 16) ? 1 : below(random, 150); times > 0; times--)
        text_add_bytes(&out, text_string(&piece), piece.count);
    text_add_bytes(&out, bytes + end, text->count - end);
    text_free(&piece);
    return out;
}

Text mutate(const Text *sample, gsl_rng *random) {
    Text text = change(sample, random);
    for (size_t more = below(random, (size_t)1 << below(random, 5)); more > 0; more--) {
        Text next = change(&text, random);
        text_free(&text);
        text = next;
    }
    return text;
}

unsigned long fuzz_setting(const char *name, unsigned long otherwise) {
    const char *value = getenv(name);
    return value && *value ? strtoul(value, NULL, 10) : otherwise;
}
