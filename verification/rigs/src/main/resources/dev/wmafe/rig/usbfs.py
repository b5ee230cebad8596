"""Plays the Linux kernel's usbfs in a umockdev testbed, for USB devices that live elsewhere.

Standard input and output carry lines of words, with bytes in hex after an "x". Either side may
ask, and an answer starts with "=". The other side's questions are the methods of Kernel. Ours are:

    present SLOT
    control SLOT TYPE REQUEST VALUE INDEX LENGTH
    out SLOT ENDPOINT BYTES
    in SLOT ENDPOINT CAPACITY
    queue-out SLOT ENDPOINT BYTES
    queue-in SLOT ENDPOINT CAPACITY
    cancel SLOT ENDPOINT
    reap SLOT

Each is answered by: STATUS LENGTH MICROSECONDS BYTES. For reap the third word is the endpoint of a
queued transfer that has ended, or 0 if none has. Structure layouts are those of 64-bit Linux.
"""
import errno
import os
import queue
import shutil
import struct
import sys
import threading
import time
import traceback

import gi

gi.require_version("UMockdev", "1.0")
from gi.repository import UMockdev

# umockdev falls back to the real /dev for a missing node. Linux has no bus this high.
BUS = 200
CONTROL_URB = 2
SETUP_SIZE = 8
REAP_NAP_SECONDS = 0.001
ERRORS = {"OK": 0, "STALL": errno.EPIPE, "TIMEOUT": errno.ETIMEDOUT, "NO_DEVICE": errno.ENODEV}
ANOTHER_PROGRAM = object()

# Ioctls arrive on umockdev's thread and questions on the main one.
lock = threading.Lock()


class Link:
    """The pipes to the side that owns the devices."""

    def __init__(self):
        self.questions, self.answers = queue.SimpleQueue(), queue.SimpleQueue()
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self):
        for line in sys.stdin:
            words = line.split()
            (self.answers if words[0] == "=" else self.questions).put(words)
        self.answers.put(["=", "NO_DEVICE", "0", "0", "x"])
        self.questions.put(None)

    def say(self, *words):
        sys.stdout.write(" ".join(map(str, words)) + "\n")
        sys.stdout.flush()

    def ask(self, *words):
        self.say(*words)
        _, status, length, number, data = self.answers.get()
        return ERRORS[status], int(length), int(number), bytes.fromhex(data[1:])


def fail(code):
    raise OSError(code, os.strerror(code))


def unpack(layout, pointer):
    return struct.unpack(layout, bytes(pointer.resolve(0, struct.calcsize(layout)).retrieve()))


class Urb:
    """A struct usbdevfs_urb and its buffer, both in the client's memory."""

    def __init__(self, client):
        self.client = client
        self.head = client.get_arg().resolve(0, 56)
        self.kind, self.endpoint, self.size = struct.unpack_from("<BB22xi", bytes(self.head.retrieve()))
        self.buffer = self.head.resolve(16, self.size) if self.size else None
        self.moved = 0
        self.stuck = False
        # Whether the device's own queue has it, and whether it now only waits to be discarded.
        self.queued = False
        self.abandoned = False
        self.discarded = False
        self.due = None

    def contents(self):
        return bytes(self.buffer.retrieve()) if self.buffer else b""

    def take(self, length, data, offset):
        if data:
            self.buffer.update(offset, data)
        self.moved += length

    def finish(self, error, micros=0):
        self.queued = False
        self.head.update(4, struct.pack("<i", -error))
        self.head.update(28, struct.pack("<i", self.moved))
        self.due = time.monotonic() + micros / 1e6


class Node(UMockdev.IoctlBase):
    """One device node, from plugging in to unplugging. Handlers raise OSError as the kernel fails."""

    def __init__(self, link, slot, descriptors, driver):
        super().__init__()
        self.link, self.slot, self.driver = link, slot, driver
        self.gone = False
        self.urbs = []
        # For each interface: the kernel driver's name, the client that claimed it, or None.
        self.owners = {}
        self.interface_of = {}
        while descriptors:
            length, kind, number = descriptors[:3]
            if kind == 4:
                interface = number
                self.owners[interface] = driver
            elif kind == 5:
                self.interface_of[number] = interface
            descriptors = descriptors[length:]
        self.handlers = {
            4: self.set_interface, 5: self.set_configuration, 8: self.get_driver, 10: self.submit,
            11: self.discard, 13: self.reap, 15: self.claim_interface, 16: self.release_interface,
            18: self.driver_ioctl, 21: self.clear_halt, 26: self.get_capabilities,
            27: self.disconnect_and_claim,
        }

    def do_handle_ioctl(self, client):
        group, number = divmod(client.get_request() & 0xFFFF, 256)
        handler = self.handlers.get(number) if group == ord("U") else None
        try:
            with lock:
                self.forget_closed_clients()
                if handler is None:
                    fail(errno.ENOTTY)
                if handler not in (self.submit, self.reap):
                    self.require_present()
                result, error = handler(client) or 0, 0
        except OSError as refusal:
            result, error = -1, refusal.errno
        except Exception:  # An ioctl that is never completed would hang the client.
            traceback.print_exc()
            result, error = -1, errno.EIO
        client.complete(result, error)
        return True

    def forget_closed_clients(self):
        for endpoint in {urb.endpoint for urb in self.urbs if urb.queued and not urb.client.get_connected()}:
            self.ask("cancel", endpoint)
        self.urbs = [urb for urb in self.urbs if urb.client.get_connected()]
        for interface, owner in self.owners.items():
            if isinstance(owner, UMockdev.IoctlClient) and not owner.get_connected():
                self.owners[interface] = None

    def ask(self, verb, *words):
        if self.gone:
            return errno.ENODEV, 0, 0, b""
        answer = self.link.ask(verb, self.slot, *words)
        self.gone = answer[0] == errno.ENODEV
        return answer

    def require_present(self):
        if self.ask("present")[0]:
            fail(errno.ENODEV)

    def standard_request(self, *setup):
        error = self.ask("control", *setup, 0)[0]
        if error:
            fail(error)

    def get_capabilities(self, client):
        # Zero packets, continuation, no size limit, scatter-gather, reaping after disconnect.
        client.get_arg().resolve(0, 4).update(0, struct.pack("<I", 0x1F))

    # Who owns which interface

    def owner(self, interface):
        return self.owners[interface] if interface in self.owners else fail(errno.ENOENT)

    def driver_name(self, interface):
        owner = self.owner(interface)
        return owner if owner in (None, self.driver) else "usbfs"

    def claim(self, client, interface):
        if self.owner(interface) not in (None, client):
            fail(errno.EBUSY)
        self.owners[interface] = client

    def claim_endpoint(self, client, endpoint):
        self.claim(client, self.interface_of.get(endpoint))

    def claim_interface(self, client):
        self.claim(client, *unpack("<I", client.get_arg()))

    def release_interface(self, client):
        interface, = unpack("<I", client.get_arg())
        if self.owner(interface) is not client:
            fail(errno.EINVAL)
        self.owners[interface] = None

    def get_driver(self, client):
        query = client.get_arg().resolve(0, 260)
        interface, = struct.unpack_from("<I", bytes(query.retrieve()))
        name = self.driver_name(interface) if interface in self.owners else None
        query.update(4, (name or fail(errno.ENODATA)).encode() + b"\0")

    def driver_ioctl(self, client):
        interface, code = unpack("<iI", client.get_arg())
        owner = self.owner(interface)
        if code & 0xFF == 22:  # USBDEVFS_DISCONNECT
            self.owners[interface] = None
            return 0 if owner else fail(errno.ENODATA)
        if code & 0xFF == 23:  # USBDEVFS_CONNECT
            self.owners[interface] = fail(errno.EBUSY) if owner else self.driver
            return 1
        return fail(errno.ENOTTY)

    def disconnect_and_claim(self, client):
        interface, flags, named = unpack("<II256s", client.get_arg())
        current = self.driver_name(interface)
        matches = current == named.split(b"\0")[0].decode()
        only_if_named, except_named = flags & 1, flags & 2
        if current and (except_named if matches else only_if_named):
            fail(errno.EBUSY)
        self.owners[interface] = client

    # Requests that the kernel makes for its client

    def set_configuration(self, client):
        if any(self.owners.values()):
            fail(errno.EBUSY)
        self.standard_request(0x00, 9, max(0, *unpack("<i", client.get_arg())), 0)

    def set_interface(self, client):
        interface, setting = unpack("<II", client.get_arg())
        self.claim(client, interface)
        self.standard_request(0x01, 11, setting, interface)

    def clear_halt(self, client):
        endpoint, = unpack("<I", client.get_arg())
        self.claim_endpoint(client, endpoint)
        self.standard_request(0x02, 1, 0, endpoint)

    # Transfers

    def submit(self, client):
        if self.gone:
            fail(errno.ENODEV)
        urb = Urb(client)
        if urb.kind != CONTROL_URB:
            self.claim_endpoint(client, urb.endpoint)
        # Only new traffic can free a stuck bulk transfer, as a read frees a blocked write.
        for other in self.urbs:
            other.stuck = other.stuck and other.kind == CONTROL_URB
        self.urbs.append(urb)
        self.serve(reads=False)

    def serve(self, reads):
        """A lone read waits until the client does, since the write that it answers may come after it."""
        blocked = set()
        streaming = self.streaming_clients()
        for urb in self.urbs:
            wanted = reads or urb.kind == CONTROL_URB or not urb.endpoint & 0x80
            if urb.due is None and self.gone:
                urb.finish(errno.ENODEV)
            elif urb.due is None and not (urb.queued or urb.abandoned or urb.endpoint in blocked):
                if urb.kind != CONTROL_URB and urb.client in streaming:
                    self.enqueue(urb)
                elif wanted and not urb.stuck:
                    self.attempt(urb)
            if urb.due is None and not urb.queued:
                blocked.add(urb.endpoint)

    def streaming_clients(self):
        """Those with several transfers on one endpoint, which must all be under way together."""
        clients, pipes = set(), set()
        for urb in self.urbs:
            if urb.kind != CONTROL_URB:
                if urb.queued or (urb.client, urb.endpoint) in pipes:
                    clients.add(urb.client)
                pipes.add((urb.client, urb.endpoint))
        return clients

    def enqueue(self, urb):
        urb.queued = True
        if urb.endpoint & 0x80:
            self.ask("queue-in", urb.endpoint, urb.size - urb.moved)
        else:
            self.ask("queue-out", urb.endpoint, "x" + urb.contents()[urb.moved:].hex())

    def collect(self):
        """Takes one completion from the device's queue. Returns whether there was one."""
        if not any(urb.queued for urb in self.urbs):
            return False
        error, length, endpoint, data = self.ask("reap")
        urb = next((urb for urb in self.urbs if urb.queued and urb.endpoint == endpoint), None)
        if urb:
            urb.take(length, data, urb.moved)
            if error == errno.ETIMEDOUT:
                urb.queued, urb.abandoned = False, True
            else:
                urb.finish(error)
        return bool(urb)

    def withdraw(self, endpoint):
        """The device cancels a whole endpoint. Reads are queued again, but a write might repeat bytes."""
        self.ask("cancel", endpoint)
        for urb in self.urbs:
            if urb.queued and urb.endpoint == endpoint:
                urb.queued, urb.abandoned = False, not endpoint & 0x80

    def attempt(self, urb):
        offset = urb.moved
        if urb.kind == CONTROL_URB:
            offset = SETUP_SIZE
            answer = self.ask("control", *struct.unpack_from("<BBHHH", urb.contents()))
        elif urb.endpoint & 0x80:
            answer = self.ask("in", urb.endpoint, urb.size - offset)
        else:
            answer = self.ask("out", urb.endpoint, "x" + urb.contents()[offset:].hex())
        error, length, micros, data = answer
        urb.take(length, data, offset)
        # A URB has no timeout: it waits until the client gives up and discards it.
        urb.stuck = error == errno.ETIMEDOUT
        if not urb.stuck:
            urb.finish(error, micros)

    def discard(self, client):
        address, = struct.unpack("<Q", bytes(client.get_arg().retrieve()))
        for urb in self.urbs:
            if urb.client is client and urb.head.client_addr == address:
                while urb.queued and self.collect():
                    pass
                if urb.queued:
                    self.withdraw(urb.endpoint)
                if urb.due is None or urb.due > time.monotonic():
                    urb.discarded = True
                    return urb.finish(errno.ENOENT)
        return fail(errno.EINVAL)

    def reap(self, client):
        self.serve(reads=True)
        if not any(urb.due for urb in self.next_on_each_endpoint(client)):
            self.collect()
        mine = self.next_on_each_endpoint(client)
        if not mine:
            fail(errno.ENODEV if self.gone else errno.EAGAIN)
        first = min(mine, key=lambda urb: urb.due or float("inf"))
        wait = (first.due or float("inf")) - time.monotonic()
        if wait > 0:
            # The node always polls as ready, so libusb would otherwise spin.
            time.sleep(min(wait, REAP_NAP_SECONDS))
        if wait > REAP_NAP_SECONDS:
            fail(errno.EAGAIN)
        self.urbs.remove(first)
        client.get_arg().resolve(0, 8).set_ptr(0, first.head)

    def next_on_each_endpoint(self, client):
        """An endpoint's transfers come back in order, except those that were discarded."""
        mine = [urb for urb in self.urbs if urb.client is client]
        firsts = {urb.endpoint: urb for urb in reversed(mine)}
        return [urb for urb in mine if urb.discarded or firsts[urb.endpoint] is urb]


class Kernel:
    """The testbed. Each public method answers the question of the same name."""

    def __init__(self, link):
        self.link = link
        self.testbed = UMockdev.Testbed.new()
        self.nodes = {}
        self.device_files = {}
        self.last_address = 1
        for directory in ("/dev/bus/usb", "/sys/bus/usb/devices"):
            os.makedirs(self.root() + directory, exist_ok=True)
            # umockdev removes an empty bus, and libusb then gives up on sysfs for good.
            open(self.root() + directory + "/.keep", "w").close()

    def root(self):
        return self.testbed.get_root_dir()

    def plug(self, slot, speed, driver, descriptors, *attributes):
        self.last_address += 1
        address, descriptors = self.last_address, descriptors[1:].upper()
        name = f"bus/usb/{BUS}/{address:03}"
        self.nodes[slot] = Node(self.link, slot, bytes.fromhex(descriptors), driver)
        self.device_files[slot] = f"{self.root()}/dev/{name}"
        self.testbed.attach_ioctl("/dev/" + name, self.nodes[slot])
        self.testbed.add_from_string("\n".join([
            f"P: {self._device_path(slot)}", f"N: {name}={descriptors}",
            "E: SUBSYSTEM=usb", "E: DEVTYPE=usb_device", f"E: DEVNAME=/dev/{name}",
            f"E: BUSNUM={BUS}", f"E: DEVNUM={address:03}",
            f"A: dev=189:{(BUS - 1) * 128 + address - 1}", f"A: busnum={BUS}\\n",
            f"A: devnum={address}\\n", f"A: speed={speed}\\n", "A: bConfigurationValue=1\\n",
            f"H: descriptors={descriptors}", *(f"H: {attribute}" for attribute in attributes), ""]))

    def unplug(self, slot):
        self.nodes[slot].gone = True
        self.testbed.uevent("/sys" + self._device_path(slot), "remove")
        self.testbed.remove_device("/sys" + self._device_path(slot))

    def deny(self, slot):
        os.chmod(self.device_files[slot], 0o444)

    def hold(self, slot):
        node = self.nodes[slot]
        node.owners = dict.fromkeys(node.owners, ANOTHER_PROGRAM)

    def rebind(self, slot):
        node = self.nodes[slot]
        node.owners = dict.fromkeys(node.owners, node.driver)

    def bound(self, slot, interface):
        node = self.nodes.get(slot)
        return bool(node) and not node.gone and node.owners.get(int(interface)) == node.driver

    @staticmethod
    def _device_path(slot):
        return f"/devices/usb{BUS}/{BUS}-{int(slot) + 1}"


def main():
    link = Link()
    kernel = Kernel(link)
    status = 0
    try:
        for verb, *words in iter(link.questions.get, None):
            with lock:
                link.say("=", getattr(kernel, verb)(*words))
    except Exception:
        traceback.print_exc()
        status = 1
    shutil.rmtree(kernel.root(), ignore_errors=True)
    # A normal exit would wait on threads that may be serving a client.
    os._exit(status)


main()
