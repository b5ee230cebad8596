"""What the client does when a connection misbehaves, with the test in the server's place."""
import json
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

import wmafe
from wmafe import AfeError, Board


class Peer:
    """One accepted connection."""

    def __init__(self, listener):
        self.socket = listener.accept()[0]
        self.socket.settimeout(60)

    def hear(self):
        """The method and route of the next request, which the client sends in one piece."""
        method, path, _ = self.socket.recv(65536).decode().split(" ", 2)
        return f"{method} {path.partition('?')[0].removeprefix('/api/v1/')}"

    def answer(self, **members):
        body = json.dumps(members)
        head = f"HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
        self.socket.sendall(f"{head}\r\n\r\n{body}".encode())

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.socket.close()


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(60)
        yield listener


@pytest.fixture
def client(listener):
    with Board(f"http://localhost:{listener.getsockname()[1]}", "token") as client:
        yield client


@pytest.fixture
def start():
    with ThreadPoolExecutor(1) as thread:
        yield thread.submit


def test_one_connection_serves_until_the_server_closes_it(listener, client, start):
    for _ in range(2):
        calls = [start(client.pins) for _ in range(2)]
        with Peer(listener) as peer:
            for level, call in enumerate(calls):
                assert peer.hear() == "GET pins"
                peer.answer(pins={"D6": level})
                assert call.result() == {"D6": level}
        client._connection._socket.recv(1, socket.MSG_PEEK)  # returns once the close has arrived


@pytest.mark.parametrize("reply", [
    b"",
    b"HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{}",
    b"HTTP/1.1 500 Oh\r\nContent-Length: 0\r\n\r\n",
    b"SSH-2.0\r\n\r\n",
])
def test_a_request_with_no_sound_answer_fails_and_is_not_sent_again(listener, client, start, reply):
    call = start(client.set_pins, D6=1)
    with Peer(listener) as peer:
        assert peer.hear() == "PATCH pins"
        peer.socket.sendall(reply)
    assert call.exception().kind == "no_answer"
    listener.setblocking(False)
    with pytest.raises(BlockingIOError):
        listener.accept()


def test_a_late_answer_is_not_taken_for_the_next_one(listener, client, start):
    client.wait, client.timeout = 0, 0.01
    assert start(client.pins).exception().kind == "no_answer"
    client.timeout = 60
    call = start(client.pins)
    with Peer(listener) as first, Peer(listener) as second:
        first.answer(pins={"D6": 0})
        second.hear()
        second.answer(pins={"D6": 1})
        assert call.result() == {"D6": 1}


def test_an_answer_may_come_in_chunks(listener, client, start):
    call = start(client.profile)
    with Peer(listener) as peer:
        peer.hear()
        peer.socket.sendall(b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\n\r\n")
        assert call.result() == "abc"


def test_a_lease_is_renewed_while_a_request_waits(listener, client, start, monkeypatch):
    def work():
        with client.lease():
            return client.pins()

    monkeypatch.setattr(wmafe, "_LEASE_SECONDS", 0.1)
    call = start(work)
    with Peer(listener) as main:
        assert main.hear() == "POST leases"
        main.answer(id="one")
        assert main.hear() == "GET pins"
        with Peer(listener) as renewer:
            assert renewer.hear() == "PUT leases/one"
        main.answer(pins={})
        assert main.hear() == "DELETE leases/one"
        main.answer()
        assert call.result() == {}


def test_heartbeats_are_not_events(listener, client, start):
    call = start(client.events, timeout=0.01)
    with Peer(listener) as peer:
        peer.hear()
        peer.socket.sendall(b"HTTP/1.1 200 OK\r\n\r\n:\n\n")
        assert start(next, call.result()).exception().kind == "timeout"


def test_nothing_is_sent_to_a_server_that_is_not_there(start):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        client = Board(f"http://127.0.0.1:{deaf.getsockname()[1]}/?token=t")
        assert start(client.reset).exception().kind == "unreachable"


@pytest.mark.parametrize("address", [
    "http://bench.invalid:80/?token=t", "http://127.0.0.1:80@bench.invalid:80/?token=t",
    "https://127.0.0.1:80/?token=t", "http://127.0.0.1/?token=t", "http://127.0.0.1:port/?token=t",
    "http://127.0.0.1:80", "http://127.0.0.1:80/?token=t%0D%0A",
])
def test_only_a_loopback_address_with_a_token_is_taken(address):
    with pytest.raises(AfeError) as caught:
        Board(address)  # which does not connect
    assert caught.value.kind == "invalid"
