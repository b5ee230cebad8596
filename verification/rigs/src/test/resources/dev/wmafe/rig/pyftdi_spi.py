"""Writes and reads back ADDRESS=VALUE pairs with pyftdi choosing every opcode. SEN is a GPIO."""
import sys

from pyftdi.spi import SpiController

SEN = 1 << 5  # D4 would go high when pyftdi closes, as the UART's DTR#

controller = SpiController()
controller.configure("ftdi://ftdi:232h/1")
port = controller.get_port(cs=0, freq=1e6, mode=0)
gpio = controller.get_gpio()
gpio.set_direction(SEN, SEN)
gpio.write(0)


def send(address, value):
    port.write((address << 10 | value << 2).to_bytes(2, "big"), droptail=2)
    gpio.write(SEN)
    gpio.write(0)


for pair in sys.argv[1:]:
    address, value = (int(number, 16) for number in pair.split("="))
    send(address, value)
    send(address | 0x10, 0)
    # A half-duplex read would sample on the falling edge.
    print(port.exchange(b"\0", 1, duplex=True).hex())
controller.close()
