"""Decodes the EEPROM and reads the FIFO with libftdi. Arguments: product id in hex, mode, count of bytes."""
import ctypes
import hashlib
import sys

from ftdi1 import CHANNEL_A_TYPE, CHANNEL_B_TYPE, PRODUCT_ID, VENDOR_ID

ftdi = ctypes.CDLL("libftdi1.so.2")
ftdi.ftdi_new.restype = ctypes.c_void_p
ftdi.ftdi_get_error_string.restype = ctypes.c_char_p
context = ctypes.c_void_p(ftdi.ftdi_new())
product, mode, wanted = int(sys.argv[1], 16), sys.argv[2], int(sys.argv[3])
received = bytearray()


def check(result):
    if result < 0:
        sys.exit(ftdi.ftdi_get_error_string(context).decode())
    return result


def eeprom_value(name):
    value = ctypes.c_int()
    check(ftdi.ftdi_get_eeprom_value(context, name, ctypes.byref(value)))
    return f"{value.value:x}"


@ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)
def take(data, length, progress, user):
    if length:
        received.extend(ctypes.string_at(data, length))
    if len(received) >= wanted:
        # ftdi_readstream cancels nothing as it returns, so this is the only safe way out.
        print(hashlib.sha256(received[:wanted]).hexdigest(), flush=True)
        ctypes.CDLL(None)._exit(0)
    return 0


check(ftdi.ftdi_usb_open(context, 0x0403, product))
check(ftdi.ftdi_read_eeprom(context))
check(ftdi.ftdi_eeprom_decode(context, 0))  # Fails on a wrong checksum.
print(*map(eeprom_value, (VENDOR_ID, PRODUCT_ID, CHANNEL_A_TYPE, CHANNEL_B_TYPE)))
if mode == "sync":
    # libftdi 1.5 puts usb_read_timeout wholly in a timeval's microseconds, and libusb refuses a second or more.
    ctypes.c_int.from_address(context.value + 2 * ctypes.sizeof(ctypes.c_void_p)).value = 999
    check(ftdi.ftdi_readstream(context, take, None, 8, 32))
else:
    check(ftdi.ftdi_tciflush(context))
    buffer = ctypes.create_string_buffer(4096)
    while True:
        take(buffer, check(ftdi.ftdi_read_data(context, buffer, len(buffer))), None, None)
