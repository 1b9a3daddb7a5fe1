/* A series of frames, with the adapter free between them. */
#pragma once

#include "session/client.h"
#include "text/textbox.h"

struct live {
    struct client *client;
    bool started;
    bool last;       /* set by the caller: this frame's failure is the command's */
    unsigned frames; /* since everything was last drawn */
    uint64_t painted_ns;
    struct error trouble; /* how the last frame failed */
};

/* Reads what is there into the box. `ended` is set at the end of the input. */
bool live_read(struct textbox *box, int fd, bool *ended, struct error *error);

struct update live_text_update(struct textbox *box);

/* False if the series must end. Later frames ride out an adapter that is missing or busy. */
bool live_frame(struct live *live, struct update *update, struct error *error);

/* Whether a frame is worth drawing even though nothing has changed. */
bool live_is_due(const struct live *live);

/* When the frame after the one that was due at `due_ns` is. It always leaves others a gap. */
uint64_t live_next_frame(uint64_t due_ns, uint64_t interval_ns);

/* Fails if the last frame did. */
bool live_end(const struct live *live, struct error *error);
