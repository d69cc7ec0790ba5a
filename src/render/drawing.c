/* Shapes and text on their way to SVG or PDF; see drawing.h. */
#include "render/drawing.h"

Shape *drawing_add(Drawing *drawing, Shape shape) {
    ARRAY_PUSH(drawing->shapes, shape);
    return &drawing->shapes.items[drawing->shapes.count - 1];
}

void drawing_free(Drawing *drawing) {
    for (size_t i = 0; i < drawing->shapes.count; i++) {
        ARRAY_FREE(drawing->shapes.items[i].path);
        text_spans_free(&drawing->shapes.items[i].spans);
    }
    ARRAY_FREE(drawing->shapes);
    free(drawing->title);
}

void shape_step(Shape *shape, char verb, double x, double y) {
    ARRAY_PUSH(shape->path, (PathStep){verb, x, y});
}

void shape_line(Shape *shape, double x, double y, double to_x, double to_y) {
    shape_step(shape, 'M', x, y);
    shape_step(shape, 'L', to_x, to_y);
}

void shape_box(Shape *shape, Box box) {
    shape_line(shape, box.x, box.y, box.x + box.width, box.y);
    shape_step(shape, 'L', box.x + box.width, box.y + box.height);
    shape_step(shape, 'L', box.x, box.y + box.height);
    shape_step(shape, 'Z', box.x, box.y);
}

int dashes_count(const Dashes *dashes) {
    int count = 0;
    while (count < (int)COUNT(dashes->lengths) && dashes->lengths[count] > 0)
        count++;
    return count;
}
