"""Writes 0 to 255 to one register and reads each back, in one batch built from pyftdi's names."""
import sys

from pyftdi.ftdi import Ftdi

SEN, OUTPUTS = 0x08, 0x0B


def frame(address, value):
    commands = [Ftdi.WRITE_BITS_NVE_MSB, 5, address << 2, Ftdi.WRITE_BYTES_NVE_MSB, 0, 0, value]
    for level in (0, SEN, 0):
        commands += [Ftdi.SET_BITS_LOW, level, OUTPUTS]
    return bytes(commands)


ftdi = Ftdi()
ftdi.open_mpsse_from_url(sys.argv[1], direction=OUTPUTS, initial=0, frequency=6e6)
read = frame(0x39, 0) + bytes([Ftdi.READ_BYTES_PVE_MSB, 0, 0])
ftdi.write_data(b"".join(frame(0x29, value) + read for value in range(256)) + bytes([Ftdi.SEND_IMMEDIATE]))
print(ftdi.read_data_bytes(256, attempt=8).hex())
ftdi.close()
