"""The same work with pyftdi: `spi N` or `batched N` reference jobs, `host`, or `dump`."""
import sys
import time

from pyftdi.ftdi import Ftdi

URL = "ftdi://ftdi:232h/1"
SEN, OUTPUTS = 0x08, 0x0B
JOB = dict(zip([1, 2, 3, 6, 8, 9, 0x20, 0x21, 0x22, 0x28, 0x29, 0x2A], [3, 0x24, 0x11, 0x20, 2, 1] + [1] * 6))
PULSE = bytes([Ftdi.SET_BITS_LOW, 0, OUTPUTS, Ftdi.SET_BITS_LOW, SEN, OUTPUTS, Ftdi.SET_BITS_LOW, 0, OUTPUTS])


def frame(address, value):
    return bytes([Ftdi.WRITE_BITS_NVE_MSB, 5, address << 2, Ftdi.WRITE_BITS_NVE_MSB, 7, value]) + PULSE


def reads(addresses):
    return b"".join(frame(address | 0x10, 0) + bytes([Ftdi.READ_BITS_PVE_MSB, 7]) for address in addresses)


def exchange(ftdi, commands, count):
    ftdi.write_data(commands + bytes([Ftdi.SEND_IMMEDIATE]))
    return list(ftdi.read_data_bytes(count, attempt=8))


def batched_job(ftdi):
    writes = b"".join(frame(address, value) for address, value in JOB.items())
    assert exchange(ftdi, writes + reads(JOB), len(JOB)) == list(JOB.values())


def spi_job(port, ftdi):
    """SEN is on D4 here, since SpiController keeps D3 for its chip select."""
    def send(address, value):
        port.write((address << 10 | value << 2).to_bytes(2, "big"), droptail=2)
        ftdi.write_data(bytes([Ftdi.SET_BITS_LOW, 0x18, 0x1B, Ftdi.SET_BITS_LOW, 0x08, 0x1B]))

    for address, value in JOB.items():
        send(address, value)
        send(address | 0x10, 0)
        assert port.exchange(b"\0", 1, duplex=True)[0] == value


def open_ftdi():
    ftdi = Ftdi()
    ftdi.open_mpsse_from_url(URL, direction=OUTPUTS, initial=0, frequency=1e6)
    return ftdi


def host_cost():
    """Prints the microseconds that the batched job takes when USB costs nothing."""
    ftdi = open_ftdi()
    reply = bytes([0x32, 0x60, *JOB.values()])
    real = ftdi._write, ftdi._read
    ftdi._write, ftdi._read = len, lambda: reply
    start = time.perf_counter()
    for _ in range(20000):
        batched_job(ftdi)
    print((time.perf_counter() - start) / 20000 * 1e6)
    ftdi._write, ftdi._read = real
    ftdi.close()


def main(job, count="0"):
    if job == "host":
        host_cost()
    elif job == "spi":
        from pyftdi.spi import SpiController
        controller = SpiController()
        controller.configure(URL)
        port = controller.get_port(cs=0, freq=1e6, mode=0)
        controller.get_gpio().set_direction(0x10, 0x10)
        for _ in range(int(count)):
            spi_job(port, controller.ftdi)
        controller.close()
    else:
        ftdi = open_ftdi()
        for _ in range(int(count)):
            batched_job(ftdi)
        if job == "dump":
            addresses = sorted([*JOB, 7, 0x0A, 0x0B, 0x0C])
            for address, value in zip(addresses, exchange(ftdi, reads(addresses), len(addresses))):
                print(f"0x{address:02X}  0x{value:02X}")
        ftdi.close()


main(*sys.argv[1:])
