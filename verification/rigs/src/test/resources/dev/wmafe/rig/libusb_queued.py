"""Keeps many transfers queued on an FT232H through libusb. Arguments: the job and a count of bytes.

Prints a digest of that many payload bytes if they came, then how the transfers still pending ended.
"""
import ctypes
import hashlib
import sys
from ctypes import POINTER, byref, c_int, c_ubyte, c_uint, c_void_p

STATUSES = ("COMPLETED", "ERROR", "TIMED_OUT", "CANCELLED", "STALL", "NO_DEVICE", "OVERFLOW")
BULK, IN, OUT, PACKET = 2, 0x81, 0x02, 512
CALLBACK = ctypes.CFUNCTYPE(None, c_void_p)


class Transfer(ctypes.Structure):
    _fields_ = [
        ("handle", c_void_p), ("flags", c_ubyte), ("endpoint", c_ubyte), ("type", c_ubyte), ("timeout", c_uint),
        ("status", c_int), ("length", c_int), ("actual_length", c_int), ("callback", CALLBACK),
        ("user_data", c_void_p), ("buffer", c_void_p)]


usb = ctypes.CDLL("libusb-1.0.so.0")
usb.libusb_open_device_with_vid_pid.restype = c_void_p
usb.libusb_alloc_transfer.restype = POINTER(Transfer)
job, wanted = sys.argv[1], int(sys.argv[2])
pending, failures, received = {}, set(), bytearray()


@CALLBACK
def ended(address):
    transfer, buffer = pending.pop(address)
    if transfer.status:
        failures.add(STATUSES[transfer.status])
    elif transfer.endpoint == IN:
        data = buffer.raw[:transfer.actual_length]
        for start in range(0, len(data), PACKET):
            received.extend(data[start + 2:start + PACKET])
        if len(received) < wanted:
            submit(IN, bytes(transfer.length))


def submit(endpoint, data):
    transfer, buffer = usb.libusb_alloc_transfer(0).contents, ctypes.create_string_buffer(data, len(data))
    transfer.handle, transfer.endpoint, transfer.type, transfer.callback = handle, endpoint, BULK, ended
    transfer.buffer, transfer.length = ctypes.addressof(buffer), len(data)
    if usb.libusb_submit_transfer(byref(transfer)) == 0:
        pending[ctypes.addressof(transfer)] = transfer, buffer


def vendor(request, value):
    assert usb.libusb_control_transfer(handle, 0x40, request, value, 1, None, 0, 5000) == 0


assert usb.libusb_init(None) == 0
handle = c_void_p(usb.libusb_open_device_with_vid_pid(None, 0x0403, 0x6014))
usb.libusb_detach_kernel_driver(handle, 0)
assert usb.libusb_claim_interface(handle, 0) == 0
vendor(0x09, 255)
vendor(0x0B, 0x00FF)
if job == "fifo":
    for _ in range(32):
        submit(IN, bytes(128 * 1024))
    vendor(0x0B, 0x40FF)
else:
    # In loopback each write is echoed, and so causes far more replies than the FIFO holds.
    vendor(0x0B, 0x0200)
    vendor(0x00, 2)
    vendor(0x09, 2)
    size = wanted // 4
    for part in range(4):
        counting = bytes(n % 251 for n in range(part * size, (part + 1) * size))
        submit(OUT, b"\x84\x8A\x31" + (size - 1).to_bytes(2, "little") + counting + b"\x87")
    for _ in range(8):
        submit(IN, bytes(16 * 1024))

while pending and len(received) < wanted:
    usb.libusb_handle_events(None)
if len(received) >= wanted:
    print(hashlib.sha256(received[:wanted]).hexdigest())
for transfer, _ in list(pending.values()):
    usb.libusb_cancel_transfer(byref(transfer))
while pending:
    usb.libusb_handle_events(None)
print(*sorted(failures))
usb.libusb_close(handle)
