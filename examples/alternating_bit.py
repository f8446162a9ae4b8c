"""The alternating bit protocol, over channels that lose messages, acts as a one-place buffer.

With --broken the receiver ignores the bit, and so may deliver a message twice.
"""

import argparse
from itertools import product

from pybiddy.verify import LTS

DATA = ["red", "blue"]
BITS = [0, 1]


def sender():
    for d, b in product(DATA, BITS):
        ready, sending, waiting = f"ready {b}", f"sending {d} {b}", f"waiting {d} {b}"
        yield ready, f"put({d})", sending
        yield sending, f"send({d},{b})", waiting
        yield waiting, f"confirm({b})", f"ready {1 - b}"
        yield waiting, f"confirm({1 - b})", sending
        yield waiting, "tau", sending  # a timeout


def receiver(broken):
    for d, b in product(DATA, BITS):
        expecting, holding = f"expecting {b}", f"holding {d} {b}"
        repeat = f"holding {d} {1 - b}" if broken else f"answering {1 - b}"
        yield expecting, f"receive({d},{b})", holding
        yield expecting, f"receive({d},{1 - b})", repeat
        yield holding, f"get({d})", f"answering {b}"
        yield f"answering {b}", f"answer({b})", f"expecting {1 - b}"


def channel(entry, exit, messages):
    for message in messages:
        yield "empty", f"{entry}({message})", message
        yield message, f"{exit}({message})", "empty"
        yield message, "tau", "empty"  # lost


def buffer():
    for d in DATA:
        yield "empty", f"put({d})", d
        yield d, f"get({d})", "empty"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--broken", action="store_true")
    broken = parser.parse_args().broken

    frames = [f"{d},{b}" for d, b in product(DATA, BITS)]
    service = LTS(buffer(), name="buffer")
    protocol = (
        LTS(sender(), name="sender")
        .synchronize(LTS(channel("send", "receive", frames), name="there"))
        .synchronize(LTS(receiver(broken), name="receiver"))
        .synchronize(LTS(channel("answer", "confirm", BITS), name="back"))
    )
    protocol = protocol.hide(protocol.actions - service.actions)

    print("free of deadlocks:", protocol.deadlock_free())
    print("minimal states:", protocol.minimize("branching").count_states())
    print("acts as the buffer:", protocol.equivalent(service, "branching"))


if __name__ == "__main__":
    main()
