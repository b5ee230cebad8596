"""256 verified steps from Python, against one `./afe set`. Run from the root of the checkout."""
import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import time

sys.path.insert(0, "python")
import wmafe  # noqa: E402

AFE = os.environ.get("AFE", "./afe")
ROUNDS = int(sys.argv[1]) if len(sys.argv) > 1 else 5
WARMING_SWEEPS = 10


def millis(work):
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def one_shot(port, state):
    command = [AFE, "set", "PGA_RED=179", "--chip", "wm8199", "--port", port]
    subprocess.run(command, env={**os.environ, "XDG_STATE_HOME": state}, check=True, stdout=subprocess.DEVNULL)


def sweep(board, leased):
    with board.lease() if leased else contextlib.nullcontext():
        for code in reversed(range(256)):  # downwards, so that the first is a change too
            assert board.set(PGA_RED=code)["PGA_RED"].code == code


def measure(port, leased):
    """One round: the command with no server, then a new server's first sweep, and a later one."""
    # Beside the build, since the system's temporary folder may not be on a disk.
    with tempfile.TemporaryDirectory(dir="cli/target") as folder:
        state = os.path.abspath(folder)
        command = statistics.median(millis(lambda: one_shot(port, state)) for _ in range(3))
        with wmafe.Board.serve("wm8199", port, afe=AFE, state=state) as board:
            first = millis(lambda: sweep(board, leased))
            for _ in range(WARMING_SWEEPS):
                sweep(board, True)
            return command, first, statistics.median(millis(lambda: sweep(board, leased)) for _ in range(3))


def main():
    subprocess.run([AFE, "--version"], check=True, stdout=subprocess.DEVNULL)  # makes the class archive
    for port in "mock:", "mock:bench":
        for leased in True, False:
            rounds = [measure(port, leased) for _ in range(ROUNDS)]
            command, first, warm = map(statistics.median, zip(*rounds))
            print(f"{port:10} {'lease' if leased else 'no lease':8}  ./afe set: {command:.0f} ms;"
                  f" 256 steps, just started: {first:.0f} ms, ratio {first / command:.2f};"
                  f" warm: {warm:.0f} ms, ratio {warm / command:.2f} (medians of {ROUNDS})", flush=True)


if __name__ == "__main__":
    main()
