"""Writes 0 to 255 to one register and reads each back, in one batch built from libftdi's names."""
import sys

import ftdi1 as ftdi

SEN, OUTPUTS = 0x08, 0x0B
WRITE_BITS = ftdi.MPSSE_DO_WRITE | ftdi.MPSSE_WRITE_NEG | ftdi.MPSSE_BITMODE
context = ftdi.new()


def check(result):
    if result < 0:
        sys.exit(ftdi.get_error_string(context))
    return result


def frame(address, value):
    commands = [WRITE_BITS, 5, address << 2, WRITE_BITS, 7, value]
    for level in (0, SEN, 0):
        commands += [ftdi.SET_BITS_LOW, level, OUTPUTS]
    return bytes(commands)


check(ftdi.usb_open(context, 0x0403, 0x6014))
check(ftdi.set_bitmode(context, 0, ftdi.BITMODE_RESET))
check(ftdi.set_bitmode(context, 0, ftdi.BITMODE_MPSSE))
check(ftdi.write_data(context, bytes([ftdi.SET_BITS_LOW, 0, OUTPUTS, ftdi.TCK_DIVISOR, 5, 0])))
read = frame(0x39, 0) + bytes([ftdi.MPSSE_DO_READ, 0, 0])
batch = b"".join(frame(0x29, value) + read for value in range(256))
check(ftdi.write_data(context, batch + bytes([ftdi.SEND_IMMEDIATE])))
count, data = ftdi.read_data(context, 256)
print(data[:check(count)].hex())
check(ftdi.usb_close(context))
