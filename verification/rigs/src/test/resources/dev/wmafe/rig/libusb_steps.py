"""Takes the named steps through libusb and prints a line for each: its result or its errno."""
import errno
import os
import subprocess
import sys

import usb.core
import usb.util


def devices():
    return list(usb.core.find(find_all=True))


def in_second_process():
    return subprocess.check_output([sys.executable, __file__, "claim"], text=True).strip()


device = next(iter(devices()), None)
STEPS = {
    "list": lambda: sorted(f"{found.idProduct:04x}" for found in devices()),
    "serial": lambda: usb.util.get_string(device, device.iSerialNumber, 0x0409),
    "detach": lambda: device.detach_kernel_driver(0),
    "attach": lambda: device.attach_kernel_driver(0),
    "claim": lambda: usb.util.claim_interface(device, 0),
    "release": lambda: usb.util.release_interface(device, 0),
    "rival": in_second_process,
    "mpsse": lambda: device.ctrl_transfer(0x40, 0x0B, 0x0200, 1, timeout=300),
    "write": lambda: device.write(0x02, b"\xAA\x87", timeout=300),
    "read": lambda: bytes(device.read(0x81, 512, timeout=300)).hex(),
    "clear": lambda: device.clear_halt(0x02),
    "die": lambda: os._exit(0),
}

for step in sys.argv[1:]:
    try:
        result = STEPS[step]()
        print("ok" if result is None else result, flush=True)
    except usb.core.USBError as error:
        print(errno.errorcode[error.errno], flush=True)
