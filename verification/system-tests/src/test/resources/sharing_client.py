"""Clients for SharedBoardIT. Each prints a line for what the server has acknowledged."""
import sys
import time

from wmafe import AfeError, Board


def count_up(board):
    for line in sys.stdin:
        while True:
            try:
                board.set(DAC_BLUE=int(line))
                break
            except AfeError as failure:
                print(failure.kind, file=sys.stderr, flush=True)
                time.sleep(0.1)
        print(int(line), flush=True)


def hold_the_lease(board):
    with board.lease():
        board.set(PGA_GREEN=77)
        print(77, flush=True)
        sys.stdin.read()


def follow_events(board):
    for event in board.events():
        if event.type == "state" and event.data["status"] == "ready":
            registers = event.data["registers"]
            print(event.id, *(registers[address] for address in sys.argv[2:]), flush=True)


globals()[sys.argv[1]](Board.find(chip="wm8199"))
