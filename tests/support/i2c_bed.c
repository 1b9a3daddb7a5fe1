/*
 * i2c-bed COMMAND...
 *
 * Runs the command under umockdev, with a /dev/i2c-1 whose system calls reach mocks. BED_MOCKS
 * names their files, with spaces between. BED_ADAPTER may be smbus, or smbus-byte for one without
 * blocks. BED_CLOCK is the device tree's figure, in Hz. A mock's run lasts while the device is
 * open, and the time between calls passes on its clock.
 */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <umockdev.h>
#include <unistd.h>

#include "base/clock.h"
#include "tests/support/mock_file.h"

#define DEVICE "/dev/i2c-1"

/* umockdev calls from a thread of its own. */
static struct {
    GMutex lock;
    GCond closed;
    unsigned clients;
    struct mock *mocks[4];
    size_t count;
    uint64_t idle_since_ns;
    unsigned long functions;
    bool violated;
} bus;

static void load_mocks(void)
{
    struct error error;
    char **paths = g_strsplit(getenv("BED_MOCKS"), " ", COUNT(bus.mocks));
    for (bus.count = 0; paths[bus.count]; bus.count++) {
        while (!(bus.mocks[bus.count] = mock_file_open(paths[bus.count], MOCK_EXCLUSIVE)))
            clock_sleep_ns(MS);
        if (!mock_begin_run(bus.mocks[bus.count], NULL, &error))
            abort();
    }
    g_strfreev(paths);
    bus.idle_since_ns = clock_now_ns();
}

static void pass_time(void)
{
    const uint64_t now_ns = clock_now_ns();
    for (size_t i = 0; i < bus.count; i++)
        mock_sleep(bus.mocks[i], now_ns - bus.idle_since_ns);
    bus.idle_since_ns = now_ns;
}

static void save_mocks(void)
{
    struct error error;
    pass_time();
    for (; bus.count; bus.count--) {
        if (!mock_end_run(bus.mocks[bus.count - 1], &error)) {
            fprintf(stderr, "%s\n", error.message);
            bus.violated = true;
        }
        mock_release(bus.mocks[bus.count - 1], &error);
    }
}

static void on_close(void *unused, GObject *client)
{
    (void)unused, (void)client;
    g_mutex_lock(&bus.lock);
    if (!--bus.clients)
        save_mocks();
    g_cond_signal(&bus.closed);
    g_mutex_unlock(&bus.lock);
}

/* umockdev 0.17 does not send its "client-vanished". */
static void on_open(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, void *unused)
{
    (void)handler, (void)unused;
    g_object_weak_ref(G_OBJECT(client), on_close, NULL);
    g_mutex_lock(&bus.lock);
    if (!bus.clients++)
        load_mocks();
    g_mutex_unlock(&bus.lock);
}

static int transfer(UMockdevIoctlClient *client, bool read, uint8_t *bytes, size_t size)
{
    const uint8_t address =
        (uint8_t)GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(client), "address"));
    int number = EREMOTEIO;
    pass_time();
    for (size_t i = 0; i < bus.count && number; i++)
        number = mock_i2c_transfer(bus.mocks[i], address, read, bytes, size);
    bus.idle_since_ns = clock_now_ns();
    return number;
}

static gboolean on_message(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, void *read)
{
    UMockdevIoctlData *data = umockdev_ioctl_client_get_arg(client);
    const int number = bus.functions & I2C_FUNC_I2C
                           ? transfer(client, read, data->data, (size_t)data->data_len)
                           : EOPNOTSUPP;
    (void)handler;
    umockdev_ioctl_client_complete(client, number ? -1 : data->data_len, number);
    return TRUE;
}

static int serve_smbus(UMockdevIoctlClient *client, UMockdevIoctlData *argument)
{
    struct i2c_smbus_ioctl_data call;
    g_autoptr(UMockdevIoctlData) head = umockdev_ioctl_data_resolve(argument, 0, sizeof call, NULL);
    g_autoptr(UMockdevIoctlData) body = umockdev_ioctl_data_resolve(
        head, offsetof(struct i2c_smbus_ioctl_data, data), sizeof *call.data, NULL);
    memcpy(&call, head->data, sizeof call);
    uint8_t bytes[I2C_SMBUS_BLOCK_MAX + 1] = {call.command, body->data[0]};
    if (call.read_write == I2C_SMBUS_READ)
        return call.size == I2C_SMBUS_BYTE ? transfer(client, true, body->data, 1) : EOPNOTSUPP;
    if (call.size == I2C_SMBUS_BYTE || call.size == I2C_SMBUS_BYTE_DATA)
        return transfer(client, false, bytes, call.size == I2C_SMBUS_BYTE ? 1 : 2);
    if (call.size != I2C_SMBUS_I2C_BLOCK_DATA || body->data[0] > I2C_SMBUS_BLOCK_MAX ||
        !(bus.functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
        abort();
    memcpy(bytes + 1, body->data + 1, body->data[0]);
    return transfer(client, false, bytes, body->data[0] + 1u);
}

/* Any other request, such as I2C_SLAVE_FORCE, is refused. */
static gboolean on_ioctl(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, void *unused)
{
    UMockdevIoctlData *argument = umockdev_ioctl_client_get_arg(client);
    const unsigned long request = umockdev_ioctl_client_get_request(client);
    int number = ENOTTY;
    (void)handler, (void)unused;
    if (request == I2C_FUNCS) {
        g_autoptr(UMockdevIoctlData) answer =
            umockdev_ioctl_data_resolve(argument, 0, sizeof bus.functions, NULL);
        memcpy(answer->data, &bus.functions, sizeof bus.functions);
        number = 0;
    } else if (request == I2C_SLAVE) {
        unsigned long address;
        memcpy(&address, argument->data, sizeof address);
        number = mock_i2c_select(bus.mocks[0], (uint8_t)address);
        if (!number)
            g_object_set_data(G_OBJECT(client), "address",
                              GSIZE_TO_POINTER(address)); // NOLINT(performance-no-int-to-ptr)
    } else if (request == I2C_SMBUS) {
        number = serve_smbus(client, argument);
    }
    umockdev_ioctl_client_complete(client, number ? -1 : 0, number);
    return TRUE;
}

static void add_file(const char *root, const char *name, const void *content, gssize size)
{
    g_autofree char *path = g_strconcat(root, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    if (g_mkdir_with_parents(folder, 0755) != 0 || !g_file_set_contents(path, content, size, NULL))
        abort();
}

static int run(char **command)
{
    int status;
    const pid_t pid = fork();
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        /* umockdev's library goes last in LD_PRELOAD, since it passes calls straight to the C
         * library. */
        const char *others = nonempty_env("LD_PRELOAD");
        setenv("LD_PRELOAD", g_strconcat(others ? others : "", " libumockdev-preload.so.0", NULL),
               1);
        execvp(command[0], command);
        _exit(127);
    }
    if (pid < 0 || waitpid(pid, &status, 0) != pid)
        abort();
    g_mutex_lock(&bus.lock);
    while (bus.clients)
        g_cond_wait(&bus.closed, &bus.lock);
    g_mutex_unlock(&bus.lock);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int main(int argc, char **argv)
{
    const char *adapter = nonempty_env("BED_ADAPTER");
    if (argc < 2 || !nonempty_env("BED_MOCKS")) {
        fputs("usage: BED_MOCKS=FILE... i2c-bed COMMAND...\n", stderr);
        return EXIT_FAILURE;
    }
    bus.functions = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | (adapter ? 0 : I2C_FUNC_I2C) |
                    (adapter && strcmp(adapter, "smbus-byte") == 0 ? 0 : I2C_FUNC_SMBUS_I2C_BLOCK);
    g_autoptr(UMockdevTestbed) bed = umockdev_testbed_new();
    g_autoptr(UMockdevIoctlBase) handler = umockdev_ioctl_base_new();
    g_autofree char *root = umockdev_testbed_get_root_dir(bed);
    add_file(root, DEVICE, "", 0);
    add_file(root, "/sys/class/i2c-dev/i2c-1/name", "test adapter\n", -1);
    const char *clock = nonempty_env("BED_CLOCK");
    if (clock)
        add_file(root, "/sys/bus/i2c/devices/i2c-1/of_node/clock-frequency",
                 &(guint32){GUINT32_TO_BE((guint32)strtoul(clock, NULL, 10))}, sizeof(guint32));
    g_signal_connect(handler, "client-connected", G_CALLBACK(on_open), NULL);
    g_signal_connect(handler, "handle-ioctl", G_CALLBACK(on_ioctl), NULL);
    g_signal_connect(handler, "handle-read", G_CALLBACK(on_message), &bus);
    g_signal_connect(handler, "handle-write", G_CALLBACK(on_message), NULL);
    if (!umockdev_testbed_attach_ioctl(bed, DEVICE, handler, NULL))
        abort();
    const int status = run(argv + 1);
    return status ? status : bus.violated;
}
