"""An example: sweep a WM8199's red gain, and hold it to the law 208 / (283 - code)."""
from statistics import mean

import pytest


def test_the_chip_takes_every_gain(board):
    with board.lease():
        for code in range(256):
            gain = board.set(PGA_RED=code)["PGA_RED"]  # raises unless it reads back
            assert gain.value == pytest.approx(208 / (283 - code))
        board.check()


@pytest.mark.parametrize("code", [0, 127, 179])
def test_the_signal_follows_the_gain(board, code):
    def swing(gain):
        board.set(PGA_RED=gain)
        return mean(board.capture("white")["red"]) - mean(board.capture("dark")["red"])

    board.set(PGAFS="negative_video")  # room for a CCD's whole signal
    assert swing(code) / swing(75) == pytest.approx(208 / (283 - code), rel=0.02)  # code 75 is 1x
