"""The client against the session's server, which holds a simulated WM8199."""
import os
import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from statistics import mean

import pytest

import wmafe
from wmafe import AfeError, AfeWarning, Board, Field

RED_GAIN, RED_OFFSET = 0x28, 0x20


def failure(call, *arguments, **keywords):
    with pytest.raises(AfeError) as caught:
        call(*arguments, **keywords)
    return caught.value


def test_fields_reach_their_registers(board):
    changed = board.set(PGA_RED="2.0x", DAC_RED=108, CDS=False, MONO=True, CHAN="green")
    assert changed["PGA_RED"] == board.get("pga_red") == Field(179, 2.0, "x", "2.000x")
    assert board.get("CDS").value is False
    assert board.fields()["CHAN"].value == "green"
    registers = board.registers()
    assert (registers[RED_GAIN], registers[RED_OFFSET]) == (179, 108)
    board.write({RED_GAIN: 75})
    assert board.get("PGA_RED").value == 1


def test_a_field_cannot_be_mistaken_for_its_value(board):
    with pytest.raises(TypeError, match="value"):
        bool(board.get("MONO"))
    assert "PGA_GREEN" in failure(board.get, "PGA_RGB").detail


def test_any_integer_is_a_code_and_no_float_is(board):
    class Foreign:
        def __index__(self):
            return 7

    assert board.set(PGA_RED=Foreign())["PGA_RED"].code == 7
    assert [failure(board.set, PGA_RED=bad).kind for bad in (2.0, object(), None, 256)] == ["invalid"] * 4
    assert board.get("PGA_RED").code == 7


def test_a_broken_rule_is_refused_or_forced_with_a_warning(board):
    refusal = pickle.loads(pickle.dumps(failure(board.set, MODE4=True, MONO=True)))
    assert (refusal.kind, [each["rule"] for each in refusal.findings]) == ("invalid", ["cds-at-2-to-1"])
    assert board.get("MODE4").value is False
    with pytest.warns(AfeWarning, match="forbidden") as heard:
        board.set(MODE4=True, MONO=True, force=True)
    assert heard[0].filename == __file__
    assert board.get("MODE4").value is True


def test_an_unverified_write_raises_unless_asked_for(board):
    assert failure(board.write, {0x05: 0}).kind == "unverified"  # the auto-cycle reset cannot be read
    board.write({0x05: 0, RED_GAIN: 9}, verify=False)
    assert board.get("PGA_RED").code == 9


def test_a_failed_check_raises_and_restore_mends_it(board):
    board.set(PGA_RED=179)
    board.check()
    board.request("POST", "frames", {"frames": [{"address": RED_GAIN, "data": 3}]})
    drift = failure(board.check)
    assert drift.kind == "mismatch"
    assert [(each["address"], each["from"], each["to"]) for each in drift.differences] == [(RED_GAIN, 179, 3)]
    board.restore()
    assert board.get("PGA_RED").code == 179


def test_profiles_go_as_text_or_from_files(board, tmp_path):
    board.set(DAC_RED=99)
    file = tmp_path / "saved.toml"
    file.write_text(board.profile())
    for profile in file, file.read_text():
        board.reset()
        assert board.get("DAC_RED").code == 128
        board.apply(profile)
        assert board.get("DAC_RED").code == 99
    assert "Path" in failure(board.apply, str(file)).detail
    assert failure(board.apply, tmp_path / "missing.toml").kind == "file"


def test_the_request_after_too_large_a_one_works(board):
    assert failure(board.apply, "\n" * (2 << 20)).kind == "too_large"
    assert board.chip == "WM8199"


def test_a_mode_is_set_unless_it_is_a_dry_run(board):
    wish = dict(sensor="cis", colour="mono", pixel_rate=2e6, mclk="12MHz")
    board.mode(**wish, dry_run=True)
    assert board.get("MONO").value is False
    board.mode(**wish)
    assert (board.get("MONO").value, board.get("CDS").value) == (True, False)


@pytest.mark.parametrize("turn", [1, 2])
def test_the_fixture_clears_what_the_last_test_left(board, turn):
    assert (board.pins("D6"), board.get("PGA_RED").code) == ({"D6": 1}, 0)  # a released pin is pulled up
    assert board.request("GET", "setup")["mclk_hz"] is None
    board.set_pins(D6=0)
    board.set(PGA_RED=turn)
    board.request("PUT", "setup", {"mclk_hz": 12e6})
    assert board.pins()["D6"] == 0


def test_calibration_reaches_its_targets_or_raises(board):
    steps = []
    result = board.calibrate(black=3000, white=50000, progress=lambda done, expected: steps.append(done))
    assert steps[-1] == result["captures"]
    assert mean(board.capture("dark")["red"]) == pytest.approx(3000, abs=300)
    assert board.get("PGA_RED").code == result["fields"]["PGA_RED"]["code"]
    assert failure(board.calibrate, black=60000, white=65000).kind == "calibration"
    assert failure(board.calibrate, black=70000).kind == "invalid"


def test_a_lease_keeps_out_other_clients_and_threads(board):
    board.wait = 0
    with Board(board.address, wait=0) as other, ThreadPoolExecutor(1) as thread:
        with pytest.raises(ZeroDivisionError), board.lease("the sweep"):
            with board.lease():
                board.set(PGA_RED=1)
            assert "the sweep" in failure(other.set, PGA_RED=2).detail
            assert thread.submit(failure, board.set, PGA_RED=3).result().kind == "busy"
            raise ZeroDivisionError
        assert other.get("PGA_RED").code == 1


def test_a_lost_lease_is_reported_to_its_end(board):
    with pytest.raises(AfeError) as at_the_end, board.lease():
        board.request("DELETE", f"leases/{board._lease}")
        within = failure(board.set, PGA_RED=1)
    assert within.kind == at_the_end.value.kind == "lease_lost"
    assert board.get("PGA_RED").code == 0


def test_threads_get_their_own_answers(board):
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(lambda code: board.set(PGA_RED=code)["PGA_RED"].code, range(40))) == list(range(40))


def test_events_come_in_order_from_the_call_and_can_be_resumed(board):
    with closing(board.events(timeout=60)) as events:
        board.set(PGA_RED=5)
        board.set_pins(D6=0)
        start, change, pin = next(events), next(events), next(events)
    assert [each.data["fields"]["PGA_RED"]["code"] for each in (start, change)] == [0, 5]
    assert (pin.type, pin.data) == ("pin", {"pin": "D6", "level": 0})
    with closing(board.events(change.id, timeout=60)) as events:
        assert next(events) == pin


def test_a_wrong_token_is_refused(board):
    with Board(board.address, "wrong") as stranger:
        assert failure(stranger.reset).kind == failure(stranger.events).kind == "unauthorized"
    assert board.address.rpartition("=")[2] not in repr(board)


def test_a_missing_or_failing_program_is_named(tmp_path):
    assert "PATH" in failure(Board.serve("wm8199", afe=tmp_path / "afe").__enter__).detail
    # Python takes the word "serve" for a script that it cannot open.
    assert "can't open file" in failure(Board.serve("wm8199", afe=sys.executable).__enter__).detail


OWNER = """
import sys, wmafe
assert "pytest" not in sys.modules
with wmafe.Board.serve("wm8146", "mock:owned", "--capture-cmd", "sleep 600") as board:
    print(board.address, flush=True)
    sys.stdin.read()
"""


def test_the_life_of_a_server_whose_owner_is_killed(tmp_path, monkeypatch):
    """One test, since a server is slow to start. Its chip cannot be read, and its captures never end."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.setenv("PYTHONPATH", str(Path(wmafe.__file__).parent), prepend=os.pathsep)
    with subprocess.Popen([sys.executable, "-c", OWNER], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as owner:
        address = owner.stdout.readline().decode().strip()
        with Board.find("wm8146", "mock:owned") as board:
            assert board.address == address
            assert "WM8146 on mock:owned" in failure(Board.find, "wm8199").detail

            assert failure(board.reset).kind == failure(board.get, "CDS").kind == "unverified"
            board.verify = False
            before = board.registers()

            def ctrl_c(done, expected):
                raise KeyboardInterrupt

            with pytest.raises(KeyboardInterrupt), warnings.catch_warnings():
                warnings.simplefilter("error", AfeWarning)
                board.calibrate(progress=ctrl_c)
            assert [job["status"] for job in board.request("GET", "jobs")["jobs"]] == ["cancelled"]
            assert board.registers() == before

            (listing,) = tmp_path.glob("afe/servers/*.server")
            text = listing.read_text()
            events = board.events(timeout=60)
            owner.kill()
            assert failure(list, events).kind == "unreachable"

    # What a killed server leaves: its files, with nobody holding the lock.
    (listing.parent / "killed.server").write_text(text.replace("WM8146", "WM8152"))
    (listing.parent / "killed.server.lock").touch()
    assert failure(Board.find, "wm8152").kind == "unreachable"
