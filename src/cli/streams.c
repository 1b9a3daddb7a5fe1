#include "cli/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/wait.h"

struct stream {
    int fd;
    FILE *file;
    /* Bytes that the reader has not taken, kept while a signal is dealt with. */
    struct buffer backlog;
    int cause; /* the errno of the first write that failed */
};

static struct stream output = {.fd = STDOUT_FILENO};
static struct stream complaints = {.fd = STDERR_FILENO};

/* Writes the backlog, and gives up waiting for the reader if a signal is pending. No write blocks:
 * a pipe that poll() calls writable takes PIPE_BUF bytes at once. */
static void drain(struct stream *stream)
{
    struct buffer *backlog = &stream->backlog;
    size_t done = 0;
    while (done < backlog->size && !stream->cause) {
        const bool signalled = interrupt_pending() || interrupt_stop_pending();
        if (wait_for_file(stream->fd, POLLOUT, signalled ? 0 : WAIT_FOR_EVER)) {
            const ssize_t put =
                write(stream->fd, backlog->data + done, min_size(backlog->size - done, PIPE_BUF));
            done += put > 0 ? (size_t)put : 0;
            stream->cause = put < 0 && errno != EINTR && errno != EAGAIN ? errno : 0;
        } else if (signalled) {
            break;
        }
    }
    backlog->size = stream->cause ? 0 : backlog->size - done;
    if (backlog->size)
        memmove(backlog->data, backlog->data + done, backlog->size);
}

static ssize_t put(void *cookie, const char *bytes, size_t size)
{
    struct stream *stream = cookie;
    buffer_add(&stream->backlog, bytes, size);
    drain(stream);
    return stream->cause ? 0 : (ssize_t)size;
}

static void open_stream(struct stream *stream, bool by_lines)
{
    stream->file = fopencookie(stream, "w", (cookie_io_functions_t){.write = put});
    if (!stream->file || setvbuf(stream->file, NULL, by_lines ? _IOLBF : _IOFBF, 0) != 0)
        abort();
}

void streams_open(void)
{
    /* A standard file that is closed is opened on /dev/null. Otherwise a lock or a state file could
     * get its number, and be printed into. */
    for (int fd = 0; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
            abort();
    open_stream(&output, isatty(STDOUT_FILENO));
    open_stream(&complaints, true);
}

FILE *streams_output(void)
{
    return output.file;
}

FILE *streams_complaints(void)
{
    return complaints.file;
}

bool streams_flush(void)
{
    fflush(output.file);
    return !output.cause;
}

bool streams_finish(void)
{
    streams_flush();
    drain(&output);
    drain(&complaints);
    errno = output.cause;
    return !output.cause;
}
