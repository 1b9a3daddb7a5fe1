#include "glyph/formats/intake.h"

int intake_peek(struct intake *intake)
{
    struct catalog *catalog = intake->catalog;
    if (intake->at == catalog->content.size) {
        intake->at = catalog->content.size = 0;
        if (!catalog->read_more || !catalog->read_more(catalog->file, &catalog->content))
            return INTAKE_END;
    }
    return catalog->content.data[intake->at];
}

int intake_take(struct intake *intake)
{
    const int byte = intake_peek(intake);
    intake->at += byte != INTAKE_END;
    return byte;
}

bool intake_read(struct intake *intake, uint8_t *bytes, size_t size)
{
    const struct buffer *content = &intake->catalog->content;
    size_t done = 0;
    while (done < size && intake_peek(intake) != INTAKE_END) {
        const size_t piece = min_size(size - done, content->size - intake->at);
        if (bytes)
            memcpy(bytes + done, content->data + intake->at, piece);
        intake->at += piece;
        done += piece;
    }
    return done == size;
}
