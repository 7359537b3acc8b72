/* The libserialport path, on a USB adapter that umockdev makes up. Runs under its preload. */
#include "link/serial.h"
#include "link/serial_list.h"
#include "support/classic_bytes.h"
#include "support/support.h"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <umockdev.h>
#include <unistd.h>

#define DEVICE "/dev/ttyUSB7"

static const char adapter[] =
    "P: /devices/usb1/1-1/1-1:1.0/ttyUSB7/tty/ttyUSB7\n"
    "N: ttyUSB7\n"
    "E: DEVNAME=" DEVICE "\n"
    "E: SUBSYSTEM=tty\n"
    "A: dev=188:7\n"
    "L: device=../../../ttyUSB7\n"
    "\n"
    "P: /devices/usb1/1-1/1-1:1.0/ttyUSB7\n"
    "E: SUBSYSTEM=usb-serial\n"
    "\n"
    "P: /devices/usb1/1-1\n"
    "E: SUBSYSTEM=usb\n"
    "A: busnum=1\\n\nA: devnum=2\\n\nA: idVendor=1a86\\n\nA: idProduct=7523\\n\n"
    "A: product=Made-up Adapter\\n\n";

static int far_end;

static void read_far_end(uint8_t *data, size_t size)
{
    for (size_t got = 0; got < size;) {
        g_assert_cmpint(poll(&(struct pollfd){.fd = far_end, .events = POLLIN}, 1, 10000), ==, 1);
        ssize_t count = read(far_end, data + got, size - got);
        g_assert_cmpint(count, >, 0);
        got += (size_t)count;
    }
}

static void test_listing(void)
{
    expect_output("\"$CLI\" ports", DEVICE
                  "\tMade-up Adapter (USB 1a86:7523)\nvirtual:panel\tVirtual 32×32 red and "
                  "green panel\nvirtual:marquee\tVirtual 50×14 sign\nvirtual:camera\tVirtual "
                  "camera\nvirtual:vga\tVirtual VGA board\nvirtual:bench\tVirtual bench board\n");
    expect_output("\"$CLI\" ports --json | grep '\"port\"'",
                  "    \"port\": \"" DEVICE
                  "\",\n    \"port\": \"virtual:panel\",\n    \"port\": \"virtual:marquee\",\n    "
                  "\"port\": \"virtual:camera\",\n    \"port\": \"virtual:vga\",\n    \"port\": "
                  "\"virtual:bench\",\n");
    g_assert_cmpint(poll(&(struct pollfd){.fd = far_end, .events = POLLIN}, 1, 100), ==, 0);
}

static void test_classic_send(void)
{
    g_autoptr(DwDocument) document = draw(32, 32, "CIRCLE 9,20,8");
    g_autoptr(GByteArray) expected = classic_bytes(dw_document_cel(document, 0, 0), 3);
    struct termios settings;
    uint8_t got[514];

    put_file("circle.dws", "CIRCLE 9,20,8", -1);
    g_assert_cmpint(symlink(DEVICE, "by-id"), ==, 0);
    expect_output("\"$CLI\" send circle.dws --protocol classic --mode blink --port by-id", "");
    read_far_end(got, sizeof got);
    g_assert_cmpmem(got, sizeof got, expected->data, expected->len);

    tcgetattr(far_end, &settings);
    g_assert_cmpuint(cfgetospeed(&settings), ==, B9600);
    g_assert_cmpuint(settings.c_cflag & (CSIZE | PARENB | CSTOPB), ==, CS8);
}

static void test_all_byte_values(void)
{
    g_autoptr(GError) error = NULL;
    struct termios settings;
    uint8_t values[256];
    uint8_t got[256];

    /* As another program may have left it. */
    tcgetattr(far_end, &settings);
    settings.c_iflag |= IXON | IXOFF | ICRNL | ISTRIP;
    settings.c_oflag |= OPOST | ONLCR;
    settings.c_lflag |= ICANON | ECHO | ISIG;
    tcsetattr(far_end, TCSANOW, &settings);

    g_autoptr(DwPort) port = dw_serial_open(DEVICE, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(dw_port_set_baud(port, 57600, NULL));
    tcgetattr(far_end, &settings);
    g_assert_cmpuint(cfgetospeed(&settings), ==, B57600);

    for (int i = 0; i < 256; i++)
        values[i] = (uint8_t)i;
    g_assert_true(dw_port_write(port, values, 256, NULL));
    read_far_end(got, 256);
    g_assert_cmpmem(got, 256, values, 256);

    g_assert_cmpint(write(far_end, values, 256), ==, 256);
    for (int i = 0; i < 256; i++)
        g_assert_cmpint(dw_port_read(port, got + i, 1, dw_port_now(port) + DW_MS(10000), NULL), ==,
                        1);
    g_assert_cmpmem(got, 256, values, 256);
    expect_refusal("send circle.dws --port " DEVICE, 1, "busy");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    /* Without the preload, listing would open the machine's own ports. */
    g_autoptr(UMockdevTestbed) testbed = umockdev_testbed_new();
    g_assert_true(umockdev_in_mock_environment());
    g_assert_true(umockdev_testbed_add_from_string(testbed, adapter, NULL));
    far_end = umockdev_testbed_get_dev_fd(testbed, DEVICE);
    int near_end = open(DEVICE, O_RDWR | O_NOCTTY | O_CLOEXEC);

    g_test_add_func("/hardware-port/listing", test_listing);
    g_test_add_func("/hardware-port/classic-send", test_classic_send);
    g_test_add_func("/hardware-port/all-byte-values", test_all_byte_values);
    int status = test_run();
    close(near_end);
    return status;
}
