"""Functions that misbehave, for a worker process to run."""

import os
import re
import time

from ifc_masonry.errors import InputError
from ifc_masonry.supervised import Limits, Worker, after_reply, report


def chatter(count):
    for number in range(count):
        print("noise on standard output", flush=True)
        report(number, "step")
    return count


def put_off(path):
    after_reply(path.touch)
    return path.exists()


def refuse():
    raise InputError("No walls.")


class Awkward(Exception):
    def __init__(self, first, second):
        super().__init__(f"{first} {second}")


def raise_what_cannot_be_pickled():
    raise Awkward("two", "parts")


def crash(*_):
    os._exit(3)


def stall(*_):
    time.sleep(60)


def hang():
    report(os.getpid())
    time.sleep(60)


def hang_holding_the_interpreter():
    report(os.getpid())
    re.match(r"(a+)+$", "a" * 64 + "b")


def swell(mebibytes):
    ballast = b"x" * (mebibytes << 20)
    time.sleep(60)
    return len(ballast)


def delegate(function, *args):
    with Worker(Limits()) as inner:
        return inner.call(function, *args, on_report=report)


def design_as_named(order):
    """A batch's design, but for the models that are named to go wrong."""
    from ifc_masonry.batch.work import design

    return {"crash.ifc": crash, "hang.ifc": stall}.get(order.model, design)(order)
