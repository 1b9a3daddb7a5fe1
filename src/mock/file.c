/* Keeps the board in a file between runs. The file's lock stands in for the USB claim. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "mock/model.h"

#define FILE_LIMIT (64 * KIB)

static bool same_wiring(const struct mock *mock, const struct mock_shape *wanted)
{
    const struct mock_shape *stored = &mock->shape;
    return stored->backpack == wanted->backpack && stored->gpio == wanted->gpio &&
           stored->five_volts == wanted->five_volts &&
           memcmp(stored->active_low, wanted->active_low, sizeof stored->active_low) == 0 &&
           memcmp(stored->pin, wanted->pin, sizeof stored->pin) == 0 &&
           memcmp(stored->keys, wanted->keys, sizeof stored->keys) == 0 &&
           (!wanted->address || wanted->address == stored->address ||
            wanted->address == mock->backpack.address);
}

static bool same_panel(const struct mock_shape *stored, const struct mock_shape *wanted)
{
    return strcmp(stored->module, wanted->module) == 0 && stored->cols == wanted->cols &&
           stored->rows == wanted->rows && stored->split == wanted->split &&
           (stored->rom == wanted->rom || is_ws0010(stored));
}

static bool suits(const struct mock *mock, const struct mock_request *request)
{
    return request->if_different == MOCK_KEEP ||
           (same_wiring(mock, request->shape) &&
            (request->if_different == MOCK_SPARE || same_panel(&mock->shape, request->shape)));
}

static void build(struct mock *mock, const struct mock_shape *shape)
{
    const uint64_t seed[] = {clock_now_ns(), (uint64_t)getpid()};
    *mock = (struct mock){.shape = *shape,
                          .instance = (uint32_t)hash_bytes(seed, sizeof seed),
                          .now_ns = SECOND, /* so that no edge lies just before time began */
                          .faults = fault_none,
                          .path = mock->path,
                          .lock = mock->lock};
    if (!shape->address)
        mock->shape.address = shape->backpack >= MOCK_MCP23008 ? 0x20 : 0x27;
    mock->ftdi.chip = shape->gpio ? MOCK_GPIO : MOCK_FT232H;
    mock->backpack.kind = shape->backpack;
    mock->backpack.address = mock->shape.address;
    mock->light.address = shape->light_address;
    board_wire(mock);
    board_replug(mock);
}

static bool fail_on_file(const char *path, struct error *error)
{
    if (errno == EWOULDBLOCK)
        return fail(error, ERROR_BUSY, "mock file %s is held by another program", path);
    return fail(error, file_error_kind(errno, ERROR_UNAVAILABLE), "mock file %s: %s", path,
                strerror(errno));
}

static bool read_file(struct mock *mock, const struct mock_request *request, int fd,
                      struct buffer *content, struct error *error)
{
    struct stat opened;
    if (fstat(fd, &opened) != 0 || !S_ISREG(opened.st_mode))
        return fail(error, ERROR_DATA, "mock file %s is not a regular file", request->path);
    if (!file_read_fd(fd, FILE_LIMIT, content) && errno != EFBIG)
        return fail_on_file(request->path, error);
    if (!opened.st_size)
        return true;

    static const char *const complaints[] = {
        [CODEC_FOREIGN] = "is not a mock file, and was left alone; choose another name",
        [CODEC_NEWER] = "is a mock file of a later lcdctl, and was left alone",
        [CODEC_DAMAGED] = "is a damaged mock file; delete it to get a new panel",
    };
    const enum codec_verdict verdict = codec_read(&mock_format, mock, content);
    return verdict == CODEC_GOOD ||
           fail(error, ERROR_DATA, "%s %s", request->path, complaints[verdict]);
}

static void discard(struct mock *mock)
{
    if (mock->lock >= 0)
        close(mock->lock);
    free(mock->path);
    free(mock);
}

struct mock *mock_load(const struct mock_request *request, struct error *error)
{
    struct mock *mock = allocate(sizeof *mock);
    struct buffer content = {0};
    bool good = true;
    mock->lock = -1;
    if (request->path) {
        const bool writes = request->access == MOCK_EXCLUSIVE;
        char real[PATH_MAX];
        mock->lock = writes ? file_lock(request->path, false, real)
                            : open(request->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
        mock->path = writes && mock->lock >= 0 ? strdup(real) : NULL;
        if (mock->lock >= 0)
            good = read_file(mock, request, mock->lock, &content, error);
        else if (writes || errno != ENOENT)
            good = fail_on_file(request->path, error);
    }
    const bool stored = good && content.size;
    if (stored && suits(mock, request)) {
        board_wire(mock);
    } else if (good) {
        if (stored && request->if_different == MOCK_SPARE) {
            free(mock->path);
            mock->path = NULL;
        }
        build(mock, request->shape);
    }
    buffer_free(&content);
    if (good)
        return mock;
    discard(mock);
    return NULL;
}

bool mock_release(struct mock *mock, struct error *error)
{
    bool saved = true;
    if (mock->path) {
        struct buffer content = {0};
        codec_write(&mock_format, mock, &content);
        saved = file_replace(AT_FDCWD, mock->path, &content, FILE_PERSONAL) ||
                fail_on_file(mock->path, error);
        buffer_free(&content);
    }
    discard(mock);
    return saved;
}
