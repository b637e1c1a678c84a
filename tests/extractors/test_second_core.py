"""Work lent to a second core has the outcome that it has on one."""

import os
import signal
import sys
import threading
import time
from functools import partial

import pytest

from hullcheck.extractors import second_core
from hullcheck.extractors.second_core import meanwhile, share_out
from hullcheck.structure.errors import InputError

MANY = 10_000
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux forks.")


@pytest.fixture
def forking(monkeypatch):
    monkeypatch.setattr(second_core, "_is_alone", lambda: True)
    monkeypatch.setattr(second_core, "cores", lambda: 2)


def process_of(part_count):
    with meanwhile(os.getpid, part_count) as outcome:
        return outcome()


def test_only_a_large_model_is_worth_a_fork(forking):
    assert process_of(MANY) != os.getpid()
    assert process_of(10) == os.getpid()


def test_one_core_does_the_work_itself(monkeypatch):
    monkeypatch.setattr(second_core, "cores", lambda: 1)
    assert process_of(MANY) == os.getpid()


def test_a_program_with_threads_is_not_forked(monkeypatch):
    monkeypatch.setattr(second_core, "cores", lambda: 2)
    release = threading.Event()
    threading.Thread(target=release.wait).start()
    try:
        assert process_of(MANY) == os.getpid()
    finally:
        release.set()


def test_a_refused_fork_does_no_harm(forking, monkeypatch):
    def refuse():
        raise OSError

    monkeypatch.setattr(os, "fork", refuse)
    assert process_of(MANY) == os.getpid()


def test_an_error_reaches_the_caller(forking):
    def work():
        raise InputError("Mend the model.")

    with pytest.raises(InputError, match="Mend the model"), meanwhile(work, MANY) as outcome:
        outcome()


def test_the_child_ends_when_the_caller_fails(forking):
    start = time.monotonic()
    with pytest.raises(KeyError), meanwhile(partial(time.sleep, 60), MANY):
        raise KeyError
    assert time.monotonic() - start < 30


@pytest.mark.parametrize("part_count", [10, MANY])
def test_each_job_is_done_once(forking, tmp_path, part_count):
    jobs = [(tmp_path / name).mkdir for name in "abcde"]
    share_out((tmp_path / "own").mkdir, jobs, part_count)
    assert sorted(path.name for path in tmp_path.iterdir()) == [*"abcde", "own"]


def test_the_job_of_a_child_that_dies_is_done_again(forking, tmp_path):
    parent, file = os.getpid(), tmp_path / "report"

    def job():
        file.write_text("half")
        if os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        file.write_text("whole")

    def wait_for_child():
        deadline = time.monotonic() + 30
        while not file.exists() and time.monotonic() < deadline:
            time.sleep(0.005)
        assert file.exists()

    share_out(wait_for_child, [job], MANY)
    assert file.read_text() == "whole"
