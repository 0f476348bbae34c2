"""A command that is stopped, or whose output has nowhere to go, leaves nothing behind and says what happened."""

import os
import select
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

import calcsheet

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="signals and /dev/full")
COMMAND = [sys.executable, "-m", "calcsheet"]


@pytest.fixture(autouse=True)
def sheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("s.yaml").write_text("inputs: {a: 1}\nsteps: [let: b = 2*a, check: b > 0]")


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)])
def test_a_stopped_batch_leaves_no_worker(stop, status):
    Path("t.csv").write_text("a\n" + "1\n" * 200)
    with subprocess.Popen(
        [*COMMAND, "batch", "s.yaml", "t.csv", "--format", "xlsx", "--jobs", "2"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as batch:
        try:
            assert b"cases" in batch.stderr.readline()
            batch.send_signal(stop)
            assert batch.wait(60) == status
            # The workers hold the pipe too, so it ends only when they have.
            assert select.select([batch.stdout], [], [], 60)[0] and batch.stdout.read() == b""
            assert b"Traceback" not in batch.stderr.read()
        finally:
            with suppress(ProcessLookupError):
                os.killpg(batch.pid, signal.SIGKILL)
    assert stop == signal.SIGKILL or not list(Path("output").glob(".*"))


def test_a_reader_that_has_gone_does_not_change_the_status():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "calc", "s.yaml"], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")


def test_output_that_cannot_be_written_is_an_error():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "--help"], stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert done.returncode == 2 and done.stderr.startswith("error: cannot write the output")


def test_a_batch_into_a_file_is_refused_before_any_case_is_run():
    with pytest.raises(calcsheet.InputError, match="it is a file"):
        calcsheet.batch("dam-outlet", output="s.yaml/out", progress=lambda *_: pytest.fail("a case was run"))


@pytest.mark.parametrize("path", ["", ".", "a" * 300])
def test_a_new_file_needs_a_usable_name(path):
    with pytest.raises(calcsheet.InputError):
        calcsheet.new(path)


def test_an_impossible_build_date_is_refused(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "9" * 17)
    with pytest.raises(calcsheet.InputError, match="not a date"):
        calcsheet.calc("s.yaml")
