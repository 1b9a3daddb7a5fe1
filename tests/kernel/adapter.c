/*
 * Plugs a mock into the running kernel as a USB device, by speaking USB/IP to vhci-hcd. The
 * protocol is in Linux's Documentation/usb/usbip_protocol.rst.
 *
 * usb-adapter FILE [SERIAL]
 *
 * It stays plugged in until SIGTERM, or until the mock's `unplug` fault fires. FILE is kept up to
 * date with the glass, and each violation is printed.
 *
 * A device cannot see a program claim it, so a run is taken to begin at the reset request with
 * which libftdi opens it. If there is a file FILE.next by then, its words are injected as a fault.
 * The real time between two transfers passes on the mock's clock.
 */
#include <arpa/inet.h>
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/usb/ch9.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "mock/model.h"
#include "tests/support/ftdi_usb.h"
#include "tests/support/mock_file.h"

#define ATTACH_FILE "/sys/devices/platform/vhci_hcd.0/attach"
#define PORTS 8
#define LARGEST_TRANSFER (64 * KIB)
#define STALL (-EPIPE)

enum command { CMD_SUBMIT = 1, CMD_UNLINK, RET_SUBMIT, RET_UNLINK };
enum string { STRING_LANGUAGES, STRING_MAKER, STRING_PRODUCT, STRING_SERIAL };

/* Its numbers are big-endian. */
struct header {
    uint32_t command;
    uint32_t sequence;
    uint32_t device;
    uint32_t is_in;
    uint32_t endpoint;
    uint32_t status; /* in a command, flags */
    uint32_t length;
    uint32_t isochronous[3];
    struct usb_ctrlrequest setup;
};

struct adapter {
    const char *path;
    const char *serial;
    struct mock *mock;
    uint64_t idle_since_ns;
    uint64_t saved_strobes;
    bool violated;
    uint8_t data[LARGEST_TRANSFER];
};

static int wire = -1;

static void require(bool good, const char *what)
{
    if (good)
        return;
    fprintf(stderr, "usb-adapter: %s\n", what);
    exit(EXIT_FAILURE);
}

static void pull_out(int number)
{
    (void)number;
    shutdown(wire, SHUT_RDWR);
}

static void plug_in(void)
{
    int ends[2];
    const int attach = open(ATTACH_FILE, O_WRONLY | O_CLOEXEC);
    require(attach >= 0, "vhci-hcd is not loaded, or this is not root");
    require(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0, "no socket");
    wire = ends[0];
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = pull_out, .sa_flags = SA_RESTART}, NULL);
    unsigned port = 0;
    while (port < PORTS && dprintf(attach, "%u %d %u %d", port, ends[1], 1u, USB_SPEED_HIGH) < 0)
        port++;
    require(port < PORTS, "no port is free");
    close(ends[1]);
    close(attach);
}

static void save(struct adapter *self)
{
    struct buffer content = {0};
    codec_write(&mock_format, self->mock, &content);
    require(file_replace(AT_FDCWD, self->path, &content, FILE_SHARED), "cannot save");
    buffer_free(&content);
    self->saved_strobes = self->mock->run.count[MOCK_STROBES];
}

static void inject_next(struct adapter *self)
{
    char name[PATH_MAX];
    char words[3][32];
    struct error error;
    snprintf(name, sizeof name, "%s.next", self->path);
    FILE *file = fopen(name, "re");
    if (!file)
        return;
    const int count = fscanf(file, "%31s %31s %31s", words[0], words[1], words[2]);
    fclose(file);
    require(count > 0, "the fault has no name");
    require(mock_inject(self->mock, (const char *[]){words[0], words[1], words[2]}, (size_t)count,
                        &error),
            error.message);
    unlink(name);
}

static void end_run(struct adapter *self)
{
    struct error error;
    if (mock_end_run(self->mock, &error))
        return;
    fprintf(stderr, "%s\n", error.message);
    self->violated = true;
}

static void begin_run(struct adapter *self)
{
    struct error error;
    inject_next(self);
    require(mock_begin_run(self->mock, NULL, &error), error.message);
    self->saved_strobes = 0;
}

static int describe_device(struct adapter *self)
{
    const struct ftdi_usb_identity identity = ftdi_usb_identity(mock_chip(self->mock));
    const struct usb_device_descriptor device = {.bLength = USB_DT_DEVICE_SIZE,
                                                 .bDescriptorType = USB_DT_DEVICE,
                                                 .bcdUSB = htole16(0x200),
                                                 .bMaxPacketSize0 = 64,
                                                 .idVendor = htole16(FTDI_USB_VENDOR),
                                                 .idProduct = htole16(identity.product),
                                                 .bcdDevice = htole16(identity.release),
                                                 .iManufacturer = STRING_MAKER,
                                                 .iProduct = STRING_PRODUCT,
                                                 .iSerialNumber = self->serial ? STRING_SERIAL : 0,
                                                 .bNumConfigurations = 1};
    memcpy(self->data, &device, sizeof device);
    return sizeof device;
}

/* One vendor-specific interface, with bulk endpoints 1 in and 2 out. */
static int describe_configuration(struct adapter *self)
{
    enum { SIZE = USB_DT_CONFIG_SIZE + USB_DT_INTERFACE_SIZE + 2 * USB_DT_ENDPOINT_SIZE };
    const struct usb_config_descriptor configuration = {USB_DT_CONFIG_SIZE,
                                                        USB_DT_CONFIG,
                                                        htole16(SIZE),
                                                        .bNumInterfaces = 1,
                                                        .bConfigurationValue = 1,
                                                        .bmAttributes = USB_CONFIG_ATT_ONE,
                                                        .bMaxPower = 45};
    const struct usb_interface_descriptor interface = {USB_DT_INTERFACE_SIZE, USB_DT_INTERFACE,
                                                       .bNumEndpoints = 2,
                                                       .bInterfaceClass = USB_CLASS_VENDOR_SPEC};
    uint8_t *at = mempcpy(self->data, &configuration, USB_DT_CONFIG_SIZE);
    at = mempcpy(at, &interface, USB_DT_INTERFACE_SIZE);
    for (uint8_t number = 1; number <= 2; number++) {
        const struct usb_endpoint_descriptor endpoint = {
            USB_DT_ENDPOINT_SIZE, USB_DT_ENDPOINT, number == 1 ? USB_DIR_IN | number : number,
            USB_ENDPOINT_XFER_BULK,
            .wMaxPacketSize = htole16((uint16_t)mock_packet_bytes(self->mock))};
        at = mempcpy(at, &endpoint, USB_DT_ENDPOINT_SIZE);
    }
    return SIZE;
}

static int describe_string(struct adapter *self, unsigned index)
{
    const char *const strings[] = {
        [STRING_MAKER] = "FTDI", [STRING_PRODUCT] = "Mock", [STRING_SERIAL] = self->serial};
    static const uint8_t english[] = {4, USB_DT_STRING, 0x09, 0x04};
    memcpy(self->data, english, sizeof english);
    if (index == STRING_LANGUAGES)
        return sizeof english;
    if (index >= COUNT(strings) || !strings[index])
        return STALL;
    uint8_t size = 2;
    for (const char *at = strings[index]; *at; at++) {
        self->data[size++] = (uint8_t)*at;
        self->data[size++] = 0;
    }
    return self->data[0] = size;
}

/* These give the length of the reply, or a negative errno. */
static int serve_standard(struct adapter *self, const struct usb_ctrlrequest *setup)
{
    const unsigned type = le16toh(setup->wValue) >> 8;
    if (setup->bRequest != USB_REQ_GET_DESCRIPTOR)
        return le16toh(setup->wLength);
    return type == USB_DT_DEVICE   ? describe_device(self)
           : type == USB_DT_CONFIG ? describe_configuration(self)
           : type == USB_DT_STRING ? describe_string(self, le16toh(setup->wValue) & 0xff)
                                   : STALL;
}

static int status_of(enum mock_result result, size_t size)
{
    return result == MOCK_OK        ? (int)size
           : result == MOCK_GONE    ? -ENODEV
           : result == MOCK_REFUSED ? STALL
                                    : -ETIMEDOUT;
}

/* ftdi_sio also makes requests that the mock does not model. Those get zeros. */
static int serve_control(struct adapter *self, const struct usb_ctrlrequest *setup)
{
    const struct ftdi_usb_request request = {setup->bRequest, le16toh(setup->wValue),
                                             le16toh(setup->wIndex)};
    enum mock_result result = MOCK_OK;
    memset(self->data, 0, le16toh(setup->wLength));
    if ((setup->bRequestType & USB_TYPE_MASK) == USB_TYPE_STANDARD)
        return serve_standard(self, setup);
    if (request.number == FTDI_USB_RESET && !request.value) {
        end_run(self);
        begin_run(self);
    }
    if (request.number == FTDI_USB_GET_LATENCY)
        self->data[0] = self->mock->ftdi.latency_ms;
    ftdi_usb_control(self->mock, request, self->data, &result);
    return status_of(result, le16toh(setup->wLength));
}

static int serve_transfer(struct adapter *self, const struct header *header, size_t size)
{
    mock_sleep(self->mock, clock_now_ns() - self->idle_since_ns);
    if (!header->endpoint)
        return serve_control(self, &header->setup);
    const enum mock_result result =
        header->is_in ? ftdi_usb_read(self->mock, self->data, size - FTDI_USB_STATUS_BYTES, &size)
                      : mock_write(self->mock, self->data, size);
    return status_of(result, size);
}

static bool take(void *bytes, size_t size)
{
    return !size || recv(wire, bytes, size, MSG_WAITALL) == (ssize_t)size;
}

static bool give(const void *bytes, size_t size)
{
    return !size || send(wire, bytes, size, MSG_NOSIGNAL) == (ssize_t)size;
}

/* Each transfer is answered before the next command is read, so none is ever left to cancel. */
static bool serve_command(struct adapter *self)
{
    struct header header;
    if (!take(&header, sizeof header))
        return false;
    struct header reply = {htonl(RET_UNLINK), .sequence = header.sequence};
    if (ntohl(header.command) == CMD_UNLINK)
        return give(&reply, sizeof reply);
    const size_t size = ntohl(header.length);
    require(size <= sizeof self->data, "a transfer is too long");
    if (!header.is_in && !take(self->data, size))
        return false;
    const int result = serve_transfer(self, &header, size);
    const size_t done = result < 0 ? 0 : min_size((size_t)result, size);
    if (self->mock->run.count[MOCK_STROBES] != self->saved_strobes)
        save(self);
    self->idle_since_ns = clock_now_ns();
    reply.command = htonl(RET_SUBMIT);
    reply.status = htonl(result < 0 ? (uint32_t)result : 0);
    reply.length = htonl((uint32_t)done);
    return result != -ENODEV && give(&reply, sizeof reply) &&
           give(self->data, header.is_in ? done : 0);
}

int main(int argc, char **argv)
{
    static struct adapter self;
    struct error error;
    require(argc == 2 || argc == 3, "give FILE [SERIAL]");
    self.path = argv[1];
    self.serial = argv[2];
    self.mock = mock_file_open(self.path, MOCK_SNAPSHOT);
    board_replug(self.mock);
    save(&self);
    begin_run(&self);
    plug_in();
    self.idle_since_ns = clock_now_ns();
    while (serve_command(&self))
        continue;
    end_run(&self);
    save(&self);
    return !mock_release(self.mock, &error) || self.violated;
}
