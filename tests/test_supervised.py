import os
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from ifc_masonry.errors import InputError
from ifc_masonry.supervised import Limits, Worker, WorkerStopped
from tests.support import mishaps
from tests.support.waiting import has_ended, wait_until


def test_reports_arrive_in_order_and_printing_does_no_harm():
    reports = []
    with Worker(Limits()) as worker:
        assert worker.call(mishaps.chatter, 3, on_report=lambda *r: reports.append(r)) == 3
    assert reports == [(0, "step"), (1, "step"), (2, "step")]


def test_a_chore_is_done_after_the_answer_with_no_further_call(tmp_path):
    with Worker(Limits()) as worker:
        assert worker.call(mishaps.put_off, tmp_path / "done") is False
        wait_until((tmp_path / "done").exists)


def test_an_error_is_raised_here_and_the_process_is_kept():
    with Worker(Limits()) as worker:
        process = worker.call(os.getpid)
        with pytest.raises(InputError) as refusal:
            worker.call(mishaps.refuse)
        with pytest.raises(RuntimeError, match="Awkward: two parts"):
            worker.call(mishaps.raise_what_cannot_be_pickled)
        assert str(refusal.value) == "No walls."
        assert worker.call(os.getpid) == process != os.getpid()
    assert has_ended(process)


def test_a_crash_costs_one_call():
    with Worker(Limits()) as worker:
        with pytest.raises(WorkerStopped, match=r"crashed \(exit status 3\)"):
            worker.call(mishaps.crash)
        assert worker.call(abs, -2) == 2


def test_a_process_lost_between_calls_costs_nothing():
    with Worker(Limits()) as worker:
        process = worker.call(os.getpid)
        psutil.Process(process).kill()
        wait_until(lambda: has_ended(process) and psutil.Process(process).num_threads() == 1)
        assert worker.call(abs, -2) == 2


def test_the_time_limit_ends_native_code_that_never_returns():
    with (
        Worker(Limits(0.5, memory_bytes=None)) as worker,
        pytest.raises(WorkerStopped, match=r"0\.5 s"),
    ):
        worker.call(mishaps.hang_holding_the_interpreter)


def test_the_memory_limit_counts_a_workers_own_workers():
    limits = Limits(memory_bytes=200 << 20)
    with Worker(limits) as worker, pytest.raises(WorkerStopped, match="limit of 200 MiB"):
        worker.call(mishaps.delegate, mishaps.swell, 250)


def test_an_interrupted_call_leaves_no_process_at_any_depth():
    processes = []

    def interrupt(process):
        processes.append(process)
        raise KeyboardInterrupt

    with Worker(Limits()) as worker, pytest.raises(KeyboardInterrupt):
        worker.call(mishaps.delegate, mishaps.hang_holding_the_interpreter, on_report=interrupt)
    wait_until(lambda: has_ended(processes[0]))


def test_a_busy_worker_ends_when_its_parent_is_killed():
    script = (
        "from ifc_masonry.supervised import *; from tests.support import mishaps;"
        "Worker(Limits()).call(mishaps.hang, on_report=lambda pid: print(pid, flush=True))"
    )
    root = Path(__file__).parents[1]
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, cwd=root
    ) as parent:
        process = int(parent.stdout.readline())
        assert not has_ended(process)
        parent.kill()
    wait_until(lambda: has_ended(process))
