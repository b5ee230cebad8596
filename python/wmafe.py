"""A client for `afe serve`, and a pytest plugin. It needs Python 3.9 and nothing else.

    with wmafe.Board.serve("wm8199", "mock:") as board:
        board.set(MONO=True, CHAN="green", PGA_GREEN="2.0x")
        print(board.get("PGA_GREEN").code)

docs/python.md has the rest. PYTEST_DONT_REWRITE
"""
from __future__ import annotations

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, Generator, Iterator, Mapping, NamedTuple, Sequence, cast
from urllib.parse import parse_qs, quote, urlsplit

if TYPE_CHECKING:
    import pytest

__all__ = ["AfeError", "AfeWarning", "Board", "Event", "Field"]

_USUAL_WAIT = 10.0  # the server's own default, which need not be sent
_LEASE_SECONDS = 5.0
_START_SECONDS = 600.0  # a checkout's ./afe builds itself on first use
_SILENCE_SECONDS = 30.0  # a quiet stream of events has a heartbeat every 5
_IDLE_SECONDS = 10.0  # well before the server closes an idle connection, so the two never cross
_LOOPBACK = {"127.0.0.1": "127.0.0.1", "localhost": "127.0.0.1", "::1": "::1"}


class AfeError(Exception):
    """Any failure. `findings` are the rules that a change breaks; `differences` are what read back wrong."""

    def __init__(
        self, kind: str, detail: str,
        findings: Sequence[dict[str, Any]] = (), differences: Sequence[dict[str, Any]] = (),
    ) -> None:
        super().__init__(kind, detail)
        self.kind = kind
        self.detail = detail
        self.findings = list(findings)
        self.differences = list(differences)

    def __str__(self) -> str:
        return self.detail


class AfeWarning(UserWarning):
    """What a command would warn of on standard error."""


class Field(NamedTuple):
    """A field's setting. `value` is a bool, a name or a number, and None for a reserved code."""

    code: int
    value: Any
    unit: str | None
    text: str

    def __bool__(self) -> bool:
        # Otherwise `assert board.get("CDS")` would pass whatever the chip holds.
        raise TypeError("A Field is neither true nor false. Test its value or its code.")


class Event(NamedTuple):
    """Something that happened to the board. Ids rise, with gaps."""

    id: int
    type: str
    data: dict[str, Any]


class Board:
    """The board that a server holds. Threads may share one.

    `url` is the address that `afe ui` prints, or the `url` of `afe serve --json` with its `token`.
    A request waits `wait` seconds for another's lease to end, and `timeout` more for its answer.
    Unless `verify` is false, whatever the chip has not confirmed raises AfeError.
    """

    def __init__(
        self, url: str, token: str | None = None, *,
        verify: bool = True, wait: float = _USUAL_WAIT, timeout: float = 120,
    ) -> None:
        self._server = _parse_address(url, token)
        self.verify = verify
        self.wait = wait
        self.timeout = timeout
        self._connection = _Connection(self._server)
        self._lock = threading.RLock()
        self._lease: str | None = None

    @classmethod
    def find(cls, chip: str | None = None, port: str | None = None) -> Board:
        """Joins this user's running server. Among several, name its `chip`, or its `port` as it was given."""
        running = _running_servers()
        found = [
            each for each in running
            if (chip is None or chip.upper() == each["chip"].upper()) and port in (None, each["bridge"])
        ]
        if len(found) == 1:
            return cls(f"http://127.0.0.1:{found[0]['tcp_port']}", found[0]["token"])
        listed = "".join(f" A {each['chip']} on {each['bridge']} is served on {each['tcp_port']}." for each in running)
        if found:
            raise AfeError("invalid", f"Several servers match.{listed} Give chip or port, or an address to Board.")
        raise AfeError(
            "unreachable", f"No such server is running.{listed} Give its port as listed, or start one with 'afe serve'."
        )

    @classmethod
    @contextmanager
    def serve(
        cls, chip: str, port: str = "mock:", *options: str,
        afe: str | os.PathLike[str] | None = None, state: str | os.PathLike[str] | None = None,
    ) -> Iterator[Board]:
        """Runs `afe serve` until the block ends, or this process does, however it ends.

        `afe` is the program: by default $AFE, or else the one on PATH. `state` replaces XDG_STATE_HOME.
        """
        wanted = os.fspath(afe or os.environ.get("AFE") or "afe")
        program = shutil.which(wanted)
        if program is None:
            raise AfeError("unreachable", f"Cannot find the program '{wanted}'. Put afe on PATH, or its path in AFE.")
        environment = dict(os.environ)
        if state is not None:
            environment["XDG_STATE_HOME"] = os.path.abspath(state)
        command = [program, "serve", "--json", "--chip", chip, "--port", port, *options]
        with _serving(command, environment) as greeting, cls(greeting["url"], greeting["token"]) as board:
            yield board

    @property
    def address(self) -> str:
        """What opens the page in a browser, or another Board. It holds the token."""
        return f"http://{self._server.authority}/?token={self._server.token}"

    @property
    def chip(self) -> str:
        """The chip's name, such as "WM8199"."""
        return str(self.request("GET", "state")["chip"])

    def get(self, name: str) -> Field:
        """Reads one field from the chip."""
        found = self.fields(name)
        if len(found) != 1:
            raise AfeError("invalid", f"{name} stands for {', '.join(found)}. Name one, or call fields().")
        return next(iter(found.values()))

    def fields(self, *names: str) -> dict[str, Field]:
        """Reads these fields, or all of them."""
        return _fields(self._read("fields" + _names(names)))

    def set(
        self, *, force: bool = False, verify: bool | None = None, **values: bool | int | str
    ) -> dict[str, Field]:
        """Sets fields together, and returns them as set. An int is a code; a quantity is text, such as "2.0x"."""
        return _fields(self._change("PATCH", "fields", values, force, verify))

    def registers(self) -> dict[int, int]:
        """Reads every register, by address."""
        return {int(address, 16): data for address, data in self._read("registers")["registers"].items()}

    def write(self, registers: Mapping[int, int], *, force: bool = False, verify: bool | None = None) -> None:
        """Writes bytes by address, in the order given."""
        body = {f"0x{address:02X}": data for address, data in registers.items()}
        self._change("PATCH", "registers", body, force, verify)

    def pins(self, *names: str) -> dict[str, int]:
        """Reads these spare pins, or all of them, as 0 or 1."""
        return dict(self.request("GET", "pins" + _names(names))["pins"])

    def set_pins(self, **levels: int | str) -> None:
        """Drives spare pins to 0 or 1, or releases them with "in"."""
        self.request("PATCH", "pins", levels)

    def profile(self) -> str:
        """The settings as the text of a profile."""
        return str(self.request("GET", "profile"))

    def apply(self, profile: str | os.PathLike[str], *, force: bool = False, verify: bool | None = None) -> None:
        """Applies a profile: its text, or the Path of its file."""
        if not isinstance(profile, str):
            try:
                body = Path(profile).read_bytes()
            except OSError as e:
                raise AfeError("file", f"Cannot read {os.fspath(profile)}: {e.strerror}. Check the path.") from e
        elif "\n" in profile:
            body = profile.encode()
        else:
            raise AfeError("invalid", f"{profile!r} is not the text of a profile. For a file, give a pathlib.Path.")
        self._change("PUT", "profile", body, force, verify)

    def mode(
        self, *, sensor: str, colour: str, pixel_rate: float | str,
        force: bool = False, verify: bool | None = None, **more: bool | float | str,
    ) -> dict[str, Any]:
        """Picks a mode and sets it, as `afe mode` does. `more` has its other options, such as mclk="24MHz"."""
        wish = {"sensor": sensor, "colour": colour, "pixel_rate": pixel_rate, **more}
        if more.get("dry_run"):
            return dict(self.request("PUT", "mode", wish))
        return self._change("PUT", "mode", wish, force, verify)

    def reset(self, *, verify: bool | None = None) -> None:
        """Resets the chip's registers."""
        self._change("POST", "reset", None, False, verify)

    def check(self) -> None:
        """Reads every register, and raises a "mismatch" if one is not as it was last written."""
        differences = self.request("POST", "check")["differences"]
        if differences:
            addresses = ", ".join(f"0x{each['address']:02X}" for each in differences)
            detail = f"The chip has changed at {addresses} since the last write. Check its power, then restore()."
            raise AfeError("mismatch", detail, differences=differences)

    def restore(self, *, verify: bool | None = None) -> None:
        """Writes the last good state again."""
        self._change("POST", "restore", None, False, verify)

    def capture(self, light: str, colour: str | None = None) -> dict[str, list[int]]:
        """Captures a "dark" or "white" line, and returns each colour's codes. `colour` picks the lamp."""
        return dict(self.request("POST", "captures", {"light": light, "colour": colour})["colours"])

    def calibrate(
        self, *, black: int | None = None, white: int | None = None, dark_pixels: str | None = None,
        line_by_line: bool = False, peak: bool = False, progress: Callable[[int, int], object] | None = None,
    ) -> dict[str, Any]:
        """Calibrates, and answers as `afe calibrate --json` does.

        `progress` is given the captures done and expected. Ctrl-C, or any other exception,
        cancels the job and waits for it to put the settings back.
        """
        wish = {"kind": "calibrate", "black": black, "white": white, "dark_pixels": dark_pixels,
                "line_by_line": line_by_line, "peak": peak}
        # Ctrl-C cannot stop another thread, so the id of a job that has started is never lost.
        with self._turn(), ThreadPoolExecutor(1) as starter:
            started = starter.submit(self._send, "POST", "jobs", wish)
            try:
                job = self._await(started.result(), progress)
            except BaseException:
                if started.exception() is None:
                    self._cancel(started.result())
                raise
        if job["status"] != "succeeded":
            raise _problem(job["problem"])
        if job["result"].get("warning"):
            _warn(job["result"]["warning"])
        return dict(job["result"])

    @contextmanager
    def lease(self, holder: str | None = None) -> Iterator[None]:
        """Keeps other clients and other threads off the board until the block ends. Blocks may nest.

        If the lease runs out, the next request raises "lease_lost", and so does the end of the block.
        """
        with self._turn():
            if self._lease is not None:
                yield
                return
            wish = {"holder": holder or f"Python, process {os.getpid()}", "seconds": _LEASE_SECONDS}
            lease = self.request("POST", "leases", wish)["id"]
            ended = threading.Event()
            try:
                self._lease = lease
                threading.Thread(target=self._renew, args=(lease, ended), name="wmafe lease", daemon=True).start()
                yield
            except BaseException:
                with suppress(AfeError):  # the block's own failure says more, and a lease runs out
                    self.request("DELETE", f"leases/{lease}")
                raise
            else:
                self.request("DELETE", f"leases/{lease}")
            finally:
                self._lease = None
                ended.set()

    def events(self, after: int | None = None, *, timeout: float | None = None) -> Generator[Event, None, None]:
        """The present state and then every event from this call on, or those since the id `after`.

        It never just ends: it raises if the server goes, or if `timeout` seconds bring no event.
        """
        stream = self._stream(after, timeout)
        next(stream)  # connects now, so that nothing is missed before the first event is asked for
        return cast("Generator[Event, None, None]", stream)

    def request(self, method: str, route: str, body: Mapping[str, object] | bytes | None = None) -> Any:
        """Calls any route below /api/v1/. It raises problems, but leaves `verified` and the like to you."""
        with self._turn():
            answer = self._send(method, route.removeprefix("/api/v1").removeprefix("/"), body)
        if isinstance(answer, dict):
            for warning in answer.get("warnings", ()):
                _warn(warning)
        return answer

    def close(self) -> None:
        """Closes the connection. A later request opens another."""
        with self._lock:
            self._connection.close()

    def __enter__(self) -> Board:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<wmafe.Board at {self._server.authority}>"  # no token, since test reports print this

    @contextmanager
    def _turn(self) -> Iterator[None]:
        while not self._lock.acquire(timeout=max(self.wait, 0.01)):
            if self._lease is not None:
                raise AfeError("busy", "The board is leased to another thread. Try again when that is done.")
        try:
            yield
        finally:
            self._lock.release()

    def _send(self, method: str, route: str, body: Mapping[str, object] | bytes | None) -> Any:
        if not re.fullmatch(r"[A-Z]+ [!-~]+", f"{method} {route}"):
            raise AfeError("invalid", f"{method!r} {route!r} is not a method and a route. Percent-encode the route.")
        if self.wait != _USUAL_WAIT and _waits(method, route) and not re.search(r"[?&]wait=", route):
            route += f"{'&' if '?' in route else '?'}wait={self.wait:.3f}"
        headers = f"Afe-Lease: {self._lease}\r\n" if self._lease else ""
        return self._connection.exchange(method, route, headers, body, self.wait + self.timeout)

    def _read(self, route: str) -> dict[str, Any]:
        answer: dict[str, Any] = self.request("GET", route)
        if self.verify and answer["source"] != "chip":
            raise AfeError(
                "unverified", f"This {answer['chip']} cannot be read. To take what was last written, {_ACCEPT}")
        return answer

    def _change(
        self, method: str, route: str, body: Mapping[str, object] | bytes | None, force: bool, verify: bool | None
    ) -> dict[str, Any]:
        verify = self.verify if verify is None else verify
        query = "&".join(["force=true"] * bool(force) + ["verify=false"] * (not verify))
        answer: dict[str, Any] = self.request(method, f"{route}?{query}" if query else route, body)
        if verify and answer["verified"] is not True:
            writes = " ".join(f"{each['address']:02X}={each['data']:02X}" for each in answer["unverified"])
            raise AfeError(
                "unverified",
                f"Sent {writes or 'the change'}, but the {answer['chip']} did not confirm it, as it cannot be read"
                f" there. To accept that, give verify=False, or {_ACCEPT}")
        return answer

    def _await(self, job: dict[str, Any], progress: Callable[[int, int], object] | None) -> dict[str, Any]:
        told = None
        while True:
            if progress is not None and job["done"] != told:
                told = job["done"]
                progress(job["done"], job["expected"])
            if job["status"] != "running":
                return job
            time.sleep(0.02)
            job = self.request("GET", f"jobs/{job['id']}")

    def _cancel(self, job: dict[str, Any]) -> None:
        try:
            ended = self._await(self.request("DELETE", f"jobs/{job['id']}"), None)
        except AfeError as e:
            _warn(f"The calibration may still be running. {e}")
        else:
            if ended["status"] != "cancelled":
                _warn(f"The calibration {ended['status']} before it could be cancelled. {ended['summary']}")

    def _renew(self, lease: str, ended: threading.Event) -> None:
        # On a connection of its own, since the other may be waiting for a long capture.
        with closing(_Connection(self._server)) as connection:
            while not ended.wait(_LEASE_SECONDS / 4):
                with suppress(AfeError):  # the server tells the holder, at its next request
                    connection.exchange("PUT", f"leases/{lease}", "", None, _LEASE_SECONDS)

    def _stream(self, after: int | None, timeout: float | None) -> Generator[Event | None, None, None]:
        with closing(_Connection(self._server)) as connection:
            headers = "" if after is None else f"Last-Event-ID: {after:d}\r\n"
            connection.subscribe(headers, self.timeout)
            yield None
            while True:
                deadline = None if timeout is None else time.monotonic() + timeout
                parts: dict[str, str] = {}
                while (line := connection.event_line(deadline)) or "data" not in parts:
                    name, _, value = line.partition(":")
                    parts[name] = value.strip()
                yield Event(int(parts["id"]), parts["event"], json.loads(parts["data"]))


_ACCEPT = "set the board's verify to False (with pytest, --afe-no-verify)."


def _waits(method: str, route: str) -> bool:
    """Whether a route is known to wait for the board. The others refuse the parameter."""
    first = route.partition("?")[0]
    return (first in ("fields", "registers", "pins", "profile", "mode")
            or method == "POST" and first in ("reset", "check", "restore", "leases", "jobs", "captures"))


def _names(names: Sequence[str]) -> str:
    return "?names=" + quote(",".join(names), safe=",") if names else ""


def _fields(answer: dict[str, Any]) -> dict[str, Field]:
    return {
        name: Field(each["code"], each["value"], each.get("unit"), each["text"])
        for name, each in answer["fields"].items()
    }


def _problem(problem: dict[str, Any]) -> AfeError:
    return AfeError(problem["kind"], problem["detail"], problem.get("findings", ()), problem.get("differences", ()))


def _warn(text: str) -> None:
    """Warns at the caller's line, since Python shows a warning only once for each line."""
    level = 2
    while sys._getframe(level - 1).f_globals is globals():
        level += 1
    warnings.warn(text, AfeWarning, stacklevel=level)


def _whole(value: Any) -> int:
    """Lets NumPy's integers be codes."""
    if not hasattr(value, "__index__"):
        raise AfeError("invalid", f"{value!r} cannot be sent. Give a bool, an int or text.")
    return int(value.__index__())


_to_json = json.JSONEncoder(default=_whole).encode


class _Server(NamedTuple):
    host: str
    port: int
    token: str

    @property
    def authority(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def _parse_address(url: str, token: str | None) -> _Server:
    try:
        parts = urlsplit(url.strip())
        host, port = _LOOPBACK.get(parts.hostname or ""), parts.port
    except ValueError:
        host = port = None
    if host is None or not port or parts.scheme != "http":
        raise AfeError(
            "invalid",
            "A server's address starts with http://127.0.0.1:PORT. Give the one that it printed, and reach"
            " another machine through ssh -L.")
    token = token or parse_qs(parts.query).get("token", [""])[0]
    if not re.fullmatch(r"[!-~]+", token):
        raise AfeError("invalid", "The token is missing or malformed. Give it, or the whole address with '?token='.")
    return _Server(host, port, token)


class _Connection:
    """As much of HTTP as the server speaks. A sweep would spend much of its time in http.client."""

    def __init__(self, server: _Server) -> None:
        self._server = server
        self._headers = f"Host: {server.authority}\r\nAuthorization: Bearer {server.token}\r\n"
        self._socket: socket.socket | None = None
        self._received = bytearray()
        self._used = 0.0
        self._process = 0

    def close(self) -> None:
        if self._socket is not None:
            self._socket.close()
        self._socket = None
        self._received.clear()

    def exchange(
        self, method: str, route: str, headers: str, body: Mapping[str, object] | bytes | None, timeout: float
    ) -> Any:
        """Sends a request, once, and returns the answer's JSON or text."""
        if isinstance(body, bytes):
            headers += "Content-Type: application/toml\r\n"
        elif body is not None:
            headers += "Content-Type: application/json\r\n"
            body = _to_json(dict(body)).encode()
        with self._answered(f"{method} {route.partition('?')[0]}", timeout):
            status, named = self._ask(f"{method} /api/v1/{route} HTTP/1.1", headers, body or b"", timeout)
            answer = self._answer(status, named)
            self._used = time.monotonic()
            return answer

    def subscribe(self, headers: str, timeout: float) -> None:
        with self._answered("GET events", timeout):
            # HTTP/1.0 has no chunks, so the rest is just the events' lines.
            status, named = self._ask("GET /api/v1/events HTTP/1.0", headers, b"", timeout)
            if status != 200:
                self._answer(status, named)

    def event_line(self, deadline: float | None) -> str:
        left = _SILENCE_SECONDS if deadline is None else deadline - time.monotonic()
        try:
            cast(socket.socket, self._socket).settimeout(max(0.001, min(left, _SILENCE_SECONDS)))
            return self._until(b"\n").decode()
        except OSError as e:
            if isinstance(e, socket.timeout) and left < _SILENCE_SECONDS:
                raise AfeError("timeout", "No event came in time. Give a longer timeout, or none.") from None
            raise AfeError("unreachable", f"The server's events have stopped: {e}. Check that it runs.") from e

    @contextmanager
    def _answered(self, request: str, timeout: float) -> Iterator[None]:
        try:
            yield
        except AfeError:
            raise
        except BaseException as e:
            self.close()  # after Ctrl-C too, or the next request would take this one's answer
            if not isinstance(e, (OSError, ValueError)):
                raise
            cause = f"nothing came in {timeout:g} s" if isinstance(e, socket.timeout) else e
            raise AfeError(
                "no_answer",
                f"{request} was sent to {self._server.authority}, but has no answer: {cause}. It may have been"
                " done, so check that the server runs, and read the board before going on.") from e

    def _ask(self, request: str, headers: str, body: bytes, timeout: float) -> tuple[int, dict[str, str]]:
        link = self._open()
        link.settimeout(timeout)
        with suppress(ConnectionError):  # a server that refuses a body stops reading it, and says why
            link.sendall(f"{request}\r\n{self._headers}{headers}Content-Length: {len(body)}\r\n\r\n".encode() + body)
        first, *lines = self._until(b"\r\n\r\n").decode("latin-1").lower().split("\r\n")
        if not first.startswith("http/1."):
            raise ValueError("what came is not HTTP")
        return int(first[9:12]), {name: value.strip() for name, _, value in (line.partition(":") for line in lines)}

    def _answer(self, status: int, headers: dict[str, str]) -> Any:
        if headers.get("transfer-encoding") == "chunked":
            body = b""
            while size := int(self._until(b"\r\n"), 16):
                body += self._take(size + 2)[:-2]
            self._until(b"\r\n")
        else:
            body = self._take(0 if status == 204 else int(headers.get("content-length", "no length")))
        if headers.get("connection") == "close":
            self.close()
        form = headers.get("content-type", "")
        answer = None if not body else json.loads(body) if "json" in form else body.decode()
        if 200 <= status < 300:
            return answer
        if isinstance(answer, dict) and "kind" in answer and "detail" in answer:
            raise _problem(answer)
        raise ValueError(f"status {status} came, and not from afe")

    def _open(self) -> socket.socket:
        if self._socket is None or not self._is_sound(self._socket):
            self.close()
            try:
                self._socket = socket.create_connection((self._server.host, self._server.port), timeout=10)
            except OSError as e:
                raise AfeError(
                    "unreachable",
                    f"Cannot reach {self._server.authority}: {e.strerror or e}. Nothing was sent. Start 'afe"
                    " serve', and use the address that it prints.") from e
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._process = os.getpid()
        return self._socket

    def _is_sound(self, link: socket.socket) -> bool:
        """Looks before sending, since a request that may have arrived cannot be sent again."""
        if self._received or self._process != os.getpid() or time.monotonic() - self._used > _IDLE_SECONDS:
            return False
        link.settimeout(0)
        try:
            link.recv(1, socket.MSG_PEEK)
        except OSError as e:
            return isinstance(e, BlockingIOError)
        return False

    def _receive(self) -> None:
        more = cast(socket.socket, self._socket).recv(65536)
        if not more:
            raise ConnectionError("the connection was closed")
        self._received += more

    def _take(self, count: int) -> bytes:
        while len(self._received) < count:
            self._receive()
        taken = bytes(self._received[:count])
        del self._received[:count]
        return taken

    def _until(self, end: bytes) -> bytes:
        while (at := self._received.find(end)) < 0:
            self._receive()
        return self._take(at + len(end))[:at]


def _state_folder() -> Path:
    if os.environ.get("XDG_STATE_HOME"):
        return Path(os.environ["XDG_STATE_HOME"], "afe")
    if os.name == "nt":
        return Path(os.environ.get("LOCALAPPDATA") or os.path.expanduser("~"), "afe")
    within = "Library/Application Support" if sys.platform == "darwin" else ".local/state"
    return Path(os.path.expanduser("~"), within, "afe")


def _is_locked(file: str) -> bool:
    with open(file, "rb") as lock:
        try:
            if sys.platform == "win32":
                import msvcrt
                msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
                msvcrt.locking(lock.fileno(), msvcrt.LK_UNLCK, 1)
            else:
                import fcntl
                fcntl.lockf(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            return True
    return False


def _running_servers() -> list[dict[str, str]]:
    """A killed server leaves its file but not its lock, so its token never goes to whatever has its port now."""
    def unescape(match: re.Match[str]) -> str:
        return chr(int(match[1], 16)) if match[1] else match[2]

    servers = []
    for file in sorted((_state_folder() / "servers").glob("*.server")):
        with suppress(OSError):  # it has just stopped
            if _is_locked(f"{file}.lock"):
                pairs = re.findall(r"^(\w+)=(.*)$", file.read_text("latin-1"), re.MULTILINE)
                server = {name: re.sub(r"\\(?:u(\w{4})|(.))", unescape, value) for name, value in pairs}
                if server.keys() >= {"tcp_port", "token", "chip", "bridge"}:
                    servers.append(server)
    return servers


# The server's parent. Its input ends when its owner does, even by SIGKILL, and it then stops the server.
_KEEPER = """
import os, subprocess, sys, threading, time
server = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL)
def stop():
    os.read(0, 1)
    if os.name == "nt":
        subprocess.call(["taskkill", "/F", "/T", "/PID", str(server.pid)], stdout=subprocess.DEVNULL)
    server.terminate()
    time.sleep(20)
    server.kill()
threading.Thread(target=stop, daemon=True).start()
sys.exit(server.wait())
"""


@contextmanager
def _serving(command: list[str], environment: dict[str, str]) -> Iterator[dict[str, Any]]:
    """Gives the line that the server prints. Ctrl-C does not reach it, so that a client can still tidy up."""
    apart = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
    with tempfile.TemporaryFile() as errors, subprocess.Popen(
        [sys.executable, "-I", "-S", "-c", _KEEPER, *command], env=environment, bufsize=0,
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, start_new_session=True, creationflags=apart,
    ) as keeper:
        assert keeper.stdin is not None and keeper.stdout is not None
        orders, output = keeper.stdin, keeper.stdout

        def stop() -> None:
            with suppress(OSError, ValueError):
                orders.write(b".")  # closing is not enough, if a forked child has the pipe too

        too_slow = threading.Timer(_START_SECONDS, stop)
        too_slow.daemon = True
        try:
            too_slow.start()
            greeting: Any = None
            for line in output:  # the JVM's own notices may come first
                with suppress(ValueError):
                    greeting = json.loads(line)
                if isinstance(greeting, dict):
                    break
            too_slow.cancel()
            if isinstance(greeting, dict) and "token" in greeting:
                yield greeting
            elif isinstance(greeting, dict) and "kind" in greeting and "detail" in greeting:
                raise _problem(greeting)
            else:
                stop()
                status = keeper.wait()
                errors.seek(0)
                said = errors.read().decode(errors="replace").strip() or "Run it by hand to see why."
                raise AfeError("unreachable", f"{command[0]} serve did not start (status {status}). {said}")
        finally:
            too_slow.cancel()
            stop()
            keeper.wait()


def pytest_addoption(parser: pytest.Parser) -> None:
    """A pytest hook, for `pytest_plugins = ["wmafe"]` in conftest.py."""
    group = parser.getgroup("wmafe", "the board fixture")
    group.addoption("--afe-chip", default="wm8199", metavar="CHIP", help="default: wm8199")
    group.addoption("--afe-port", default="mock:", metavar="PORT", help="default: mock:")
    group.addoption("--afe-option", action="append", default=[], metavar="WORD", help="a further word for afe serve")
    group.addoption("--afe-no-verify", action="store_true", help="for a chip that cannot be read")


def pytest_configure(config: pytest.Config) -> None:
    """A pytest hook. The fixtures are made here, so that only pytest's users need pytest."""
    import pytest

    class Fixtures:
        @pytest.fixture(scope="session")
        def afe_server(self, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Board]:
            """The session's server, as the last test left it."""
            port = config.getoption("afe_port")
            # A board that outlasts the tests must keep the saved state that its user's commands trust.
            state = tmp_path_factory.mktemp("afe") if re.fullmatch(r"(?i)mock:(\?.*)?", port) else None
            with Board.serve(config.getoption("afe_chip"), port, *config.getoption("afe_option"), state=state) as board:
                board.verify = not config.getoption("afe_no_verify")
                yield board

        @pytest.fixture
        def board(self, afe_server: Board) -> Iterator[Board]:
            """A reset chip with its spare pins released, which they are again after the test."""
            def release_pins() -> None:
                if names := afe_server.pins():
                    afe_server.set_pins(**dict.fromkeys(names, "in"))

            release_pins()
            afe_server.request("PUT", "setup", {})  # the last test's clocks would bring their rules
            afe_server.reset()
            with Board(afe_server.address, verify=afe_server.verify) as board:
                yield board
            release_pins()

    config.pluginmanager.register(Fixtures(), "wmafe-fixtures")
