#include "store/packed.h"

#include <math.h>
#include <string.h>

enum { MORE = 0x80, DIGIT_BITS = 7 };

static void add_number(Text *bytes, uint64_t number) {
    for (; number >= MORE; number >>= DIGIT_BITS)
        text_add_char(bytes, (char)(number | MORE));
    text_add_char(bytes, (char)number);
}

void packed_add(const Network *network, int t, Text *bytes) {
    const Matrix *matrix = &network->matrix;
    add_number(bytes, matrix->edges[t] - matrix->edges[t - 1]);
    int previous = -1;
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
        add_number(bytes, matrix->column[edge] - previous);
        previous = matrix->column[edge];
        if (network->edge_value) {
            uint64_t bits;
            memcpy(&bits, &network->edge_value[edge], sizeof bits);
            add_number(bytes, bits);
        }
    }
}

/* UINT64_MAX, which is no count, gap or weight, if the bytes end first. */
static inline uint64_t take_number(const unsigned char **bytes, const unsigned char *end) {
    if (end - *bytes >= 2 && ((*bytes)[0] & (*bytes)[1]) < MORE) { /* one byte or two */
        unsigned low = (*bytes)[0], high = (*bytes)[1], two = low / MORE;
        *bytes += 1 + two;
        return low % MORE | (high * two) << DIGIT_BITS;
    }
    uint64_t number = 0;
    for (int shift = 0; *bytes < end && shift < 64; shift += DIGIT_BITS) {
        unsigned byte = *(*bytes)++;
        number |= (uint64_t)(byte % MORE) << shift;
        if (byte < MORE)
            return number;
    }
    return UINT64_MAX;
}

bool packed_read(const unsigned char *bytes, size_t length, Matrix *matrix) {
    for (const unsigned char *end = length ? bytes + length : bytes; bytes != end;) {
        uint64_t count = take_number(&bytes, end);
        if (count > (uint64_t)(end - bytes))
            return false;
        matrix_begin_row(matrix, count);
        for (int feature = -1; count; count--) {
            uint64_t gap = take_number(&bytes, end);
            uint64_t bits = matrix->weight ? take_number(&bytes, end) : 0;
            double weight;
            memcpy(&weight, &bits, sizeof weight);
            if (!gap || gap > (uint64_t)(matrix->features[matrix->actions] - feature) ||
                !isfinite(weight) || weight < 0)
                return false;
            feature += (int)gap;
            matrix_add(matrix, feature, weight);
        }
    }
    return true;
}
